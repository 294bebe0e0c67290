import { io } from "../../src/platform/index.js";
import type { SpiWiring } from "../boards/description.js";
import type { BusDriver, Closeable } from "./bus.js";
import type { Bus } from "./bus.kernel.js";
import { SpiBus } from "./spi.kernel.js";

function open(this: SpiWiring, claimed: Closeable[]): Bus {
  const { SPI, Digital } = io();
  const bus = new SpiBus();
  const spi = new SPI(this);
  claimed.push((bus.spi = spi));
  if (this.dc !== undefined) {
    const dc = new Digital({ pin: this.dc, mode: Digital.Output, initialValue: 1 });
    claimed.push((bus.dc = dc));
  }
  return bus;
}

/** A panel on SPI. The defaults are port 1 and mode 0. */
export function spiBus(
  wiring: Omit<SpiWiring, "type" | "port"> & { readonly port?: number },
): BusDriver<SpiWiring> {
  return { type: "spi", port: 1, ...wiring, open };
}

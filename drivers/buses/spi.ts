import { io } from "../../src/platform/index.js";
import type { DmaSpi } from "../../src/platform/io.js";
import type { SpiWiring } from "../boards/description.js";
import type { BusDriver, BusNeeds, Closeable } from "./bus.js";
import type { Bus } from "./bus.kernel.js";
import { SpiBus } from "./spi.kernel.js";

/** The most that ECMA-419's class takes on an ESP32. */
const BLOCKING_HZ = 40_000_000;

function open(this: SpiWiring, claimed: Closeable[], { blocks, active }: BusNeeds): Bus {
  const { SPI, DmaSPI, Digital } = io();
  const bus = new SpiBus();
  const options = { ...this, active, hz: DmaSPI || this.hz < BLOCKING_HZ ? this.hz : BLOCKING_HZ };
  // Only DmaSPI devices can share their wires, so it is taken even by a bus that does not overlap.
  const spi = new (DmaSPI ?? SPI)(options) as DmaSpi;
  claimed.push((bus.spi = spi));
  bus.overlaps = DmaSPI !== undefined && this.overlap !== false && !blocks;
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

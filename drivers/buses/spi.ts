import { io } from "../../src/platform/index.js";
import type { SpiWiring } from "../boards/description.js";
import type { Bus } from "./bus.kernel.js";
import { SpiBus } from "./spi.kernel.js";

export interface Closeable {
  close(): void;
}

/** Claims the bus and its pin, and adds them to `claimed` for the caller to close. */
export function openSpi(wiring: SpiWiring, claimed: Closeable[]): Bus {
  const { SPI, Digital } = io();
  const bus = new SpiBus();
  const spi = new SPI(wiring);
  claimed.push((bus.spi = spi));
  const dc = new Digital({ pin: wiring.dc, mode: Digital.Output, initialValue: 1 });
  claimed.push((bus.dc = dc));
  return bus;
}

import { GgiError } from "../../src/error.js";
import { io } from "../../src/platform/index.js";
import type { I80Wiring } from "../boards/description.js";
import type { BusDriver, Closeable } from "./bus.js";
import type { Bus } from "./bus.kernel.js";
import { I80Bus } from "./i80.kernel.js";

function open(this: I80Wiring, claimed: Closeable[]): Bus {
  const { I80 } = io();
  if (!I80) throw new GgiError("device", "This chip has no parallel bus. Use an ESP32, S2 or S3, or SPI.");
  const bus = new I80Bus();
  const port = new I80(this);
  claimed.push((bus.port = port));
  bus.overlaps = true;
  return bus;
}

/** A panel on an 8- or 16-bit parallel bus. */
export function i80Bus(wiring: Omit<I80Wiring, "type">): BusDriver<I80Wiring> {
  return { type: "i80", ...wiring, data: Object.freeze(wiring.data), open };
}

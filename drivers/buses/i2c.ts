import { io } from "../../src/platform/index.js";
import type { I2cWiring } from "../boards/description.js";
import type { BusDriver, Closeable } from "./bus.js";
import type { Bus } from "./bus.kernel.js";
import { I2cBus } from "./i2c.kernel.js";

function open(this: I2cWiring, claimed: Closeable[]): Bus {
  const bus = new I2cBus();
  const port = new (io().I2C)(this);
  claimed.push((bus.port = port));
  return bus;
}

/** An OLED on I2C. The defaults are address 0x3C and 400 kHz. */
export function i2cBus(
  wiring: Pick<I2cWiring, "data" | "clock"> & Partial<Pick<I2cWiring, "address" | "hz">>,
): BusDriver<I2cWiring> {
  return { type: "i2c", address: 0x3c, hz: 400_000, ...wiring, open };
}

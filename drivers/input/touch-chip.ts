// What the drivers of touch chips share.
import { GgiError } from "../../src/error.js";
import type { InputPort } from "../../src/input/device.js";
import { CONTACT, Touch, type TouchAxes, type View } from "../../src/input/touch.js";
import { type Sensor, TouchWatch } from "../../src/input/watch.js";
import { delay, io, now } from "../../src/platform/index.js";
import type { Digital, I2c } from "../../src/platform/io.js";
import type { I2cTouchWiring } from "./wiring.js";

/** A bus that hangs holds the app up for no longer than this. */
const TIMEOUT_MS = 20;
/** A chip that was powered or reset with the board may still be starting. */
const PATIENCE_MS = 300;
const RETRY_MS = 25;

/** An interrupt line is low while touched; or pulses low at each report; or pulses either way. */
export type Signal = "level" | "pulse" | "either";

export function watchChip(
  port: InputPort,
  view: View,
  wiring: TouchAxes & { readonly interrupt?: number },
  sensor: Sensor,
  signal: Signal,
): void {
  const { Digital } = io();
  const pin = wiring.interrupt;
  if (pin !== undefined) {
    const mode = signal === "either" ? Digital.Input : Digital.InputPullUp;
    const edge = signal === "either" ? Digital.Rising + Digital.Falling : Digital.Falling;
    const line = port.keep(new Digital({ pin, mode, edge, onReadable: () => watch.wake() }));
    if (signal === "level") sensor.isCalling = () => line.read() === 0;
  }
  const watch = new TouchWatch(
    port,
    new Touch(port, view, wiring, "touch"),
    "touch",
    sensor,
    pin !== undefined,
  );
}

export function openI2c({ data, clock, port, hz = 400_000 }: I2cTouchWiring, address: number): I2c {
  const options = { data, clock, hz, address, timeout: TIMEOUT_MS };
  // ECMA-419 takes an option that is there but undefined for 0.
  return new (io().I2C)(port === undefined ? options : { ...options, port });
}

export function holdLow(pin: number): Digital {
  const { Digital } = io();
  return new Digital({ pin, mode: Digital.Output, initialValue: 0 });
}

export function resetChip(port: InputPort, pin: number | undefined, startMs: number): void {
  if (pin === undefined) return;
  const line = port.keep(holdLow(pin));
  delay(10);
  line.write(1);
  delay(startMs);
}

/** Tries `greet` until it does not throw, and returns its result. Gives up with an error that names the chip. */
export function reach<T>(
  name: string,
  { data, clock }: I2cTouchWiring,
  addresses: readonly number[],
  greet: () => T,
): T {
  for (const start = now(); ; delay(RETRY_MS)) {
    try {
      return greet();
    } catch (error) {
      if (now() - start < PATIENCE_MS) continue;
      const at = addresses.map((address) => `0x${address.toString(16).toUpperCase()}`).join(" or ");
      throw new GgiError(
        "device",
        `The ${name} touch chip does not answer at I2C address ${at} on pins ${data} (SDA) and ${clock} (SCL). ` +
          `Check its wiring and power, and that the board is the right one. The bus said: ${(error as Error).message}`,
      );
    }
  }
}

/** Reads a point as the FT6x06 and the CST816 give it: 12 bits each of X and Y, high byte first. */
export function takePoint(
  bytes: Uint8Array,
  at: number,
  contacts: Int16Array,
  index: number,
  id: number,
): void {
  contacts[index * CONTACT] = id;
  contacts[index * CONTACT + 1] = ((bytes[at] & 15) << 8) | bytes[at + 1];
  contacts[index * CONTACT + 2] = ((bytes[at + 2] & 15) << 8) | bytes[at + 3];
}

import type { InputPort } from "../../src/input/device.js";
import { CONTACT, MOST_FINGERS } from "../../src/input/touch.js";
import { NO_NEWS } from "../../src/input/watch.js";
import { delay } from "../../src/platform/index.js";
import type { I2c } from "../../src/platform/io.js";
import { defineDevice, type WiredDevice } from "./define.js";
import { holdLow, openI2c, reach, resetChip, watchChip } from "./touch-chip.js";
import type { I2cTouchWiring } from "./wiring.js";

const LOW_ADDRESS = 0x14;
const HIGH_ADDRESS = 0x5d;
/** The high byte of every register that is used here, and their low bytes. */
const PAGE = 0x81;
const RESOLUTION = 0x46;
const STATUS = 0x4e;
const POINTS = 0x4f;
const READY = 0x80;
const POINT_BYTES = 8;
const START_MS = 55;

/** The chip takes its address from the level of its interrupt line as it leaves reset. */
function strap(port: InputPort, { reset, interrupt, address }: I2cTouchWiring): void {
  if (reset === undefined || interrupt === undefined) return resetChip(port, reset, START_MS);
  const line = holdLow(interrupt);
  try {
    const resetLine = port.keep(holdLow(reset));
    delay(11);
    line.write(address === LOW_ADDRESS ? 1 : 0);
    delay(1);
    resetLine.write(1);
    delay(6);
    line.write(0);
    delay(50);
  } finally {
    line.close();
  }
}

/** Opens the first of the addresses that answers, and reads the resolution there. */
function find(wiring: I2cTouchWiring, addresses: readonly number[], resolution: Uint8Array): I2c {
  let failure: unknown;
  for (const address of addresses) {
    const bus = openI2c(wiring, address);
    try {
      bus.writeRead(Uint8Array.of(PAGE, RESOLUTION), resolution);
      return bus;
    } catch (error) {
      bus.close();
      failure = error;
    }
  }
  throw failure;
}

/** A Goodix GT911 touch chip, at either of its addresses. It follows five fingers. Its configuration is left as it is. */
/*#__NO_SIDE_EFFECTS__*/
export function gt911(wiring: I2cTouchWiring): WiredDevice {
  return defineDevice({ ...wiring, chip: "gt911" }, (port) => {
    if (!port.view) return;
    strap(port, wiring);
    const addresses = wiring.address === undefined ? [HIGH_ADDRESS, LOW_ADDRESS] : [wiring.address];
    const size = new Uint8Array(4);
    const bus = port.keep(reach("GT911", wiring, addresses, () => find(wiring, addresses, size)));
    const [width, height] = [size[0] | (size[1] << 8), size[2] | (size[3] << 8)];
    const axes =
      width && height ? { rangeX: [0, width] as const, rangeY: [0, height] as const, ...wiring } : wiring;

    const statusRegister = Uint8Array.of(PAGE, STATUS);
    const pointRegister = Uint8Array.of(PAGE, POINTS);
    const acknowledgement = Uint8Array.of(PAGE, STATUS, 0);
    const status = new Uint8Array(1);
    const point = new Uint8Array(5);
    bus.write(acknowledgement);
    const read = (contacts: Int16Array): number => {
      bus.writeRead(statusRegister, status);
      if (!(status[0] & READY)) return NO_NEWS;
      const count = Math.min(status[0] & 15, MOST_FINGERS);
      for (let i = 0; i < count; i++) {
        pointRegister[1] = POINTS + i * POINT_BYTES;
        bus.writeRead(pointRegister, point);
        contacts[i * CONTACT] = point[0];
        contacts[i * CONTACT + 1] = point[1] | (point[2] << 8);
        contacts[i * CONTACT + 2] = point[3] | (point[4] << 8);
      }
      bus.write(acknowledgement);
      return count;
    };
    watchChip(port, port.view, axes, { name: "The GT911", read }, "either");
  });
}

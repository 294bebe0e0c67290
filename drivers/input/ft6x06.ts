import { defineDevice, type WiredDevice } from "./define.js";
import { openI2c, reach, resetChip, takePoint, watchChip } from "./touch-chip.js";
import type { I2cTouchWiring } from "./wiring.js";

const ADDRESS = 0x38;
const FINGER_COUNT = 0x02;
const INTERRUPT_MODE = 0xa4;
const LOW_WHILE_TOUCHED = 0;
const START_MS = 300;
const POINT_BYTES = 6;
const LIFTED = 1;

/** A FocalTech FT6206, FT6236 or FT6336 touch chip, or one of their like. It follows two fingers. */
/*#__NO_SIDE_EFFECTS__*/
export function ft6x06(wiring: I2cTouchWiring): WiredDevice {
  return defineDevice({ ...wiring, chip: "ft6x06" }, (port) => {
    if (!port.view) return;
    const { address = ADDRESS } = wiring;
    const bus = port.keep(openI2c(wiring, address));
    resetChip(port, wiring.reset, START_MS);
    // The family's members and their clones differ in their IDs, so those are not asked for.
    reach("FT6x06", wiring, [address], () => bus.write(Uint8Array.of(INTERRUPT_MODE, LOW_WHILE_TOUCHED)));

    const register = Uint8Array.of(FINGER_COUNT);
    const bytes = new Uint8Array(1 + POINT_BYTES + 4);
    const read = (contacts: Int16Array): number => {
      bus.writeRead(register, bytes);
      const reported = bytes[0] & 15;
      let count = 0;
      // Until it is first touched, the chip may report 15 fingers.
      for (let i = 0; i < reported && reported <= 2; i++) {
        const at = 1 + i * POINT_BYTES;
        if (bytes[at] >> 6 !== LIFTED) takePoint(bytes, at, contacts, count++, bytes[at + 2] >> 4);
      }
      return count;
    };
    watchChip(port, port.view, wiring, { name: "The FT6x06", read }, "level");
  });
}

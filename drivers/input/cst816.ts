import { defineDevice, type WiredDevice } from "./define.js";
import { openI2c, reach, resetChip, takePoint, watchChip } from "./touch-chip.js";
import type { I2cTouchWiring } from "./wiring.js";

const ADDRESS = 0x15;
const FINGER_COUNT = 0x02;
const INTERRUPTS = 0xfa;
const WHILE_TOUCHED_AND_ON_CHANGE = 0x60;
const STAY_AWAKE = 0xfe;
const START_MS = 50;

/**
 * A Hynitron CST816S, T or D touch chip. It follows one finger. It dozes and ignores the bus until it is touched, so a
 * missing one is noticed only if it has a `reset` pin.
 */
/*#__NO_SIDE_EFFECTS__*/
export function cst816(wiring: I2cTouchWiring): WiredDevice {
  return defineDevice({ ...wiring, chip: "cst816" }, (port) => {
    if (!port.view) return;
    const { address = ADDRESS } = wiring;
    const bus = port.keep(openI2c(wiring, address));
    let isSetUp = false;
    const setUp = (): void => {
      const isPolled = wiring.interrupt === undefined;
      bus.write(
        isPolled ? Uint8Array.of(STAY_AWAKE, 1) : Uint8Array.of(INTERRUPTS, WHILE_TOUCHED_AND_ON_CHANGE),
      );
      isSetUp = true;
    };
    resetChip(port, wiring.reset, START_MS);
    if (wiring.reset !== undefined) reach("CST816", wiring, [address], setUp);

    const register = Uint8Array.of(FINGER_COUNT);
    const nothing = new Uint8Array(0);
    const bytes = new Uint8Array(5);
    const read = (contacts: Int16Array): number => {
      // A probe is answered without an exception, which would be garbage at every poll.
      if (!isSetUp && bus.write(nothing)) return 0;
      try {
        if (!isSetUp) setUp();
        bus.writeRead(register, bytes);
      } catch {
        isSetUp = false;
        return 0;
      }
      if (bytes[0] !== 1) return 0;
      takePoint(bytes, 1, contacts, 0, 0);
      return 1;
    };
    watchChip(port, port.view, wiring, { name: "The CST816", read }, "pulse");
  });
}

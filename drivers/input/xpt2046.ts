import { GgiError } from "../../src/error.js";
import { NO_NEWS } from "../../src/input/watch.js";
import { io } from "../../src/platform/index.js";
import { defineDevice, type WiredDevice } from "./define.js";
import { watchChip } from "./touch-chip.js";
import type { Xpt2046Wiring } from "./wiring.js";
import { ABSENT, askTouch, EXCHANGE_BYTES, filterTouch, UNSTEADY, UNTOUCHED } from "./xpt2046.kernel.js";

/** A smaller change of a reading is noise, and would make a resting stylus tremble. */
const LEAST_MOVE = 5;

/** An XPT2046 or ADS7846 resistive touch chip, on the panel's SPI wires or on its own. */
/*#__NO_SIDE_EFFECTS__*/
export function xpt2046(given: Xpt2046Wiring): WiredDevice {
  const wiring = Object.freeze({ rangeX: [200, 3900] as const, rangeY: [200, 3900] as const, ...given });
  return defineDevice({ ...wiring, chip: "xpt2046" }, (port) => {
    if (!port.view) return;
    const { DmaSPI, SPI } = io();
    const { clock, out, select, hz = 2_000_000 } = wiring;
    const bus = port.keep(
      new (DmaSPI ?? SPI)({ port: wiring.port, clock, out, in: wiring.in, select, hz, mode: 0 }),
    );
    const bytes = new Uint8Array(EXCHANGE_BYTES);
    const measure = (): number => {
      askTouch(bytes);
      try {
        bus.transfer(bytes);
      } finally {
        bus.flush(true);
      }
      const point = filterTouch(bytes);
      if (point !== ABSENT) return point;
      throw new GgiError(
        "device",
        `The XPT2046 touch chip does not answer on pin ${wiring.in} (MISO) when pin ${select} selects it. ` +
          "Check its wiring and power, and that the board is the right one.",
      );
    };
    // This also arms the interrupt line.
    measure();

    let isDown = false;
    const read = (contacts: Int16Array): number => {
      const point = measure();
      if (point === UNSTEADY) return NO_NEWS;
      const wasDown = isDown;
      isDown = point !== UNTOUCHED;
      if (!isDown) return 0;
      const x = point >> 12;
      const y = point & 0xfff;
      if (!wasDown || Math.abs(x - contacts[1]) >= LEAST_MOVE) contacts[1] = x;
      if (!wasDown || Math.abs(y - contacts[2]) >= LEAST_MOVE) contacts[2] = y;
      return 1;
    };
    watchChip(port, port.view, wiring, { name: "The XPT2046", read }, "level");
  });
}

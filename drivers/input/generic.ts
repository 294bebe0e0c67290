import { buttons } from "./buttons.js";
import { inputDevices } from "./define.js";
import { encoder } from "./encoder.js";
import { ft6x06 } from "./ft6x06.js";

/** The input devices of the boards that are named after a controller, on the pins that their panels leave free. */
export const inputs = inputDevices(
  ft6x06({ data: 4, clock: 5, interrupt: 8 }),
  buttons({ pins: { a: 9, b: 0 } }),
  encoder({ a: 20, b: 21 }),
);

import { spiBus } from "../../buses/spi.js";
import gc9a01 from "../../panels/chips/gc9a01.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A round 1.28 inch module. */
export default defineBoard({
  ...GENERIC,
  name: "gc9a01",
  panel: gc9a01,
  bus: spiBus({ ...GENERIC_SPI, hz: 40_000_000 }),
  reset: 1,
  backlight: { pin: 3 },
});

export { inputs } from "../../input/generic.js";

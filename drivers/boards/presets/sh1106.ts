import { spiBus } from "../../buses/spi.js";
import sh1106 from "../../panels/chips/sh1106.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 1.3 inch module. */
export default defineBoard({
  ...GENERIC,
  name: "sh1106",
  panel: sh1106,
  bus: spiBus({ ...GENERIC_SPI, hz: 4_000_000 }),
  reset: 1,
});

export { inputs } from "../../input/generic.js";

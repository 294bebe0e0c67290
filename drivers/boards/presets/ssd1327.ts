import { spiBus } from "../../buses/spi.js";
import ssd1327 from "../../panels/chips/ssd1327.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 1.5 inch module. */
export default defineBoard({
  ...GENERIC,
  name: "ssd1327",
  panel: ssd1327,
  bus: spiBus({ ...GENERIC_SPI, hz: 4_000_000 }),
  reset: 1,
});

export { inputs } from "../../input/generic.js";

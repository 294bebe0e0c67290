import { spiBus } from "../../buses/spi.js";
import ssd1351 from "../../panels/chips/ssd1351.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 1.5 inch module. */
export default defineBoard({
  ...GENERIC,
  name: "ssd1351",
  panel: ssd1351,
  bus: spiBus({ ...GENERIC_SPI, hz: 16_000_000 }),
  reset: 1,
});

export { inputs } from "../../input/generic.js";

import { spiBus } from "../../buses/spi.js";
import ssd1306 from "../../panels/chips/ssd1306.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 0.96 inch module. */
export default defineBoard({
  ...GENERIC,
  name: "ssd1306",
  panel: ssd1306,
  bus: spiBus({ ...GENERIC_SPI, hz: 8_000_000 }),
  reset: 1,
});

export { inputs } from "../../input/generic.js";

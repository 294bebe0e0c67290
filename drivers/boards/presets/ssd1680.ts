import { spiBus } from "../../buses/spi.js";
import ssd1680 from "../../panels/chips/ssd1680.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 2.13 inch module. */
export default defineBoard({
  ...GENERIC,
  name: "ssd1680",
  panel: ssd1680,
  bus: spiBus({ ...GENERIC_SPI, hz: 4_000_000 }),
  reset: 1,
  busy: 3,
});

export { inputs } from "../../input/generic.js";

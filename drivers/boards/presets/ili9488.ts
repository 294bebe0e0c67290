import { spiBus } from "../../buses/spi.js";
import ili9488 from "../../panels/chips/ili9488.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 3.5 inch module. */
export default defineBoard({
  ...GENERIC,
  name: "ili9488",
  panel: ili9488,
  bus: spiBus({ ...GENERIC_SPI, hz: 40_000_000 }),
  reset: 1,
  backlight: { pin: 3 },
});

export { inputs } from "../../input/generic.js";

import { spiBus } from "../../buses/spi.js";
import ili9342c from "../../panels/chips/ili9342c.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 2 inch IPS module. */
export default defineBoard({
  ...GENERIC,
  name: "ili9342c",
  panel: ili9342c,
  bus: spiBus({ ...GENERIC_SPI, hz: 40_000_000 }),
  reset: 1,
  backlight: { pin: 3 },
});

export { inputs } from "../../input/generic.js";

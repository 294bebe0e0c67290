import { spiBus } from "../../buses/spi.js";
import st7789 from "../../panels/chips/st7789.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 2 inch IPS module. */
export default defineBoard({
  ...GENERIC,
  name: "st7789",
  panel: st7789,
  bus: spiBus({ ...GENERIC_SPI, hz: 40_000_000 }),
  reset: 1,
  backlight: { pin: 3 },
});

export { inputs } from "../../input/generic.js";

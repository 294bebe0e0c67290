import { spiBus } from "../../buses/spi.js";
import st7796 from "../../panels/chips/st7796.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 3.5 inch module. */
export default defineBoard({
  ...GENERIC,
  name: "st7796",
  panel: st7796,
  bus: spiBus({ ...GENERIC_SPI, hz: 40_000_000 }),
  reset: 1,
  backlight: { pin: 3 },
});

export { inputs } from "../../input/generic.js";

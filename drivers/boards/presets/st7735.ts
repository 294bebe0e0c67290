import { spiBus } from "../../buses/spi.js";
import st7735 from "../../panels/chips/st7735.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 1.8 inch module with a green tab. */
export default defineBoard({
  ...GENERIC,
  name: "st7735",
  panel: st7735,
  bus: spiBus({ ...GENERIC_SPI, hz: 20_000_000 }),
  reset: 1,
  backlight: { pin: 3 },
});

export { inputs } from "../../input/generic.js";

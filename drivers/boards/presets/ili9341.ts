import { spiBus } from "../../buses/spi.js";
import ili9341 from "../../panels/chips/ili9341.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 2.4 inch module, lying on its side. It has one band and not two, for the least RAM. */
export default defineBoard({
  ...GENERIC,
  name: "ili9341",
  panel: ili9341,
  glass: { mount: 90 },
  bus: spiBus({ ...GENERIC_SPI, hz: 40_000_000, overlap: false }),
  reset: 1,
  backlight: { pin: 3 },
});

export { inputs } from "../../input/generic.js";

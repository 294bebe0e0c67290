import { spiBus } from "../../buses/spi.js";
import sharp from "../../panels/chips/sharp.js";
import { defineBoard } from "../define.js";
import { GENERIC, GENERIC_SPI } from "../generic.js";

/** A 2.7 inch module. */
export default defineBoard({
  ...GENERIC,
  name: "sharp",
  panel: sharp,
  bus: spiBus({ ...GENERIC_SPI, hz: 2_000_000, dc: undefined }),
});

export { inputs } from "../../input/generic.js";

import { st7789 } from "../panels/st7789.js";
import { dcsBoard } from "./define.js";
import { GENERIC } from "./generic.js";

export default dcsBoard(st7789, {
  ...GENERIC,
  name: "st7789",
  glass: { x: 0, y: 0, width: 240, height: 320, pitch: 128, inverted: true },
});

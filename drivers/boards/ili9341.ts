import { ili9341 } from "../panels/ili9341.js";
import { dcsBoard } from "./define.js";
import { GENERIC } from "./generic.js";

export default dcsBoard(ili9341, {
  ...GENERIC,
  name: "ili9341",
  glass: { x: 0, y: 0, width: 240, height: 320, pitch: 153, mirrored: true, bgr: true, mount: 90 },
});

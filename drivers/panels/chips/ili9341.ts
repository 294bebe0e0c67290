import { dcsPanel } from "../dcs.js";

/** Ilitek's 240×320 LCD controller. */
export default dcsPanel({
  name: "ili9341",
  ramWidth: 240,
  ramHeight: 320,
  glass: { pitch: 153, mirrored: true, bgr: true },
  setup: [
    "CF 00 C1 30", // power control B
    "ED 64 03 12 81", // power-on sequence
    "E8 85 00 78", // driver timing A
    "CB 39 2C 00 34 02", // power control A
    "F7 20", // pump ratio
    "EA 00 00", // driver timing B
    "C0 23", // GVDD
    "C1 10", // step-up factor
    "C5 3E 28", // VCOM levels
    "C7 86", // VCOM offset
    "B1 00 18", // frame rate
    "B6 08 82 27", // scan directions, which a board's `mirrored` assumes
    "F2 00", // three-gamma off
    "26 01", // gamma curve
  ],
});

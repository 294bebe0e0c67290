import { dcsPanel } from "../dcs.js";

/** Sitronix's 320×480 LCD controller. */
export default dcsPanel({
  name: "st7796",
  ramWidth: 320,
  ramHeight: 480,
  glass: { pitch: 153, mirrored: true, bgr: true },
  setup: [
    "F0 C3", // unlock
    "F0 96",
    "B4 01", // one-dot inversion
    "B6 80 02 3B", // scan directions, which a board's `mirrored` assumes
    "E8 40 8A 00 00 29 19 A5 33", // output timing
    "C1 06", // power control
    "C2 A7",
    "C5 18", // VCOM
    "120 ms",
    "F0 3C", // lock
    "F0 69",
  ],
});

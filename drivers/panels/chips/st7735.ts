import { dcsPanel } from "../dcs.js";

/** Sitronix's small LCD controller. A module may strap its RAM to 128×160 or 132×132: give `definePanel` that size. */
export default dcsPanel({
  name: "st7735",
  ramWidth: 132,
  ramHeight: 162,
  glass: { x: 2, y: 1, width: 128, height: 160, pitch: 219, bgr: true, mount: 180 },
  setup: [
    "B1 01 2C 2D", // frame rates: normal,
    "B2 01 2C 2D", // idle
    "B3 01 2C 2D 01 2C 2D", // and partial
    "B4 07", // no line inversion
    "C0 A2 02 84", // power control
    "C1 C5",
    "C2 0A 00",
    "C3 8A 2A",
    "C4 8A EE",
    "C5 0E", // VCOM
  ],
});

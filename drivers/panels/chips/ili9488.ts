import { dcsPanel } from "../dcs.js";

/** Ilitek's 320×480 LCD controller. Over SPI it takes three bytes a pixel. */
export default dcsPanel({
  name: "ili9488",
  ramWidth: 320,
  ramHeight: 480,
  glass: { pitch: 153, mirrored: true, bgr: true },
  spiDepth: 18,
  setup: [
    "C0 17 15", // grey-scale voltages
    "C1 41", // step-up factor
    "C5 00 12 80", // VCOM
    "B0 00", // interface signals
    "B1 A0", // frame rate
    "B4 02", // two-dot inversion
    "B6 02 02 3B", // scan directions, which a board's `mirrored` assumes
    "B7 C6", // entry mode
    "F7 A9 51 2C 82", // adjust control
  ],
});

import { dcsPanel } from "../dcs.js";

/** Ilitek's 320×240 LCD controller. */
export default dcsPanel({
  name: "ili9342c",
  ramWidth: 320,
  ramHeight: 240,
  glass: { pitch: 127, bgr: true, inverted: true },
  setup: [
    "C8 FF 93 42", // unlock the commands below
    "C0 12 12", // grey-scale voltages
    "C1 03", // step-up factor
    "B0 E0", // interface signals
    "B6 08 82 27", // scan directions, which a board's `mirrored` assumes
  ],
});

import { dcsPanel } from "../dcs.js";

/** Sitronix's LCD controller, for glass of up to 240×320. */
export default dcsPanel({
  name: "st7789",
  ramWidth: 240,
  ramHeight: 320,
  glass: { pitch: 128, inverted: true },
  // C0 is left at its reset value: changing it would turn the picture and the colour order.
  setup: [
    "B2 0C 0C 00 33 33", // porches
    "B7 35", // gate voltages
    "BB 28", // VCOM
    "C2 01 FF", // take VDV and VRH from the commands below
    "C3 10", // VRH
    "C4 20", // VDV
    "C6 0F", // frame rate
    "D0 A4 A1", // power control
  ],
});

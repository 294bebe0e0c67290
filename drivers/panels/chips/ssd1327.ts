import { ssd1327Panel } from "../oled.js";

/** Solomon's 128×128 OLED controller, with 16 greys. */
export default ssd1327Panel({
  name: "ssd1327",
  ramWidth: 128,
  ramHeight: 128,
  glass: { pitch: 210, mount: 180 },
  setup: [
    "FD 12", // unlock
    "A8 7F", // all 128 rows
    "A1 00", // start line
    "A2 00", // no offset
    "AB 01", // internal regulator
    "B1 51", // phase lengths
    "B3 00", // clock
    "B9", // linear greys
    "BC 08", // precharge voltage
    "BE 07", // VCOMH
    "B6 01", // second precharge
    "D5 62", // second precharge on
  ],
});

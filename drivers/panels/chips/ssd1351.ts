import { ssd1351Panel } from "../ssd1351.js";

/** Solomon's 128×128 colour OLED controller. */
export default ssd1351Panel({
  name: "ssd1351",
  ramWidth: 128,
  ramHeight: 128,
  glass: { pitch: 210, mirrored: true, bgr: true, mount: 180 },
  setup: [
    "FD 12", // unlock
    "FD B1",
    "AE", // display off
    "B3 F1", // clock
    "CA 7F", // all 128 rows
    "A2 00", // no offset
    "B5 00", // GPIO off
    "AB 01", // internal regulator
    "B1 32", // phase lengths
    "BE 05", // VCOMH
    "C1 C8 80 C8", // white balance
    "B4 A0 B5 55", // external VSL
    "B6 01", // second precharge
  ],
});

import { ssd1306Panel } from "../oled.js";

/** Solomon's 128×64 monochrome OLED controller. */
export default ssd1306Panel({
  name: "ssd1306",
  ramWidth: 128,
  ramHeight: 64,
  glass: { pitch: 170, mount: 180 },
  setup: [
    "D5 80", // clock
    "D3 00", // no offset
    "8D 14", // charge pump on
    "20 02", // page mode
    "D9 F1", // precharge
    "DB 40", // VCOMH
    "2E", // no marquee
  ],
});

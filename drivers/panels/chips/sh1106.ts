import { ssd1306Panel } from "../oled.js";

/** Sino Wealth's 132×64 monochrome OLED controller, whose glass starts at column 2. */
export default ssd1306Panel({
  name: "sh1106",
  ramWidth: 132,
  ramHeight: 64,
  glass: { x: 2, width: 128, pitch: 230, mount: 180 },
  setup: [
    "D5 80", // clock
    "D3 00", // no offset
    "AD 8B", // DC-DC converter on
    "D9 22", // precharge
    "DB 35", // VCOM
  ],
});

import st7789 from "../../panels/chips/st7789.js";
import { defineBoard } from "../define.js";
import base from "./esp32-2432s028.js";

/** The ESP32-2432S028R that has an ST7789. */
export default defineBoard({
  ...base,
  name: "esp32-2432s028-st7789",
  panel: st7789,
  glass: { pitch: 180, inverted: false },
});

export { inputs } from "./esp32-2432s028.js";

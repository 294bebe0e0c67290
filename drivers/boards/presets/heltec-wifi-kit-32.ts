import { i2cBus } from "../../buses/i2c.js";
import { buttons } from "../../input/buttons.js";
import { inputDevices } from "../../input/define.js";
import ssd1306 from "../../panels/chips/ssd1306.js";
import { defineBoard } from "../define.js";

/** Heltec's WiFi Kit 32, V1 and V2. */
export default defineBoard({
  name: "heltec-wifi-kit-32",
  panel: ssd1306,
  chip: "esp32",
  target: "esp32/heltec_wifi_kit_32",
  bus: i2cBus({ data: 4, clock: 15 }),
  reset: 16,
});

export const inputs = inputDevices(buttons({ pins: { a: 0 } }));

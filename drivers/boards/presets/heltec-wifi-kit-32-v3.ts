import { i2cBus } from "../../buses/i2c.js";
import { buttons } from "../../input/buttons.js";
import { inputDevices } from "../../input/define.js";
import ssd1306 from "../../panels/chips/ssd1306.js";
import { defineBoard } from "../define.js";

/** Heltec's WiFi Kit 32 V3. */
export default defineBoard({
  name: "heltec-wifi-kit-32-v3",
  panel: ssd1306,
  chip: "esp32s3",
  target: "esp32/esp32s3",
  memory: 160_000,
  pools: { flash: 8 << 20 },
  bus: i2cBus({ data: 17, clock: 18 }),
  reset: 21,
  supply: { pin: 36, activeLow: true },
});

export const inputs = inputDevices(buttons({ pins: { a: 0 } }));

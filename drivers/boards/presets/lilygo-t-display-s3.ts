import { i80Bus } from "../../buses/i80.js";
import { buttons } from "../../input/buttons.js";
import { inputDevices } from "../../input/define.js";
import st7789 from "../../panels/chips/st7789.js";
import { defineBoard } from "../define.js";

/** LilyGO's T-Display-S3. */
export default defineBoard({
  name: "lilygo-t-display-s3",
  panel: st7789,
  chip: "esp32s3",
  target: "esp32/lilygo_tdisplay_s3",
  memory: 160_000,
  pools: { psram: 8 << 20, flash: 16 << 20 },
  glass: { x: 35, width: 170, pitch: 134 },
  bus: i80Bus({
    data: [39, 40, 41, 42, 45, 46, 47, 48],
    write: 8,
    read: 9,
    select: 6,
    dc: 7,
    hz: 20_000_000,
  }),
  reset: 5,
  supply: { pin: 15 },
  backlight: { pin: 38 },
});

export const inputs = inputDevices(buttons({ pins: { a: 0, b: 14 } }));

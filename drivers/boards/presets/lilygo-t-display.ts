import { spiBus } from "../../buses/spi.js";
import { buttons } from "../../input/buttons.js";
import { inputDevices } from "../../input/define.js";
import st7789 from "../../panels/chips/st7789.js";
import { defineBoard } from "../define.js";

/** LilyGO's TTGO T-Display. */
export default defineBoard({
  name: "lilygo-t-display",
  panel: st7789,
  chip: "esp32",
  target: "esp32/lilygo_ttgo",
  glass: { x: 52, y: 40, width: 135, height: 240, pitch: 105 },
  bus: spiBus({ clock: 18, out: 19, select: 5, dc: 16, hz: 40_000_000 }),
  reset: 23,
  backlight: { pin: 4 },
});

export const inputs = inputDevices(buttons({ pins: { a: 0, b: 35 }, hasResistors: true }));

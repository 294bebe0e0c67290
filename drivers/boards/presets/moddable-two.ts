import { spiBus } from "../../buses/spi.js";
import { buttons } from "../../input/buttons.js";
import { inputDevices } from "../../input/define.js";
import { ft6x06 } from "../../input/ft6x06.js";
import st7789 from "../../panels/chips/st7789.js";
import { defineBoard } from "../define.js";

/** The Moddable Two. Its SDK target calls the controller an ILI9341, but sends what only suits an ST7789. */
export default defineBoard({
  name: "moddable-two",
  panel: st7789,
  chip: "esp32",
  target: "esp32/moddable_two",
  glass: { pitch: 153 },
  bus: spiBus({ clock: 14, out: 13, in: 12, select: 15, dc: 2, hz: 40_000_000 }),
  backlight: { pin: 18, activeLow: true },
});

export const inputs = inputDevices(ft6x06({ data: 21, clock: 22 }), buttons({ pins: { a: 0 } }));

import { spiBus } from "../../buses/spi.js";
import { buttons } from "../../input/buttons.js";
import { inputDevices } from "../../input/define.js";
import ili9342c from "../../panels/chips/ili9342c.js";
import { defineBoard } from "../define.js";

/** The M5Stack Basic or Gray with IPS glass. */
export default defineBoard({
  name: "m5stack",
  panel: ili9342c,
  chip: "esp32",
  target: "esp32/m5stack",
  bus: spiBus({ clock: 18, out: 23, in: 19, select: 14, dc: 27, hz: 40_000_000 }),
  reset: 33,
  backlight: { pin: 32 },
  card: { select: 4 },
});

export const inputs = inputDevices(buttons({ pins: { a: 39, b: 38, c: 37 }, hasResistors: true }));

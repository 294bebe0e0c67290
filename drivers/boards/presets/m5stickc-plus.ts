import { spiBus } from "../../buses/spi.js";
import { buttons } from "../../input/buttons.js";
import { inputDevices } from "../../input/define.js";
import st7789 from "../../panels/chips/st7789.js";
import { defineBoard } from "../define.js";
import { m5Power } from "../power.js";

/** The M5StickC Plus. The Plus2 is wired differently. */
export default defineBoard({
  name: "m5stickc-plus",
  panel: st7789,
  chip: "esp32",
  target: "esp32/m5stick_cplus",
  glass: { x: 52, y: 40, width: 135, height: 240, pitch: 105 },
  bus: spiBus({ clock: 13, out: 15, select: 5, dc: 23, hz: 27_000_000 }),
  reset: 18,
  power: m5Power({ chip: "axp192", supply: "ldo3", backlight: "ldo2" }),
});

export const inputs = inputDevices(buttons({ pins: { a: 37, b: 39 }, hasResistors: true }));

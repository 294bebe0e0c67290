import { spiBus } from "../../buses/spi.js";
import { inputDevices } from "../../input/define.js";
import { ft6x06 } from "../../input/ft6x06.js";
import ili9342c from "../../panels/chips/ili9342c.js";
import { defineBoard } from "../define.js";
import { m5Power } from "../power.js";

/** The M5Stack Core2 with an AXP192. */
export default defineBoard({
  name: "m5stack-core2",
  panel: ili9342c,
  chip: "esp32",
  target: "esp32/m5stack_core2",
  pools: { psram: 4 << 20, flash: 16 << 20 },
  bus: spiBus({ clock: 18, out: 23, in: 38, select: 5, dc: 15, hz: 40_000_000 }),
  power: m5Power({ chip: "axp192", supply: "ldo2", backlight: "dcdc3", reset: "gpio4" }),
  card: { select: 4 },
});

export const inputs = inputDevices(ft6x06({ data: 21, clock: 22, interrupt: 39 }));

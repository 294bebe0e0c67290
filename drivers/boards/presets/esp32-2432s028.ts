import { spiBus } from "../../buses/spi.js";
import { buttons } from "../../input/buttons.js";
import { inputDevices } from "../../input/define.js";
import { xpt2046 } from "../../input/xpt2046.js";
import ili9341 from "../../panels/chips/ili9341.js";
import { defineBoard } from "../define.js";

/** Sunton's ESP32-2432S028R, the "cheap yellow display". */
export default defineBoard({
  name: "esp32-2432s028",
  panel: ili9341,
  chip: "esp32",
  target: "esp32/nodemcu",
  glass: { pitch: 180 },
  bus: spiBus({ clock: 14, out: 13, in: 12, select: 15, dc: 2, hz: 40_000_000 }),
  backlight: { pin: 21 },
});

export const inputs = inputDevices(
  xpt2046({
    port: 2,
    clock: 25,
    out: 32,
    in: 39,
    select: 33,
    interrupt: 36,
    flipX: true,
    rangeX: [300, 3900],
    rangeY: [200, 3700],
  }),
  buttons({ pins: { a: 0 } }),
);

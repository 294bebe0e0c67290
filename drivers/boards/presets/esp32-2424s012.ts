import { spiBus } from "../../buses/spi.js";
import { cst816 } from "../../input/cst816.js";
import { inputDevices } from "../../input/define.js";
import gc9a01 from "../../panels/chips/gc9a01.js";
import { defineBoard } from "../define.js";

/** Sunton's round ESP32-2424S012C. */
export default defineBoard({
  name: "esp32-2424s012",
  panel: gc9a01,
  chip: "esp32c3",
  target: "esp32/esp32c3_cdc",
  bus: spiBus({ clock: 6, out: 7, select: 10, dc: 2, hz: 80_000_000 }),
  backlight: { pin: 3 },
});

export const inputs = inputDevices(cst816({ data: 4, clock: 5, interrupt: 0, reset: 1 }));

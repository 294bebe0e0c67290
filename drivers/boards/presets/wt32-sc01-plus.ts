import { i80Bus } from "../../buses/i80.js";
import { inputDevices } from "../../input/define.js";
import { ft6x06 } from "../../input/ft6x06.js";
import st7796 from "../../panels/chips/st7796.js";
import { defineBoard } from "../define.js";

/** Wireless-Tag's WT32-SC01 Plus. The touch chip shares the panel's reset line. */
export default defineBoard({
  name: "wt32-sc01-plus",
  panel: st7796,
  chip: "esp32s3",
  target: "esp32/esp32s3_cdc",
  memory: 160_000,
  pools: { psram: 2 << 20, flash: 8 << 20 },
  glass: { inverted: true },
  bus: i80Bus({ data: [9, 46, 3, 8, 18, 17, 16, 15], write: 47, dc: 0, hz: 20_000_000 }),
  reset: 4,
  tearing: 48,
  backlight: { pin: 45 },
});

export const inputs = inputDevices(ft6x06({ data: 6, clock: 5, interrupt: 7 }));

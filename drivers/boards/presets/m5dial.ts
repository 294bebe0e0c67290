import { spiBus } from "../../buses/spi.js";
import { buttons } from "../../input/buttons.js";
import { inputDevices } from "../../input/define.js";
import { encoder } from "../../input/encoder.js";
import { ft6x06 } from "../../input/ft6x06.js";
import gc9a01 from "../../panels/chips/gc9a01.js";
import { defineBoard } from "../define.js";

/** The M5Dial. Its `supply` is the pin that keeps the board on while it runs from a battery. */
export default defineBoard({
  name: "m5dial",
  panel: gc9a01,
  chip: "esp32s3",
  target: "esp32/m5dial",
  memory: 160_000,
  pools: { flash: 8 << 20 },
  bus: spiBus({ clock: 6, out: 5, select: 7, dc: 4, hz: 80_000_000 }),
  reset: 8,
  supply: { pin: 46 },
  backlight: { pin: 9 },
});

export const inputs = inputDevices(
  ft6x06({ data: 11, clock: 12, interrupt: 14 }),
  buttons({ pins: { a: 42 } }),
  encoder({ a: 41, b: 40 }),
);

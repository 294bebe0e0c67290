import { spiBus } from "../../buses/spi.js";
import { buttons } from "../../input/buttons.js";
import { inputDevices } from "../../input/define.js";
import ssd1680 from "../../panels/chips/ssd1680.js";
import { defineBoard } from "../define.js";

/** LilyGO's T5 V2.3.1 with 2.13 inch GDEM0213B74 glass. */
export default defineBoard({
  name: "lilygo-t5-213-b74",
  panel: ssd1680,
  chip: "esp32",
  target: "esp32/nodemcu",
  bus: spiBus({ clock: 18, out: 23, select: 5, dc: 17, hz: 4_000_000 }),
  reset: 16,
  busy: 4,
});

export const inputs = inputDevices(buttons({ pins: { a: 39 }, hasResistors: true }));

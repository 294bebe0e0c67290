import type { BoardDescription, Family } from "../../drivers/boards/description.js";
import type { Controller, Surroundings } from "./controller.js";
import { DCS_CHIPS } from "./dcs-chips.js";
import { DcsController } from "./dcs.js";
import { PageOled, SH1106, SSD1306 } from "./page-oled.js";
import { PaperController, SSD1680 } from "./paper.js";
import { SharpController } from "./sharp.js";
import { ColorOled, GrayOled, SSD1327, SSD1351 } from "./window-oled.js";

const FAMILIES: ReadonlyMap<string, Family> = new Map([
  ...DCS_CHIPS.map(({ name }): [string, Family] => [name.toLowerCase(), "dcs"]),
  ...(["ssd1351", "ssd1306", "ssd1327", "ssd1680", "sharp"] as const).map((name): [string, Family] => [
    name,
    name,
  ]),
  ["sh1106", "ssd1306"],
]);

export function familyOf({ controller, panel }: BoardDescription): Family {
  const family = FAMILIES.get(controller.toLowerCase()) ?? panel?.family;
  if (family) return family;
  const names = [...FAMILIES.keys()].join(", ");
  throw new Error(
    `The simulator has no controller "${controller}". Name one of these in the board: ${names}.`,
  );
}

/** Makes the emulator of the chip that a board names. One that it does not know is a plain member of its family. */
export function createController(board: BoardDescription, around: Surroundings): Controller {
  const { controller, panel, glass, bus } = board;
  const name = controller.toUpperCase();
  const size = panel && { width: panel.ramWidth, height: panel.ramHeight };
  const own = FAMILIES.has(controller.toLowerCase()) ? {} : { name, ...size };
  switch (familyOf(board)) {
    case "dcs": {
      const known = DCS_CHIPS.find((chip) => chip.name === name);
      const chip = known ?? { name, width: 0, height: 0, ...size, depths: [12, 16, 18] };
      const depths = (bus.type === "spi" && chip.spiDepths) || chip.depths;
      return new DcsController({ ...chip, ...(chip.isStrapped && size), depths }, around);
    }
    case "ssd1306": {
      const isWide = name === SH1106.name || ("name" in own && (size?.width ?? 0) > SSD1306.width);
      return new PageOled({ ...(isWide ? SH1106 : SSD1306), ...own }, around, !glass.sequentialRows);
    }
    case "ssd1327":
      return new GrayOled({ ...SSD1327, ...own }, around);
    case "ssd1351":
      return new ColorOled({ ...SSD1351, ...own }, around);
    case "ssd1680":
      return new PaperController({ ...SSD1680, ...own }, around);
    case "sharp":
      return new SharpController((size ?? glass).width, (size ?? glass).height, around);
  }
}

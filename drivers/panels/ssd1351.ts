// The driver of Solomon's colour OLED controller.
import { delay } from "../../src/platform/index.js";
import type { PanelTraits } from "../../src/visual/board.js";
import { FLIP_COLUMNS, FLIP_ROWS, TRANSPOSE } from "./commands.kernel.js";
import { PanelDisplay, RGB565_BE } from "./display.js";
import { type PanelModel, type PanelTable, freezeModel } from "./model.js";
import { glassOrigin, sizeOutput } from "./orientation.js";
import { Ssd1351Output } from "./ssd1351.kernel.js";

const REMAP = 0xa0;
const START_LINE = 0xa1;
const NORMAL = 0xa6;
const INVERSE = 0xa7;
const DISPLAY_OFF = 0xae;
const DISPLAY_ON = 0xaf;
const MASTER_CONTRAST = 0xc7;

/** 65,536 colours, and rows driven from alternate sides. */
const USUAL_REMAP = 0x60;

class Ssd1351Display extends PanelDisplay<Ssd1351Output> {
  get traits(): PanelTraits {
    return { technology: "oled", refreshMs: 0 };
  }

  protected start(): void {
    this.pulseReset(10);
    delay(10);
    this.run(this.board.panel.setup);
    this.send(START_LINE, 0);
    this.send(this.board.glass.inverted ? INVERSE : NORMAL);
    this.applyTurn();
  }

  protected address(mode: number): void {
    const { output, board } = this;
    const isTurned = (output.isTurned = (mode & TRANSPOSE) !== 0);
    const flips = (mode & FLIP_COLUMNS ? 0x02 : 0) | (mode & FLIP_ROWS ? 0x10 : 0);
    this.send(REMAP, USUAL_REMAP | flips | (isTurned ? 0x01 : 0) | (board.glass.bgr ? 0x04 : 0));
    const [x, y] = glassOrigin(board, mode);
    output.columnOffset = isTurned ? y : x;
    output.rowOffset = isTurned ? x : y;
    sizeOutput(output, board, mode, board.glass.height === board.panel.ramHeight);
  }

  protected show(shows: boolean, level: number): void {
    this.send(MASTER_CONTRAST, Math.round(level * 15));
    this.send(shows && level > 0 ? DISPLAY_ON : DISPLAY_OFF);
  }
}

export function ssd1351Panel(table: PanelTable): PanelModel {
  return freezeModel({
    ...table,
    family: "ssd1351",
    ramBits: 18,
    describe: () => ({ format: RGB565_BE, band: RGB565_BE }),
    open: (board) => new Ssd1351Display(board, new Ssd1351Output()).open(),
  });
}

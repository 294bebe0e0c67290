// The drivers of Solomon's monochrome and grey OLED controllers. They flip the picture; the shadow turns it.
import { delay } from "../../src/platform/index.js";
import type { Digital } from "../../src/platform/io.js";
import type { PanelTraits } from "../../src/visual/board.js";
import { FLIP_COLUMNS, FLIP_ROWS, TRANSPOSE } from "./commands.kernel.js";
import type { PanelModel, PanelTable } from "./model.js";
import { GrayOutput, PageOutput } from "./oled.kernel.js";
import { glassOrigin, sizeOutput } from "./orientation.js";
import { ShadowDisplay, shadowPanel } from "./shadow.js";
import type { ShadowOutput } from "./shadow.kernel.js";

const START_LINE = 0x40;
const CONTRAST = 0x81;
const REMAP = 0xa0;
const FOLLOW_RAM = 0xa4;
const NORMAL = 0xa6;
const INVERSE = 0xa7;
const MULTIPLEX = 0xa8;
const DISPLAY_OFF = 0xae;
const DISPLAY_ON = 0xaf;
const SCAN_DOWN = 0xc0;
const SCAN_UP = 0xc8;
const ROW_WIRING = 0xda;
const NO_OPERATION = 0xe3;

/** Cheap modules have a slow reset circuit and charge pump. */
const SETTLE_MS = 100;

abstract class OledDisplay<O extends ShadowOutput> extends ShadowDisplay<O> {
  #reset: Digital | undefined;

  /** The contrast that is full brightness. */
  protected abstract get contrast(): number;

  /** Sends what follows from the glass. */
  protected abstract fitGlass(): void;

  /** Sends the flips of an address mode. */
  protected abstract flip(columns: boolean, rows: boolean): void;

  get traits(): PanelTraits {
    return { technology: "oled", refreshMs: 0 };
  }

  /** Parameters go with the data/command pin low, as commands do. */
  protected override send(...bytes: number[]): void {
    for (const byte of bytes) this.output.sendAlone(byte);
    this.output.deselect();
  }

  protected start(): void {
    this.#reset = this.pulseReset(1, this.#reset);
    delay(SETTLE_MS);
    // Without a reset pin, a command that a failed write cut short still waits for its parameters.
    if (this.isLost) this.send(NO_OPERATION, NO_OPERATION);
    this.send(DISPLAY_OFF);
    this.run(this.board.panel.setup);
    this.fitGlass();
    this.applyTurn();
  }

  protected address(mode: number): void {
    const { output, board } = this;
    const [x, y] = glassOrigin(board, mode);
    this.flip((mode & FLIP_COLUMNS) !== 0, (mode & FLIP_ROWS) !== 0);
    output.mode = mode & TRANSPOSE;
    output.firstByte = output.isPaged ? x : x >> 1;
    output.firstLine = y;
    sizeOutput(output, board, mode, board.glass.height === board.panel.ramHeight);
    // A flip of the columns acts only on what is written after it.
    output.markAll();
  }

  protected show(shows: boolean, level: number): void {
    this.send(CONTRAST, Math.round(level * this.contrast), shows && level > 0 ? DISPLAY_ON : DISPLAY_OFF);
  }
}

class PageDisplay extends OledDisplay<PageOutput> {
  protected get contrast(): number {
    return 0xcf;
  }

  protected fitGlass(): void {
    const { height, sequentialRows, inverted } = this.board.glass;
    this.send(MULTIPLEX, height - 1, ROW_WIRING, sequentialRows ? 0x02 : 0x12);
    this.send(START_LINE, FOLLOW_RAM, inverted ? INVERSE : NORMAL);
    this.output.startLine = 0;
  }

  protected flip(columns: boolean, rows: boolean): void {
    this.send(REMAP | (columns ? 1 : 0), rows ? SCAN_UP : SCAN_DOWN);
  }
}

class GrayDisplay extends OledDisplay<GrayOutput> {
  protected get contrast(): number {
    return 0x80;
  }

  protected fitGlass(): void {
    this.send(this.board.glass.inverted ? INVERSE : FOLLOW_RAM);
  }

  /** With the columns reversed a byte's high half is on the left. Without, the halves must be exchanged for that. */
  protected flip(columns: boolean, rows: boolean): void {
    this.send(REMAP, 0x40 | (columns ? 0x01 : 0x02) | (rows ? 0x10 : 0));
  }
}

export function ssd1306Panel(table: PanelTable): PanelModel {
  return shadowPanel(table, "ssd1306", 1, (board) => new PageDisplay(board, new PageOutput()).open());
}

export function ssd1327Panel(table: PanelTable): PanelModel {
  return shadowPanel(table, "ssd1327", 4, (board) => new GrayDisplay(board, new GrayOutput()).open());
}

// The driver that all DCS controllers share. It derives rotation, offsets and colour order from the board's glass.
import { packedFormat } from "../../src/gcp/format.js";
import { RGB } from "../../src/gcp/layout.kernel.js";
import { delay, io } from "../../src/platform/index.js";
import type { Digital } from "../../src/platform/io.js";
import { SCROLLS_ACROSS, SCROLLS_DOWN } from "../../src/raster/compositor.kernel.js";
import type { Display } from "../../src/visual/board.js";
import type { DefinedBoard } from "../boards/define.js";
import type { Closeable } from "../buses/bus.js";
import { DcsOutput } from "./dcs.kernel.js";
import { type PanelModel, type PanelTable, freezeModel } from "./model.js";
import { FLIP_COLUMNS, FLIP_ROWS, TRANSPOSE, addressMode } from "./orientation.js";

const SOFT_RESET = 0x01;
const SLEEP = 0x10;
const WAKE = 0x11;
const NORMAL_MODE = 0x13;
const INVERSION_OFF = 0x20;
const INVERSION_ON = 0x21;
const DISPLAY_OFF = 0x28;
const DISPLAY_ON = 0x29;
const SCROLL_AREA = 0x33;
const ADDRESS_MODE = 0x36;
const PIXEL_FORMAT = 0x3a;

const BLUE_FIRST = 0x08;
const SIXTEEN_BITS = 0x55;

/** What a reset and a wake-up each need before the controller is settled. */
const SETTLE_MS = 120;

export class DcsDisplay implements Display {
  readonly output = new DcsOutput();
  readonly buffers = 1;
  readonly #claimed: Closeable[] = [];
  readonly #lit: number;
  #backlight: Digital | undefined;
  #isLit = false;

  constructor(board: DefinedBoard, model: PanelTable) {
    this.#lit = board.backlight?.activeLow ? 0 : 1;
    try {
      if (board.backlight) this.#backlight = this.#claimPin(board.backlight.pin, 1 - this.#lit);
      this.output.bus = board.bus.open(this.#claimed);
      this.#reset(board.reset);
      this.#start(board, model);
    } catch (error) {
      this.#letGo();
      throw error;
    }
  }

  #claimPin(pin: number, initialValue: number): Digital {
    const { Digital } = io();
    const digital = new Digital({ pin, mode: Digital.Output, initialValue });
    this.#claimed.push(digital);
    return digital;
  }

  #send(code: number, ...parameters: number[]): void {
    this.output.stage(Uint8Array.from(parameters));
    this.output.send(code);
  }

  #reset(pin: number | undefined): void {
    if (pin === undefined) {
      this.#send(SOFT_RESET);
    } else {
      const line = this.#claimPin(pin, 0);
      delay(1);
      line.write(1);
    }
    delay(SETTLE_MS);
  }

  #start(board: DefinedBoard, model: PanelTable): void {
    for (const line of model.setup) {
      const [code, ...parameters] = line.split(" ").map((digits) => parseInt(digits, 16));
      this.#send(code, ...parameters);
    }
    this.#send(WAKE);
    delay(SETTLE_MS);
    const { glass } = board;
    const mode = addressMode(glass, board.rotation, board.mirror ?? false) | (glass.bgr ? BLUE_FIRST : 0);
    this.#send(PIXEL_FORMAT, SIXTEEN_BITS);
    this.#send(ADDRESS_MODE, mode);
    this.#send(glass.inverted ? INVERSION_ON : INVERSION_OFF);
    this.#send(NORMAL_MODE);
    const x = mode & FLIP_COLUMNS ? model.ramWidth - glass.width - glass.x : glass.x;
    const y = mode & FLIP_ROWS ? model.ramHeight - glass.height - glass.y : glass.y;
    const { output } = this;
    const isTurned = (mode & TRANSPOSE) !== 0;
    output.columnOffset = isTurned ? y : x;
    output.rowOffset = isTurned ? x : y;
    output.width = isTurned ? glass.height : glass.width;
    output.height = isTurned ? glass.width : glass.height;

    // The controller scrolls along its RAM's rows, however the picture is turned.
    const parts = [glass.y, glass.height, model.ramHeight - glass.height - glass.y];
    this.#send(SCROLL_AREA, ...parts.flatMap((lines) => [lines >> 8, lines & 255]));
    output.scrolls = isTurned ? SCROLLS_ACROSS : SCROLLS_DOWN;
    output.firstLine = glass.y;
    output.isFlipped = (mode & FLIP_ROWS) !== 0;
  }

  light(): void {
    if (this.#isLit) return;
    this.#send(DISPLAY_ON);
    this.#backlight?.write(this.#lit);
    this.#isLit = true;
  }

  close(): void {
    try {
      this.#backlight?.write(1 - this.#lit);
      this.#send(DISPLAY_OFF);
      this.#send(SLEEP);
      delay(SETTLE_MS);
    } finally {
      this.#letGo();
    }
  }

  #letGo(): void {
    for (const each of this.#claimed.splice(0)) each.close();
  }
}

const RGB565_BE = /*#__PURE__*/ packedFormat(RGB, 0x454, 0);

/** A controller that speaks MIPI's Display Command Set, as most colour LCDs do. */
export function dcsPanel(table: PanelTable): PanelModel {
  return freezeModel({
    ...table,
    family: "dcs",
    ramBits: 18,
    describe: () => ({ format: RGB565_BE }),
    open: (board) => new DcsDisplay(board, board.panel),
  });
}

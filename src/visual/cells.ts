// Strings in the built-in font's cells.
import type { Size } from "../geometry.js";
import { writeUtf8 } from "../kernel/text.js";
import { CELL_HEIGHT, CELL_WIDTH, CellPainter } from "../raster/cells.kernel.js";
import type { Canvas } from "./canvas.js";
import { CELL_GLYPHS } from "./cell-font.js";

export const NEWLINE = 10;

/** A buffer that a string has grown past this is not kept. */
const MOST_KEPT = 256;

export function cellSize(canvas: Canvas): Size {
  const isText = canvas.screen.graphType.scheme === "text";
  return { width: isText ? 1 : CELL_WIDTH, height: isText ? 1 : CELL_HEIGHT };
}

/** Holds a string's UTF-8, and draws it a run at a time. A run ends before a control character. */
export class CellWriter {
  bytes = new Uint8Array(32);
  /** The next byte to draw, and the end of the string. */
  at = 0;
  end = 0;
  readonly #canvas: Canvas;
  readonly #painter: CellPainter;

  constructor(canvas: Canvas) {
    this.#canvas = canvas;
    this.#painter = canvas.painter(CellPainter);
    this.#painter.glyphs = CELL_GLYPHS;
  }

  load(text: string): void {
    this.at = 0;
    this.end = writeUtf8(text, this.bytes);
    if (this.end <= this.bytes.length && this.bytes.length <= MOST_KEPT) return;
    this.bytes = new Uint8Array(this.end + 16);
    writeUtf8(text, this.bytes);
  }

  /** Draws up to `most` cells, and returns how many it drew. */
  run(x: number, y: number, most: number): number {
    const canvas = this.#canvas;
    const painter = this.#painter;
    const isText = canvas.screen.graphType.scheme === "text";
    while (canvas.retry(painter.draw(canvas.pen, x, y, this.bytes, this.at, this.end, most, isText)));
    this.at = painter.stop;
    return painter.count;
  }

  /** Draws a whole string. Each of its lines starts at `x`. */
  put(x: number, y: number, text: string): void {
    const isText = this.#canvas.screen.graphType.scheme === "text";
    let column = x;
    let row = y;
    for (this.load(text); this.at < this.end;) {
      const byte = this.bytes[this.at];
      if (byte >= 32) {
        column += this.run(column, row, this.end) * (isText ? 1 : CELL_WIDTH);
        continue;
      }
      this.at++;
      if (byte !== NEWLINE) continue;
      column = x;
      row += isText ? 1 : CELL_HEIGHT;
    }
  }
}

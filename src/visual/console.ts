import { GgiError } from "../error.js";
import { CellWriter, NEWLINE } from "./cells.js";
import type { Visual } from "./visual.js";

const BACKSPACE = 8;
const TAB = 9;
const RETURN = 13;
const TAB_STOP = 8;

/** Lines of characters that wrap and scroll, in a visual's foreground and background. */
export class TextConsole {
  /** How many characters a line holds. */
  readonly columns: number;
  /** How many lines it shows. */
  readonly rows: number;
  readonly #visual: Visual;
  readonly #writer: CellWriter;
  readonly #cellWidth: number;
  readonly #cellHeight: number;
  readonly #blanks: string;
  #column = 0;
  /** One past the last row when a line has ended there. Scrolling waits for the next character. */
  #row = 0;

  /** @internal */
  constructor(visual: Visual) {
    const { width, height } = visual.charSize;
    this.#visual = visual;
    this.#writer = new CellWriter(visual);
    this.#cellWidth = width;
    this.#cellHeight = height;
    this.columns = (visual.width / width) | 0;
    this.rows = (visual.height / height) | 0;
    this.#blanks = " ".repeat(this.columns);
  }

  /** Writes at the cursor. It obeys `\n`, `\r`, `\t` and `\b`, and drops other control characters. */
  write(text: string): void {
    const writer = this.#writer;
    for (writer.load(text); writer.at < writer.end;) {
      const byte = writer.bytes[writer.at];
      if (byte < 32) {
        writer.at++;
        this.#obey(byte);
        continue;
      }
      if (this.#column >= this.columns) this.#obey(NEWLINE);
      if (this.#row === this.rows) this.#scroll();
      const x = this.#column * this.#cellWidth;
      this.#column += writer.run(x, this.#row * this.#cellHeight, this.columns - this.#column);
    }
  }

  /** Puts the cursor on a cell, or on the nearest one. */
  moveTo(column: number, row: number): void {
    this.#column = Math.max(0, Math.min(column, this.columns - 1)) | 0;
    this.#row = Math.max(0, Math.min(row, this.rows - 1)) | 0;
  }

  /** Blanks every cell, and puts the cursor on the first. */
  clear(): void {
    for (let row = 0; row < this.rows; row++) this.#blank(row);
    this.moveTo(0, 0);
  }

  #obey(control: number): void {
    if (control === NEWLINE) {
      if (this.#row === this.rows) this.#scroll();
      this.#row++;
    }
    if (control === NEWLINE || control === RETURN) this.#column = 0;
    else if (control === TAB) this.#column = Math.min((this.#column | (TAB_STOP - 1)) + 1, this.columns);
    else if (control === BACKSPACE && this.#column > 0) this.#column--;
  }

  #scroll(): void {
    const step = this.#cellHeight;
    this.#row = this.rows - 1;
    this.#visual.copyBox(0, step, this.columns * this.#cellWidth, this.#row * step, 0, 0);
    this.#blank(this.#row);
  }

  #blank(row: number): void {
    this.#visual.putString(0, row * this.#cellHeight, this.#blanks);
  }
}

/** A console over the whole of a visual, or of a sub-visual, that has a frame. In a text mode it takes least memory. */
export function openConsole(visual: Visual): TextConsole {
  const { width, height } = visual.charSize;
  if (visual.mode.frames === 0)
    throw new GgiError(
      "mode",
      'A console needs a frame to scroll. Open the visual with one, such as "[T16]".',
    );
  if (visual.width < width || visual.height < height) {
    throw new GgiError(
      "argument",
      `A console needs at least ${width}×${height} pixels, but this visual has ${visual.width}×${visual.height}.`,
    );
  }
  return new TextConsole(visual);
}

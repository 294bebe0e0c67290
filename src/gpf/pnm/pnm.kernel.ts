// Netpbm's formats: P1 to P3 as text, P4 to P6 as bytes, and PAM, which is P7. `work` is one stored row.
import {
  ALPHA,
  BLACK,
  CYAN,
  LUMA,
  LUMA_ALPHA,
  MAGENTA,
  RGB,
  RGBA,
  YELLOW,
  evenWidths,
} from "../../gcp/layout.kernel.js";
import { mulDiv, span } from "../../kernel/intrinsics.js";
import { END, READY } from "../../kernel/status.kernel.js";
import { LINE_FEED, PnmText, RETURN } from "./pnm-text.kernel.js";

// Values of `problem`.
const NOT_A_NUMBER = 0;
export const BAD_MAXVAL = 1;
export const BAD_DEPTH = 2;
export const NOT_TEXT = 3;

const PLAIN_BITMAP = 1;
const PLAIN_PIXMAP = 3;
const BITMAP = 4;
const PIXMAP = 6;
const PAM = 7;

/** The header's numbers. Outside PAM they come in this order, without the last. */
const WIDTH = 0;
const HEIGHT = 1;
const MAXVAL = 2;
const DEPTH = 3;
/** In their place: PAM's next keyword, and the end of the header. */
const KEYWORD = 4;
const NOTHING = 5;

/** How PAM's words start: WIDT, HEIG, MAXV and DEPT; ENDH; CMYK. */
const KEYWORDS = Int32Array.of(0x57494454, 0x48454947, 0x4d415856, 0x44455054);
const END_HEADER = 0x454e4448;
const CMYK = 0x434d594b;

const FOUR_INKS = CYAN | (MAGENTA << 4) | (YELLOW << 8) | (BLACK << 12);
/** By depth, from 1. Only inks have five channels. */
const MEANINGS = Int32Array.of(LUMA, LUMA_ALPHA, RGB, RGBA, FOUR_INKS | (ALPHA << 16));

export class PnmDecoder extends PnmText {
  /** The digit after the P. */
  private variant = 0;
  private expected = WIDTH;
  private hasInks = false;
  private readonly numbers = new Int32Array(4);

  readHeader(): number {
    if (this.variant === 0) {
      const started = this.readMagic();
      if (started !== READY) return started;
    }
    while (this.expected !== NOTHING) {
      const read = this.readWord(false);
      if (read !== READY) return read;
      if (this.expected === KEYWORD) this.takeKeyword();
      else if (this.value >= 0) this.takeNumber();
      else return this.fail(NOT_A_NUMBER, this.word);
    }
    // One white space ends the header, but a file that was written as text on Windows has two characters for it.
    if (this.last === RETURN && !this.hasBareReturns && !this.isPlain()) {
      if (!this.have(1)) return this.starved();
      if (this.byte(0) === LINE_FEED) this.position++;
    }
    this.dataOffset = this.position;
    return this.defineLayout();
  }

  private isPlain(): boolean {
    return this.variant <= PLAIN_PIXMAP;
  }

  private isBitmap(): boolean {
    return this.variant === PLAIN_BITMAP || this.variant === BITMAP;
  }

  /** The reader's `matches` has seen it, after any byte order mark. */
  private readMagic(): number {
    if (!this.have(6)) return this.starved();
    const first = this.byte(0);
    const start = first >= 0xfe ? 2 : first === 0xef ? 3 : 0;
    this.unit = start === 2 ? 2 : 1;
    this.codeAt = first === 0xfe ? 1 : 0;
    this.variant = this.byte(start + this.unit + this.codeAt) & 7;
    if (this.variant === 0) return this.fail(NOT_A_NUMBER, 0);
    if (this.unit > 1 && !this.isPlain()) return this.fail(NOT_TEXT, 0);
    this.position = start + 2 * this.unit;
    this.expected = this.variant === PAM ? KEYWORD : WIDTH;
    if (this.isBitmap()) this.numbers[MAXVAL] = 1;
    if (this.variant !== PAM)
      this.numbers[DEPTH] = this.variant === PLAIN_PIXMAP || this.variant === PIXMAP ? 3 : 1;
    return READY;
  }

  /** The depth says all that a tuple type would, unless that is inks. */
  private takeKeyword(): void {
    for (let i = 0; i < KEYWORDS.length; i++) if (this.word === KEYWORDS[i]) this.expected = i;
    if (this.word === END_HEADER) this.expected = NOTHING;
    if (this.word === CMYK) this.hasInks = true;
  }

  private takeNumber(): void {
    this.numbers[this.expected] = this.value;
    if (this.variant === PAM) this.expected = KEYWORD;
    else if (this.expected === (this.isBitmap() ? HEIGHT : MAXVAL)) this.expected = NOTHING;
    else this.expected++;
  }

  private defineLayout(): number {
    const status = this.setSize(this.numbers[WIDTH], this.numbers[HEIGHT]);
    if (status !== READY) return status;
    const maxval = this.numbers[MAXVAL];
    const depth = this.numbers[DEPTH];
    if (maxval < 1 || maxval > 65535) return this.fail(BAD_MAXVAL, maxval);
    if (depth < 1 || depth > (this.hasInks ? 5 : 4)) return this.fail(BAD_DEPTH, depth);
    const meanings = this.hasInks && depth === 4 ? FOUR_INKS : MEANINGS[depth - 1];
    this.define(meanings, evenWidths(depth, this.isBitmap() ? 1 : maxval > 255 ? 16 : 8), 0);
    return this.expectRows(1, false);
  }

  protected override startPicture(): void {
    super.startPicture();
    this.resetText();
  }

  next(): number {
    if (this.rowsGiven === this.height) return END;
    const row = span(this.work, 0, this.rowBytes(this.width));
    const status = this.isPlain() ? this.parseRow(row) : this.readRow();
    if (status !== READY) return status;
    const maxval = this.numbers[MAXVAL];
    if (this.isBitmap()) for (let i = 0; i < row.length; i++) row[i] = ~row[i];
    else if (maxval < 255) stretchBytes(row, maxval);
    else if (maxval > 255 && maxval < 65535) stretchPairs(row, maxval);
    return this.giveRow();
  }

  /** Makes of a row of text what the binary form would hold. `filled` counts samples. */
  private parseRow(row: Uint8Array): number {
    const maxval = this.numbers[MAXVAL];
    const isBitmap = this.isBitmap();
    for (; this.filled < this.width * this.numbers[DEPTH]; this.filled++) {
      const status = this.readWord(isBitmap);
      if (status !== READY) return status;
      if (this.value < 0) return this.fail(NOT_A_NUMBER, this.word);
      const sample = Math.min(this.value, maxval);
      const at = this.filled;
      if (isBitmap) {
        row[at >> 3] = ((at & 7) === 0 ? 0 : row[at >> 3]) | (sample << (7 - (at & 7)));
      } else if (maxval > 255) {
        row[2 * at] = sample >> 8;
        row[2 * at + 1] = sample;
      } else {
        row[at] = sample;
      }
    }
    return READY;
  }
}

/** Scales samples so that `maxval`, and anything above it, is the most that they can hold. */
function stretchBytes(row: Uint8Array, maxval: number): void {
  for (let i = 0; i < row.length; i++) row[i] = (Math.min(row[i], maxval) * 255 + (maxval >> 1)) / maxval;
}

function stretchPairs(row: Uint8Array, maxval: number): void {
  for (let i = 0; i < row.length; i += 2) {
    const sample = (mulDiv(Math.min((row[i] << 8) | row[i + 1], maxval), 2 * 65535, maxval) + 1) >> 1;
    row[i] = sample >> 8;
    row[i + 1] = sample;
  }
}

// QOI. A pixel is held as a word with red lowest and alpha highest, which is RGBA in memory.
import { RGB, RGBA, evenWidths } from "../../gcp/layout.kernel.js";
import { type Bytes, asInt32, fill, span } from "../../kernel/intrinsics.js";
import { END } from "../../kernel/status.kernel.js";
import { ScanlineDecoder } from "../scanlines.kernel.js";

// Values of `problem`.
export const BAD_CHANNELS = 0;
const BAD_ENDING = 1;

const HEADER_BYTES = 14;
const END_BYTES = 8;
/** No operation is longer, and the end marker follows the last, so this many bytes can always be asked for. */
const LONGEST_OP = 5;

const OP_DIFF = 0x40;
const OP_LUMA = 0x80;
const OP_RUN = 0xc0;
const OP_RGB = 0xfe;
const OP_RGBA = 0xff;
const OPAQUE = 0xff000000;

/** Each channel wraps. @inline */
function shifted(pixel: number, red: number, green: number, blue: number): number {
  return (
    (pixel & OPAQUE) |
    ((pixel + red) & 0xff) |
    ((pixel + (green << 8)) & 0xff00) |
    ((pixel + (blue << 16)) & 0xff0000)
  );
}

/** @inline */
function slotOf(pixel: number): number {
  return (3 * pixel + 5 * (pixel >> 8) + 7 * (pixel >> 16) + 11 * (pixel >> 24)) & 63;
}

export class QoiDecoder extends ScanlineDecoder {
  private pixel = 0;
  /** How many more times `pixel` is to be given. */
  private repeats = 0;
  private readonly seen = new Int32Array(64);

  readHeader(): number {
    if (!this.have(HEADER_BYTES)) return this.starved();
    const channels = this.byte(12);
    if (channels !== 3 && channels !== 4) return this.fail(BAD_CHANNELS, channels);
    this.define(channels === 3 ? RGB : RGBA, evenWidths(channels, 8), 0);
    this.dataOffset = HEADER_BYTES;
    return this.setSize(this.bigEndian(4, 4), this.bigEndian(8, 4));
  }

  override workBytes(): number {
    return 4 * this.width;
  }

  protected override startPicture(): void {
    super.startPicture();
    this.pixel = OPAQUE;
    this.repeats = 0;
    fill(this.seen, 0);
  }

  next(): number {
    if (this.rowsGiven === this.height) {
      if (!this.have(END_BYTES)) return this.starved();
      return this.bigEndian(0, 4) === 0 && this.bigEndian(4, 4) === 1 ? END : this.fail(BAD_ENDING, 0);
    }
    const row = span(asInt32(this.work), 0, this.width);
    while (this.filled < row.length) {
      if (!this.have(LONGEST_OP)) return this.starved();
      this.decode(this.ahead(this.available()), row);
    }
    if (this.bits === 24) this.dropAlpha(row);
    return this.giveRow();
  }

  private decode(input: Bytes, row: Int32Array): void {
    let pixel = this.pixel;
    let repeats = this.repeats;
    let x = this.filled;
    let at = 0;
    for (; x < row.length; x++) {
      if (repeats > 0) {
        repeats--;
      } else {
        if (at > input.length - LONGEST_OP) break;
        const op = input[at];
        at++;
        if (op < OP_DIFF) {
          pixel = this.seen[op];
        } else if (op < OP_LUMA) {
          pixel = shifted(pixel, ((op >> 4) & 3) - 2, ((op >> 2) & 3) - 2, (op & 3) - 2);
        } else if (op < OP_RUN) {
          const green = (op & 63) - 32;
          const others = input[at];
          at++;
          pixel = shifted(pixel, green + (others >> 4) - 8, green, green + (others & 15) - 8);
        } else if (op < OP_RGB) {
          repeats = op & 63;
        } else {
          const alpha = op === OP_RGBA ? input[at + 3] << 24 : pixel & OPAQUE;
          pixel = alpha | input[at] | (input[at + 1] << 8) | (input[at + 2] << 16);
          at += op === OP_RGBA ? 4 : 3;
        }
        this.seen[slotOf(pixel)] = pixel;
      }
      row[x] = pixel;
    }
    this.pixel = pixel;
    this.repeats = repeats;
    this.filled = x;
    this.position += at;
  }

  private dropAlpha(row: Int32Array): void {
    const bytes = this.work;
    for (let x = 0; x < row.length; x++) {
      const pixel = row[x];
      bytes[3 * x] = pixel;
      bytes[3 * x + 1] = pixel >> 8;
      bytes[3 * x + 2] = pixel >> 16;
    }
  }
}

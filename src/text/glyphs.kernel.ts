// Paints text that has been set. A row's words are its ink and then its lines. A line is three little-endian
// halves (the pen's x and the baseline's y, each plus BIAS, and the length of the rest) and then a byte a step.
import { RGB565_BE, loadPixel, storePixel } from "../gcp/layout.kernel.js";
import { type Bytes, asBytes, asUint16, fill, need, span, table } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { faded, over565, paintCoverage } from "../raster/coverage.kernel.js";
import { COLOR, INK, PIXEL } from "../raster/painter.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import { Face, advanceOf, bitmapOf } from "./face.kernel.js";
import { HEIGHT, OFFSET_X, OFFSET_Y, WIDTH } from "./format.kernel.js";

export const LINE_BYTES = 6;
/** A clip lies within 16,384 of 0, a blit's on either side, and a glyph may overhang it. */
export const BIAS = 0x8000;

// A step below NUDGE is a glyph, which also moves the pen by its advance.
/** From here to before LONG_GLYPH, it moves the pen by the step less NO_NUDGE. */
export const NUDGE = 0xe0;
export const NO_NUDGE = 0xee;
/** A half follows each of these: a glyph, how far to move the pen, or which fallback to go on in. */
export const LONG_GLYPH = 0xfd;
export const LONG_NUDGE = 0xfe;
export const CHANGE_FACE = 0xff;

const LEVELS = 16;

function coverageOf(level: number): number {
  return level * 17;
}

const COVERAGES = table(Uint8Array, LEVELS, coverageOf);

/** @inline */
function halfAt(bytes: Bytes, at: number): number {
  const two = span(bytes, at, 2);
  return two[0] | (two[1] << 8);
}

export abstract class GlyphPainter extends Face {
  /**
   * For each level of coverage, the last pixel that it was laid over, or -1; then for each, what that gave. Text mostly
   * lies on one colour, so nearly every blend is looked up.
   */
  private readonly ramp = new Int32Array(2 * LEVELS);
  private pixel = 0;
  private color = 0;
  /** Whether the ramp is for RGB565, which has no palette and so stays true from one `paint` to the next. */
  private isRampKept = false;

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const isDirect = target.kind === RGB565_BE;
    if (!isDirect || !this.isRampKept || words[COLOR] !== this.color || words[PIXEL] !== this.pixel) {
      fill(span(this.ramp, 0, LEVELS), -1);
      this.color = words[COLOR];
      this.pixel = words[PIXEL];
      this.isRampKept = isDirect;
    }
    const lines = asBytes(words);
    for (let at = 4 * INK; at + LINE_BYTES < lines.length;) {
      const y = halfAt(lines, at + 2) - BIAS;
      if (y - this.reach >= bottom) break;
      const steps = span(lines, at + LINE_BYTES, halfAt(lines, at + 4));
      if (y + this.reach > top)
        this.paintLine(target, steps, halfAt(lines, at) - BIAS, y, left, top, right, bottom);
      at += LINE_BYTES + steps.length;
    }
    return READY;
  }

  /** @noinline */
  private paintLine(
    target: Surface,
    steps: Bytes,
    start: number,
    y: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): void {
    let face: Face = this;
    let x = start;
    for (let at = 0; at < steps.length; at++) {
      let index = steps[at];
      if (index >= NUDGE) {
        const step = index;
        if (step < LONG_GLYPH) {
          x += step - NO_NUDGE;
          continue;
        }
        index = halfAt(steps, at + 1);
        at += 2;
        if (step === LONG_NUDGE) x = ((x + BIAS + index) & 0xffff) - BIAS;
        if (step === CHANGE_FACE) for (face = this; index > 0; index--) face = need(face.fallback);
        if (step !== LONG_GLYPH) continue;
      }
      const glyph = face.glyph(index);
      const glyphLeft = x + glyph[OFFSET_X];
      const glyphTop = y + glyph[OFFSET_Y];
      const t = Math.max(top, glyphTop);
      const rows = Math.min(bottom, glyphTop + glyph[HEIGHT]) - t;
      const glyphRight = glyphLeft + glyph[WIDTH];
      x += advanceOf(glyph);
      if (rows <= 0 || glyphRight <= left || glyphLeft >= right) continue;
      const stride = (glyph[WIDTH] * face.bits + 7) >> 3;
      const bitmap = span(face.bytes, bitmapOf(glyph) + (t - glyphTop) * stride, rows * stride);
      const isWhole = glyphLeft >= left && glyphRight <= right;
      if (isWhole && face.bits === 4 && this.isRampKept)
        this.paintPairs(target, bitmap, stride, glyphLeft, t);
      else
        this.paintPart(
          target,
          bitmap,
          face.bits,
          stride,
          glyphLeft,
          t,
          Math.max(left, glyphLeft),
          Math.min(right, glyphRight),
        );
    }
  }

  /** @noinline */
  private learn565(level: number, under: number): void {
    const isFull = level === LEVELS - 1 && this.color >>> 24 === 0;
    this.ramp[level & 15] = under;
    this.ramp[LEVELS + (level & 15)] = isFull
      ? this.pixel
      : over565(faded(this.color, coverageOf(level)), under);
  }

  /** Whole rows of four bits a pixel, on RGB565. @inline */
  private paintPairs(target: Surface, bitmap: Bytes, stride: number, x: number, y: number): void {
    const all = asUint16(target.bytes);
    const pitch = target.stride >> 1;
    let at = (target.offset >> 1) + (y - target.top) * pitch + x - target.left;
    let rowEnd = at + 2 * stride;
    // One loop for all rows: they are too short to repay a loop each.
    for (let i = 0; i < bitmap.length; i++) {
      const pair = bitmap[i];
      if (pair !== 0) {
        const first = pair >> 4;
        const second = pair & 15;
        if (first !== 0) {
          if (this.ramp[first] !== all[at]) this.learn565(first, all[at]);
          all[at] = this.ramp[LEVELS + first];
        }
        if (second !== 0) {
          if (this.ramp[second] !== all[at + 1]) this.learn565(second, all[at + 1]);
          all[at + 1] = this.ramp[LEVELS + second];
        }
      }
      at += 2;
      if (at === rowEnd) {
        rowEnd += pitch;
        at = rowEnd - 2 * stride;
      }
    }
  }

  /** The columns from `left` to before `right` of any bitmap whose corner is at `x` and `top`, on any surface. @noinline */
  private paintPart(
    target: Surface,
    bitmap: Bytes,
    bits: number,
    stride: number,
    x: number,
    top: number,
    left: number,
    right: number,
  ): void {
    const mask = (1 << bits) - 1;
    const scale = (LEVELS - 1) / mask;
    for (let from = 0, y = top; from < bitmap.length; from += stride, y++) {
      const row = target.row(y);
      for (let column = left, bit = 8 * from + (left - x) * bits; column < right; column++, bit += bits) {
        const level = (((bitmap[bit >> 3] >> (8 - bits - (bit & 7))) & mask) * scale) & 15;
        if (level === 0) continue;
        const at = column - target.left;
        if (this.isRampKept) {
          const pixels = asUint16(row);
          if (this.ramp[level] !== pixels[at]) this.learn565(level, pixels[at]);
          pixels[at] = this.ramp[LEVELS + level];
          continue;
        }
        const under = loadPixel(target, row, at);
        if (under === this.ramp[level] && under !== -1) {
          storePixel(target, row, at, this.ramp[LEVELS + level]);
        } else {
          paintCoverage(target, column, y, span(COVERAGES, level, 1), this.pixel, this.color);
          this.ramp[level] = under;
          this.ramp[LEVELS + level] = loadPixel(target, row, at);
        }
      }
    }
  }
}

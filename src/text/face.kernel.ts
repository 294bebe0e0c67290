// A compiled font as kernels see it: checked once, and then searched where it lies.
import {
  type Bytes,
  alignment,
  asInt16,
  asInt32,
  asUint16,
  below,
  noBytes,
  span,
} from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { Painter } from "../raster/painter.kernel.js";
import {
  ADVANCE,
  BASELINE_AT,
  BITMAP_HIGH,
  BITMAP_LOW,
  BITS_AT,
  CLASSES,
  COMPOSITIONS_AT,
  COMPOSITION_WORDS,
  EM_AT,
  FONT_VERSION,
  GLYPHS_AT,
  GLYPH_HALVES,
  HEADER_BYTES,
  HEIGHT,
  KERN_COLUMNS_AT,
  KERN_ROWS_AT,
  KERN_SHIFT_AT,
  LARGEST,
  LENGTH_AT,
  LINE_HEIGHT_AT,
  MAGIC,
  OFFSET_X,
  OFFSET_Y,
  RANGES_AT,
  RANGE_WORDS,
  VERSION_AT,
  WIDTH,
} from "./format.kernel.js";
import { SPACE } from "./unicode.kernel.js";

// What `open` may find.
export const NOT_A_FONT = 1;
export const NEWER_FONT = 2;
export const SHORT_FONT = 3;
const DAMAGED_FONT = 4;
export const UNALIGNED_FONT = 5;

/** @inline */
export function bitmapOf(glyph: Readonly<Int16Array>): number {
  return (glyph[BITMAP_LOW] & 0xffff) | (glyph[BITMAP_HIGH] << 16);
}

/** How far a glyph moves the pen, in whole pixels and without kerning. @inline */
export function advanceOf(glyph: Readonly<Int16Array>): number {
  return (glyph[ADVANCE] + 8) >> 4;
}

export abstract class Face extends Painter {
  bytes: Bytes = noBytes();
  /** Where to look for a character that it does not have. */
  fallback: Face | null = null;
  size = 0;
  baseline = 0;
  lineHeight = 0;
  bits = 0;
  /** The furthest that a glyph of its own or of its fallbacks lies from the pen: up, down or to the left. */
  reach = 0;

  /** How many characters from the space on have the glyphs from 1 on: as a rule, all of ASCII. */
  protected plainCount = 0;

  /** Where its tables start: in words, and the kerning in bytes. */
  private ranges = 0;
  private compositions = 0;
  private kerning = 0;
  private kernColumns = 0;
  private kernShift = 0;

  /** Checks that every table and bitmap lies within `bytes`. Its fallback is opened first. */
  open(): number {
    const bytes = this.bytes;
    if (bytes.length < 4 || (bytes[0] | (bytes[1] << 8) | (bytes[2] << 16) | (bytes[3] << 24)) !== MAGIC)
      return NOT_A_FONT;
    if (bytes.length < HEADER_BYTES) return SHORT_FONT;
    if (alignment(bytes) !== 0) return UNALIGNED_FONT;
    const header = span(asUint16(bytes), 0, HEADER_BYTES / 2);
    const words = asInt32(bytes);
    if (header[VERSION_AT] > FONT_VERSION) return NEWER_FONT;
    if (below(bytes.length, words[LENGTH_AT])) return SHORT_FONT;
    const bits = header[BITS_AT];
    const count = header[GLYPHS_AT];
    const rows = header[KERN_ROWS_AT];
    this.size = header[EM_AT];
    this.baseline = header[BASELINE_AT];
    this.lineHeight = header[LINE_HEIGHT_AT];
    this.bits = bits;
    this.ranges = HEADER_BYTES / 4 + count * (GLYPH_HALVES / 2);
    this.compositions = this.ranges + header[RANGES_AT] * RANGE_WORDS;
    this.kerning = 4 * (this.compositions + header[COMPOSITIONS_AT] * COMPOSITION_WORDS);
    this.kernColumns = header[KERN_COLUMNS_AT];
    this.kernShift = header[KERN_SHIFT_AT];
    const isSound =
      header[VERSION_AT] === FONT_VERSION &&
      (bits === 1 || bits === 2 || bits === 4) &&
      count > 0 &&
      header[RANGES_AT] > 0 &&
      this.lineHeight > 0 &&
      (this.baseline | this.lineHeight) <= LARGEST &&
      this.kernShift < 8 &&
      rows <= 256 &&
      this.kernColumns <= 256 &&
      this.kerning + rows * this.kernColumns <= bytes.length;
    if (!isSound) return DAMAGED_FONT;
    for (let at = this.ranges; at < this.compositions; at += RANGE_WORDS) {
      if ((words[at + 1] & 0xffff) + (words[at + 1] >>> 16) > count) return DAMAGED_FONT;
    }
    const first = span(words, this.ranges, RANGE_WORDS);
    this.plainCount =
      first[0] === SPACE && first[1] >>> 16 === 1 ? Math.min(first[1] & 0xffff, 0x7f - SPACE) : 0;
    return this.checkGlyphs(count, rows);
  }

  private checkGlyphs(count: number, rows: number): number {
    const fallback = this.fallback;
    const length = this.bytes.length;
    let reach = fallback === null ? 0 : fallback.reach;
    for (let index = 0; index < count; index++) {
      const glyph = this.glyph(index);
      const start = bitmapOf(glyph);
      reach = Math.max(Math.max(reach, Math.abs(glyph[OFFSET_X])), Math.abs(glyph[OFFSET_Y]));
      reach = Math.max(reach, glyph[OFFSET_Y] + glyph[HEIGHT]);
      const isSound =
        below(glyph[WIDTH] | glyph[HEIGHT] | (glyph[ADVANCE] >> 4), LARGEST + 1) &&
        start >= 0 &&
        ((glyph[WIDTH] * this.bits + 7) >> 3) * glyph[HEIGHT] <= length - start &&
        (glyph[CLASSES] & 255) < rows &&
        ((glyph[CLASSES] >> 8) & 255) < this.kernColumns;
      if (!isSound) return DAMAGED_FONT;
    }
    this.reach = reach;
    return reach > LARGEST ? DAMAGED_FONT : READY;
  }

  /** Glyph 0 is the stand-in. @inline */
  glyph(index: number): Readonly<Int16Array> {
    return asInt16(span(this.bytes, HEADER_BYTES + 2 * GLYPH_HALVES * index, 2 * GLYPH_HALVES));
  }

  /** The glyph of a character, or 0. */
  find(code: number): number {
    const ranges = span(asInt32(this.bytes), this.ranges, this.compositions - this.ranges);
    let low = 0;
    let high = ranges.length / RANGE_WORDS;
    while (low < high) {
      const middle = (low + high) >> 1;
      const range = span(ranges, middle * RANGE_WORDS, RANGE_WORDS);
      if (below(code - range[0], range[1] & 0xffff)) return (range[1] >>> 16) + code - range[0];
      if (code < range[0]) high = middle;
      else low = middle + 1;
    }
    return 0;
  }

  /** The character that another makes with a mark, if it leads to one of this font's; or 0. */
  compose(code: number, mark: number): number {
    const words = asInt32(this.bytes);
    let low = 0;
    let high = ((this.kerning >> 2) - this.compositions) / COMPOSITION_WORDS;
    while (low < high) {
      const middle = (low + high) >> 1;
      const entry = span(words, this.compositions + middle * COMPOSITION_WORDS, COMPOSITION_WORDS);
      const order = entry[0] === mark ? entry[1] - code : entry[0] - mark;
      if (order === 0) return entry[2];
      if (order > 0) high = middle;
      else low = middle + 1;
    }
    return 0;
  }

  /** What to add to an advance, in sixteenths of a pixel, between glyphs with these CLASSES. @inline */
  kern(before: number, after: number): number {
    const stored = this.bytes[this.kerning + (before & 255) * this.kernColumns + ((after >> 8) & 255)];
    return ((stored << 24) >> 24) << this.kernShift;
  }
}

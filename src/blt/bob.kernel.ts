// Paints a bob: pixels of any format, that are read where they lie.
import { CLEAR } from "../gcp/color.kernel.js";
import { blendRow } from "../gcp/convert.kernel.js";
import {
  ALPHA,
  HIGH_BIT_RIGHT,
  INDEXED,
  type Layout,
  RGB565_BE,
  RGBA5658,
  isCompact,
  loadPixel,
  storePixel,
} from "../gcp/layout.kernel.js";
import { packPixel } from "../gcp/pack.kernel.js";
import { paletteEntry, paletteOf } from "../gcp/palette.kernel.js";
import { unpackPixel, unpackRow } from "../gcp/unpack.kernel.js";
import { type Bytes, alignment, asInt32, asUint16, need, noBytes, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { faded, paintCoverage, paintRun } from "../raster/coverage.kernel.js";
import { THROUGH } from "../raster/filter.kernel.js";
import { COLOR, INK, INKED, OPAQUE, PIXEL, Painter } from "../raster/painter.kernel.js";
import { type Pen, edge, near } from "../raster/pen.kernel.js";
import { type Surface, copyPixels } from "../raster/surface.kernel.js";
import {
  alpha565,
  keyed16,
  nibblesTo16,
  nibblesToNibbles,
  smallTo16,
  smallToSmall,
  widenLevels,
} from "./bob-loops.kernel.js";

// The words of every row that paints a bob start with an ink, which only a mask uses, and then these.
/** A transparency, and the bits below. */
export const STYLE = INK;
/** The part of the bob that is drawn: where its frame starts in the bytes, then pairs of halves. */
export const FRAME = INK + 1;
export const CORNER = INK + 2;
export const EXTENT = INK + 3;
/** Where it goes. */
export const X = INK + 4;
export const Y = INK + 5;
export const BOB_WORDS = INK + 6;

export const FLIP_X = 0x100;
export const FLIP_Y = 0x200;
export const SMOOTH = 0x400;

// The ways to paint a row. Those from NIBBLES on go through the table.
const GENERAL = 0;
const COPY = 1;
const KEYED = 2;
const ALPHA_565 = 3;
const SHAPE = 4;
const NIBBLES = 5;
const TO_16 = 6;
const TO_SMALL = 7;
const NIBBLE_PAIRS = 8;
const LOOK_UP = 9;

/** In the table, a value that is neither opaque nor clear. */
const TINT = CLEAR | 1;

/** How many colours are on the stack at once. */
export const BATCH = 32;

/** @inline */
export function low(pair: number): number {
  return pair & 0xffff;
}

/** @inline */
export function high(pair: number): number {
  return pair >>> 16;
}

function stir(sum: number, layout: Layout): number {
  const palette = paletteOf(layout);
  let stirred = sum;
  for (let i = 0; i < palette.length; i++) stirred = ((stirred ^ (stirred >>> 15)) + palette[i]) * 0x2c1b3c6d;
  return stirred;
}

export class BobPainter extends Painter {
  layout: Layout | null = null;
  /** Empty once the bob has been closed. */
  pixels: Bytes = noBytes();
  stride = 0;
  /** A bob of the same size whose first frame says how much of each pixel shows. */
  mask: BobPainter | null = null;
  /** Where the mask's pixels start in its bytes. */
  maskFrame = 0;
  /** For pixels of up to 8 bits, a word for each value, as bob-loops.kernel.ts has it. */
  table: Uint8Array = noBytes();
  /** Whether its palette belongs to a visual, which may change it. */
  sharesPalette = false;
  /** A sum of what the table was made for, or 0. */
  tableFor = 0;
  private hasTints = false;

  /** Whether it is a shape alone, to be drawn in the foreground. @inline */
  isShape(): boolean {
    return need(this.layout).meanings === ALPHA;
  }

  /** Fills the words that all its rows share, but for the place, and returns the flags that they have if unturned. */
  begin(pen: Pen, words: Int32Array, frame: number, corner: number, extent: number, style: number): number {
    words[STYLE] = style;
    words[FRAME] = frame;
    words[CORNER] = corner;
    words[EXTENT] = extent;
    if (this.isShape()) return pen.applyInks(words, INKED);
    return need(this.layout).translucent || this.mask !== null || (style & THROUGH) !== 0 ? 0 : OPAQUE;
  }

  draw(pen: Pen, frame: number, corner: number, extent: number, style: number, x: number, y: number): number {
    const words = new Int32Array(BOB_WORDS);
    const flags = this.begin(pen, words, frame, corner, extent, style);
    return drawInBox(pen, this, words, x, y, low(extent), high(extent), flags);
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    if (this.prepare(target, left, top, right, bottom))
      this.paintAt(target, words, words[X], words[Y], left, top, right, bottom);
    return READY;
  }

  /** Call it before painting an area. A bob that has been closed leaves it black, and returns false. */
  prepare(target: Surface, left: number, top: number, right: number, bottom: number): boolean {
    const mask = this.mask;
    if (this.pixels.length === 0 || (mask !== null && mask.pixels.length === 0)) {
      const black = packPixel(target, 0);
      target.fillArea(left, top, right, bottom, black);
      return false;
    }
    if (this.table.length === 0) return true;
    const format = target.meanings * 0x9e3779b1 + target.widths * 0x85ebca6b + target.flags;
    const sum = stir(this.sharesPalette ? stir(format, need(this.layout)) : format, target);
    if (sum !== this.tableFor || sum === 0) this.fillTable(target);
    this.tableFor = sum;
    return true;
  }

  /** Whether its pixels are entries of whatever palette it is drawn on. @inline */
  private isBare(): boolean {
    const layout = need(this.layout);
    return layout.kind === INDEXED && layout.paletteSize === 0;
  }

  private colorOfValue(target: Surface, value: number): number {
    const layout = need(this.layout);
    if (layout.kind !== INDEXED) return unpackPixel(layout, value);
    if (layout.keyed && value === layout.keyLow) return CLEAR;
    if (!this.isBare()) return paletteEntry(layout, value);
    if (target.kind === INDEXED) return paletteEntry(target, value & ((1 << target.bits) - 1));
    return value * (255 / ((1 << layout.bits) - 1)) * 0x010101;
  }

  /** @noinline */
  private fillTable(target: Surface): void {
    const table = asInt32(this.table);
    this.hasTints = false;
    for (let value = 0; value < table.length; value++) {
      const color = this.colorOfValue(target, value);
      const through = color >>> 24;
      // Where the two palettes agree an entry keeps its number, so that it follows later changes of that entry.
      const keeps = target.kind === INDEXED && (this.isBare() || value < target.paletteSize);
      const same = value & ((1 << Math.min(target.bits, 8)) - 1);
      const pixel =
        keeps && paletteEntry(target, same) === color ? same : packPixel(target, color & 0xffffff);
      table[value] = through === 0 ? pixel : through === 255 ? CLEAR : TINT;
      if (through !== 0 && through !== 255) this.hasTints = true;
    }
  }

  /** @inline */
  private line(frame: number, y: number): Bytes {
    const start = frame + y * this.stride;
    return span(this.pixels, start, Math.min(this.stride, this.pixels.length - start));
  }

  /** Fills `colors` with what shows of the pixels from `x`, `y` of a frame. */
  fetch(target: Surface, words: Readonly<Int32Array>, x: number, y: number, colors: Int32Array): void {
    const alphas = new Int32Array(BATCH);
    const layout = need(this.layout);
    const source = this.line(words[FRAME], y);
    const mask = this.mask;
    const amount = 255 - (words[STYLE] & THROUGH);
    if (this.isBare()) {
      for (let i = 0; i < colors.length; i++) {
        const color = this.colorOfValue(target, loadPixel(layout, source, x + i));
        colors[i] = color;
      }
    } else {
      unpackRow(layout, source, x, colors);
    }
    if (this.isShape())
      for (let i = 0; i < colors.length; i++) colors[i] = faded(words[COLOR], ~colors[i] >>> 24);
    if (mask !== null) {
      const shape = need(mask.layout);
      unpackRow(shape, mask.line(this.maskFrame, y), x, span(alphas, 0, colors.length));
      // A mask without alpha is taken by its green, which for a grey one is its level.
      for (let i = 0; i < colors.length; i++)
        colors[i] = faded(colors[i], shape.translucent ? ~alphas[i] >>> 24 : (alphas[i] >> 8) & 255);
    }
    if (amount < 255) for (let i = 0; i < colors.length; i++) colors[i] = faded(colors[i], amount);
  }

  /** Paints an area that lies in the part, when that has its corner at `x`, `y`. */
  paintAt(
    target: Surface,
    words: Readonly<Int32Array>,
    x: number,
    y: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): void {
    const style = words[STYLE];
    const column = low(words[CORNER]) + ((style & FLIP_X) === 0 ? left - x : x + low(words[EXTENT]) - right);
    const step = (style & FLIP_Y) === 0 ? 1 : -1;
    const first = high(words[CORNER]) + (step > 0 ? top - y : y + high(words[EXTENT]) - 1 - top);
    this.paintRows(target, words, column, first, step, left, top, right, bottom);
  }

  /**
   * Paints an area from the pixels that start at `column`, in rows that are `step` apart from `first`. With FLIP_X
   * they go from right to left.
   */
  paintRows(
    target: Surface,
    words: Readonly<Int32Array>,
    column: number,
    first: number,
    step: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): void {
    const layout = need(this.layout);
    const bits = layout.bits;
    const count = right - left;
    const to = left - target.left;
    const frame = words[FRAME];
    const isReversed = (words[STYLE] & FLIP_X) !== 0;
    const start = (isReversed ? column + count - 1 : column) * bits;
    const pace = isReversed ? -bits : bits;
    const path = this.pathFor(target, words);
    const table = asInt32(this.table);
    // The key as it is stored, or what no pixel is.
    const key = layout.keyed ? ((layout.keyLow & 255) << 8) | (layout.keyLow >>> 8) : -1;
    let from = first;
    for (let y = top; y < bottom; y++) {
      const source = this.line(frame, from);
      const row = target.row(y);
      if (path === NIBBLES) nibblesTo16(table, source, column, span(asUint16(row), to, count));
      else if (path === NIBBLE_PAIRS) nibblesToNibbles(table, source, column, row, to, count);
      else if (path === TO_16) smallTo16(table, source, start, pace, bits, span(asUint16(row), to, count));
      else if (path === TO_SMALL)
        smallToSmall(table, source, start, pace, bits, row, to * target.bits, target.bits, count);
      else if (path === COPY) copyPixels(target, source, column, row, to, count);
      else if (path === KEYED)
        keyed16(span(asUint16(source), column, count), key, isReversed, span(asUint16(row), to, count));
      else if (path === ALPHA_565)
        alpha565(span(source, 3 * column, 3 * count), span(asUint16(row), to, count));
      else if (path === SHAPE) this.paintShape(target, words, source, start, pace, left, right, y);
      else if (path === GENERAL) this.paintColors(target, words, column, from, left, right, y);
      if (path >= NIBBLES && (this.hasTints || path === LOOK_UP))
        this.paintRest(target, source, start / bits, pace / bits, left, right, y, path === LOOK_UP);
      from += step;
    }
  }

  private pathFor(target: Surface, words: Readonly<Int32Array>): number {
    const layout = need(this.layout);
    const isReversed = (words[STYLE] & FLIP_X) !== 0;
    if (this.mask !== null) return GENERAL;
    if (this.isShape()) return layout.bits <= 8 && isCompact(layout) && layout.flags === 0 ? SHAPE : GENERAL;
    if ((words[STYLE] & THROUGH) !== 0) return GENERAL;
    if (layout.kind !== INDEXED && layout.matches(target) && !layout.translucent && !isReversed) return COPY;
    if (this.table.length > 0 && target.bits < 32) {
      if (((layout.flags | target.flags) & HIGH_BIT_RIGHT) !== 0 || target.bits === 24) return LOOK_UP;
      const isNibbles = layout.bits === 4 && !isReversed;
      if (target.bits === 16) return isNibbles ? NIBBLES : TO_16;
      return isNibbles && target.bits === 4 ? NIBBLE_PAIRS : TO_SMALL;
    }
    if (target.kind !== RGB565_BE) return GENERAL;
    const isEven = ((alignment(this.pixels) | words[FRAME] | this.stride) & 1) === 0;
    if (layout.kind === RGB565_BE && isEven) return KEYED;
    return layout.kind === RGBA5658 && !layout.keyed && !isReversed ? ALPHA_565 : GENERAL;
  }

  /** The pixels that the loops leave out: those that are blended, and with `all` the opaque ones too. @noinline */
  private paintRest(
    target: Surface,
    source: Bytes,
    first: number,
    step: number,
    left: number,
    right: number,
    y: number,
    all: boolean,
  ): void {
    const layout = need(this.layout);
    const table = asInt32(this.table);
    for (let x = left; x < right; x++) {
      const value = loadPixel(layout, source, first + (x - left) * step);
      const entry = table[value];
      if (entry === TINT) {
        const color = this.colorOfValue(target, value);
        paintRun(target, x, x + 1, y, 255, 0, color);
      } else if (all && entry >= 0) {
        storePixel(target, target.row(y), x - target.left, entry);
      }
    }
  }

  /** @noinline */
  private paintShape(
    target: Surface,
    words: Readonly<Int32Array>,
    source: Bytes,
    start: number,
    pace: number,
    left: number,
    right: number,
    y: number,
  ): void {
    const batch = new Uint8Array(64);
    const color = faded(words[COLOR], 255 - (words[STYLE] & THROUGH));
    if (pace === 8) {
      paintCoverage(target, left, y, span(source, start >> 3, right - left), words[PIXEL], color);
      return;
    }
    for (let x = left; x < right; x += batch.length) {
      const levels = span(batch, 0, Math.min(batch.length, right - x));
      widenLevels(source, start + (x - left) * pace, pace, Math.abs(pace), levels);
      paintCoverage(target, x, y, levels, words[PIXEL], color);
    }
  }

  /** @noinline */
  private paintColors(
    target: Surface,
    words: Readonly<Int32Array>,
    column: number,
    from: number,
    left: number,
    right: number,
    y: number,
  ): void {
    const batch = new Int32Array(BATCH);
    const isReversed = (words[STYLE] & FLIP_X) !== 0;
    for (let x = left; x < right; x += BATCH) {
      const count = Math.min(BATCH, right - x);
      const colors = span(batch, 0, count);
      this.fetch(target, words, column + (isReversed ? right - x - count : x - left), from, colors);
      for (let i = 0; isReversed && i < count >> 1; i++) {
        const color = colors[i];
        colors[i] = colors[count - 1 - i];
        colors[count - 1 - i] = color;
      }
      blendRow(target, colors, target.row(y), x - target.left);
    }
  }
}

/** Gives a bob's words their place, and draws them in a box of the pen's own coordinates. */
export function drawInBox(
  pen: Pen,
  painter: Painter,
  words: Int32Array,
  x: number,
  y: number,
  width: number,
  height: number,
  flags: number,
): number {
  words[X] = pen.x + near(x);
  words[Y] = pen.y + near(y);
  return pen.draw(painter, words, words[X], words[Y], pen.x + edge(x, width), pen.y + edge(y, height), flags);
}

// Rows from one layout to another.
import {
  type Bytes,
  KernelRecord,
  alignment,
  asInt32,
  asUint16,
  copy,
  need,
  noBytes,
  span,
} from "../kernel/intrinsics.js";
import { over } from "./color.kernel.js";
import { type Dither, canDither } from "./dither.kernel.js";
import { expandBits, expandBytes, narrowTo565, paletteTo565, swapBytes } from "./expand.kernel.js";
import {
  ALPHA,
  BGR,
  GRAY,
  INDEX,
  LUMA,
  PADDING,
  PRIMARIES,
  RGB565_LE,
  YUV422,
  channelsOf,
  INDEXED,
  type Layout,
  RGB565_BE,
  RGB888,
  isCompact,
  loadPixel,
  storePixel,
} from "./layout.kernel.js";
import { convertLevels } from "./levels.kernel.js";
import { packPixel, packRow } from "./pack.kernel.js";
import { findEntry, indexBytes, indexPalette, paletteOf } from "./palette.kernel.js";
import { unpackPixel, unpackRow } from "./unpack.kernel.js";

/** Through colours, a few at a time. It serves for any two layouts. */
const GENERAL = 0;
/** The pixels keep their values. */
const KEEP = 1;
/** Small pixels to 16-bit ones, by expand.kernel.ts. */
const EXPAND = 2;
/** Small pixels to other compact ones, by a word for each. */
const LOOK_UP = 3;
const NARROW = 4;
/** As GENERAL, with an index of the target's palette in the table. */
const SEARCH = 5;
/** A pixel at a time, by levels.kernel.ts. */
const LEVELS = 6;
const SWAP = 7;

/** How many colours are on the stack at once. */
const BATCH = 32;

/** Whether every channel is `allowed` and has 1, 2, 4 or 8 bits, so that a colour loses nothing of it. */
function fitsColors(layout: Layout, allowed: number): boolean {
  for (let rest = layout.meanings, sizes = layout.widths; rest !== 0; rest >>>= 4, sizes >>>= 4) {
    const meaning = rest & 15;
    if (meaning === PADDING || meaning === INDEX) continue;
    if (((allowed >> meaning) & 1) === 0 || ((0x8b >> (sizes & 15)) & 1) === 0) return false;
  }
  return true;
}

/** Whether going through colours of 8 bits a channel would round twice. */
function needsLevels(from: Layout, to: Layout, flattens: boolean): boolean {
  if (((channelsOf(from.meanings) | channelsOf(to.meanings)) & (1 << INDEX)) !== 0) return false;
  // A channel of over 8 bits has the top bit of its nibble set.
  if (flattens && ((from.widths | to.widths) & 0x88888888) !== 0) return true;
  if (fitsColors(from, PRIMARIES | (1 << ALPHA) | (1 << LUMA))) return false;
  if (fitsColors(to, PRIMARIES | (1 << ALPHA))) return false;
  // From a frame or a camera to a panel, speed counts for more.
  const isPanel = to.kind === RGB565_BE || to.kind === RGB565_LE;
  if (from.kind === RGB565_BE || from.kind === RGB565_LE) return !isPanel && to.kind !== GRAY;
  return from.kind !== YUV422 || !isPanel;
}

/** Lays `colors` over the pixels of `row` from `x`. Pixels under a clear colour are not touched. */
export function blendRow(layout: Layout, colors: Readonly<Int32Array>, row: Uint8Array, x: number): void {
  const under = new Int32Array(BATCH);
  let start = 0;
  while (start < colors.length) {
    const through = colors[start] >>> 24;
    let end = start + 1;
    if (through === 0 || through === 255) {
      while (end < colors.length && colors[end] >>> 24 === through) end++;
      if (through === 0) packRow(layout, span(colors, start, end - start), row, x + start);
    } else {
      const limit = Math.min(colors.length, start + BATCH);
      while (end < limit && (((colors[end] >>> 24) + 1) & 254) !== 0) end++;
      const mixed = span(under, 0, end - start);
      unpackRow(layout, row, x + start, mixed);
      for (let i = 0; i < mixed.length; i++) mixed[i] = over(colors[start + i], mixed[i]);
      packRow(layout, mixed, row, x + start);
    }
    start = end;
  }
}

function flattenColors(colors: Int32Array, background: number): void {
  for (let i = 0; i < colors.length; i++) if (colors[i] >>> 24 !== 0) colors[i] = over(colors[i], background);
}

/** Makes each of up to BATCH colours, unless it is clear, what it would be over the pixel of `row`. @noinline */
function mixColors(layout: Layout, colors: Int32Array, row: Bytes, x: number): void {
  const under = new Int32Array(BATCH);
  unpackRow(layout, row, x, span(under, 0, colors.length));
  for (let i = 0; i < colors.length; i++) if (colors[i] >>> 24 !== 255) colors[i] = over(colors[i], under[i]);
}

/** `packRow`, by the palette's `index` unless that is empty. With `skipsClear`, pixels under a clear colour are not touched. */
function packEach(
  layout: Layout,
  index: Bytes,
  colors: Readonly<Int32Array>,
  row: Uint8Array,
  x: number,
  skipsClear: boolean,
): void {
  const palette = paletteOf(layout);
  let pixel = 0;
  for (let i = 0; i < colors.length; i++) {
    if (skipsClear && colors[i] >>> 24 === 255) continue;
    if (index.length === 0) {
      packRow(layout, span(colors, i, 1), row, x + i);
    } else {
      if (i === 0 || colors[i] !== colors[i - 1]) pixel = findEntry(palette, index, colors[i]);
      storePixel(layout, row, x + i, pixel);
    }
  }
}

/**
 * Converts rows between two layouts. To an indexed layout with a palette, each colour takes its nearest entry; to
 * one without, indices keep their values.
 */
export class Converter extends KernelRecord {
  from: Layout | null = null;
  to: Layout | null = null;
  /** `tableBytes()` bytes of the caller's. With fewer the result is the same, but slower. */
  table: Uint8Array = noBytes();
  dither: Dither | null = null;
  /** If `flatten`, pixels that are not opaque are laid over this colour. If not, a target without alpha drops it. */
  background = 0;
  flatten = false;
  private dithers = false;
  private path = GENERAL;

  /** Whether `blend` or `convert` should lay pixels over the background. @inline */
  private flattens(): boolean {
    return this.flatten && need(this.from).translucent;
  }

  /** The path that needs no table. */
  private plainPath(): number {
    return needsLevels(need(this.from), need(this.to), this.flattens()) ? LEVELS : GENERAL;
  }

  private bestPath(): number {
    const from = need(this.from);
    const to = need(this.to);
    if (to.meanings === INDEX) {
      if (to.paletteSize === 0 && from.kind === INDEXED && to.kind === INDEXED) return KEEP;
    } else if (from.matches(to) && !this.flattens()) {
      return KEEP;
    }
    const dithers = this.dither !== null && canDither(to);
    if (!dithers && from.bits <= 8 && isCompact(from) && isCompact(to))
      return to.bits === 16 && from.flags === 0 ? EXPAND : LOOK_UP;
    if (to.kind === INDEXED && indexBytes(to.paletteSize) > 0) return SEARCH;
    if (dithers) return GENERAL;
    if (to.kind !== RGB565_BE || this.flattens()) return this.plainPath();
    const isBgr888 = from.meanings === BGR && from.widths === 0x777 && from.flags === 0;
    return from.kind === RGB888 || isBgr888 ? NARROW : from.kind === RGB565_LE ? SWAP : this.plainPath();
  }

  /** At most 1024. */
  tableBytes(): number {
    const from = need(this.from);
    const path = this.bestPath();
    if (path === SEARCH) return indexBytes(need(this.to).paletteSize);
    if (path === EXPAND) return from.bits === 8 ? 512 : 4 << (2 * from.bits);
    return path === LOOK_UP ? 4 << from.bits : 0;
  }

  /** Call it after a layout, a palette, the table, the dither or the background has changed. */
  prepare(): void {
    const from = need(this.from);
    const to = need(this.to);
    const path = this.table.length < this.tableBytes() ? this.plainPath() : this.bestPath();
    this.path = path;
    this.dithers = this.dither !== null && path !== KEEP && canDither(to);
    if (this.dithers) need(this.dither).start(to);
    if (path === SEARCH) indexPalette(paletteOf(to), this.table);
    if (path !== EXPAND && path !== LOOK_UP) return;
    const words = asInt32(this.table);
    const halves = asUint16(this.table);
    const count = 1 << from.bits;
    if (count === 256 && from.kind === INDEXED && to.kind === RGB565_BE && !from.keyed && !this.flatten) {
      paletteTo565(paletteOf(from), halves);
      return;
    }
    const byLevels = this.plainPath() === LEVELS;
    for (let i = 0; i < count; i++) {
      const pixel = this.convertPixel(i, byLevels);
      if (path === LOOK_UP) words[i] = pixel;
      else if (count === 256) halves[i] = pixel;
      else {
        for (let other = 0; other < count; other++) {
          halves[2 * (i * count + other)] = pixel;
          halves[2 * (other * count + i) + 1] = pixel;
        }
      }
    }
  }

  private convertPixel(pixel: number, byLevels: boolean): number {
    const source = new Uint8Array(4);
    const target = new Uint8Array(4);
    const from = need(this.from);
    const to = need(this.to);
    if (!byLevels) {
      const color = unpackPixel(from, pixel);
      return packPixel(to, this.flatten ? over(color, this.background & 0xffffff) : color);
    }
    storePixel(from, source, 0, pixel);
    convertLevels(from, source, 0, to, target, 0, 1, this.flattens() ? this.background & 0xffffff : -1);
    return loadPixel(to, target, 0);
  }

  /**
   * Tells the dither where in the picture the next call's first pixel lies. Without this, each call is the row
   * below the last.
   */
  moveTo(x: number, y: number): void {
    if (!this.dithers) return;
    need(this.dither).x = x;
    need(this.dither).y = y;
  }

  /** Converts `count` pixels of `source`, from `sourceX`, into `target` from `targetX`. */
  convert(source: Bytes, sourceX: number, target: Uint8Array, targetX: number, count: number): void {
    const from = need(this.from);
    const to = need(this.to);
    const path = this.path;
    if (path === KEEP) {
      this.keep(source, sourceX, target, targetX, count);
    } else if (path === LOOK_UP) {
      const pixels = asInt32(this.table);
      for (let i = 0; i < count; i++)
        storePixel(to, target, targetX + i, pixels[loadPixel(from, source, sourceX + i)]);
    } else if (path === GENERAL || path === SEARCH) {
      this.throughColors(source, sourceX, target, targetX, count, false);
    } else if (path === LEVELS || (alignment(target) & 1) !== 0) {
      this.plainly(source, sourceX, target, targetX, count);
    } else {
      const halves = span(asUint16(target), targetX, count);
      if (path === NARROW) narrowTo565(span(source, 3 * sourceX, 3 * count), halves, from.kind !== RGB888);
      else if (path === SWAP) swapBytes(span(source, 2 * sourceX, 2 * count), halves);
      else if (from.bits === 8) expandBytes(this.table, span(source, sourceX, count), halves);
      else expandBits(this.table, from.bits, source, sourceX, halves);
    }
  }

  /** As `convert`, but pixels that are not opaque are laid over the target's. */
  blend(source: Bytes, sourceX: number, target: Uint8Array, targetX: number, count: number): void {
    if (need(this.from).translucent && !this.flatten)
      this.throughColors(source, sourceX, target, targetX, count, true);
    else this.convert(source, sourceX, target, targetX, count);
  }

  private plainly(source: Bytes, sourceX: number, target: Uint8Array, targetX: number, count: number): void {
    if (this.plainPath() === LEVELS) {
      const background = this.flattens() ? this.background & 0xffffff : -1;
      convertLevels(need(this.from), source, sourceX, need(this.to), target, targetX, count, background);
    } else {
      this.throughColors(source, sourceX, target, targetX, count, false);
    }
  }

  /** @noinline */
  private throughColors(
    source: Bytes,
    sourceX: number,
    target: Uint8Array,
    targetX: number,
    count: number,
    blends: boolean,
  ): void {
    const batch = new Int32Array(BATCH);
    const from = need(this.from);
    const to = need(this.to);
    const index = span(this.table, 0, this.path === SEARCH ? this.table.length : 0);
    for (let done = 0; done < count; done += BATCH) {
      const colors = span(batch, 0, Math.min(BATCH, count - done));
      unpackRow(from, source, sourceX + done, colors);
      if (this.flattens()) flattenColors(colors, this.background & 0xffffff);
      if (this.dithers || index.length > 0) {
        if (blends) mixColors(to, colors, target, targetX + done);
        if (this.dithers) need(this.dither).apply(to, index, colors, done);
        if (blends || index.length > 0) packEach(to, index, colors, target, targetX + done, blends);
        else packRow(to, colors, target, targetX + done);
      } else if (blends) blendRow(to, colors, target, targetX + done);
      else packRow(to, colors, target, targetX + done);
    }
    if (this.dithers) need(this.dither).y++;
  }

  private keep(source: Bytes, sourceX: number, target: Uint8Array, targetX: number, count: number): void {
    const from = need(this.from);
    const to = need(this.to);
    const bits = from.bits;
    let done = 0;
    if (from.matches(to) && (((sourceX * bits) | (targetX * bits)) & 7) === 0) {
      done = (bits & 7) === 0 ? count : count & ~7;
      if (from.kind === YUV422) done = ((sourceX | targetX) & 1) === 0 ? count & ~1 : 0;
      copy(
        span(target, (targetX * bits) >> 3, (done * bits) >> 3),
        span(source, (sourceX * bits) >> 3, (done * bits) >> 3),
      );
    }
    if (bits > 8 || !isCompact(from)) {
      if (done < count) this.plainly(source, sourceX + done, target, targetX + done, count - done);
    } else {
      for (let i = done; i < count; i++)
        storePixel(to, target, targetX + i, loadPixel(from, source, sourceX + i));
    }
  }
}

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
import { expandBits, expandBytes, narrowTo565 } from "./expand.kernel.js";
import {
  INDEX,
  INDEXED,
  type Layout,
  RGB565_BE,
  RGB888,
  isCompact,
  loadPixel,
  storePixel,
} from "./layout.kernel.js";
import { packPixel, packRow } from "./pack.kernel.js";
import { unpackPixel, unpackRow } from "./unpack.kernel.js";

/** Through colours, a few at a time. It serves for any two layouts; the others are quicker ways to its result. */
const GENERAL = 0;
/** The pixels keep their values. */
const KEEP = 1;
/** Small pixels to 16-bit ones, by expand.kernel.ts. */
const EXPAND = 2;
/** Small pixels to other compact ones, by a word for each. */
const LOOK_UP = 3;
const NARROW = 4;

/** How many colours are on the stack at once. */
const BATCH = 32;

function pathFor(from: Layout, to: Layout): number {
  if (to.meanings === INDEX) {
    if (to.paletteSize === 0 && from.kind === INDEXED && to.kind === INDEXED) return KEEP;
  } else if (from.matches(to)) {
    return KEEP;
  }
  if (from.bits <= 8 && isCompact(from) && isCompact(to))
    return to.bits === 16 && from.flags === 0 ? EXPAND : LOOK_UP;
  return from.kind === RGB888 && to.kind === RGB565_BE ? NARROW : GENERAL;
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

/**
 * Converts rows between two layouts. To an indexed layout with a palette, each colour takes its nearest entry; to
 * one without, indices keep their values.
 */
export class Converter extends KernelRecord {
  from: Layout | null = null;
  to: Layout | null = null;
  /** `tableBytes()` bytes of the caller's. With fewer the result is the same, but slower. */
  table: Uint8Array = noBytes();
  private path = GENERAL;

  tableBytes(): number {
    const from = need(this.from);
    const path = pathFor(from, need(this.to));
    if (path === EXPAND) return from.bits === 8 ? 512 : 4 << (2 * from.bits);
    return path === LOOK_UP ? 4 << from.bits : 0;
  }

  /** Call it after a layout, a palette or the table has changed. */
  prepare(): void {
    const from = need(this.from);
    const to = need(this.to);
    const path = this.table.length < this.tableBytes() ? GENERAL : pathFor(from, to);
    this.path = path;
    if (path !== EXPAND && path !== LOOK_UP) return;
    const words = asInt32(this.table);
    const halves = asUint16(this.table);
    const count = 1 << from.bits;
    for (let i = 0; i < count; i++) {
      const color = unpackPixel(from, i);
      const pixel = packPixel(to, color);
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
    } else if (path === GENERAL || (alignment(target) & 1) !== 0) {
      this.throughColors(source, sourceX, target, targetX, count, false);
    } else {
      const halves = span(asUint16(target), targetX, count);
      if (path === NARROW) narrowTo565(span(source, 3 * sourceX, 3 * count), halves);
      else if (from.bits === 8) expandBytes(this.table, span(source, sourceX, count), halves);
      else expandBits(this.table, from.bits, source, sourceX, halves);
    }
  }

  /** As `convert`, but pixels that are not opaque are laid over the target's. */
  blend(source: Bytes, sourceX: number, target: Uint8Array, targetX: number, count: number): void {
    if (need(this.from).translucent) this.throughColors(source, sourceX, target, targetX, count, true);
    else this.convert(source, sourceX, target, targetX, count);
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
    for (let done = 0; done < count; done += BATCH) {
      const colors = span(batch, 0, Math.min(BATCH, count - done));
      unpackRow(from, source, sourceX + done, colors);
      if (blends) blendRow(to, colors, target, targetX + done);
      else packRow(to, colors, target, targetX + done);
    }
  }

  private keep(source: Bytes, sourceX: number, target: Uint8Array, targetX: number, count: number): void {
    const from = need(this.from);
    const to = need(this.to);
    const bits = from.bits;
    let done = 0;
    if (from.matches(to) && (((sourceX * bits) | (targetX * bits)) & 7) === 0) {
      done = (bits & 7) === 0 ? count : count & ~7;
      copy(
        span(target, (targetX * bits) >> 3, (done * bits) >> 3),
        span(source, (sourceX * bits) >> 3, (done * bits) >> 3),
      );
    }
    if (bits > 8 || !isCompact(from)) {
      if (done < count)
        this.throughColors(source, sourceX + done, target, targetX + done, count - done, false);
    } else {
      for (let i = done; i < count; i++)
        storePixel(to, target, targetX + i, loadPixel(from, source, sourceX + i));
    }
  }
}

// Choosing a palette for a picture that streams past. Its colours are counted in a fixed number of cells, which are
// made coarser whenever they run out. The cells are cut into boxes, and the boxes' means are refined as in k-means.
import { type Bytes, KernelRecord, asInt32, fill, mulShift, noBytes, span } from "../kernel/intrinsics.js";
import { CLEAR, over } from "./color.kernel.js";
import type { Layout } from "./layout.kernel.js";
import { nearestEntry } from "./palette.kernel.js";
import { unpackRow } from "./unpack.kernel.js";

// A cell's words: the sum of each byte of its colours, their count, and two more.
const COUNT = 4;
/** Its colours' bits under the mask; while a palette is chosen, their mean. */
const KEY = 5;
/** The next cell with the same hash, counted from 1. */
const NEXT = 6;
const CELL = 7;

// A box's words: its cells, how badly their mean serves them, and the byte and the level to cut it at.
const FIRST = 0;
const END = 1;
const ERROR = 2;
const SHIFT = 3;
const LEVEL = 4;
const BOX = 5;
const BOXES = 256 * BOX;

/** The most pixels in a sum, so that it fits. */
const MOST = 1 << 22;
const REFINEMENTS = 4;

/** The bytes of a Histogram's `work`, for so many cells. With no more colours than cells, it counts exactly. */
export function histogramBytes(cells: number): number {
  return 4 * (BOXES + cells * (CELL + 1));
}

function halve(sums: Int32Array): void {
  const count = sums[COUNT];
  const half = (count + 1) >> 1;
  for (let i = 0; i < COUNT; i++) sums[i] = (sums[i] / count) * half + ((sums[i] % count) >> 1);
  sums[COUNT] = half;
}

function addSums(sums: Int32Array, more: Readonly<Int32Array>): void {
  for (let i = 0; i <= COUNT; i++) sums[i] += more[i];
}

function meanOf(sums: Readonly<Int32Array>): number {
  let color = 0;
  for (let i = 0; i < COUNT; i++) color |= ((sums[i] + (sums[COUNT] >> 1)) / sums[COUNT]) << (8 * i);
  return color;
}

export class Histogram extends KernelRecord {
  /** `histogramBytes` zeroed bytes of the caller's, for at least 256 cells. */
  work: Uint8Array = noBytes();
  /** Whether pixels count as either opaque or clear, as a GIF has them. */
  hardAlpha = false;
  /** If `flatten`, pixels that are not opaque count as laid over this colour. */
  background = 0;
  flatten = false;
  private hasClear = false;
  private used = 0;
  private mask = -1;
  private coarseness = 0;

  /** @inline */
  private capacity(): number {
    return ((this.work.length >> 2) - BOXES) / (CELL + 1);
  }

  /** @inline */
  private cell(number: number): Int32Array {
    return span(asInt32(this.work), BOXES + number * CELL, CELL);
  }

  /** @inline */
  private box(number: number): Int32Array {
    return span(asInt32(this.work), number * BOX, BOX);
  }

  /** The first cell for each hash, counted from 1. @inline */
  private heads(): Int32Array {
    return span(asInt32(this.work), BOXES + this.capacity() * CELL, this.capacity());
  }

  /** Adds a cell's worth of colours. Returns false if that takes a new cell and none is left. */
  private merge(sums: Readonly<Int32Array>): boolean {
    const heads = this.heads();
    const key = sums[KEY] & this.mask;
    const hash = mulShift((key * 0x9e3779b1) >>> 1, heads.length, 31);
    let link = heads[hash];
    while (link !== 0) {
      const known = this.cell(link - 1);
      link = known[NEXT];
      if (known[KEY] !== key) continue;
      addSums(known, sums);
      if (known[COUNT] > MOST) halve(known);
      return true;
    }
    if (this.used === heads.length) return false;
    const cell = this.cell(this.used);
    for (let i = 0; i <= COUNT; i++) cell[i] = sums[i];
    cell[KEY] = key;
    cell[NEXT] = heads[hash];
    this.used++;
    heads[hash] = this.used;
    return true;
  }

  /** Drops a bit of alpha, blue, red or green, in turn, and merges the cells that then agree. */
  private coarsen(): void {
    const place = (0x1203 >> (4 * (this.coarseness & 3))) & 3;
    this.mask &= ~(1 << (8 * place + (this.coarseness >> 2)));
    this.coarseness++;
    const count = this.used;
    this.used = 0;
    fill(this.heads(), 0);
    for (let i = 0; i < count; i++) this.merge(this.cell(i));
  }

  /** Counts `count` pixels of `row`, from `x`. */
  add(layout: Layout, row: Bytes, x: number, count: number): void {
    const batch = new Int32Array(32);
    const sums = new Int32Array(CELL);
    sums[COUNT] = 1;
    for (let done = 0; done < count; done += 32) {
      const colors = span(batch, 0, Math.min(32, count - done));
      unpackRow(layout, row, x + done, colors);
      for (let i = 0; i < colors.length; i++) {
        const color = this.flatten ? over(colors[i], this.background & 0xffffff) : colors[i];
        if (color >>> 24 >= (this.hardAlpha ? 128 : 255)) {
          this.hasClear = true;
          continue;
        }
        sums[KEY] = this.hardAlpha ? color & 0xffffff : color;
        for (let place = 0; place < COUNT; place++) sums[place] = (sums[KEY] >> (8 * place)) & 255;
        while (!this.merge(sums)) this.coarsen();
      }
    }
  }

  /** Scales the cells until their total fits a sum, and gives each its mean. Returns that total. */
  private settle(): number {
    let total = MOST + 1;
    while (total > MOST) {
      total = 0;
      for (let i = 0; i < this.used && total <= MOST; i++) {
        const cell = this.cell(i);
        total += cell[COUNT];
      }
      if (total > MOST) for (let i = 0; i < this.used; i++) halve(this.cell(i));
    }
    for (let i = 0; i < this.used; i++) {
      const cell = this.cell(i);
      cell[KEY] = meanOf(cell);
    }
    return total;
  }

  /** Makes a box of the cells from `first` to `end`, and returns their mean. Errors lose `drop` bits, to fit. */
  private measure(number: number, first: number, end: number, drop: number): number {
    const sums = new Int32Array(CELL);
    const box = this.box(number);
    for (let i = first; i < end; i++) addSums(sums, this.cell(i));
    const mean = meanOf(sums);
    box[FIRST] = first;
    box[END] = end;
    box[ERROR] = 0;
    for (let shift = 0; shift < 32; shift += 8) {
      const middle = (mean >> shift) & 255;
      let error = 1;
      let low = 255;
      let high = 0;
      for (let i = first; i < end; i++) {
        const cell = this.cell(i);
        const level = (cell[KEY] >> shift) & 255;
        error += mulShift(cell[COUNT], (level - middle) * (level - middle), drop);
        low = Math.min(low, level);
        high = Math.max(high, level);
      }
      if (low === high || error <= box[ERROR]) continue;
      box[ERROR] = error;
      box[SHIFT] = shift;
      box[LEVEL] = Math.max(low, Math.min(middle, high - 1));
    }
    return mean;
  }

  /** Moves the box's cells that are at or under its level to the front, and returns where the others start. */
  private cut(box: Readonly<Int32Array>): number {
    let middle = box[FIRST];
    for (let i = box[FIRST]; i < box[END]; i++) {
      const cell = this.cell(i);
      if (((cell[KEY] >> box[SHIFT]) & 255) > box[LEVEL]) continue;
      const other = this.cell(middle);
      for (let word = 0; word < NEXT; word++) {
        const kept = cell[word];
        cell[word] = other[word];
        other[word] = kept;
      }
      middle++;
    }
    return middle;
  }

  /** Moves each entry to the mean of the cells that are nearest to it. The boxes' words hold the sums. */
  private refine(entries: Int32Array): void {
    fill(span(asInt32(this.work), 0, BOXES), 0);
    for (let i = 0; i < this.used; i++) {
      const cell = this.cell(i);
      addSums(this.box(nearestEntry(entries, cell[KEY])), cell);
    }
    for (let i = 0; i < entries.length; i++) {
      const sums = this.box(i);
      if (sums[COUNT] > 0) entries[i] = meanOf(sums);
    }
  }

  /**
   * Fills `palette`, which has room for 1 to 256 colours, and returns how many it took. If any pixel was clear,
   * so is the first entry. Nothing can be added afterwards.
   */
  choose(palette: Uint8Array): number {
    const all = asInt32(palette);
    const reserved = this.hasClear ? 1 : 0;
    all[0] = this.hasClear ? CLEAR : 0;
    const entries = span(all, reserved, Math.min(256, all.length) - reserved);
    if (this.used === 0 || entries.length === 0) return 1;
    const total = this.settle();
    const drop = Math.max(0, 17 - Math.clz32(total));
    const mean = this.measure(0, 0, this.used, drop);
    entries[0] = mean;
    const boxes = asInt32(this.work);
    let count = 1;
    while (count < entries.length) {
      let worst = 0;
      for (let i = 1; i < count; i++) if (boxes[i * BOX + ERROR] > boxes[worst * BOX + ERROR]) worst = i;
      const box = this.box(worst);
      if (box[ERROR] === 0) break;
      const middle = this.cut(box);
      const upper = this.measure(count, middle, box[END], drop);
      const lower = this.measure(worst, box[FIRST], middle, drop);
      entries[count] = upper;
      entries[worst] = lower;
      count++;
    }
    if (count < this.used) for (let i = 0; i < REFINEMENTS; i++) this.refine(span(entries, 0, count));
    return reserved + count;
  }
}

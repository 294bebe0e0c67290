// A box that is filled with a bob: again and again, or cut in nine and stretched.
import { packPixel } from "../gcp/pack.kernel.js";
import { need } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { Painter } from "../raster/painter.kernel.js";
import type { Pen } from "../raster/pen.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import { BOB_WORDS, type BobPainter, CORNER, EXTENT, X, Y, drawInBox, high, low } from "./bob.kernel.js";

/** The pixel of the bob that is at the box's corner. */
const PHASE = BOB_WORDS;

/** @inline */
export function wrapped(value: number, size: number): number {
  return ((value % size) + size) % size;
}

export class TilePainter extends Painter {
  bob: BobPainter | null = null;

  draw(
    pen: Pen,
    frame: number,
    corner: number,
    extent: number,
    style: number,
    x: number,
    y: number,
    width: number,
    height: number,
    offsetX: number,
    offsetY: number,
  ): number {
    const words = new Int32Array(BOB_WORDS + 1);
    const flags = need(this.bob).begin(pen, words, frame, corner, extent, style);
    words[PHASE] = wrapped(offsetX, low(extent)) | (wrapped(offsetY, high(extent)) << 16);
    return drawInBox(pen, this, words, x, y, width, height, flags);
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const bob = need(this.bob);
    const width = low(words[EXTENT]);
    const height = high(words[EXTENT]);
    const firstX = left - wrapped(left - words[X] + low(words[PHASE]), width);
    const firstY = top - wrapped(top - words[Y] + high(words[PHASE]), height);
    if (!bob.prepare(target, left, top, right, bottom)) return READY;
    for (let y = firstY; y < bottom; y += height) {
      const t = Math.max(y, top);
      const b = Math.min(y + height, bottom);
      for (let x = firstX; x < right; x += width)
        bob.paintAt(target, words, x, y, Math.max(x, left), t, Math.min(x + width, right), b);
    }
    return READY;
  }
}

// Pairs of halves: the box's size, the left and top borders, and the right and bottom ones.
const BOX = BOB_WORDS;
const NEAR_BORDERS = BOB_WORDS + 1;
const FAR_BORDERS = BOB_WORDS + 2;

// One axis of a nine-slice: the size of the box and of the bob, and the two borders as they are drawn and in the bob.
const LENGTH = 0;
const SOURCE = 1;
const HEAD = 2;
const TAIL = 3;
const SOURCE_HEAD = 4;
const SOURCE_TAIL = 5;

/** In a box that is too small for both borders, they lose their inner ends in proportion. */
function measure(axis: Int32Array, words: Readonly<Int32Array>, shift: number): void {
  const length = low(words[BOX] >> shift);
  const head = low(words[NEAR_BORDERS] >> shift);
  const tail = low(words[FAR_BORDERS] >> shift);
  axis[LENGTH] = length;
  axis[SOURCE] = low(words[EXTENT] >> shift);
  axis[HEAD] = head + tail > length ? (length * head) / (head + tail) : head;
  axis[TAIL] = Math.min(tail, length - axis[HEAD]);
  axis[SOURCE_HEAD] = head;
  axis[SOURCE_TAIL] = tail;
}

/** @inline */
function isMiddle(axis: Readonly<Int32Array>, at: number): boolean {
  return at >= axis[HEAD] && at < axis[LENGTH] - axis[TAIL];
}

/** The pixel of the bob that is shown `at` pixels into the box. */
function sourceOf(axis: Readonly<Int32Array>, at: number): number {
  if (!isMiddle(axis, at)) return at < axis[HEAD] ? at : axis[SOURCE] - axis[LENGTH] + at;
  const pixels = axis[SOURCE] - axis[SOURCE_HEAD] - axis[SOURCE_TAIL];
  return axis[SOURCE_HEAD] + ((at - axis[HEAD]) * pixels) / (axis[LENGTH] - axis[HEAD] - axis[TAIL]);
}

/** Where the border that `at` is in ends, or in the middle the run of one pixel of the bob. */
function runEnd(axis: Readonly<Int32Array>, at: number): number {
  if (!isMiddle(axis, at)) return at < axis[HEAD] ? axis[HEAD] : axis[LENGTH];
  const pixels = axis[SOURCE] - axis[SOURCE_HEAD] - axis[SOURCE_TAIL];
  const next = sourceOf(axis, at) - axis[SOURCE_HEAD] + 1;
  return axis[HEAD] + (next * (axis[LENGTH] - axis[HEAD] - axis[TAIL]) + pixels - 1) / pixels;
}

export class NineSlicePainter extends Painter {
  bob: BobPainter | null = null;

  draw(
    pen: Pen,
    frame: number,
    corner: number,
    extent: number,
    style: number,
    x: number,
    y: number,
    box: number,
    nearBorders: number,
    farBorders: number,
  ): number {
    const words = new Int32Array(BOB_WORDS + 3);
    const flags = need(this.bob).begin(pen, words, frame, corner, extent, style);
    words[BOX] = box;
    words[NEAR_BORDERS] = nearBorders;
    words[FAR_BORDERS] = farBorders;
    return drawInBox(pen, this, words, x, y, low(box), high(box), flags);
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const columns = new Int32Array(6);
    const rows = new Int32Array(6);
    const bob = need(this.bob);
    if (!bob.prepare(target, left, top, right, bottom)) return READY;
    measure(columns, words, 0);
    measure(rows, words, 16);
    for (let y = top; y < bottom;) {
      const b = Math.min(bottom, words[Y] + runEnd(rows, y - words[Y]));
      const first = high(words[CORNER]) + sourceOf(rows, y - words[Y]);
      const step = isMiddle(rows, y - words[Y]) ? 0 : 1;
      for (let x = left; x < right;) {
        const r = Math.min(right, words[X] + runEnd(columns, x - words[X]));
        const column = low(words[CORNER]) + sourceOf(columns, x - words[X]);
        if (!isMiddle(columns, x - words[X])) bob.paintRows(target, words, column, first, step, x, y, r, b);
        else if (step === 0) this.spread(target, words, column, first, x, y, r, b);
        else for (let i = y; i < b; i++) this.spread(target, words, column, first + i - y, x, i, r, i + 1);
        x = r;
      }
      y = b;
    }
    return READY;
  }

  /** Paints an area with one pixel of the bob. */
  private spread(
    target: Surface,
    words: Readonly<Int32Array>,
    x: number,
    y: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): void {
    const color = new Int32Array(1);
    need(this.bob).fetch(target, words, x, y, color);
    if (color[0] >>> 24 === 0) {
      const pixel = packPixel(target, color[0]);
      target.fillArea(left, top, right, bottom, pixel);
    } else if (color[0] >>> 24 !== 255) {
      target.tintArea(left, top, right, bottom, color[0]);
    }
  }
}

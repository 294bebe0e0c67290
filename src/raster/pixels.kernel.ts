// Pixels that come from, or go to, a buffer or another frame.
import type { Converter } from "../gcp/convert.kernel.js";
import { LITTLE_ENDIAN, type Layout, loadPixel, storePixel } from "../gcp/layout.kernel.js";
import { type Bytes, asInt32, asBytes, noBytes, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { OPAQUE, Painter } from "./painter.kernel.js";
import type { Pen } from "./pen.kernel.js";
import { type Surface, copyPixels } from "./surface.kernel.js";

/** Between a pixel's value, as apps see it, and the order of its bytes in memory. It is its own inverse. */
export function swapPixel(layout: Layout, pixel: number): number {
  const bits = layout.bits;
  const value = bits === 32 ? pixel : pixel & ((1 << bits) - 1);
  if (bits <= 8 || (layout.flags & LITTLE_ENDIAN) !== 0) return value;
  return ((value << 24) | ((value & 0xff00) << 8) | ((value >> 8) & 0xff00) | (value >>> 24)) >>> (32 - bits);
}

/** Copies the pixels of `row` to `buffer` from its pixel `x`; with `isWide`, each small one takes a byte there. */
export function exportRow(
  layout: Layout,
  row: Bytes,
  count: number,
  buffer: Uint8Array,
  offset: number,
  x: number,
  isWide: boolean,
): void {
  const target = span(buffer, offset, buffer.length - offset);
  if (isWide) for (let i = 0; i < count; i++) target[x + i] = loadPixel(layout, row, i);
  else copyPixels(layout, row, 0, target, x, count);
}

/** Paints rows of pixels. Its words are where pixel `x`, `y` of them goes. */
export class PixelPainter extends Painter {
  pixels: Bytes = noBytes();
  /** From their format to the picture's, if the two differ. */
  converter: Converter | null = null;
  private x = 0;
  private y = 0;
  private stride = 0;
  private isWide = false;

  describe(x: number, y: number, stride: number, isWide: boolean): void {
    this.x = x;
    this.y = y;
    this.stride = stride;
    this.isWide = isWide;
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const converter = this.converter;
    const from = this.x + left - words[0];
    const to = left - target.left;
    const count = right - left;
    // The pixels may be the target's own, so they are taken before they are written over.
    const isUpwards = words[1] > this.y;
    for (let i = top; i < bottom; i++) {
      const y = isUpwards ? top + bottom - 1 - i : i;
      const source = span(this.pixels, (this.y + y - words[1]) * this.stride, this.stride);
      const row = target.row(y);
      if (converter !== null) converter.convert(source, from, row, to, count);
      else if (this.isWide) for (let x = 0; x < count; x++) storePixel(target, row, to + x, source[from + x]);
      else copyPixels(target, source, from, row, to, count);
    }
    return READY;
  }
}

/** The words before a stamp's pixels: their corner, and the bytes in a row. */
export const STAMP_HEADER = 3;

/** Paints pixels that are in its own words, which is how a display list remembers a few. */
export class StampPainter extends Painter {
  /**
   * Takes what `painter` gives for the area that `scratch` holds, and draws that. `x` and `y` are as for `Pen.place`.
   * The bytes of `scratch` start with room for the header.
   */
  draw(pen: Pen, painter: Painter, x: number, y: number, scratch: Surface): number {
    const corner = new Int32Array(2);
    const words = asInt32(scratch.bytes);
    corner[0] = pen.x + x;
    corner[1] = pen.y + y;
    scratch.offset = 4 * STAMP_HEADER;
    painter.paint(scratch, corner, scratch.left, scratch.top, scratch.right, scratch.bottom);
    words[0] = scratch.left;
    words[1] = scratch.top;
    words[2] = scratch.stride;
    return pen.draw(this, words, scratch.left, scratch.top, scratch.right, scratch.bottom, OPAQUE);
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const stride = words[2];
    for (let y = top; y < bottom; y++) {
      const source = span(asBytes(words), 4 * STAMP_HEADER + (y - words[1]) * stride, stride);
      copyPixels(target, source, left - words[0], target.row(y), left - target.left, right - left);
    }
    return READY;
  }
}

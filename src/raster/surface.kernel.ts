// Pixels in memory: a frame, or the band that is being composed.
import { blendRow } from "../gcp/convert.kernel.js";
import { Layout, storePixel } from "../gcp/layout.kernel.js";
import { asInt32, asUint16, fill, noBytes, span } from "../kernel/intrinsics.js";

/** A compact layout, and the bytes of one area of the picture. Its methods take the picture's coordinates. */
export class Surface extends Layout {
  bytes: Uint8Array = noBytes();
  /** Where its first row starts in `bytes`, and how far apart the rows are. */
  offset = 0;
  stride = 0;
  /** The area that it holds, without the right and bottom edges. */
  left = 0;
  top = 0;
  right = 0;
  bottom = 0;

  /** Makes it hold an area, in rows with no gap between them. */
  hold(left: number, top: number, right: number, bottom: number): void {
    this.left = left;
    this.top = top;
    this.right = right;
    this.bottom = bottom;
    this.stride = this.rowBytes(right - left);
  }

  /** @inline */
  row(y: number): Uint8Array {
    return span(this.bytes, this.offset + (y - this.top) * this.stride, this.stride);
  }

  /** Sets an area, which it must hold, to a raw pixel. */
  fillArea(left: number, top: number, right: number, bottom: number, pixel: number): void {
    const count = right - left;
    if (count * this.bits === this.stride * 8) {
      const rows = span(
        this.bytes,
        this.offset + (top - this.top) * this.stride,
        (bottom - top) * this.stride,
      );
      this.fillRun(rows, 0, count * (bottom - top), pixel);
    } else {
      for (let y = top; y < bottom; y++) this.fillRun(this.row(y), left - this.left, count, pixel);
    }
  }

  /** Sets `count` pixels of `row`, from its pixel `x`. */
  fillRun(row: Uint8Array, x: number, count: number, pixel: number): void {
    const bits = this.bits;
    if (bits === 16) {
      fill(span(asUint16(row), x, count), pixel);
    } else if (bits === 32) {
      fill(span(asInt32(row), x, count), pixel);
    } else {
      let from = x;
      let to = x + count;
      if (bits <= 8) {
        const partial = 8 / bits - 1;
        for (; from < to && (from & partial) !== 0; from++) storePixel(this, row, from, pixel);
        for (; from < to && (to & partial) !== 0; to--) storePixel(this, row, to - 1, pixel);
        fill(span(row, (from * bits) >> 3, ((to - from) * bits) >> 3), pixel * (255 / ((1 << bits) - 1)));
      } else {
        for (; from < to; from++) storePixel(this, row, from, pixel);
      }
    }
  }

  /** Lays a colour that is not opaque over an area. */
  tintArea(left: number, top: number, right: number, bottom: number, color: number): void {
    const colors = new Int32Array(32);
    fill(colors, color);
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x += colors.length) {
        blendRow(this, span(colors, 0, Math.min(colors.length, right - x)), this.row(y), x - this.left);
      }
    }
  }
}

// Pixels in memory: a frame, or the band that is being composed.
import { colorOf565, over, storedAs565 } from "../gcp/color.kernel.js";
import { blendRow } from "../gcp/convert.kernel.js";
import { Layout, RGB565_BE, loadPixel, storePixel } from "../gcp/layout.kernel.js";
import { type Bytes, asInt32, asUint16, copy, fill, noBytes, span } from "../kernel/intrinsics.js";

/** What lies under a tint is mostly plain, so a pixel like the last is not blended again. */
function tint565(pixels: Uint16Array, color: number): void {
  let under = -1;
  let mixed = 0;
  for (let i = 0; i < pixels.length; i++) {
    if (pixels[i] !== under) {
      under = pixels[i];
      mixed = storedAs565(over(color, colorOf565((under << 8) | (under >> 8))));
    }
    pixels[i] = mixed;
  }
}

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
    } else if (this.bits === 16 && (this.stride & 1) === 0 && top < bottom) {
      const step = this.stride >> 1;
      const pixels = asUint16(
        span(this.bytes, this.offset + (top - this.top) * this.stride, (bottom - top) * this.stride),
      );
      for (let at = left - this.left; at < pixels.length; at += step) fill(span(pixels, at, count), pixel);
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
    if (this.kind === RGB565_BE) {
      for (let y = top; y < bottom; y++)
        tint565(span(asUint16(this.row(y)), left - this.left, right - left), color);
    } else {
      this.tintAny(left, top, right, bottom, color);
    }
  }

  private tintAny(left: number, top: number, right: number, bottom: number, color: number): void {
    const colors = new Int32Array(32);
    fill(colors, color);
    for (let y = top; y < bottom; y++) {
      for (let x = left; x < right; x += colors.length) {
        blendRow(this, span(colors, 0, Math.min(colors.length, right - x)), this.row(y), x - this.left);
      }
    }
  }
}

/** Copies `count` pixels from pixel `from` of `source` to pixel `to` of `row`. The two may be the same row. */
export function copyPixels(
  layout: Layout,
  source: Bytes,
  from: number,
  row: Uint8Array,
  to: number,
  count: number,
): void {
  const bits = layout.bits;
  // Whole bytes are copied as they are if both sides lie alike in them, and the pixels around them one by one.
  const perByte = Math.max(1, 8 / bits);
  const head = ((from ^ to) & (perByte - 1)) === 0 ? Math.min(count, -to & (perByte - 1)) : count;
  const whole = (count - head) & -perByte;
  const isBackwards = to > from;
  for (let part = 0; part < 3; part++) {
    if (part === 1) {
      const size = (whole * bits) >> 3;
      copy(span(row, ((to + head) * bits) >> 3, size), span(source, ((from + head) * bits) >> 3, size));
      continue;
    }
    const isHead = (part === 0) !== isBackwards;
    const first = isHead ? 0 : head + whole;
    const last = (isHead ? head : count) - 1;
    for (let i = first; i <= last; i++) {
      const x = isBackwards ? first + last - i : i;
      storePixel(layout, row, to + x, loadPixel(layout, source, from + x));
    }
  }
}

// Paints rows of pixels that are already in the picture's format.
import { loadPixel, storePixel } from "../gcp/layout.kernel.js";
import { type Bytes, copy, noBytes, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { Painter } from "./painter.kernel.js";
import type { Surface } from "./surface.kernel.js";

export class PixelPainter extends Painter {
  pixels: Bytes = noBytes();
  private x = 0;
  private y = 0;
  private stride = 0;

  locate(x: number, y: number, stride: number): void {
    this.x = x;
    this.y = y;
    this.stride = stride;
  }

  paint(
    target: Surface,
    _words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const bits = target.bits;
    const from = left - this.x;
    const to = left - target.left;
    const count = right - left;
    const whole = (((from * bits) | (to * bits)) & 7) !== 0 ? 0 : bits < 8 ? count & ~7 : count;
    for (let y = top; y < bottom; y++) {
      const source = span(this.pixels, (y - this.y) * this.stride, this.stride);
      const row = target.row(y);
      copy(
        span(row, (to * bits) >> 3, (whole * bits) >> 3),
        span(source, (from * bits) >> 3, (whole * bits) >> 3),
      );
      for (let i = whole; i < count; i++)
        storePixel(target, row, to + i, loadPixel(target, source, from + i));
    }
    return READY;
  }
}

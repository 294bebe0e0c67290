// An overlay whose image is YUV 4:2:0. Its bob has the bytes, and the layout of 4:2:2 that they are read through.
import { BATCH, FRAME, STYLE } from "../blt/bob.kernel.js";
import type { Planes } from "../gcp/planes.kernel.js";
import { unpackPairs } from "../gcp/yuv.kernel.js";
import { need, span } from "../kernel/intrinsics.js";
import { faded } from "../raster/coverage.kernel.js";
import { THROUGH } from "../raster/filter.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import { Pane } from "./pane.kernel.js";

export class PlanarPane extends Pane {
  planes: Planes | null = null;

  protected override paintAt(
    _band: Surface,
    _x: number,
    _y: number,
    _left: number,
    _top: number,
    _right: number,
    _bottom: number,
  ): boolean {
    return false;
  }

  protected override fetch(_band: Surface, x: number, y: number, colors: Int32Array): void {
    const pairs = new Uint8Array(2 * BATCH + 4);
    const bob = need(this.bob);
    const start = this.words[FRAME];
    const amount = 255 - (this.words[STYLE] & THROUGH);
    const odd = x & 1;
    const picture = span(bob.pixels, start, bob.pixels.length - start);
    need(this.planes).gather(picture, x - odd, y, pairs, colors.length + odd);
    unpackPairs(need(bob.layout), pairs, odd, colors);
    if (amount < 255) for (let i = 0; i < colors.length; i++) colors[i] = faded(colors[i], amount);
  }
}

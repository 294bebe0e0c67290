// Boolean operations and opacity, for any painter.
//
// A painter knows of neither, so it paints a short run on the target as usual and the run is then put right. Painting
// it on all zeros and again on all ones tells which pixels it covers, and with what: those that come out the same.
import { over } from "../gcp/color.kernel.js";
import { loadPixel, storePixel } from "../gcp/layout.kernel.js";
import { packRow } from "../gcp/pack.kernel.js";
import { unpackPixel } from "../gcp/unpack.kernel.js";
import { fill, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { faded } from "../raster/coverage.kernel.js";
import { BOOLEAN, Filter, THROUGH, TRUTH_SHIFT } from "../raster/filter.kernel.js";
import { paintRow } from "../raster/list.kernel.js";
import { OPAQUE, type Painter } from "../raster/painter.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";

const RUN = 64;

function combine(truth: number, source: number, under: number): number {
  const whereSet = (-((truth >> 3) & 1) & under) | (-((truth >> 2) & 1) & ~under);
  const whereClear = (-((truth >> 1) & 1) & under) | (-(truth & 1) & ~under);
  return (source & whereSet) | (~source & whereClear);
}

export class Mixer extends Filter {
  /** For each pixel of the run: what it was, what is painted, whether that covers it, and how much of it shows. */
  private readonly under = new Int32Array(RUN);
  private readonly painted = new Int32Array(RUN);
  protected readonly covered = new Uint8Array(RUN);
  protected readonly amounts = new Uint8Array(RUN);

  /** Whether `test` reads `covered`. @virtual */
  protected needsCover(): boolean {
    return false;
  }

  /** May lower the `amounts` of a run. @virtual */
  protected test(_x: number, _y: number, _count: number): void {
    return;
  }

  paint(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    flags: number,
    target: Surface,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const isBoolean = (this.blend & BOOLEAN) !== 0;
    const probes = (flags & OPAQUE) === 0 && (isBoolean || this.needsCover());
    const ones = -1 >>> (32 - target.bits);
    for (let y = top; y < bottom; y++) {
      const row = target.row(y);
      for (let x = left; x < right; x += RUN) {
        const count = Math.min(RUN, right - x);
        const start = x - target.left;
        const under = span(this.under, 0, count);
        for (let i = 0; i < count; i++) under[i] = loadPixel(target, row, start + i);
        fill(this.covered, 1);
        if (probes) {
          target.fillRun(row, start, count, 0);
          paintRow(painter, words, flags, target, x, y, x + count, y + 1);
          this.take(target, row, start, count);
          target.fillRun(row, start, count, ones);
          paintRow(painter, words, flags, target, x, y, x + count, y + 1);
          for (let i = 0; i < count; i++) {
            if (loadPixel(target, row, start + i) !== this.painted[i]) this.covered[i] = 0;
            storePixel(target, row, start + i, under[i]);
          }
        }
        if (!probes || !isBoolean) {
          paintRow(painter, words, flags, target, x, y, x + count, y + 1);
          this.take(target, row, start, count);
        }
        fill(this.amounts, 255 - (this.blend & THROUGH));
        this.test(x, y, count);
        this.settle(target, row, start, count);
      }
    }
    return READY;
  }

  private take(target: Surface, row: Uint8Array, start: number, count: number): void {
    for (let i = 0; i < count; i++) this.painted[i] = loadPixel(target, row, start + i);
  }

  private settle(target: Surface, row: Uint8Array, start: number, count: number): void {
    const mixed = new Int32Array(1);
    const ones = -1 >>> (32 - target.bits);
    for (let i = 0; i < count; i++) {
      const under = this.under[i];
      const amount = this.amounts[i];
      let pixel = this.painted[i];
      if ((this.blend & BOOLEAN) !== 0)
        pixel = this.covered[i] === 0 ? under : combine(this.blend >> TRUTH_SHIFT, pixel, under) & ones;
      if (amount === 255 || amount === 0 || pixel === under) {
        storePixel(target, row, start + i, amount === 0 ? under : pixel);
      } else {
        const above = unpackPixel(target, pixel);
        const beneath = unpackPixel(target, under);
        mixed[0] = over(faded(above, amount), beneath);
        packRow(target, mixed, row, start + i);
      }
    }
  }
}

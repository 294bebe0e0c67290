// An area of another source's rows at another size. Each axis shrinks by averaging areas, or grows by
// interpolating between centres. Colours are weighed by their alpha, so that clear pixels leave no fringe.
import type { Layout } from "../gcp/layout.kernel.js";
import { unpackRow } from "../gcp/unpack.kernel.js";
import { type Bytes, asInt32, asUint16, fill, mulDiv, need, noBytes, span } from "../kernel/intrinsics.js";
import { END, READY } from "../kernel/status.kernel.js";
import { RowSource } from "./rows.kernel.js";

/** For each pixel of a row, `work` has a line of four 16-bit levels; four sums or a second line; and the result. */
export const SCALER_BYTES = 28;

/** Weights add up to this. A level is at most 255 × 255, so the sums just fit. */
const ONE = 32768;
const HALF = ONE >> 1;
const BATCH = 32;

export class ScaledRows extends RowSource {
  /** SCALER_BYTES for each pixel of a row. */
  work: Uint8Array = noBytes();

  private source: RowSource | null = null;
  private areaX = 0;
  private areaY = 0;
  private areaWidth = 0;
  private areaHeight = 0;
  /** The rows of the area that the two lines hold, scaled across; or -1. */
  private readonly held = new Int32Array(2);
  /** The row being summed, or -1; the area's row that is next; and how much of each has been used. */
  private summing = -1;
  private storedY = 0;
  private covered = 0;
  private spent = 0;
  /** Colours of the source's row, from pixel `batchX` of the area. */
  private readonly batch = new Int32Array(BATCH);
  private batchX = 0;

  /** `layout` is RGB888 or RGBA8888. Set `width` and `height` too. */
  open(source: RowSource, layout: Layout, x: number, y: number, width: number, height: number): void {
    this.source = source;
    this.layout = layout;
    this.areaX = x;
    this.areaY = y;
    this.areaWidth = width;
    this.areaHeight = height;
    this.rewind();
  }

  rewind(): void {
    need(this.source).rewind();
    this.y = -1;
    this.summing = -1;
    fill(this.held, -1);
  }

  protected override canSkip(): boolean {
    return true;
  }

  row(): Bytes {
    return span(this.work, 24 * this.width, 4 * this.width);
  }

  next(): number {
    if (this.y + 1 >= this.height) {
      const concluded = need(this.source).conclude();
      return concluded === READY ? END : concluded;
    }
    const status = this.height > this.areaHeight ? this.interpolateRow() : this.averageRow();
    if (status === READY) this.y++;
    return status;
  }

  /** Shrinking has one line and the sums; growing has two lines. */
  private line(index: number): Uint16Array {
    return span(asUint16(this.work), 4 * this.width * index, 4 * this.width);
  }

  /** Puts the area's row `y` in a line. */
  private hold(index: number, y: number): number {
    if (this.held[index] === y) return READY;
    const source = need(this.source);
    const status = source.reach(this.areaY + y);
    if (status !== READY) return status;
    const row = source.row();
    const line = this.line(index);
    this.batchX = -BATCH;
    if (this.width > this.areaWidth) this.interpolateAcross(row, line);
    else this.averageAcross(row, line);
    this.held[index] = y;
    return READY;
  }

  /** @inline */
  private colorAt(row: Bytes, x: number): number {
    if (x >= this.batchX + BATCH || x < this.batchX) this.loadBatch(row, Math.max(x - 1, 0));
    return this.batch[(x - this.batchX) & (BATCH - 1)];
  }

  /** @noinline */
  private loadBatch(row: Bytes, x: number): void {
    this.batchX = x;
    const colors = span(this.batch, 0, Math.min(BATCH, this.areaWidth - x));
    unpackRow(need(need(this.source).layout), row, this.areaX + x, colors);
  }

  /** Lengths are in units that make a stored pixel `width` long, and so a scaled one `areaWidth` long. */
  private averageAcross(row: Bytes, line: Uint16Array): void {
    const storedSize = this.width;
    const size = this.areaWidth;
    let x = 0;
    let spent = 0;
    for (let at = 0; at < line.length; at += 4) {
      let red = HALF;
      let green = HALF;
      let blue = HALF;
      let alpha = 0;
      for (let covered = 0, before = 0; covered < size;) {
        const color = this.colorAt(row, x);
        const taken = Math.min(storedSize - spent, size - covered);
        covered += taken;
        spent += taken;
        const after = (covered * ONE) / size;
        const weight = (after - before) * (~color >>> 24);
        before = after;
        red += ((color >> 16) & 255) * weight;
        green += ((color >> 8) & 255) * weight;
        blue += (color & 255) * weight;
        alpha += weight;
        if (spent === storedSize) {
          spent = 0;
          x++;
        }
      }
      const levels = span(line, at, 4);
      levels[0] = red >> 15;
      levels[1] = green >> 15;
      levels[2] = blue >> 15;
      levels[3] = (alpha * 255 + HALF) >> 15;
    }
  }

  /** `phase` is how far a scaled pixel's centre lies past stored pixel `x`'s, which are 2 × `width` apart. */
  private interpolateAcross(row: Bytes, line: Uint16Array): void {
    const width = this.width;
    let x = -1;
    let phase = width + this.areaWidth;
    for (let at = 0; at < line.length; at += 4) {
      const left = this.colorAt(row, Math.max(x, 0));
      const right = this.colorAt(row, Math.min(x + 1, this.areaWidth - 1));
      const share = (phase * HALF) / width;
      const leftWeight = (ONE - share) * (~left >>> 24);
      const rightWeight = share * (~right >>> 24);
      const levels = span(line, at, 4);
      levels[0] = (((left >> 16) & 255) * leftWeight + ((right >> 16) & 255) * rightWeight + HALF) >> 15;
      levels[1] = (((left >> 8) & 255) * leftWeight + ((right >> 8) & 255) * rightWeight + HALF) >> 15;
      levels[2] = ((left & 255) * leftWeight + (right & 255) * rightWeight + HALF) >> 15;
      levels[3] = (255 * (leftWeight + rightWeight) + HALF) >> 15;
      phase += 2 * this.areaWidth;
      if (phase >= 2 * width) {
        phase -= 2 * width;
        x++;
      }
    }
  }

  private averageRow(): number {
    const y = this.y + 1;
    const size = this.areaHeight;
    const line = this.line(0);
    const sums = span(asInt32(this.work), 2 * this.width, line.length);
    if (this.summing !== y) {
      this.summing = y;
      this.storedY = mulDiv(y, size, this.height);
      this.spent = y * size - this.storedY * this.height;
      this.covered = 0;
      fill(sums, HALF);
    }
    while (this.covered < size) {
      const status = this.hold(0, this.storedY);
      if (status !== READY) return status;
      const before = (this.covered * ONE) / size;
      this.covered += Math.min(this.height - this.spent, size - this.covered);
      const weight = (this.covered * ONE) / size - before;
      for (let i = 0; i < line.length; i++) sums[i] += line[i] * weight;
      this.storedY++;
      this.spent = 0;
    }
    this.summing = -1;
    for (let x = 0; x < this.width; x++) {
      const four = span(sums, 4 * x, 4);
      this.emit(x, four[0] >> 15, four[1] >> 15, four[2] >> 15, four[3] >> 15);
    }
    return READY;
  }

  private interpolateRow(): number {
    const centre = 2 * this.y + 3;
    const nearest = mulDiv(centre, this.areaHeight, 2 * this.height);
    const phase = centre * this.areaHeight - nearest * 2 * this.height - this.height;
    const upperY = Math.max(phase < 0 ? nearest - 1 : nearest, 0);
    const lowerY = Math.min(phase < 0 ? nearest : nearest + 1, this.areaHeight - 1);
    const first = this.hold(upperY & 1, upperY);
    if (first !== READY) return first;
    const second = this.hold(lowerY & 1, lowerY);
    if (second !== READY) return second;
    const share = ((phase < 0 ? phase + 2 * this.height : phase) * HALF) / this.height;
    const rest = ONE - share;
    const upperLine = this.line(upperY & 1);
    const lowerLine = this.line(lowerY & 1);
    for (let x = 0; x < this.width; x++) {
      const upper = span(upperLine, 4 * x, 4);
      const lower = span(lowerLine, 4 * x, 4);
      this.emit(
        x,
        (upper[0] * rest + lower[0] * share + HALF) >> 15,
        (upper[1] * rest + lower[1] * share + HALF) >> 15,
        (upper[2] * rest + lower[2] * share + HALF) >> 15,
        (upper[3] * rest + lower[3] * share + HALF) >> 15,
      );
    }
    return READY;
  }

  /** Sets pixel `x` of the row from levels that have been multiplied by alpha. @inline */
  private emit(x: number, red: number, green: number, blue: number, alpha: number): void {
    const size = need(this.layout).bits >> 3;
    const pixel = span(this.work, 24 * this.width + size * x, 4);
    const divisor = Math.max(alpha, 1);
    pixel[0] = (red * 255 + (alpha >> 1)) / divisor;
    pixel[1] = (green * 255 + (alpha >> 1)) / divisor;
    pixel[2] = (blue * 255 + (alpha >> 1)) / divisor;
    pixel[3] = (alpha + 127) / 255;
  }
}

// Turns a chart's samples into rows. A line is cut into short pieces and a bar is a row, so that a new sample changes
// one or two small rows. Samples are the bits of 32-bit floats, which are scaled here without floating point.
import { type Bytes, KernelRecord, asBytes, asInt32, mulDiv } from "../../kernel/intrinsics.js";
import { READY } from "../../kernel/status.kernel.js";
import type { Pen } from "../../raster/pen.kernel.js";
import type { BoxPainter } from "../../shapes/box.kernel.js";
import { within } from "../../shapes/geometry.kernel.js";
import { POINTS } from "../../shapes/path.kernel.js";
import { OUT_OF_RANGE, ROUND, WITH_COLOR, WITH_FOREGROUND } from "../../shapes/shape.kernel.js";
import type { StrokePainter } from "../../shapes/stroke.kernel.js";

/** The segments in a piece of a line. */
const PIECE = 6;

/** Whether these are the bits of a finite number. @inline */
function isFiniteFloat(bits: number): boolean {
  return ((bits >> 23) & 255) !== 255;
}

/** A float times 2^shift, held within 2^29. */
function fixedOf(bits: number, shift: number): number {
  const exponent = ((bits >> 23) & 255) - 150 + shift;
  const mantissa = (bits & 0x7fffff) | 0x800000;
  let size = 1 << 29;
  if ((bits & 0x7f800000) === 0 || exponent < -24) size = 0;
  else if (exponent < 0) size = mantissa >> -exponent;
  else if (exponent < 6) size = mantissa << exponent;
  return bits < 0 ? -size : size;
}

/** The index of the greatest finite sample, or of the least; -1 if there is none. */
export function extremeSample(samples: Bytes, isGreatest: boolean): number {
  const all = asInt32(samples);
  let found = -1;
  let best = 0;
  for (let i = 0; i < all.length; i++) {
    const size = all[i] & 0x7fffffff;
    const rank = all[i] < 0 === isGreatest ? -size : size;
    if (isFiniteFloat(all[i]) && (found < 0 || rank > best)) {
      found = i;
      best = rank;
    }
  }
  return found;
}

export class Plotter extends KernelRecord {
  /** The next step of the drawing. After a status that asks for a retry, it is done again. */
  step = 0;
  private x = 0;
  private y = 0;
  private width = 0;
  private height = 0;
  /** The values at the bottom and the top, times 2^shift. */
  private least = 0;
  private most = 1;
  private shift = 0;
  /** How many places there are across, the sample at the first, and the places that are left empty. */
  private places = 1;
  private first = 0;
  private gapAt = 0;
  private gap = 0;
  /** Whether a line has had a row beyond those of its pieces. */
  private hasExtra = false;

  setArea(
    x: number,
    y: number,
    width: number,
    height: number,
    least: number,
    most: number,
    shift: number,
  ): void {
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    this.least = least;
    this.most = Math.max(most, least + 1);
    this.shift = shift;
  }

  begin(places: number, first: number, gapAt: number, gap: number): void {
    this.step = 0;
    this.places = within(places, 1, 0x7fff);
    this.first = first;
    this.gapAt = gapAt;
    this.gap = gap;
    this.hasExtra = false;
  }

  /** The sample at a place, or a NaN. */
  private sampleAt(samples: Readonly<Int32Array>, place: number): number {
    if (place < 0 || place >= samples.length || (place >= this.gapAt && place < this.gapAt + this.gap))
      return -1;
    return samples[(this.first + place) % samples.length];
  }

  private has(samples: Readonly<Int32Array>, place: number): boolean {
    return isFiniteFloat(this.sampleAt(samples, place));
  }

  /** How far down a value is, in sixteenths. */
  private levelOf(value: number): number {
    const above = within(value, this.least, this.most) - this.least;
    return 16 * (this.y + this.height) - mulDiv(above, 16 * this.height, this.most - this.least);
  }

  /** Draws from a place to the end of its piece, or to the first that has no sample. */
  private drawRun(
    pen: Pen,
    stroke: StrokePainter,
    samples: Readonly<Int32Array>,
    from: number,
    end: number,
    thickness: number,
  ): number {
    const words = new Int32Array(POINTS + 2 * PIECE + 2);
    let count = 0;
    for (let place = from; place <= end && this.has(samples, place); place++) {
      words[POINTS + 2 * count] = 16 * this.x + (16 * this.width * place) / Math.max(1, this.places - 1);
      words[POINTS + 2 * count + 1] = this.levelOf(fixedOf(this.sampleAt(samples, place), this.shift));
      count++;
    }
    return stroke.draw(pen, asBytes(words), count, 0, thickness, ROUND, ROUND, WITH_FOREGROUND);
  }

  /**
   * First a row for each piece, and then one for each run that starts within a piece. There is always at least one of
   * those, so the count of rows stays the same as a sweep's gap moves along.
   */
  drawLine(pen: Pen, stroke: StrokePainter, bytes: Bytes, thickness: number): number {
    const samples = asInt32(bytes);
    const pieces = (this.places + PIECE - 1) / PIECE;
    for (; this.step <= pieces + this.places; this.step++) {
      const place = this.step - pieces;
      let status = READY;
      if (place < 0) {
        status = this.drawRun(pen, stroke, samples, this.step * PIECE, (this.step + 1) * PIECE, thickness);
      } else if (place === this.places) {
        if (!this.hasExtra) status = pen.miss();
      } else if (place % PIECE !== 0 && this.has(samples, place) && !this.has(samples, place - 1)) {
        this.hasExtra = true;
        status = this.drawRun(pen, stroke, samples, place, place - (place % PIECE) + PIECE, thickness);
      }
      if (status !== READY) return status;
    }
    return READY;
  }

  /** Bars rise or hang from zero. Each place is shared by `lanes` of them. */
  drawBars(pen: Pen, painter: BoxPainter, bytes: Bytes, lane: number, lanes: number, color: number): number {
    const samples = asInt32(bytes);
    const pitch = this.width / this.places;
    const thickness = Math.max(1, (pitch - (pitch + 2) / 4) / lanes);
    const zero = (this.levelOf(0) + 8) >> 4;
    for (; this.step < this.places; this.step++) {
      const bits = this.sampleAt(samples, this.step);
      const level = isFiniteFloat(bits) ? (this.levelOf(fixedOf(bits, this.shift)) + 8) >> 4 : zero;
      const middle = this.x + (this.width * (2 * this.step + 1)) / (2 * this.places);
      const left = middle - (thickness * lanes) / 2 + lane * thickness;
      const wide = lanes > 1 && thickness > 2 ? thickness - 1 : thickness;
      const top = Math.min(level, zero);
      const radius = Math.min(2, wide >> 2);
      let status = painter.drawWhole(pen, left, top, wide, Math.abs(level - zero), radius, WITH_COLOR, color);
      if (status === OUT_OF_RANGE) status = pen.miss();
      if (status !== READY) return status;
    }
    return READY;
  }
}

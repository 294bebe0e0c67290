// Lines and polylines. A pixel's coverage comes from its distance to each segment, and the greatest counts, so a
// translucent line is no darker where it joins or crosses itself.
import { asInt32, fill, mulShift, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import type { Pen } from "../raster/pen.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import { dotCoverage, proportion, root, within } from "./geometry.kernel.js";
import { COUNT, POINTS, PathPainter, STYLE, nextEdge, pointX, pointY } from "./path.kernel.js";
import { BUTT, ROUND, SHADE_WORDS, SQUARE, isOneBit, visibleThickness } from "./shape.kernel.js";

// A segment's end is a cap or one of these joins.
export const MITER = 3;
export const BEVEL = 4;
/** In the place of a cap: the last point is joined to the first. */
export const LOOP = 5;

const THICKNESS = STYLE;
/** The cap, and the join four bits up. */
const ENDS = STYLE + 1;

const COLUMNS = 160;

/** Sets `unit` to the direction of a vector, 2^28 long. */
function normalize(unit: Int32Array, dx: number, dy: number): void {
  const most = Math.max(Math.abs(dx), Math.abs(dy));
  const shift = Math.max(0, Math.clz32(most) - 4);
  const x = most === 0 ? 1 << 27 : dx << shift;
  const y = dy << shift;
  const inverse = (1 << 30) / root((x >> 14) * (x >> 14) + (y >> 14) * (y >> 14), 14000);
  unit[0] = mulShift(x, inverse, 16);
  unit[1] = mulShift(y, inverse, 16);
}

/** How far a vector goes along a direction, in 256ths of a pixel. @inline */
function along(unit: Readonly<Int32Array>, dx: number, dy: number): number {
  return (mulShift(dx, unit[0], 22) + mulShift(dy, unit[1], 22) + 2) >> 2;
}

/** The coverage by an endless line, of a pixel at `dx`, `dy` from a point of it. @inline */
function stripCoverage(unit: Readonly<Int32Array>, dx: number, dy: number, half: number): number {
  const distance = Math.abs(along(unit, dy, -dx));
  return within(half + 128 - distance, 0, Math.min(255, 2 * half));
}

/** @inline */
function isSame(words: Readonly<Int32Array>, a: number, b: number): boolean {
  return (
    words[POINTS + 2 * a] === words[POINTS + 2 * b] && words[POINTS + 2 * a + 1] === words[POINTS + 2 * b + 1]
  );
}

/** How far a line may reach beyond its points. A miter that would be over four thicknesses long is bevelled. @inline */
function marginOf(thickness: number, ends: number): number {
  if (ends >> 4 === MITER) return 2 * thickness + 32;
  return ((ends & 15) === SQUARE ? (3 * thickness) >> 2 : thickness >> 1) + 8;
}

export class StrokePainter extends PathPainter {
  /** The coverage of the pixels of a row from `left` on. Only those from `first` to before `last` may have any. */
  private readonly cover = new Uint8Array(COLUMNS);
  private first = 0;
  private last = 0;

  drawLine(
    pen: Pen,
    x0: number,
    y0: number,
    x1: number,
    y1: number,
    thickness: number,
    cap: number,
    source: number,
  ): number {
    const words = new Int32Array(POINTS + 4 + SHADE_WORDS);
    words[POINTS] = x0;
    words[POINTS + 1] = y0;
    words[POINTS + 2] = x1;
    words[POINTS + 3] = y1;
    return this.stroke(pen, words, 2, 0, thickness, cap, source);
  }

  /** `bytes` are words with the points in their place, and room for a gradient after them. */
  draw(
    pen: Pen,
    bytes: Uint8Array,
    count: number,
    shift: number,
    thickness: number,
    cap: number,
    join: number,
    source: number,
  ): number {
    return this.stroke(pen, asInt32(bytes), count, shift, thickness, cap | (join << 4), source);
  }

  private stroke(
    pen: Pen,
    words: Int32Array,
    count: number,
    shift: number,
    thickness: number,
    ends: number,
    source: number,
  ): number {
    const thick = visibleThickness(pen, thickness);
    words[THICKNESS] = thick;
    words[ENDS] = ends;
    // With one bit, a line that lies evenly between two rows must take just one.
    const nudge = isOneBit(pen) ? 1 : 0;
    return this.submitPath(
      pen,
      words,
      thick > 0 ? count : 0,
      shift,
      source,
      marginOf(thick, ends),
      thick >> 1,
      nudge,
    );
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const cover = this.cover;
    this.begin(target, words);
    for (let y = top; y < bottom; y++) {
      const row = this.directRow(target, y);
      for (let x = left; x < right; x += COLUMNS) {
        this.coverRow(words, x, Math.min(right, x + COLUMNS), y);
        const last = this.last;
        for (let from = this.first; from < last;) {
          const coverage = cover[from];
          let to = from + 1;
          while (to < last && cover[to] === coverage) to++;
          if (coverage > 0) {
            if (to === from + 1) this.dot(target, words, row, x + from, y, coverage);
            else this.run(target, words, row, x + from, x + to, y, coverage);
          }
          from = to;
        }
        if (this.first < last) fill(span(cover, this.first, last - this.first), 0);
      }
    }
    return READY;
  }

  /** @noinline */
  private coverRow(words: Readonly<Int32Array>, left: number, right: number, y: number): void {
    const count = words[COUNT];
    const cap = words[ENDS] & 15;
    const join = words[ENDS] >> 4;
    const margin = marginOf(words[THICKNESS], words[ENDS]);
    const segments = cap === LOOP ? count : count - 1;
    const top = 16 * y + 8 - margin;
    const bottom = 16 * y + 8 + margin;
    this.first = COLUMNS;
    this.last = 0;
    let second = 1;
    while (second < count && isSame(words, 0, second)) second++;
    if (second >= count) {
      const end = cap === LOOP ? join : cap;
      this.coverSegment(words, left, right, y, 0, 0, end, end, 0);
      return;
    }
    for (
      let i = nextEdge(words, second, top, bottom);
      i <= segments;
      i = nextEdge(words, i + 1, top, bottom)
    ) {
      const to = i === count ? 0 : i;
      if (!isSame(words, i - 1, to)) {
        const limit = cap === LOOP ? i + count : count;
        let next = i + 1;
        while (next < limit && isSame(words, to, next % count)) next++;
        const start = i === second && cap !== LOOP ? cap : join;
        this.coverSegment(words, left, right, y, i - 1, to, start, next < limit ? join : cap, next % count);
      }
      if (i === count) break;
    }
  }

  /** A miter or a bevel is drawn by the segment before it, which goes on to point `next`. @noinline */
  private coverSegment(
    words: Readonly<Int32Array>,
    left: number,
    right: number,
    y: number,
    tail: number,
    head: number,
    start: number,
    end: number,
    next: number,
  ): void {
    const unit = new Int32Array(2);
    const onward = new Int32Array(2);
    const outward = new Int32Array(2);
    const x0 = pointX(words, tail);
    const y0 = pointY(words, tail);
    const x1 = pointX(words, head);
    const y1 = pointY(words, head);
    const thickness = words[THICKNESS];
    const half = 8 * thickness;
    const radius = (thickness + 1) >> 1;
    const margin = marginOf(thickness, words[ENDS]);
    const cy = 16 * y + 8;
    let from = Math.max(left, (Math.min(x0, x1) - margin) >> 4);
    let to = Math.min(right, ((Math.max(x0, x1) + margin) >> 4) + 1);
    if (from >= to || cy < Math.min(y0, y1) - margin || cy > Math.max(y0, y1) + margin) return;
    normalize(unit, x1 - x0, y1 - y0);
    const steepness = Math.abs(unit[1]) >> 14;
    if (steepness > 64) {
      const crossing = x0 + proportion(x1 - x0, cy - y0, y1 - y0);
      const reach = ((radius + 10) << 14) / steepness + 2;
      from = Math.max(from, (crossing - reach + 7) >> 4);
      to = Math.min(to, (crossing + reach + 8) >> 4);
      if (from >= to) return;
    }
    let bevel = -1;
    if (end >= MITER) {
      normalize(onward, pointX(words, next) - x1, pointY(words, next) - y1);
      if (end === BEVEL || along(unit, onward[0] >> 14, onward[1] >> 14) < -7 << 15) {
        normalize(outward, (unit[0] - onward[0]) >> 4, (unit[1] - onward[1]) >> 4);
        bevel = mulShift(half, Math.abs(along(outward, unit[1] >> 14, -unit[0] >> 14)), 18);
      }
    }
    this.first = Math.min(this.first, from - left);
    this.last = Math.max(this.last, to - left);
    for (let x = from; x < to; x++) {
      const dx = 16 * x + 8 - x1;
      const dy = cy - y1;
      let coverage = stripCoverage(unit, dx, dy, half);
      if (coverage <= this.cover[x - left]) continue;
      const past = along(unit, dx, dy);
      const before = -along(unit, 16 * x + 8 - x0, cy - y0);
      if (before > -128 || past > -128) {
        let length = 256;
        if (start === BUTT || start === SQUARE)
          length -= Math.max(0, before + 128 - (start === SQUARE ? half : 0));
        else if (before > 0)
          coverage = start === ROUND ? Math.min(coverage, dotCoverage(16 * x + 8 - x0, cy - y0, radius)) : 0;
        if (end === BUTT || end === SQUARE) {
          length -= Math.max(0, past + 128 - (end === SQUARE ? half : 0));
        } else if (past > 0 && end === ROUND) {
          coverage = Math.min(coverage, dotCoverage(dx, dy, radius));
        } else if (past > 0) {
          coverage = along(onward, dx, dy) > 0 ? 0 : Math.min(coverage, stripCoverage(onward, dx, dy, half));
          if (bevel >= 0) coverage = Math.min(coverage, bevel + 128 - along(outward, dx, dy));
        }
        coverage = (Math.max(0, coverage) * Math.max(0, length)) >> 8;
      }
      if (coverage > this.cover[x - left]) this.cover[x - left] = coverage;
    }
  }
}

// Arcs: the part of a ring between two angles. Away from its ends, a stretch of the ring is wholly in or wholly out.
import { span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import type { Pen } from "../raster/pen.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "../raster/region.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import {
  QUARTER,
  TURN,
  discCoverage,
  dotCoverage,
  pixelAfter,
  pixelFrom,
  root,
  sine,
  within,
} from "./geometry.kernel.js";
import { GEOMETRY, ROUND, SHADE_WORDS, ShapePainter, visibleThickness } from "./shape.kernel.js";

const X = 0;
const Y = 1;
const OUTER = 2;
const INNER = 3;
const SWEEP = 4;
const CAP = 5;
/** The cosine and the sine of each end. */
const START = 6;
const END = 8;
const PARTS = 10;

/** How far along an axis the middle of an end is from the centre. @inline */
function middle(outer: number, inner: number, direction: number): number {
  return ((outer + inner) * direction + 0x4000) >> 15;
}

/** How far an arc goes from its centre towards one side. `sweep` is not negative. */
export function arcExtent(
  side: number,
  radius: number,
  thickness: number,
  start: number,
  sweep: number,
): number {
  const towards = side === RIGHT ? 0 : side === BOTTOM ? QUARTER : side === LEFT ? 2 * QUARTER : 3 * QUARTER;
  if ((((towards - start) % TURN) + TURN) % TURN <= sweep) return radius;
  const inner = Math.max(0, radius - thickness);
  const most = Math.max(sine(start - towards + QUARTER), sine(start + sweep - towards + QUARTER));
  return Math.min(radius, middle(radius, inner, most) + ((radius - inner) >> 1) + 8);
}

/** The coverage of a pixel near an end, given the ring's. `dx` and `dy` are from the centre. @noinline */
function endCoverage(arc: Readonly<Int32Array>, dx: number, dy: number, ring: number): number {
  const outer = arc[OUTER];
  const inner = arc[INNER];
  if (arc[CAP] === ROUND) {
    let most = 0;
    for (let end = START; end <= END; end += 2) {
      const x = dx - middle(outer, inner, arc[end]);
      const y = dy - middle(outer, inner, arc[end + 1]);
      most = Math.max(most, dotCoverage(x, y, (outer - inner + 1) >> 1));
    }
    return Math.min(ring, most);
  }
  const after = within(128 + ((dy * arc[START] - dx * arc[START + 1]) >> 10), 0, 255);
  const before = within(128 + ((dx * arc[END + 1] - dy * arc[END]) >> 10), 0, 255);
  const sweep = arc[SWEEP];
  // Ends that face each other share the pixel between them; ends that are nearly in line cover the same part of it.
  let share = within(after + before - (sweep <= QUARTER ? 255 : 0), 0, 255);
  if (sweep > QUARTER && sweep < 3 * QUARTER)
    share = sweep <= 2 * QUARTER ? Math.min(after, before) : Math.max(after, before);
  return (ring * share + 127) / 255;
}

/** Whether a point lies between the ends. @inline */
function isSwept(arc: Readonly<Int32Array>, dx: number, dy: number): boolean {
  const isAfter = dy * arc[START] >= dx * arc[START + 1];
  const isBefore = dx * arc[END + 1] > dy * arc[END];
  return arc[SWEEP] <= 2 * QUARTER ? isAfter && isBefore : isAfter || isBefore;
}

export class ArcPainter extends ShapePainter {
  /** `sweep` is from 0 to TURN. */
  draw(
    pen: Pen,
    x: number,
    y: number,
    radius: number,
    thickness: number,
    start: number,
    sweep: number,
    cap: number,
    source: number,
  ): number {
    const words = new Int32Array(GEOMETRY + PARTS + SHADE_WORDS);
    const arc = span(words, GEOMETRY, PARTS);
    const cx = x + 16 * pen.x;
    const cy = y + 16 * pen.y;
    const thick = visibleThickness(pen, thickness);
    if (radius <= 0 || thick <= 0 || sweep <= 0) return this.submit(pen, words, source, 0, 0, 0, 0, 0);
    arc[X] = cx;
    arc[Y] = cy;
    arc[OUTER] = radius;
    arc[INNER] = Math.max(0, radius - thick);
    arc[SWEEP] = sweep;
    arc[CAP] = cap;
    arc[START] = sine(start + QUARTER);
    arc[START + 1] = sine(start);
    arc[END] = sine(start + sweep + QUARTER);
    arc[END + 1] = sine(start + sweep);
    const size = this.addFill(
      pen,
      words,
      GEOMETRY + PARTS,
      source,
      cx - radius,
      cy - radius,
      cx + radius,
      cy + radius,
    );
    const left = cx - arcExtent(LEFT, radius, thick, start, sweep);
    const top = cy - arcExtent(TOP, radius, thick, start, sweep);
    const right = cx + arcExtent(RIGHT, radius, thick, start, sweep);
    const bottom = cy + arcExtent(BOTTOM, radius, thick, start, sweep);
    return this.submit(pen, span(words, 0, size), source, left, top, right, bottom, 0);
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const arc = span(words, GEOMETRY, PARTS);
    const cx = arc[X];
    const outer = arc[OUTER];
    const inner = arc[INNER];
    let any = outer;
    let clear = inner;
    this.begin(target, words);
    for (let y = top; y < bottom; y++) {
      const dy = 16 * y + 8 - arc[Y];
      // From the outside in: where the ring begins, is whole, meets the hole, and ends.
      any = root(outer * (outer + 16) - dy * dy, any);
      const whole = root(outer * (outer - 16) - dy * dy, any);
      const hole = root(inner * (inner + 16) - dy * dy, clear);
      clear = root(inner * (inner - 16) - dy * dy, hole);
      const from = Math.max(left, pixelFrom(cx - any));
      const to = Math.min(right, pixelAfter(cx + any));
      const split = hole > 0 ? pixelAfter(cx - clear) : to;
      const wholeFrom = pixelAfter(cx - whole);
      const wholeTo = pixelFrom(cx + whole);
      this.paintStretch(
        target,
        words,
        y,
        from,
        Math.min(to, split),
        wholeFrom,
        hole > 0 ? pixelFrom(cx - hole) : wholeTo,
      );
      this.paintStretch(
        target,
        words,
        y,
        Math.max(from, Math.max(split, pixelFrom(cx + clear))),
        to,
        pixelAfter(cx + hole),
        wholeTo,
      );
    }
    return READY;
  }

  /** Paints an unbroken stretch of a row of the ring, which covers all of the pixels from `wholeFrom` to `wholeTo`. */
  private paintStretch(
    target: Surface,
    words: Readonly<Int32Array>,
    y: number,
    from: number,
    to: number,
    wholeFrom: number,
    wholeTo: number,
  ): void {
    if (from >= to) return;
    const arc = span(words, GEOMETRY, PARTS);
    const outer = arc[OUTER];
    const inner = arc[INNER];
    const shift = 8 - arc[X];
    const dy = 16 * y + 8 - arc[Y];
    let isNearEnd = false;
    if (arc[SWEEP] < TURN) {
      const margin = ((outer - inner) >> 1) + 24;
      for (let end = START; end <= END; end += 2) {
        if (Math.abs(dy - middle(outer, inner, arc[end + 1])) > margin) continue;
        const x = middle(outer, inner, arc[end]) - shift;
        if (x + margin >= 16 * from && x - margin < 16 * to) isNearEnd = true;
      }
      if (!isNearEnd && !isSwept(arc, 16 * from + shift, dy)) return;
    }
    const row = this.directRow(target, y);
    const outerRoom = outer * outer - dy * dy;
    const innerRoom = inner > 0 ? inner * inner - dy * dy : -1;
    const runFrom = Math.max(from, wholeFrom);
    const runTo = isNearEnd ? from : Math.min(to, wholeTo);
    if (runFrom < runTo) this.run(target, words, row, runFrom, runTo, y, 255);
    for (let x = from; x < to; x++) {
      if (x === runFrom && runFrom < runTo) {
        x = runTo - 1;
        continue;
      }
      const dx = 16 * x + shift;
      let coverage = discCoverage(outerRoom - dx * dx, outer) - discCoverage(innerRoom - dx * dx, inner);
      if (isNearEnd && (arc[CAP] !== ROUND || !isSwept(arc, dx, dy)))
        coverage = endCoverage(arc, dx, dy, coverage);
      if (coverage > 0) this.dot(target, words, row, x, y, coverage);
    }
  }
}

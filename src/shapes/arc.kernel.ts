// Arcs: the part of a ring between two angles. Away from its ends, a stretch of the ring is wholly in or wholly out.
import { span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import type { Pen } from "../raster/pen.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "../raster/region.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import {
  LARGEST,
  QUARTER,
  REACH,
  TURN,
  discCoverage,
  pixelAfter,
  pixelFrom,
  root,
  sine,
  within,
} from "./geometry.kernel.js";
import {
  GEOMETRY,
  OUT_OF_RANGE,
  ROUND,
  SHADE_WORDS,
  ShapePainter,
  mix565,
  visibleThickness,
} from "./shape.kernel.js";

const X = 0;
const Y = 1;
const OUTER = 2;
const INNER = 3;
const SWEEP = 4;
const CAP = 5;
/** For each end: its cosine and sine, then its middle from the centre. */
const START = 6;
const END = 10;
const MIDDLE = 2;
const PARTS = 14;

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

/** The coverage of a pixel near a butt end, given the ring's. `dx` and `dy` are from the centre. @noinline */
function buttCoverage(arc: Readonly<Int32Array>, dx: number, dy: number, ring: number): number {
  // Far from an end, a pixel is wholly in or out, however the row was cut into stretches.
  if (!isNear(arc, START, dx, dx, dy) && !isNear(arc, END, dx, dx, dy))
    return isSwept(arc, dx, dy) ? ring : 0;
  const after = within(128 + ((dy * arc[START] - dx * arc[START + 1]) >> 10), 0, 255);
  const before = within(128 + ((dx * arc[END + 1] - dy * arc[END]) >> 10), 0, 255);
  const sweep = arc[SWEEP];
  // Ends that face each other share the pixel between them; ends that are nearly in line cover the same part of it.
  let share = within(after + before - (sweep <= QUARTER ? 255 : 0), 0, 255);
  if (sweep > QUARTER && sweep < 3 * QUARTER)
    share = sweep <= 2 * QUARTER ? Math.min(after, before) : Math.max(after, before);
  return (ring * share + 127) / 255;
}

/** A bit for being after the line through the start, and one for being before the line through the end. @inline */
function sidesOf(arc: Readonly<Int32Array>, dx: number, dy: number): number {
  return (dy * arc[START] >= dx * arc[START + 1] ? 1 : 0) | (dx * arc[END + 1] > dy * arc[END] ? 2 : 0);
}

/** Whether a point lies between the ends. @inline */
function isSwept(arc: Readonly<Int32Array>, dx: number, dy: number): boolean {
  return sidesOf(arc, dx, dy) > (arc[SWEEP] <= 2 * QUARTER ? 2 : 0);
}

/** How many whole pixels a point is from the lines through the centre and each end. @inline */
function clearOfEnds(arc: Readonly<Int32Array>, dx: number, dy: number): number {
  return (
    Math.min(Math.abs(dy * arc[START] - dx * arc[START + 1]), Math.abs(dx * arc[END + 1] - dy * arc[END])) >>
    18
  );
}

/** The coverage of a pixel by a round end. `room` is the radius squared, less the square of how far the row is. @inline */
function capCoverage(room: number, dx: number, radius: number): number {
  return room < -16 * radius || Math.abs(dx) >= radius + 8 ? 0 : discCoverage(room - dx * dx, radius);
}

/** @inline */
function capRoom(dy: number, radius: number): number {
  const distance = Math.min(Math.abs(dy), radius + 9);
  return radius * radius - distance * distance;
}

/** How far from its middle an end may touch the centre of a pixel. @inline */
function marginOf(arc: Readonly<Int32Array>): number {
  return ((arc[OUTER] - arc[INNER]) >> 1) + 9;
}

/** Whether the part of a row from `from` to `to`, at `dy` from the centre, comes near an end. @inline */
function isNear(arc: Readonly<Int32Array>, end: number, from: number, to: number, dy: number): boolean {
  const margin = marginOf(arc);
  const x = arc[end + MIDDLE];
  return Math.abs(dy - arc[end + MIDDLE + 1]) <= margin && x + margin >= from && x - margin <= to;
}

/** Blends the pixels where a ring is not whole. `dx` is how far the first is from the centre. @inline */
function blendRing(
  row: Uint16Array,
  from: number,
  to: number,
  ink: number,
  dx: number,
  room: number,
  radius: number,
  flip: number,
): void {
  let offset = dx;
  for (let x = from; x < to; x++) {
    row[x] = mix565(ink, row[x], discCoverage(room - offset * offset, radius) ^ flip);
    offset += 16;
  }
}

export class ArcPainter extends ShapePainter {
  /** `draw` in whole pixels and degrees, with round ends. `color` is for a `source` of WITH_COLOR. */
  drawWhole(
    pen: Pen,
    x: number,
    y: number,
    radius: number,
    thickness: number,
    start: number,
    sweep: number,
    source: number,
    color: number,
  ): number {
    if (
      Math.min(x, y) < -REACH ||
      Math.max(x, y) > REACH ||
      (radius | thickness | sweep) < 0 ||
      Math.max(radius, thickness) > LARGEST
    )
      return OUT_OF_RANGE;
    this.color = color;
    return this.draw(
      pen,
      16 * x,
      16 * y,
      16 * radius,
      16 * thickness,
      16 * (start % 360),
      16 * Math.min(sweep, 360),
      ROUND,
      source,
    );
  }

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
    for (let end = START; end <= END; end += END - START) {
      const angle = end === START ? start : start + sweep;
      arc[end] = sine(angle + QUARTER);
      arc[end + 1] = sine(angle);
      arc[end + MIDDLE] = middle(radius, arc[INNER], arc[end]);
      arc[end + MIDDLE + 1] = middle(radius, arc[INNER], arc[end + 1]);
    }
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

  /** A gauge that moves a little changes only between its old end and its new one. */
  override differWithin(before: Readonly<Int32Array>, after: Readonly<Int32Array>, box: Int32Array): boolean {
    if (after.length !== GEOMETRY + PARTS) return false;
    for (let i = 0; i < GEOMETRY + END; i++)
      if (i !== GEOMETRY + SWEEP && before[i] !== after[i]) return false;
    const old = span(before, GEOMETRY, PARTS);
    const arc = span(after, GEOMETRY, PARTS);
    const turn = Math.abs(old[SWEEP] - arc[SWEEP]);
    if (turn > QUARTER || arc[CAP] !== ROUND) return false;
    // Up to a quarter turn, the ring bulges from the chord by less than 0.3 of its radius, in proportion.
    const margin = marginOf(arc) + (arc[OUTER] * turn) / (3 * QUARTER);
    for (let axis = 0; axis < 2; axis++) {
      const from = old[END + MIDDLE + axis];
      const to = arc[END + MIDDLE + axis];
      box[LEFT + axis] = (arc[X + axis] + Math.min(from, to) - margin) >> 4;
      box[RIGHT + axis] = (arc[X + axis] + Math.max(from, to) + margin + 15) >> 4;
    }
    return true;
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
    const cx = arc[X] - 16 * target.left;
    const outer = arc[OUTER];
    const inner = arc[INNER];
    const first = left - target.left;
    const last = right - target.left;
    const isRing = arc[SWEEP] === TURN;
    const margin = marginOf(arc);
    let any = outer;
    let clear = inner;
    this.begin(target, words);
    for (let y = top; y < bottom; y++) {
      const row = this.directRow(target, y);
      const dy = 16 * y + 8 - arc[Y];
      const outerRoom = outer * outer - dy * dy;
      const innerRoom = inner * inner - dy * dy;
      // From the outside in: where the ring begins, is whole, meets the hole, and ends.
      any = root(outerRoom + 16 * outer, any);
      const whole = root(outerRoom - 16 * outer, any);
      const hole = root(innerRoom + 16 * inner, clear);
      clear = root(innerRoom - 16 * inner, hole);
      const split = pixelAfter(cx - clear);
      const isByEnd =
        !isRing &&
        (Math.abs(dy - arc[START + MIDDLE + 1]) <= margin || Math.abs(dy - arc[END + MIDDLE + 1]) <= margin);
      // @unroll 2
      for (let side = 0; side < 2; side++) {
        const from = Math.max(
          first,
          side === 0 ? pixelFrom(cx - any) : Math.max(split, pixelFrom(cx + clear)),
        );
        const to = Math.min(last, side === 0 ? split : pixelAfter(cx + any));
        if (from >= to) continue;
        const dx = 16 * from + 8 - cx;
        const end = 16 * to - 8 - cx;
        const isNearEnd = isByEnd && (isNear(arc, START, dx, end, dy) || isNear(arc, END, dx, end, dy));
        if (!isRing && !isNearEnd && !isSwept(arc, dx, dy)) continue;
        if (isNearEnd || row.length === 0 || whole <= hole) {
          this.paintStretch(target, words, y, from + target.left, to + target.left, isNearEnd);
          continue;
        }
        // The two edges are apart, so each pixel of them is on just one circle.
        const wholeFrom = within(
          side === 0 ? pixelFrom(cx - whole) : hole > 0 ? pixelAfter(cx + hole) : from,
          from,
          to,
        );
        const wholeTo = within(
          side === 1 ? pixelAfter(cx + whole) : hole > 0 ? pixelFrom(cx - hole) : to,
          wholeFrom,
          to,
        );
        const ink = this.spread;
        const pixel = this.pixel;
        const after = 16 * wholeTo + 8 - cx;
        blendRing(
          row,
          side === 0 ? from : wholeTo,
          side === 0 ? wholeFrom : to,
          ink,
          side === 0 ? dx : after,
          outerRoom,
          outer,
          0,
        );
        blendRing(
          row,
          side === 0 ? wholeTo : from,
          side === 0 ? to : wholeFrom,
          ink,
          side === 0 ? after : dx,
          innerRoom,
          inner,
          255,
        );
        // @unroll 4
        for (let x = wholeFrom; x < wholeTo; x++) row[x] = pixel;
      }
    }
    return READY;
  }

  /** Paints a stretch of a row of the ring, in runs of equal coverage. @noinline */
  private paintStretch(
    target: Surface,
    words: Readonly<Int32Array>,
    y: number,
    from: number,
    to: number,
    isNearEnd: boolean,
  ): void {
    const arc = span(words, GEOMETRY, PARTS);
    const row = this.directRow(target, y);
    const outer = arc[OUTER];
    const inner = arc[INNER];
    const dy = 16 * y + 8 - arc[Y];
    const outerRoom = outer * outer - dy * dy;
    const innerRoom = inner > 0 ? inner * inner - dy * dy : -1;
    const isButt = isNearEnd && arc[CAP] !== ROUND;
    const capRadius = (outer - inner + 1) >> 1;
    const startRoom = capRoom(dy - arc[START + MIDDLE + 1], capRadius);
    const endRoom = capRoom(dy - arc[END + MIDDLE + 1], capRadius);
    // A stretch that crosses neither end's line is all in or all out.
    const dxFrom = 16 * from + 8 - arc[X];
    const dxTo = 16 * to - 8 - arc[X];
    const isMixed = isNearEnd && sidesOf(arc, dxFrom, dy) !== sidesOf(arc, dxTo, dy);
    const startsIn = !isNearEnd || isSwept(arc, dxFrom, dy);
    let wholeFrom = from;
    for (let x = from; x < to;) {
      const dx = 16 * x + 8 - arc[X];
      const room = outerRoom - dx * dx;
      const isIn = isMixed ? isSwept(arc, dx, dy) : startsIn;
      const cap =
        isIn || isButt
          ? 255
          : Math.max(
              capCoverage(startRoom, dx - arc[START + MIDDLE], capRadius),
              capCoverage(endRoom, dx - arc[END + MIDDLE], capRadius),
            );
      const ring = cap === 0 ? 0 : discCoverage(room, outer) - discCoverage(innerRoom - dx * dx, inner);
      let coverage = ring;
      // How many pixels are sure to be like this one.
      let alike = 1;
      if (isButt) {
        coverage = buttCoverage(arc, dx, dy, ring);
        alike = clearOfEnds(arc, dx, dy);
      } else if (!isIn) {
        coverage = Math.min(ring, cap);
      } else {
        alike = isMixed ? clearOfEnds(arc, dx, dy) : to - x;
      }
      if (coverage < 255) {
        if (wholeFrom < x) this.run(target, words, row, wholeFrom, x, y, 255);
        if (coverage > 0) this.dot(target, words, row, x, y, coverage);
        x += isIn ? 1 : Math.max(1, alike);
        wholeFrom = x;
      } else {
        const depth = inner > 0 ? Math.min(room, dx * dx - innerRoom) : room;
        x += Math.max(1, Math.min(alike, depth / (32 * outer)));
      }
    }
    if (wholeFrom < to) this.run(target, words, row, wholeFrom, to, y, 255);
  }
}

// Rounded boxes and circles, whole or as a border. Only the pixels on a curve are worked out one by one.
import { asUint16, below, fill, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { SOLID } from "../raster/painter.kernel.js";
import type { Pen } from "../raster/pen.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "../raster/region.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import { LARGEST, REACH, discCoverage, pixelAfter, pixelFrom, root, within } from "./geometry.kernel.js";
import {
  GEOMETRY,
  OUT_OF_RANGE,
  SHADE,
  SHADE_WORDS,
  ShapePainter,
  isOpaqueShape,
  mix565,
  visibleThickness,
} from "./shape.kernel.js";

// A box's geometry is its four edges and these.
const RADIUS = 4;
const BORDER = 5;
const SIZE = GEOMETRY + 6;

// How a row of pixels crosses a box: nothing before FIRST, a level stretch, and nothing from LAST.
const FIRST = 0;
const LEVEL_FROM = 1;
const LEVEL_TO = 2;
const LAST = 3;
/** How much of the row's height is in the box, out of 16. */
const HEIGHT = 4;
/** The radius squared, less the square of how far the row is into the corners. */
const ROOM = 5;
const CROSSING = 6;

/** @inline */
function overlap(pixel: number, from: number, to: number): number {
  return Math.max(0, Math.min(16 * pixel + 16, to) - Math.max(16 * pixel, from));
}

/** Works out how row `y` crosses a box that is made smaller by `inset`. @inline */
function cross(crossing: Int32Array, box: Readonly<Int32Array>, inset: number, y: number): void {
  const left = box[LEFT] + inset;
  const right = box[RIGHT] - inset;
  const radius = Math.max(0, box[RADIUS] - inset);
  const dy = Math.max(box[TOP] + inset + radius - 16 * y - 8, 16 * y + 8 - box[BOTTOM] + inset + radius);
  const height = overlap(y, box[TOP] + inset, box[BOTTOM] - inset);
  const isCurved = dy > 0 && radius > 0 && height > 0;
  const room = isCurved ? radius * radius - dy * dy : 0x7fffffff;
  const outer = isCurved ? root(room + 16 * radius, radius) : radius + 16;
  const inner = isCurved ? root(room - 16 * radius, outer) : outer;
  crossing[FIRST] = Math.max(left >> 4, pixelFrom(left + radius - outer));
  crossing[LEVEL_FROM] = Math.max((left + 15) >> 4, pixelFrom(left + radius - inner));
  crossing[LEVEL_TO] = Math.min(right >> 4, pixelAfter(right - radius + inner));
  crossing[LAST] = Math.min((right + 15) >> 4, pixelAfter(right - radius + outer));
  crossing[HEIGHT] = height;
  crossing[ROOM] = room;
}

/** The coverage of a pixel from FIRST to before LAST. @inline */
function coverageAt(
  crossing: Readonly<Int32Array>,
  left: number,
  right: number,
  radius: number,
  x: number,
): number {
  const square = Math.min(255, overlap(x, left, right) * crossing[HEIGHT]);
  const dx = Math.max(left + radius - 16 * x - 8, 16 * x + 8 - right + radius);
  return dx > 0 ? Math.min(square, discCoverage(crossing[ROOM] - dx * dx, radius)) : square;
}

export class BoxPainter extends ShapePainter {
  /** Fills a box that is given in whole pixels. `color` is for a `source` of WITH_COLOR. */
  drawWhole(
    pen: Pen,
    x: number,
    y: number,
    width: number,
    height: number,
    radius: number,
    source: number,
    color: number,
  ): number {
    const least = Math.min(Math.min(x, y), Math.min(width, height));
    const most = Math.max(Math.max(x, y), Math.max(width, height));
    if (least < -REACH || most > REACH || radius < 0 || radius > LARGEST) return OUT_OF_RANGE;
    this.color = color;
    return this.draw(pen, 16 * x, 16 * y, 16 * (x + width), 16 * (y + height), 16 * radius, 0, source);
  }

  /** With a `border` of 0 it fills all of the box. */
  draw(
    pen: Pen,
    left: number,
    top: number,
    right: number,
    bottom: number,
    radius: number,
    border: number,
    source: number,
  ): number {
    const words = new Int32Array(SIZE + SHADE_WORDS);
    const l = left + 16 * pen.x;
    const t = top + 16 * pen.y;
    const r = right + 16 * pen.x;
    const b = bottom + 16 * pen.y;
    const narrow = Math.min(r - l, b - t);
    const thickness = visibleThickness(pen, border);
    words[GEOMETRY + LEFT] = l;
    words[GEOMETRY + TOP] = t;
    words[GEOMETRY + RIGHT] = r;
    words[GEOMETRY + BOTTOM] = b;
    words[GEOMETRY + RADIUS] = within(radius, 0, narrow >> 1);
    words[GEOMETRY + BORDER] = 2 * thickness < narrow ? thickness : 0;
    const isSolid = (radius | border | ((l | t | r | b) & 15)) === 0;
    const size = this.addFill(pen, words, SIZE, source, l, t, r, b);
    return this.submit(pen, span(words, 0, size), source, l, t, r, b, isSolid ? SOLID : 0);
  }

  /** A bar that grows or shrinks changes only about its right end. */
  override differWithin(before: Readonly<Int32Array>, after: Readonly<Int32Array>, box: Int32Array): boolean {
    if (after.length !== SIZE) return false;
    for (let i = 0; i < SIZE; i++) if (i !== GEOMETRY + RIGHT && before[i] !== after[i]) return false;
    const old = before[GEOMETRY + RIGHT];
    const shape = span(after, GEOMETRY, 6);
    box[LEFT] = (Math.min(old, shape[RIGHT]) - Math.max(shape[RADIUS], shape[BORDER])) >> 4;
    box[TOP] = shape[TOP] >> 4;
    box[RIGHT] = (Math.max(old, shape[RIGHT]) + 15) >> 4;
    box[BOTTOM] = (shape[BOTTOM] + 15) >> 4;
    return true;
  }

  override hides(
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): boolean {
    const box = span(words, GEOMETRY, 6);
    const across = Math.min(16 * left - box[LEFT], box[RIGHT] - 16 * right);
    const down = Math.min(16 * top - box[TOP], box[BOTTOM] - 16 * bottom);
    return (
      box[BORDER] === 0 &&
      Math.min(across, down) >= 0 &&
      Math.max(across, down) >= box[RADIUS] &&
      isOpaqueShape(words)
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
    const box = span(words, GEOMETRY, 6);
    this.begin(target, words);
    if (box[BORDER] > 0) {
      this.paintBorder(target, words, left, top, right, bottom);
      return READY;
    }
    // Between the corners, a box on whole pixels is a plain fill.
    const isPlain = ((box[LEFT] | box[RIGHT]) & 15) === 0 && words[SHADE] === 0 && isOpaqueShape(words);
    const from = isPlain ? within((box[TOP] + box[RADIUS] + 15) >> 4, top, bottom) : bottom;
    const to = within((box[BOTTOM] - box[RADIUS]) >> 4, from, bottom);
    const isQuick = isPlain && this.isDirect && ((box[TOP] | box[BOTTOM]) & 15) === 0;
    if (from < to) target.fillArea(left, from, right, to, this.pixel);
    for (let end = 0; end < 2; end++) {
      const first = end === 0 ? top : to;
      const last = end === 0 ? from : bottom;
      if (first >= last) continue;
      if (isQuick) this.paintCorners(target, box, left, first, right, last);
      else this.paintRows(target, words, left, first, right, last);
    }
    return READY;
  }

  /** `paintRows` for a direct box on whole pixels, whose left and right corners mirror each other. @noinline */
  private paintCorners(
    target: Surface,
    box: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): void {
    const radius = box[RADIUS];
    const ink = this.spread;
    const first = (box[LEFT] >> 4) - left;
    const last = (box[RIGHT] >> 4) - 1 - left;
    for (let y = top; y < bottom; y++) {
      const row = span(asUint16(target.row(y)), left - target.left, right - left);
      const dy = Math.max(box[TOP] - 16 * y - 8, 16 * y + 8 - box[BOTTOM]) + radius;
      const room = radius * radius - dy * dy;
      let inset = radius > 256 ? pixelFrom(radius - root(room + 16 * radius, radius)) : 0;
      for (let dx = radius - 16 * inset - 8; dx > 0 && dy > 0; dx -= 16) {
        const coverage = discCoverage(room - dx * dx, radius);
        if (coverage === 255) break;
        if (coverage > 3) {
          if (below(first + inset, row.length))
            row[first + inset] = mix565(ink, row[first + inset], coverage);
          if (below(last - inset, row.length)) row[last - inset] = mix565(ink, row[last - inset], coverage);
        }
        inset++;
      }
      const from = Math.max(0, first + inset);
      const to = Math.min(row.length, last + 1 - inset);
      if (from < to) fill(span(row, from, to - from), this.pixel);
    }
  }

  /** @noinline */
  private paintRows(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): void {
    const crossing = new Int32Array(CROSSING);
    const box = span(words, GEOMETRY, 6);
    const l = box[LEFT];
    const r = box[RIGHT];
    const radius = box[RADIUS];
    for (let y = top; y < bottom; y++) {
      cross(crossing, box, 0, y);
      const row = this.directRow(target, y);
      const from = Math.max(left, crossing[LEVEL_FROM]);
      const to = Math.min(right, crossing[LEVEL_TO]);
      const end = Math.min(right, crossing[LAST]);
      for (let x = Math.max(left, crossing[FIRST]); x < end;) {
        if (x === from && from < to) {
          this.run(target, words, row, from, to, y, Math.min(255, 16 * crossing[HEIGHT]));
          x = to;
        } else {
          this.dot(target, words, row, x, y, coverageAt(crossing, l, r, radius, x));
          x++;
        }
      }
    }
  }

  /** A border covers what the box does, less what its hole does. @noinline */
  private paintBorder(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): void {
    const outer = new Int32Array(CROSSING);
    const hole = new Int32Array(CROSSING);
    const box = span(words, GEOMETRY, 6);
    const border = box[BORDER];
    const radius = Math.max(0, box[RADIUS] - border);
    for (let y = top; y < bottom; y++) {
      cross(outer, box, 0, y);
      cross(hole, box, border, y);
      const row = this.directRow(target, y);
      const end = Math.min(right, outer[LAST]);
      for (let x = Math.max(left, outer[FIRST]); x < end;) {
        const isPast = hole[HEIGHT] === 0 || x >= hole[LAST];
        let coverage = coverageAt(outer, box[LEFT], box[RIGHT], box[RADIUS], x);
        let to = x >= outer[LEVEL_FROM] ? Math.min(end, outer[LEVEL_TO]) : x;
        if (!isPast && x < hole[FIRST]) {
          to = Math.min(to, hole[FIRST]);
        } else if (!isPast) {
          coverage -= coverageAt(hole, box[LEFT] + border, box[RIGHT] - border, radius, x);
          to = x >= hole[LEVEL_FROM] ? Math.min(to, hole[LEVEL_TO]) : x;
        }
        to = Math.max(to, x + 1);
        this.run(target, words, row, x, to, y, coverage);
        x = to;
      }
    }
  }
}

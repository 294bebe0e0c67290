// Polygons and ellipses, by the exact area that their edges leave in each pixel of a row.
import { asInt32, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import type { Pen } from "../raster/pen.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import { proportion, root, within } from "./geometry.kernel.js";
import { COUNT, PathPainter, STYLE, nextEdge, pointX, pointY } from "./path.kernel.js";
import { GEOMETRY, SHADE_WORDS, visibleThickness } from "./shape.kernel.js";

const COLUMNS = 160;

export abstract class AreaPainter extends PathPainter {
  /** How much more of each pixel is covered than of the one before, in 256ths. They are 0 between rows. */
  private readonly steps = new Int16Array(COLUMNS);
  /** The columns that `steps` stands for, and how many of them have been changed. */
  private left = 0;
  private right = 0;
  private first = 0;
  private last = 0;

  /** Calls `addEdge` for all that crosses row `y`. */
  protected abstract addEdges(words: Readonly<Int32Array>, y: number): void;

  /** Adds a straight edge within the row, in 256ths of a pixel. `height` is negative if it goes up. */
  protected addEdge(xa: number, xb: number, height: number): void {
    const from = Math.min(xa, xb);
    const to = Math.max(xa, xb);
    const first = Math.max(this.left, from >> 8);
    const last = Math.min(this.right, Math.max(first, (to + 255) >> 8) + 1);
    if (first >= last) return;
    this.first = Math.min(this.first, first - this.left);
    this.last = Math.max(this.last, last - this.left);
    let before = 0;
    for (let x = first; x < last; x++) {
      // The share of the pixel that is right of the edge: beside what has passed already, and what passes through.
      const enters = within(256 * x, from, to);
      const leaves = within(256 * x + 256, from, to);
      const beside = within(256 * x + 256 - ((enters + leaves) >> 1), 0, 256);
      let share = beside;
      if (to - from >= 1 << 22) share = (enters - from) / ((to - from) >> 8);
      else if (to > from) share = (256 * (enters - from) + (leaves - enters) * beside) / (to - from);
      const area = (share * height) / 256;
      this.steps[x - this.left] += area - before;
      before = area;
    }
  }

  protected paintArea(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
    isEvenOdd: boolean,
  ): number {
    const steps = this.steps;
    this.begin(target, words);
    for (let y = top; y < bottom; y++) {
      const row = this.directRow(target, y);
      for (let x = left; x < right; x += COLUMNS) {
        const count = Math.min(right - x, COLUMNS);
        this.left = x;
        this.right = x + count;
        this.first = count;
        this.last = 0;
        this.addEdges(words, y);
        const last = this.last;
        let sum = 0;
        for (let from = this.first; from < count;) {
          sum = ((sum + steps[from]) << 16) >> 16;
          steps[from] = 0;
          let to = from + 1;
          while (to < last && steps[to] === 0) to++;
          if (to >= last) to = count;
          const coverage = Math.min(255, Math.abs(isEvenOdd ? ((sum + 256) & 511) - 256 : sum));
          if (to > from + 1) this.run(target, words, row, x + from, x + to, y, coverage);
          else this.dot(target, words, row, x + from, y, coverage);
          from = to;
        }
      }
    }
    return READY;
  }
}

export class PolygonPainter extends AreaPainter {
  /** `bytes` are words with the points in their place, and room for a gradient after them. */
  draw(
    pen: Pen,
    bytes: Uint8Array,
    count: number,
    shift: number,
    isEvenOdd: boolean,
    source: number,
  ): number {
    const words = asInt32(bytes);
    words[STYLE] = isEvenOdd ? 1 : 0;
    words[STYLE + 1] = 0;
    return this.submitPath(pen, words, count, shift, source, 0, 0, 0);
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    return this.paintArea(target, words, left, top, right, bottom, words[STYLE] !== 0);
  }

  protected addEdges(words: Readonly<Int32Array>, y: number): void {
    const count = words[COUNT];
    const top = 16 * y;
    const bottom = top + 16;
    for (let i = nextEdge(words, 1, top, bottom); ; i = nextEdge(words, i + 1, top, bottom)) {
      const head = i >= count ? 0 : i;
      const x0 = 16 * pointX(words, i - 1);
      const y0 = pointY(words, i - 1);
      const dx = 16 * pointX(words, head) - x0;
      const dy = pointY(words, head) - y0;
      const enters = within(y0, top, bottom) - y0;
      const leaves = within(y0 + dy, top, bottom) - y0;
      if (enters !== leaves)
        this.addEdge(
          x0 + proportion(dx, enters, dy),
          x0 + proportion(dx, leaves, dy),
          16 * (leaves - enters),
        );
      if (i >= count) return;
    }
  }
}

const X = GEOMETRY;
const Y = GEOMETRY + 1;
const RADIUS_X = GEOMETRY + 2;
const RADIUS_Y = GEOMETRY + 3;
const BORDER = GEOMETRY + 4;
const SIZE = GEOMETRY + 5;

/** Half the width of an ellipse at `dy` from its centre, in 256ths of a pixel. */
function halfWidth(radiusX: number, radiusY: number, dy: number): number {
  // The square is scaled up as far as it will go, to keep the root's precision.
  const shift = (Math.clz32(radiusY * radiusY) - 1) >> 1;
  const scaled = radiusY << shift;
  const product = radiusX * root(((radiusY - dy) * (radiusY + dy)) << (2 * shift), scaled);
  return 16 * (product / scaled) + (16 * (product % scaled)) / scaled;
}

export class EllipsePainter extends AreaPainter {
  /** With a `border` of 0 it fills all of the ellipse. */
  draw(
    pen: Pen,
    x: number,
    y: number,
    radiusX: number,
    radiusY: number,
    border: number,
    source: number,
  ): number {
    const words = new Int32Array(SIZE + SHADE_WORDS);
    const cx = x + 16 * pen.x;
    const cy = y + 16 * pen.y;
    words[X] = cx;
    words[Y] = cy;
    words[RADIUS_X] = radiusX;
    words[RADIUS_Y] = radiusY;
    words[BORDER] = visibleThickness(pen, border);
    const size = this.addFill(
      pen,
      words,
      SIZE,
      source,
      cx - radiusX,
      cy - radiusY,
      cx + radiusX,
      cy + radiusY,
    );
    return this.submit(
      pen,
      span(words, 0, size),
      source,
      cx - radiusX,
      cy - radiusY,
      cx + radiusX,
      cy + radiusY,
      0,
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
    return this.paintArea(target, words, left, top, right, bottom, false);
  }

  protected addEdges(words: Readonly<Int32Array>, y: number): void {
    const border = words[BORDER];
    const dy = 16 * y - words[Y];
    this.addSides(16 * words[X], dy, words[RADIUS_X], words[RADIUS_Y], 16);
    if (border > 0) this.addSides(16 * words[X], dy, words[RADIUS_X] - border, words[RADIUS_Y] - border, -16);
  }

  /** Adds both sides as chords, which are shorter near the top and the bottom, where the curve is flat. */
  private addSides(x: number, top: number, radiusX: number, radiusY: number, weight: number): void {
    const end = Math.min(radiusY, top + 16);
    let dy = Math.max(-radiusY, top);
    if (radiusX <= 0 || dy >= end) return;
    let width = halfWidth(radiusX, radiusY, dy);
    while (dy < end) {
      const next = Math.min(end, dy + 1 + ((radiusY - Math.abs(dy)) >> 2));
      const nextWidth = halfWidth(radiusX, radiusY, next);
      this.addEdge(x - width, x - nextWidth, weight * (next - dy));
      this.addEdge(x + width, x + nextWidth, -weight * (next - dy));
      dy = next;
      width = nextWidth;
    }
  }
}

// What polygons and polylines share: a list of points, which the caller writes into the words.
import { span } from "../kernel/intrinsics.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "../raster/region.kernel.js";
import type { Pen } from "../raster/pen.kernel.js";
import { GEOMETRY, ShapePainter } from "./shape.kernel.js";

/** What is added to each point, after it has been shifted left by SHIFT. */
const ORIGIN = GEOMETRY;
const SHIFT = GEOMETRY + 2;
export const COUNT = GEOMETRY + 3;
/** Two words that are the painter's own. */
export const STYLE = GEOMETRY + 4;
/** Each point's x and y. */
export const POINTS = GEOMETRY + 6;

/** @inline */
export function pointX(words: Readonly<Int32Array>, index: number): number {
  return words[ORIGIN] + (words[POINTS + 2 * index] << words[SHIFT]);
}

/** @inline */
export function pointY(words: Readonly<Int32Array>, index: number): number {
  return words[ORIGIN + 1] + (words[POINTS + 2 * index + 1] << words[SHIFT]);
}

/**
 * The first point from `index` on whose edge, from the point before, may come between two heights; or else the count.
 * `index` is at least 1. Most edges miss a given row, so this is the loop that a long path spends its time in. @inline
 */
export function nextEdge(words: Readonly<Int32Array>, index: number, top: number, bottom: number): number {
  const points = span(words, POINTS, 2 * words[COUNT]);
  const least = (top - words[ORIGIN + 1]) >> words[SHIFT];
  const most = (bottom - words[ORIGIN + 1]) >> words[SHIFT];
  let at = 2 * index + 1;
  if (points[at - 2] < least) while (at < points.length && points[at] < least) at += 2;
  else if (points[at - 2] > most) while (at < points.length && points[at] > most) at += 2;
  return at >> 1;
}

export abstract class PathPainter extends ShapePainter {
  /** The shape reaches `margin` beyond its points, and its gradient `shadeMargin`. `nudge` moves it right and down. */
  protected submitPath(
    pen: Pen,
    words: Int32Array,
    count: number,
    shift: number,
    source: number,
    margin: number,
    shadeMargin: number,
    nudge: number,
  ): number {
    const box = new Int32Array(4);
    words[ORIGIN] = 16 * pen.x + nudge;
    words[ORIGIN + 1] = 16 * pen.y + nudge;
    words[SHIFT] = shift;
    words[COUNT] = count;
    if (count === 0) return this.submit(pen, words, source, 0, 0, 0, 0, 0);
    for (let i = 0; i < count; i++) {
      const x = pointX(words, i);
      const y = pointY(words, i);
      if (i === 0 || x < box[LEFT]) box[LEFT] = x;
      if (i === 0 || y < box[TOP]) box[TOP] = y;
      if (i === 0 || x > box[RIGHT]) box[RIGHT] = x;
      if (i === 0 || y > box[BOTTOM]) box[BOTTOM] = y;
    }
    const size = this.addFill(
      pen,
      words,
      POINTS + 2 * count,
      source,
      box[LEFT] - shadeMargin,
      box[TOP] - shadeMargin,
      box[RIGHT] + shadeMargin,
      box[BOTTOM] + shadeMargin,
    );
    return this.submit(
      pen,
      span(words, 0, size),
      source,
      box[LEFT] - margin,
      box[TOP] - margin,
      box[RIGHT] + margin,
      box[BOTTOM] + margin,
      0,
    );
  }
}

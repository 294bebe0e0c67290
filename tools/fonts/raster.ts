// From a glyph's curves to how much of each pixel it covers.
import type { PathCommand } from "fontkit";
import type { Glyph } from "./model.js";

/** In pixels from the pen, with y up. */
export type Point = readonly [x: number, y: number];
/** Closed polygons, filled by the non-zero rule. */
export type Outline = readonly (readonly Point[])[];

/** Across a row coverage is exact; down it, it is sampled so many times. */
const SAMPLES = 32;
const CURVE_PIECES = 12;

function bezier(points: readonly Point[], t: number): Point {
  if (points.length === 1) return points[0];
  const between = points
    .slice(1)
    .map(([x, y], i): Point => [points[i][0] * (1 - t) + x * t, points[i][1] * (1 - t) + y * t]);
  return bezier(between, t);
}

export function flatten(commands: readonly PathCommand[], scale: number): Outline {
  const contours: Point[][] = [];
  for (const { command, args } of commands) {
    const points = Array.from({ length: args.length / 2 }, (_, i): Point => [
      args[2 * i] * scale,
      args[2 * i + 1] * scale,
    ]);
    const contour = contours.at(-1);
    if (command === "moveTo" || !contour) contours.push(points);
    else if (points.length <= 1) contour.push(...points);
    else {
      const controls = [contour[contour.length - 1], ...points];
      for (let i = 1; i <= CURVE_PIECES; i++) contour.push(bezier(controls, i / CURVE_PIECES));
    }
  }
  return contours.filter((contour) => contour.length > 2);
}

/** Each side of each polygon. */
export function sidesOf(outline: Outline): (readonly [Point, Point])[] {
  return outline.flatMap((contour) =>
    contour.map((point, i) => [point, contour[(i + 1) % contour.length]] as const),
  );
}

/** The least and the greatest x (axis 0) or y (axis 1). */
export function extentOf(outline: Outline, axis: number): [number, number] {
  const values = outline.flat().map((point) => point[axis]);
  if (values.length === 0) return [0, 0];
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

export function rasterise(outline: Outline, advance: number): Glyph {
  const [[minX, maxX], [minY, maxY]] = [extentOf(outline, 0), extentOf(outline, 1)];
  const [left, above] = [Math.floor(minX), Math.ceil(maxY)];
  const [width, height] = [Math.ceil(maxX) - left, above - Math.floor(minY)];
  const crossings = Array.from({ length: height * SAMPLES }, (): [x: number, winding: number][] => []);
  for (const [[x0, y0], [x1, y1]] of sidesOf(outline)) {
    const [from, to] = [y0, y1].map((y) => (above - y) * SAMPLES - 0.5);
    for (let line = Math.max(0, Math.ceil(Math.min(from, to))); line < Math.max(from, to); line++)
      crossings[line].push([x0 + ((x1 - x0) * (line - from)) / (to - from) - left, from < to ? 1 : -1]);
  }
  const coverage = new Float32Array(width * height);
  crossings.forEach((line, index) => {
    const row = Math.floor(index / SAMPLES) * width;
    let winding = 0;
    line.sort(([a], [b]) => a - b);
    for (let i = 0; i + 1 < line.length; i++) {
      winding += line[i][1];
      const [start, end] = [Math.max(0, line[i][0]), Math.min(width, line[i + 1][0])];
      for (let x = Math.floor(start); winding !== 0 && x < end; x++)
        coverage[row + x] += (Math.min(end, x + 1) - Math.max(start, x)) / SAMPLES;
    }
  });
  return { advance, left, top: -above, width, height, coverage };
}

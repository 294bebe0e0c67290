// Fits an outline to the pixel grid along one axis, so that bars and the tops of letters are sharp. The edges that lie
// across the axis are moved by less than a pixel, and what is between them is stretched to follow.
import { type Outline, type Point, extentOf, sidesOf } from "./raster.js";

/** A place on the axis, and where it goes. */
export type Knot = readonly [from: number, to: number];

interface Edge {
  readonly at: number;
  /** Its ends, across the axis. */
  readonly start: number;
  readonly end: number;
  /** Whether the ink is on its greater side. */
  readonly opens: boolean;
}

const FLAT = 0.2;
// Parts of an em.
const SHORTEST_EDGE = 0.035;
const THICKEST_STEM = 0.22;
const OVERSHOOT = 0.02;

function edgesOf(outline: Outline, axis: number, em: number): Edge[] {
  const area = sidesOf(outline).reduce((sum, [a, b]) => sum + a[0] * b[1] - b[0] * a[1], 0);
  const runs: { direction: number; slope: number; at: number; ends: number[] }[] = [];
  let last: Point | undefined;
  for (const [a, b] of sidesOf(outline)) {
    const across = b[1 - axis] - a[1 - axis];
    const slope = Math.abs((b[axis] - a[axis]) / across);
    if (!(slope < FLAT)) continue;
    const direction = Math.sign(across);
    if (a !== last || runs.at(-1)?.direction !== direction)
      runs.push({ direction, slope: FLAT, at: 0, ends: [a[1 - axis]] });
    const run = runs[runs.length - 1];
    if (slope < run.slope) Object.assign(run, { slope, at: (a[axis] + b[axis]) / 2 });
    run.ends[1] = b[1 - axis];
    last = b;
  }
  return runs
    .map(({ direction, at, ends }) => ({
      at,
      start: Math.min(...ends),
      end: Math.max(...ends),
      opens: direction * area > 0 === (axis === 1),
    }))
    .filter(({ start, end }) => end - start >= SHORTEST_EDGE * em);
}

/** Pairs of edges with a stroke between them, the longest first. */
function stemsOf(edges: readonly Edge[], em: number): (readonly [number, number])[] {
  const shared = (a: Edge, b: Edge): number => Math.min(a.end, b.end) - Math.max(a.start, b.start);
  return edges
    .filter(({ opens }) => opens)
    .flatMap((low) => {
      const [high] = edges
        .filter((edge) => edge.at > low.at && shared(low, edge) > 0)
        .sort((a, b) => a.at - b.at);
      return high && !high.opens && high.at - low.at < THICKEST_STEM * em ? [[low, high]] : [];
    })
    .sort((a, b) => shared(b[0], b[1]) - shared(a[0], a[1]))
    .map(([low, high]) => [low.at, high.at] as const);
}

/** `knots` are in order. */
function follow(knots: readonly Knot[], value: number): number {
  if (knots.length === 0) return value;
  const next = knots.findIndex(([from]) => from > value);
  const [from, to] = knots[next < 0 ? knots.length - 1 : Math.max(0, next - 1)];
  return to + (value - from) * (next <= 0 ? 1 : (knots[next][1] - to) / (knots[next][0] - from));
}

/**
 * `zones` are the heights that all glyphs share, in order. With `wholeStems` each stroke becomes a whole number of pixels
 * thick; otherwise it keeps its weight, and has one sharp side.
 */
export function fitToGrid(
  outline: Outline,
  axis: number,
  em: number,
  zones: readonly Knot[],
  wholeStems: boolean,
): Outline {
  const knots: Knot[] = [];
  const tie = (from: number, to: number): void => {
    const keepsOrder = knots.every(
      ([other, goes]) => Math.abs(from - other) > 0.01 * em && (to - goes) / (from - other) > 0.2,
    );
    if (keepsOrder) knots.push([from, to]);
  };
  const inZone = (at: number): number | undefined => {
    const zone = zones.find(([from]) => Math.abs(at - from) <= OVERSHOOT * em);
    return zone && zone[1] + Math.round(at - zone[0]);
  };
  const [least, greatest] = extentOf(outline, axis);
  const edges = edgesOf(outline, axis, em);
  const stems = stemsOf(edges, em);
  const fitted = (thickness: number): number =>
    wholeStems ? Math.max(1, Math.round(thickness)) : Math.max(thickness, Math.min(1, 1.2 * thickness));
  const loose = stems.filter(([low, high]) => {
    const thickness = fitted(high - low);
    // Only a stroke's outer side rests on a zone: the underside at the baseline and below, and the top elsewhere.
    const start = high < 0.3 * em ? inZone(low) : inZone(high);
    if (start === undefined) return true;
    const bottom = high < 0.3 * em ? start : start - thickness;
    tie(low, bottom);
    tie(high, bottom + thickness);
    return false;
  });
  for (const at of [
    least,
    greatest,
    ...edges.filter(({ at, opens }) => opens === at < 0.3 * em).map(({ at }) => at),
  ]) {
    const to = inZone(at);
    if (to !== undefined) tie(at, to);
  }
  const inOrder = (): Knot[] => knots.sort(([a], [b]) => a - b);
  for (const [low, high] of loose) {
    const thickness = fitted(high - low);
    const start = follow(inOrder(), (low + high) / 2) - thickness / 2;
    const [byLow, byHigh] = [Math.round(start), Math.round(start + thickness) - thickness];
    const bottom = Math.abs(byLow - start) <= Math.abs(byHigh - start) ? byLow : byHigh;
    tie(low, bottom);
    tie(high, bottom + thickness);
  }
  inOrder();
  return outline.map((contour) =>
    contour.map(([x, y]): Point => (axis === 0 ? [follow(knots, x), y] : [x, follow(knots, y)])),
  );
}

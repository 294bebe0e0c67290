// Fitting a touch screen's readings to the picture. Only an app that calibrates carries this.
import { GgiError } from "../error.js";
import { ONE, Touch, type View } from "./touch.js";

/** A pixel that the user was asked to touch, and what the sensor read there. */
export interface CalibrationPoint {
  readonly x: number;
  readonly y: number;
  readonly rawX: number;
  readonly rawY: number;
}

/** A touch may miss the fit by this share of the panel's longer side. */
const TOLERANCE = 0.04;
/** Points are in a line if they stray from it by less than about this share of its length. */
const THINNEST = 0.05;
/** Beyond this many dots to a step of the sensor, the matrix would overflow. */
const STEEPEST = 4;

function refuse(cause: string): never {
  throw new GgiError("argument", `Cannot calibrate: ${cause}`);
}

function requireTouch(touch: Touch | undefined): Touch {
  if (touch instanceof Touch) return touch;
  return refuse("there is no touch screen. Give `input.touch` of an input that was opened with a visual.");
}

/** The middle of a pixel, in dots at rotation 0. */
function unturned({ width, height, turns, mirror, zoomX, zoomY }: View, point: CalibrationPoint): number[] {
  const shown = (point.x + 0.5) * zoomX;
  const x = mirror ? (turns & 1 ? height : width) - shown : shown;
  const y = (point.y + 0.5) * zoomY;
  return [
    [x, y],
    [width - y, x],
    [width - x, height - y],
    [y, height - x],
  ][turns];
}

function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value) / values.length;
}

function covariance(a: readonly number[], b: readonly number[]): number {
  return mean(a.map((value, i) => value * b[i])) - mean(a) * mean(b);
}

function isSpread(xs: readonly number[], ys: readonly number[]): boolean {
  const xx = covariance(xs, xs);
  const yy = covariance(ys, ys);
  return xx * yy - covariance(xs, ys) ** 2 > (THINNEST * (xx + yy)) ** 2;
}

/** The plane through `targets` over the readings, by least squares. */
function fit(xs: readonly number[], ys: readonly number[], targets: readonly number[]): number[] {
  const [xx, xy, yy] = [covariance(xs, xs), covariance(xs, ys), covariance(ys, ys)];
  const [xt, yt] = [covariance(xs, targets), covariance(ys, targets)];
  const a = (xt * yy - yt * xy) / (xx * yy - xy * xy);
  const b = (yt * xx - xt * xy) / (xx * yy - xy * xy);
  return [a, b, mean(targets) - a * mean(xs) - b * mean(ys)];
}

/**
 * Fits the touch screen to three or more points, and stores the result, which then holds in every rotation and after a
 * reset. It mends exchanged, flipped and skewed axes too. If the points are in a line or disagree, it throws and
 * changes nothing; it takes four to notice a stray touch.
 */
export function calibrate(touch: Touch | undefined, points: readonly CalibrationPoint[]): void {
  const { view } = requireTouch(touch);
  const isPoint = (point: CalibrationPoint): boolean =>
    [point?.x, point?.y, point?.rawX, point?.rawY].every((value) => Number.isFinite(value));
  if (!Array.isArray(points as unknown) || points.length < 3 || !points.every(isPoint))
    refuse("it takes three or more points, each with x, y, rawX and rawY.");
  view.update();
  const xs = points.map(({ rawX }) => rawX);
  const ys = points.map(({ rawY }) => rawY);
  const targets = [0, 1].map((axis) => points.map((point) => unturned(view, point)[axis]));
  if (!isSpread(xs, ys) || !isSpread(targets[0], targets[1]))
    refuse("the points are in a line. Use points near the corners.");
  const matrix = targets.flatMap((wanted) => {
    const [a, b, c] = fit(xs, ys, wanted);
    const miss = Math.max(...wanted.map((target, i) => Math.abs(a * xs[i] + b * ys[i] + c - target)));
    if (miss > TOLERANCE * Math.max(view.width, view.height))
      refuse(`the touches disagree by ${Math.round(miss)} dots. Touch each point again.`);
    if (Math.abs(a) + Math.abs(b) > STEEPEST)
      refuse("the touches are too close together. Touch each point again.");
    return [a, b, c].map((entry) => Math.round(entry * ONE));
  });
  requireTouch(touch).store(matrix);
}

/** Deletes the stored calibration, and goes back to the board's figures. */
export function forgetCalibration(touch: Touch | undefined): void {
  requireTouch(touch).store();
}

// The arithmetic of shapes. Lengths are in sixteenths of a pixel, angles in sixteenths of a degree, and coverage runs
// from 0 to 255. Pixel `x` reaches from `16 * x` to `16 * x + 16`.
import { mulDiv, mulShift } from "../kernel/intrinsics.js";

/** In pixels: how far from the origin a point may be. */
export const REACH = 250000;
/** In pixels: the largest radius or thickness, so that two squares add up within 31 bits. */
export const LARGEST = 2000;

export const QUARTER = 90 * 16;
export const TURN = 4 * QUARTER;

/** @inline */
export function within(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** The square root, rounded down; 0 for a negative number. A `guess` that is near makes it quick. @inline */
export function root(square: number, guess: number): number {
  if (square <= 0) return 0;
  let value = (guess + 1 + square / (guess + 1)) >>> 1;
  // Newton's steps come down from above, and the first is usually enough.
  while (value > 46340 || value * value > square) value = (value + square / value) >> 1;
  return value;
}

/** `mulDiv`, without its long division where the product is small. @inline */
export function proportion(a: number, b: number, divisor: number): number {
  return Math.abs(a) < 1 << 17 && Math.abs(b) < 1 << 14 ? (a * b) / divisor : mulDiv(a, b, divisor);
}

/** The sine, times 2^14. */
export function sine(angle: number): number {
  const turned = ((angle % TURN) + TURN) % TURN;
  const half = turned % (2 * QUARTER);
  // Taylor's series, in radians times 2^28.
  const x = Math.min(half, 2 * QUARTER - half) * 292818;
  const square = mulShift(x, x, 28);
  let sum = 1 << 28;
  for (let n = 8; n > 0; n -= 2) sum = (1 << 28) - mulShift(sum, square, 28) / (n * (n + 1));
  const value = (mulShift(sum, x, 41) + 1) >> 1;
  return turned === half ? value : -value;
}

/** The first pixel whose centre is at `place` or after it. @inline */
export function pixelFrom(place: number): number {
  return (place + 7) >> 4;
}

/** The first pixel whose centre is after `place`. @inline */
export function pixelAfter(place: number): number {
  return (place + 8) >> 4;
}

/**
 * How much of a pixel a disc covers, where `room` is its radius squared less the squared distance between their
 * centres. It is all from a room of `16 * radius`, and nothing below the negative of that. @inline
 */
export function discCoverage(room: number, radius: number): number {
  if (room >= 16 * radius) return 255;
  return room <= -16 * radius ? 0 : 128 + (8 * room) / radius;
}

/** `discCoverage` for a pixel at any distance. @inline */
export function dotCoverage(dx: number, dy: number, radius: number): number {
  if (Math.max(Math.abs(dx), Math.abs(dy)) >= radius + 8) return 0;
  return discCoverage(radius * radius - dx * dx - dy * dy, radius);
}

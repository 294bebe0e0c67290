// Undoes PNG's row filters in place: `line` holds the row above, and is left holding this one.
import { type Bytes, copy, span } from "../../kernel/intrinsics.js";

/** Zero bytes before a row, which stand for the pixel left of its first. */
export const MARGIN = 8;
export const FILTERS = 5;

export const NONE = 0;
const SUB = 1;
/** This and the later ones need the row above. */
export const UP = 2;
const AVERAGE = 3;

function addAbove(source: Bytes, line: Uint8Array): void {
  // @unroll 8
  for (let i = 0; i < source.length; i++) line[i] += source[i];
}

// Each of these takes one byte of every pixel, so that its neighbours stay in registers.

function addLeft(source: Bytes, line: Uint8Array, first: number, step: number, before: number): void {
  let left = before;
  for (let i = first; i < source.length; i += step) {
    left += source[i];
    line[i] = left;
  }
}

function addAverage(source: Bytes, line: Uint8Array, first: number, step: number, before: number): void {
  let left = before;
  for (let i = first; i < source.length; i += step) {
    left = (source[i] + ((left + line[i]) >> 1)) & 255;
    line[i] = left;
  }
}

/** Undoes the Paeth filter of one byte, which is the low 8 bits of the result. @inline */
function paeth(difference: number, left: number, up: number, corner: number): number {
  // The predictor is the corner unless 3 * corner - left - up lies outside the span from left to up. Then it is
  // the end that is further away.
  const pivot = 3 * corner - left - up;
  if (left < up) {
    if (pivot <= left) return up + difference;
    if (pivot >= up) return left + difference;
  } else if (pivot <= up) return left + difference;
  else if (pivot >= left) return up + difference;
  return corner + difference;
}

/** Returns the last byte of the row above, which is the corner of the next. @noinline */
function addPaeth(
  source: Bytes,
  line: Uint8Array,
  first: number,
  step: number,
  before: number,
  above: number,
): number {
  let left = before;
  let corner = above;
  // A photograph's pixels have three bytes, and go four at a time.
  const fours = step === 3 ? (source.length - first) / 12 : 0;
  const from = span(source, first, 12 * fours);
  const to = span(line, first, 12 * fours);
  for (let i = 0; i < fours; i++) {
    const a = to[12 * i];
    left = paeth(from[12 * i], left, a, corner);
    to[12 * i] = left;
    left &= 255;
    const b = to[12 * i + 3];
    left = paeth(from[12 * i + 3], left, b, a);
    to[12 * i + 3] = left;
    left &= 255;
    const c = to[12 * i + 6];
    left = paeth(from[12 * i + 6], left, c, b);
    to[12 * i + 6] = left;
    left &= 255;
    corner = to[12 * i + 9];
    left = paeth(from[12 * i + 9], left, corner, c);
    to[12 * i + 9] = left;
    left &= 255;
  }
  for (let i = first + 12 * fours; i < source.length; i += step) {
    const up = line[i];
    left = paeth(source[i], left, up, corner);
    line[i] = left;
    left &= 255;
    corner = up;
  }
  return corner;
}

/**
 * Unfilters `source`, which is the part of a row from its byte `offset`. `row` starts with the margin. `step` is the
 * bytes in a pixel. `corners` carries the overwritten bytes between the parts of a row, and starts as zeros.
 */
export function unfilter(
  filter: number,
  source: Bytes,
  row: Uint8Array,
  offset: number,
  step: number,
  corners: Uint8Array,
): void {
  const line = span(row, MARGIN + offset, source.length);
  if (filter === NONE) copy(line, source);
  else if (filter === UP) addAbove(source, line);
  else {
    for (let first = 0; first < Math.min(step, source.length); first++) {
      const before = row[MARGIN + offset + first - step];
      const lane = (offset + first) % step;
      if (filter === SUB) addLeft(source, line, first, step, before);
      else if (filter === AVERAGE) addAverage(source, line, first, step, before);
      else corners[lane] = addPaeth(source, line, first, step, before, corners[lane]);
    }
  }
}

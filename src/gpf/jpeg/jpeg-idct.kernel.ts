// From a block's coefficients to its samples, by the scaled transform of Arai, Agui and Nakajima. Its scale factors are
// folded into the quantiser's steps, which leaves five multiplications for each row or column.
import { below, fill, span, table } from "../../kernel/intrinsics.js";

/** Where in a block, row by row, each coefficient of the zigzag order belongs. */
// prettier-ignore
export const ZIGZAG = Uint8Array.of(
  0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14, 21, 28,
  35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60, 61, 54, 47, 55,
  62, 63,
);

/** 1, then √2 cos(kπ/16), with 14 bits of fraction. */
const AXIS_SCALES = Uint16Array.of(16384, 22725, 21407, 19266, 16384, 12873, 8867, 4520);

function scaleAt(k: number): number {
  return (AXIS_SCALES[ZIGZAG[k] >> 3] * AXIS_SCALES[ZIGZAG[k] & 7] + 0x8000) >> 16;
}

/** What to multiply each step of a quantisation table by, in zigzag order, with 12 bits of fraction. */
export const STEP_SCALES = table(Uint16Array, 64, scaleAt);

/** A coefficient as the transform takes it, with 5 bits of fraction. The samples come out with 8. @inline */
export function dequantise(value: number, scaledStep: number): number {
  return (value * scaledStep) >> 7;
}

/** Mid grey, and a half for rounding. */
const LEVEL = (128 << 8) + 128;

// With 10 bits of fraction.
const SQRT_2 = 1448;
const TWO_COS_1_8 = 1892;
const COS_DIFFERENCE = 1108;
const COS_SUM = 2676;
const COS_1_8 = 946;
const COS_2_8 = 724;
const COS_3_8 = 392;

/** @inline */
function times(value: number, factor: number): number {
  return (value * factor) >> 10;
}

/** @inline */
export function clampByte(value: number): number {
  return below(value, 256) ? value : (~value >> 31) & 255;
}

/**
 * Transforms a column in place, or a row into `samples`, clearing it. With `isShort` the last four inputs are known to
 * be 0. Both flags are constants, so the C compiler makes four routines of this.
 * @inline
 */
function transformLine(
  block: Int32Array,
  at: number,
  isRow: boolean,
  isShort: boolean,
  samples: Uint8Array,
): void {
  const step = isRow ? 1 : 8;
  const a0 = block[at];
  const a1 = block[at + step];
  const a2 = block[at + 2 * step];
  const a3 = block[at + 3 * step];
  const a4 = isShort ? 0 : block[at + 4 * step];
  const a5 = isShort ? 0 : block[at + 5 * step];
  const a6 = isShort ? 0 : block[at + 6 * step];
  const a7 = isShort ? 0 : block[at + 7 * step];

  const outer = a2 + a6;
  const inner = times(a2 - a6, SQRT_2) - outer;
  const even0 = a0 + a4 + outer;
  const even1 = a0 - a4 + inner;
  const even2 = a0 - a4 - inner;
  const even3 = a0 + a4 - outer;
  const shared = (a5 - a3 + (a1 - a7)) * TWO_COS_1_8;
  const odd0 = a1 + a7 + (a5 + a3);
  const odd1 = ((shared - (a5 - a3) * COS_SUM) >> 10) - odd0;
  const odd2 = times(a1 + a7 - (a5 + a3), SQRT_2) - odd1;
  const odd3 = ((shared - (a1 - a7) * COS_DIFFERENCE) >> 10) - odd2;

  const shift = isRow ? 8 : 0;
  const b0 = (even0 + odd0) >> shift;
  const b1 = (even1 + odd1) >> shift;
  const b2 = (even2 + odd2) >> shift;
  const b3 = (even3 + odd3) >> shift;
  const b4 = (even3 - odd3) >> shift;
  const b5 = (even2 - odd2) >> shift;
  const b6 = (even1 - odd1) >> shift;
  const b7 = (even0 - odd0) >> shift;
  block[at] = isRow ? 0 : b0;
  block[at + step] = isRow ? 0 : b1;
  block[at + 2 * step] = isRow ? 0 : b2;
  block[at + 3 * step] = isRow ? 0 : b3;
  if (!isRow || !isShort) {
    block[at + 4 * step] = isRow ? 0 : b4;
    block[at + 5 * step] = isRow ? 0 : b5;
    block[at + 6 * step] = isRow ? 0 : b6;
    block[at + 7 * step] = isRow ? 0 : b7;
  }
  if (!isRow) return;
  samples[0] = b0;
  samples[1] = b1;
  samples[2] = b2;
  samples[3] = b3;
  samples[4] = b4;
  samples[5] = b5;
  samples[6] = b6;
  samples[7] = b7;
  if (below(b0 | b1 | b2 | b3 | b4 | b5 | b6 | b7, 256)) return;
  clampAt(samples, 0, b0);
  clampAt(samples, 1, b1);
  clampAt(samples, 2, b2);
  clampAt(samples, 3, b3);
  clampAt(samples, 4, b4);
  clampAt(samples, 5, b5);
  clampAt(samples, 6, b6);
  clampAt(samples, 7, b7);
}

/** @inline */
function clampAt(samples: Uint8Array, at: number, value: number): void {
  if (!below(value, 256)) samples[at] = ~value >> 31;
}

/** @noinline */
function transformWhole(coefficients: Int32Array, used: number, plane: Uint8Array, stride: number): void {
  const block = span(coefficients, 0, 64);
  const columns = (used & 7) + 1;
  if (used < 32) for (let x = 0; x < columns; x++) transformLine(block, x, false, true, plane);
  else for (let x = 0; x < columns; x++) transformLine(block, x, false, false, plane);
  if (columns <= 4)
    for (let y = 0; y < 8; y++) transformLine(block, 8 * y, true, true, span(plane, y * stride, 8));
  else for (let y = 0; y < 8; y++) transformLine(block, 8 * y, true, false, span(plane, y * stride, 8));
}

/**
 * Replaces the first `size` (2 or 4) of a line by the means of its samples, without working those out: the mean of two
 * neighbours multiplies coefficient k by cos(kπ/16), which the scale factors have already done.
 * @inline
 */
function reduceLine(block: Int32Array, at: number, step: number, size: number): void {
  const a0 = block[at];
  const a1 = block[at + step] - block[at + 7 * step];
  const a3 = block[at + 3 * step] - block[at + 5 * step];
  const odd0 = (a1 * COS_1_8 + a3 * COS_3_8) >> 10;
  const odd1 = (a1 * COS_3_8 - a3 * COS_1_8) >> 10;
  if (size === 2) {
    block[at] = a0 + ((odd0 + odd1) >> 1);
    block[at + step] = a0 - ((odd0 + odd1) >> 1);
    return;
  }
  const even = times(block[at + 2 * step] - block[at + 6 * step], COS_2_8);
  block[at] = a0 + even + odd0;
  block[at + step] = a0 - even + odd1;
  block[at + 2 * step] = a0 - even - odd1;
  block[at + 3 * step] = a0 + even - odd0;
}

/** @noinline */
function transformReduced(
  coefficients: Int32Array,
  used: number,
  size: number,
  plane: Uint8Array,
  stride: number,
): void {
  const block = span(coefficients, 0, 64);
  for (let x = 0; x <= (used & 7); x++) reduceLine(block, x, 8, size);
  for (let y = 0; y < size; y++) {
    reduceLine(block, 8 * y, 1, size);
    for (let x = 0; x < size; x++) plane[y * stride + x] = clampByte(block[8 * y + x] >> 8);
  }
  fill(block, 0);
}

/**
 * Writes a block as `size` by `size` samples (1, 2, 4 or 8) at the start of `plane`, and leaves the block all 0.
 * `used` is the places of its non-zero coefficients, ORed together; for a size of 1 it is 0.
 * @inline
 */
export function drawBlock(
  block: Int32Array,
  used: number,
  size: number,
  plane: Uint8Array,
  stride: number,
): void {
  block[0] += LEVEL;
  if (used === 0) {
    const sample = clampByte(block[0] >> 8);
    block[0] = 0;
    if (size === 1) plane[0] = sample;
    else for (let y = 0; y < size; y++) fill(span(plane, y * stride, size), sample);
  } else if (size === 8) transformWhole(block, used, plane, stride);
  else transformReduced(block, used, size, plane, stride);
}

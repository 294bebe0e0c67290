// The samples of a 64-bit BMP, which are signed, in linear light, and have 13 bits after the point.
import { asInt16, mulDiv, mulShift, table } from "../../kernel/intrinsics.js";

const FRACTION_BITS = 13;
const ONE = 1 << FRACTION_BITS;
/** The bits after the point while the table is worked out. */
const FINE = 28;

function fifthRoot(value: number): number {
  let root = 0;
  for (let bit = 1 << (FINE - 1); bit > 0; bit >>= 1) {
    const square = mulShift(root + bit, root + bit, FINE);
    if (mulShift(mulShift(square, square, FINE), root + bit, FINE) <= value) root += bit;
  }
  return root;
}

/** The light that is half a level below sRGB's `level`, by the curve of IEC 61966-2-1, rounded up. */
function leastLight(level: number): number {
  if (level === 0) return 0;
  const encoded = mulDiv(2 * level - 1, 1 << FINE, 510);
  const base = mulDiv(encoded + mulDiv(55, 1 << FINE, 1000), 1000, 1055);
  const square = mulShift(base, base, FINE);
  const light = level <= 10 ? mulDiv(encoded, 100, 1292) : mulShift(square, fifthRoot(square), FINE);
  return (light >> (FINE - FRACTION_BITS)) + 1;
}

const LEAST_LIGHT = table(Int16Array, 256, leastLight);

/** Turns a row of them into 8-bit sRGB and alpha, at the start of the same memory. */
export function encodeLinear(row: Uint8Array): void {
  const samples = asInt16(row);
  for (let i = 0; i < samples.length; i++) {
    const sample = Math.max(0, Math.min(samples[i], ONE));
    let level = 0;
    if ((i & 3) === 3) level = (sample * 255 + ONE / 2) >> FRACTION_BITS;
    else for (let bit = 128; bit > 0; bit >>= 1) if (LEAST_LIGHT[level + bit] <= sample) level += bit;
    row[i] = level;
  }
}

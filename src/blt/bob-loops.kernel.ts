// The loops for the bobs that are drawn most. A `table` has a word for each value of a small pixel: the target's raw
// pixel if it is opaque, and otherwise a number below 0.
import { colorOf565 } from "../gcp/color.kernel.js";
import { type Bytes, span } from "../kernel/intrinsics.js";
import { over565 } from "../raster/coverage.kernel.js";

/** 4-bit pixels from pixel `x`, to 16 bits. Those that are not opaque are left out. */
export function nibblesTo16(
  table: Readonly<Int32Array>,
  source: Bytes,
  x: number,
  target: Uint16Array,
): void {
  const entries = span(table, 0, 16);
  const head = x & 1;
  const pairs = span(source, (x + 1) >> 1, (target.length - head) >> 1);
  const rest = span(target, head, target.length - head);
  const before = head === 0 ? -1 : entries[source[x >> 1] & 15];
  if (before >= 0) target[0] = before;
  // @unroll 4
  for (let i = 0; i < pairs.length; i++) {
    const first = entries[pairs[i] >> 4];
    const second = entries[pairs[i] & 15];
    // Both are stored whatever they are, so that their indices are checked before the loop.
    rest[2 * i] = first >= 0 ? first : rest[2 * i];
    rest[2 * i + 1] = second >= 0 ? second : rest[2 * i + 1];
  }
  const after = (rest.length & 1) === 0 ? -1 : entries[source[(x + target.length) >> 1] >> 4];
  if (after >= 0) rest[rest.length - 1] = after;
}

/** Two entries of the table over a byte of two 4-bit pixels. @inline */
function overNibbles(first: number, second: number, under: number): number {
  if ((first | second) >= 0) return (first << 4) | second;
  return (first >= 0 ? first << 4 : under & 0xf0) | (second >= 0 ? second : under & 15);
}

/** As `nibblesTo16`, to `count` pixels of 4 bits from pixel `to` of `row`. */
export function nibblesToNibbles(
  table: Readonly<Int32Array>,
  source: Bytes,
  x: number,
  row: Uint8Array,
  to: number,
  count: number,
): void {
  const entries = span(table, 0, 16);
  const head = to & 1;
  const start = x + head;
  const bytes = span(row, (to + 1) >> 1, (count - head) >> 1);
  const pairs = span(source, (start + 1) >> 1, bytes.length);
  if (head > 0) row[to >> 1] = overNibbles(-1, entries[nibble(source, x)], row[to >> 1]);
  if ((start & 1) === 0) {
    // @unroll 2
    for (let i = 0; i < bytes.length; i++)
      bytes[i] = overNibbles(entries[pairs[i] >> 4], entries[pairs[i] & 15], bytes[i]);
  } else {
    let held = source[start >> 1];
    // @unroll 2
    for (let i = 0; i < bytes.length; i++) {
      const pair = pairs[i];
      bytes[i] = overNibbles(entries[held & 15], entries[pair >> 4], bytes[i]);
      held = pair;
    }
  }
  const last = (to + count) >> 1;
  if (((count - head) & 1) !== 0)
    row[last] = overNibbles(entries[nibble(source, x + count - 1)], -1, row[last]);
}

/** @inline */
function nibble(source: Bytes, x: number): number {
  return (source[x >> 1] >> (4 - 4 * (x & 1))) & 15;
}

/** As `nibblesTo16`, for pixels of any `bits` up to 8, from bit `start` and `step` bits apart. */
export function smallTo16(
  table: Readonly<Int32Array>,
  source: Bytes,
  start: number,
  step: number,
  bits: number,
  target: Uint16Array,
): void {
  const mask = (1 << bits) - 1;
  let bit = start;
  for (let i = 0; i < target.length; i++) {
    const entry = table[(source[bit >> 3] >> (8 - bits - (bit & 7))) & mask];
    if (entry >= 0) target[i] = entry;
    bit += step;
  }
}

/** As `smallTo16`, to `count` pixels of `depth` bits, up to 8, from bit `to` of `row`. */
export function smallToSmall(
  table: Readonly<Int32Array>,
  source: Bytes,
  start: number,
  step: number,
  bits: number,
  row: Uint8Array,
  to: number,
  depth: number,
  count: number,
): void {
  const mask = (1 << bits) - 1;
  const ones = (1 << depth) - 1;
  const end = to + count * depth;
  let bit = start;
  for (let at = to; at < end; at += depth) {
    const entry = table[(source[bit >> 3] >> (8 - bits - (bit & 7))) & mask];
    if (entry >= 0) {
      const shift = 8 - depth - (at & 7);
      row[at >> 3] = (row[at >> 3] & ~(ones << shift)) | (entry << shift);
    }
    bit += step;
  }
}

/** 16-bit pixels, but for those that are `key`. With `isReversed`, the last comes first. */
export function keyed16(
  source: Readonly<Uint16Array>,
  key: number,
  isReversed: boolean,
  target: Uint16Array,
): void {
  const last = source.length - 1;
  const pixels = span(target, 0, source.length);
  if (isReversed) {
    for (let i = 0; i < source.length; i++) if (source[i] !== key) pixels[last - i] = source[i];
    return;
  }
  // @unroll 4
  for (let i = 0; i < pixels.length; i++) {
    const pixel = source[i];
    if (pixel !== key) pixels[i] = pixel;
  }
}

/** RGB565 and a byte of alpha, over RGB565. Both are big-endian. */
export function alpha565(source: Bytes, target: Uint16Array): void {
  for (let i = 0; i < target.length; i++) {
    const alpha = source[3 * i + 2];
    if (alpha !== 0) {
      const high = source[3 * i];
      const low = source[3 * i + 1];
      if (alpha === 255) target[i] = high | (low << 8);
      else target[i] = over565(colorOf565((high << 8) | low) | (~alpha << 24), target[i]);
    }
  }
}

/** Levels of up to 8 bits, placed as for `smallTo16`, as levels from 0 to 255. */
export function widenLevels(
  source: Bytes,
  start: number,
  step: number,
  bits: number,
  levels: Uint8Array,
): void {
  const mask = (1 << bits) - 1;
  const scale = 255 / mask;
  let bit = start;
  for (let i = 0; i < levels.length; i++) {
    levels[i] = ((source[bit >> 3] >> (8 - bits - (bit & 7))) & mask) * scale;
    bit += step;
  }
}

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
  const head = Math.min(x & 1, target.length);
  const pairs = span(source, (x + head) >> 1, (target.length - head) >> 1);
  const rest = span(target, head, 2 * pairs.length);
  if (head > 0) smallTo16(table, source, 4 * x, 4, 4, span(target, 0, 1));
  // @unroll 4
  for (let i = 0; i < pairs.length; i++) {
    const first = entries[pairs[i] >> 4];
    const second = entries[pairs[i] & 15];
    const two = span(rest, 2 * i, 2);
    if (first >= 0) two[0] = first;
    if (second >= 0) two[1] = second;
  }
  const done = head + rest.length;
  if (done < target.length) smallTo16(table, source, 4 * (x + done), 4, 4, span(target, done, 1));
}

/** Likewise for pixels of any `bits` up to 8, from bit `start` and `step` bits apart. */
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

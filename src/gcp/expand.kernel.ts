// The loops that feed a 16-bit panel: small pixels through a table, and 24-bit colour.
import { type Bytes, alignment, asInt32, asUint16, span } from "../kernel/intrinsics.js";
import { TO_565_BE } from "./color.kernel.js";

/** Pixels of 8 bits. `table` has a 16-bit pixel for each. */
export function expandBytes(table: Bytes, source: Bytes, target: Uint16Array): void {
  const pixels = asUint16(span(table, 0, 512));
  const bulk = target.length & ~7;
  for (let i = 0; i < bulk; i += 8) {
    target[i] = pixels[source[i]];
    target[i + 1] = pixels[source[i + 1]];
    target[i + 2] = pixels[source[i + 2]];
    target[i + 3] = pixels[source[i + 3]];
    target[i + 4] = pixels[source[i + 4]];
    target[i + 5] = pixels[source[i + 5]];
    target[i + 6] = pixels[source[i + 6]];
    target[i + 7] = pixels[source[i + 7]];
  }
  for (let i = bulk; i < target.length; i++) target[i] = pixels[source[i]];
}

function expandNibblePairs(table: Bytes, source: Bytes, target: Int32Array): void {
  const pairs = asInt32(span(table, 0, 1024));
  // @unroll 8
  for (let i = 0; i < source.length; i++) target[i] = pairs[source[i]];
}

function expandTwoBitPairs(table: Bytes, source: Bytes, target: Int32Array): void {
  const pairs = asInt32(span(table, 0, 64));
  for (let i = 0; i < source.length; i++) {
    const byte = source[i];
    target[2 * i] = pairs[byte >> 4];
    target[2 * i + 1] = pairs[byte & 15];
  }
}

function expandBitPairs(table: Bytes, source: Bytes, target: Int32Array): void {
  const pairs = asInt32(span(table, 0, 16));
  for (let i = 0; i < source.length; i++) {
    const byte = source[i];
    target[4 * i] = pairs[byte >> 6];
    target[4 * i + 1] = pairs[(byte >> 4) & 3];
    target[4 * i + 2] = pairs[(byte >> 2) & 3];
    target[4 * i + 3] = pairs[byte & 3];
  }
}

function expandSingly(
  pairs: Readonly<Int32Array>,
  bits: number,
  source: Bytes,
  x: number,
  target: Uint16Array,
): void {
  const mask = (1 << bits) - 1;
  let bit = x * bits;
  for (let i = 0; i < target.length; i++) {
    // A pixel's own entry is the pair that ends in it.
    target[i] = pairs[(source[bit >> 3] >> (8 - bits - (bit & 7))) & mask] >> 16;
    bit += bits;
  }
}

/** Pixels of 1, 2 or 4 bits, from pixel `x`. `table` has a word for each two pixels side by side. */
export function expandBits(table: Bytes, bits: number, source: Bytes, x: number, target: Uint16Array): void {
  const pairs = asInt32(table);
  const perByte = 8 / bits;
  const head = Math.min(-x & (perByte - 1), target.length);
  const rest = span(target, head, target.length - head);
  // Whole bytes go a word at a time where the target allows it.
  const bytes = alignment(rest) === 0 ? rest.length / perByte : 0;
  if (head > 0) expandSingly(pairs, bits, source, x, span(target, 0, head));
  if (bytes > 0) {
    const whole = span(source, (x + head) / perByte, bytes);
    if (bits === 4) expandNibblePairs(table, whole, asInt32(rest));
    else if (bits === 2) expandTwoBitPairs(table, whole, asInt32(rest));
    else expandBitPairs(table, whole, asInt32(rest));
  }
  const done = head + bytes * perByte;
  if (done < target.length)
    expandSingly(pairs, bits, source, x + done, span(target, done, target.length - done));
}

/** RGB888 to big-endian RGB565. */
export function narrowTo565(source: Bytes, target: Uint16Array): void {
  // @unroll 4
  for (let i = 0; i < target.length; i++) {
    target[i] =
      TO_565_BE[source[3 * i]] | TO_565_BE[256 + source[3 * i + 1]] | TO_565_BE[512 + source[3 * i + 2]];
  }
}

// The loops that feed a 16-bit panel: small pixels through a table, and 24-bit colour.
import { type Bytes, alignment, asInt32, asUint16, fill, span } from "../kernel/intrinsics.js";
import { TO_565_BE, storedAs565 } from "./color.kernel.js";

/** Four pixels at a time. In flat areas they are the same four as before, and need no looking up. */
function expandQuads(table: Bytes, source: Readonly<Int32Array>, target: Int32Array): void {
  const pixels = asUint16(span(table, 0, 512));
  let last = ~source[0];
  let first = 0;
  let second = 0;
  // @unroll 8
  for (let i = 0; i < source.length; i++) {
    const quad = source[i];
    if (quad !== last) {
      last = quad;
      first = pixels[quad & 255] | (pixels[(quad >> 8) & 255] << 16);
      second = pixels[(quad >> 16) & 255] | (pixels[quad >>> 24] << 16);
    }
    target[2 * i] = first;
    target[2 * i + 1] = second;
  }
}

/** As `expandQuads`, to a target that starts in the middle of a word: one word in two has pixels of two quads. */
function expandSkewedQuads(table: Bytes, source: Readonly<Int32Array>, target: Uint16Array): void {
  const pixels = asUint16(span(table, 0, 512));
  const rest = span(source, 1, source.length - 1);
  const words = asInt32(span(target, 3, target.length - 4));
  const start = source[0];
  for (let i = 0; i < 3; i++) target[i] = pixels[(start >> (8 * i)) & 255];
  let last = rest.length > 0 ? ~rest[0] : 0;
  let fourth = pixels[start >>> 24];
  let repeated = 0;
  let middle = 0;
  // @unroll 8
  for (let i = 0; i < rest.length; i++) {
    const quad = rest[i];
    let joint = repeated;
    if (quad !== last) {
      const first = pixels[quad & 255] << 16;
      last = quad;
      joint = fourth | first;
      middle = pixels[(quad >> 8) & 255] | (pixels[(quad >> 16) & 255] << 16);
      fourth = pixels[quad >>> 24];
      repeated = fourth | first;
    }
    words[2 * i] = joint;
    words[2 * i + 1] = middle;
  }
  target[target.length - 1] = fourth;
}

/** Pixels of 8 bits. `table` has a 16-bit pixel for each. */
export function expandBytes(table: Bytes, source: Bytes, target: Uint16Array): void {
  const pixels = asUint16(span(table, 0, 512));
  const head = Math.min(-alignment(source) & 3, target.length);
  const bulk = (target.length - head) & ~3;
  for (let i = 0; i < head; i++) target[i] = pixels[source[i]];
  if (bulk > 0) {
    const quads = asInt32(span(source, head, bulk));
    const part = span(target, head, bulk);
    if (alignment(part) === 0) expandQuads(table, quads, asInt32(part));
    else expandSkewedQuads(table, quads, part);
  }
  for (let i = head + bulk; i < target.length; i++) target[i] = pixels[source[i]];
}

function expandNibblePairs(table: Bytes, source: Bytes, target: Int32Array): void {
  const pairs = asInt32(span(table, 0, 1024));
  // @unroll 8
  for (let i = 0; i < source.length; i++) target[i] = pairs[source[i]];
}

/** For a target that does not start on a word. */
function expandNibbleHalves(table: Bytes, source: Bytes, target: Uint16Array): void {
  const pairs = asInt32(span(table, 0, 1024));
  // @unroll 4
  for (let i = 0; i < source.length; i++) {
    const pair = pairs[source[i]];
    target[2 * i] = pair;
    target[2 * i + 1] = pair >> 16;
  }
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
  const bytes = alignment(rest) === 0 || bits === 4 ? rest.length / perByte : 0;
  if (head > 0) expandSingly(pairs, bits, source, x, span(target, 0, head));
  if (bytes > 0) {
    const whole = span(source, (x + head) / perByte, bytes);
    if (alignment(rest) !== 0) expandNibbleHalves(table, whole, rest);
    else if (bits === 4) expandNibblePairs(table, whole, asInt32(rest));
    else if (bits === 2) expandTwoBitPairs(table, whole, asInt32(rest));
    else expandBitPairs(table, whole, asInt32(rest));
  }
  const done = head + bytes * perByte;
  if (done < target.length)
    expandSingly(pairs, bits, source, x + done, span(target, done, target.length - done));
}

/** RGB888, or BGR888, to big-endian RGB565. */
export function narrowTo565(source: Bytes, target: Uint16Array, isBgr: boolean): void {
  const reds = span(TO_565_BE, 0, 256);
  const blues = span(TO_565_BE, 512, 256);
  const firsts = span(isBgr ? blues : reds, 0, 256);
  const greens = span(TO_565_BE, 256, 256);
  const lasts = span(isBgr ? reds : blues, 0, 256);
  // @unroll 4
  for (let i = 0; i < target.length; i++) {
    target[i] = firsts[source[3 * i]] | greens[source[3 * i + 1]] | lasts[source[3 * i + 2]];
  }
}

/** 16-bit pixels to the other byte order. */
export function swapBytes(source: Bytes, target: Uint16Array): void {
  // @unroll 4
  for (let i = 0; i < target.length; i++) target[i] = (source[2 * i] << 8) | source[2 * i + 1];
}

/** Makes the table of `expandBytes` for big-endian RGB565. Indices past the palette are black. */
export function paletteTo565(palette: Readonly<Int32Array>, table: Uint16Array): void {
  const count = Math.min(palette.length, 256);
  fill(span(table, count, 256 - count), 0);
  for (let i = 0; i < count; i++) table[i] = storedAs565(palette[i]);
}

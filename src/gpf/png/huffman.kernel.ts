// The Huffman codes of deflate (RFC 1951). A decoded entry is `symbol << 5 | bits`.
import { type Bytes, copy, span, table } from "../../kernel/intrinsics.js";

/** The entry of a code that is longer than the quick table, and of one that does not exist. It has no bits. */
export const UNKNOWN = 511 << 5;

function reverseByte(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
}

const REVERSED = table(Uint8Array, 256, reverseByte);

/** The low 16 bits of `value`, in reverse order. @inline */
function reverse(value: number): number {
  return (REVERSED[value & 255] << 8) | REVERSED[(value >> 8) & 255];
}

/**
 * Builds a code from each symbol's length. `quick`, whose length is a power of two, is indexed by the next bits of
 * the stream. `limits` (32 long) and `symbols` serve `decodeLong`. Returns false if there are too many short codes.
 * `lengths` may lie in `quick`, which is written only once they have been read.
 */
export function buildCode(
  lengths: Bytes,
  quick: Uint16Array,
  limits: Uint16Array,
  symbols: Uint16Array,
): boolean {
  const counts = new Uint16Array(16);
  // For each length: the first code, as 15 bits, that is longer; and where its symbols end.
  const longer = span(limits, 0, 16);
  const ends = span(limits, 16, 16);
  for (let i = 0; i < lengths.length; i++) counts[lengths[i] & 15]++;
  let taken = 0;
  let place = 0;
  for (let bits = 1; bits < 16; bits++) {
    taken += counts[bits] << (15 - bits);
    if (taken > 1 << 15) return false;
    longer[bits] = taken;
    ends[bits] = place;
    place += counts[bits];
  }
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const bits = lengths[symbol] & 15;
    if (bits !== 0) {
      symbols[ends[bits]] = symbol;
      ends[bits]++;
    }
  }
  // The table doubles with each length, so that a short code is written once and then copied.
  let code = 0;
  let next = 0;
  quick[0] = UNKNOWN;
  for (let bits = 1; 1 << bits <= quick.length; bits++) {
    const half = 1 << (bits - 1);
    copy(span(quick, half, half), span(quick, 0, half));
    code <<= 1;
    for (; next < ends[bits]; next++, code++)
      quick[reverse(code) >> (16 - bits)] = (symbols[next] << 5) | bits;
  }
  return true;
}

/** The entry of the code that `stream` starts with, given that it has more than `known` bits; or UNKNOWN. @inline */
export function decodeLong(
  stream: number,
  known: number,
  limits: Readonly<Uint16Array>,
  symbols: Readonly<Uint16Array>,
): number {
  const code = reverse(stream) >> 1;
  for (let bits = known + 1; bits < 16; bits++) {
    const beyond = limits[bits] - 1 - code;
    if (beyond >= 0) return (symbols[limits[16 + bits] - 1 - (beyond >> (15 - bits))] << 5) | bits;
  }
  return UNKNOWN;
}

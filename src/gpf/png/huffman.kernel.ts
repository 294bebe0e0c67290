// The Huffman codes of deflate (RFC 1951). A decoded entry is `symbol << 5 | bits`.
import { type Bytes, copy, fill, span, table } from "../../kernel/intrinsics.js";

/** The entry of a code that is longer than the quick table, and of one that does not exist. It has no bits. */
export const UNKNOWN = 511 << 5;

function reverseByte(byte: number): number {
  let reversed = 0;
  for (let bit = 0; bit < 8; bit++) reversed |= ((byte >> bit) & 1) << (7 - bit);
  return reversed;
}

const REVERSED = table(Uint8Array, 256, reverseByte);

/**
 * Builds a code from each symbol's length. `quick`, whose length is a power of two, is indexed by the next bits of
 * the stream. `counts` (16 long) and `symbols` serve `decodeSlowly`. Returns false if there are too many short codes.
 */
export function buildCode(
  lengths: Bytes,
  quick: Uint16Array,
  counts: Uint16Array,
  symbols: Uint16Array,
): boolean {
  const places = new Uint16Array(16);
  fill(counts, 0);
  for (let i = 0; i < lengths.length; i++) counts[lengths[i] & 15]++;
  let room = 1;
  for (let bits = 1; bits < 16; bits++) {
    room = 2 * room - counts[bits];
    if (room < 0) return false;
    if (bits < 15) places[bits + 1] = places[bits] + counts[bits];
  }
  for (let symbol = 0; symbol < lengths.length; symbol++) {
    const bits = lengths[symbol] & 15;
    if (bits !== 0) {
      symbols[places[bits]] = symbol;
      places[bits]++;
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
    for (let left = counts[bits]; left > 0; left--) {
      quick[((REVERSED[code & 255] << 8) | REVERSED[(code >> 8) & 255]) >> (16 - bits)] =
        (symbols[next] << 5) | bits;
      code++;
      next++;
    }
  }
  return true;
}

/** The entry of the code that `stream` starts with, a bit at a time, or UNKNOWN. @noinline */
export function decodeSlowly(
  stream: number,
  counts: Readonly<Uint16Array>,
  symbols: Readonly<Uint16Array>,
): number {
  let code = 0;
  let skipped = 0;
  for (let bits = 1; bits < 16; bits++) {
    code = 2 * code + ((stream >> (bits - 1)) & 1);
    const count = counts[bits];
    if (code < count) return (symbols[skipped + code] << 5) | bits;
    code -= count;
    skipped += count;
  }
  return UNKNOWN;
}

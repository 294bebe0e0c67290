// JPEG's Huffman codes. A definition is what a DHT segment holds: 16 counts, one for each length, then the symbols.
// A lookup is made from it: an entry for each value of the next few bits, then where the longer codes begin.
import { type Bytes, below, fill, span } from "../../kernel/intrinsics.js";

/** How many bits index a lookup, and how many 16-bit words it takes. */
export const DC_BITS = 6;
export const AC_BITS = 9;
export const DC_WORDS = (1 << DC_BITS) + 2;
export const AC_WORDS = (1 << AC_BITS) + 2;

// The typical codes of ITU-T T.81, annex K.3, which motion JPEG leaves out of its frames.
const LUMA_DC = Uint8Array.of(0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0);
const CHROMA_DC = Uint8Array.of(0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0);
// prettier-ignore
const LUMA_AC = Uint8Array.of(
  0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125,
  0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13, 0x51, 0x61, 0x07,
  0x22, 0x71, 0x14, 0x32, 0x81, 0x91, 0xa1, 0x08, 0x23, 0x42, 0xb1, 0xc1, 0x15, 0x52, 0xd1, 0xf0,
  0x24, 0x33, 0x62, 0x72, 0x82,
);
// prettier-ignore
const CHROMA_AC = Uint8Array.of(
  0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119,
  0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61, 0x71,
  0x13, 0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xa1, 0xb1, 0xc1, 0x09, 0x23, 0x33, 0x52, 0xf0,
  0x15, 0x62, 0x72, 0xd1, 0x0a, 0x16, 0x24, 0x34, 0xe1, 0x25, 0xf1,
);

/** Writes a typical definition. The symbols that are not listed above follow those that are, in rising order. */
export function defineTypical(definition: Uint8Array, isAc: boolean, isChroma: boolean): void {
  const start = isAc ? (isChroma ? CHROMA_AC : LUMA_AC) : isChroma ? CHROMA_DC : LUMA_DC;
  let end = start.length;
  for (let i = 0; i < start.length; i++) definition[i] = start[i];
  for (let symbol = 0; symbol < (isAc ? 256 : 12); symbol++) {
    let isDue = !isAc || below((symbol & 15) - 1, 10);
    for (let i = 16; i < start.length; i++) if (start[i] === symbol) isDue = false;
    if (isDue) {
      definition[end] = symbol;
      end++;
    }
  }
}

/** An entry is never 0, but its lowest four bits are. @inline */
function entryOf(symbol: number, length: number): number {
  return (length << 12) | ((symbol & 15) << 8) | (symbol & 0xf0);
}

/** The length of an entry's code. @inline */
export function codeLength(entry: number): number {
  return entry >>> 12;
}

/** How many bits of value follow the code. @inline */
export function valueSize(entry: number): number {
  return (entry >> 8) & 15;
}

/** How many zeros come before the value. @inline */
export function zeroRun(entry: number): number {
  return (entry >> 4) & 15;
}

/** The signed value that the top `size` bits of `held` stand for. `size` is not 0. @inline */
export function extend(held: number, size: number): number {
  const negative = ~held >> 31;
  return (((held ^ negative) >>> -size) ^ negative) - negative;
}

/**
 * Where a code and its value both fit in an AC lookup's bits, makes the entry a whole one: the value in its high byte,
 * the zero run as before, and the length of both in its lowest four bits.
 */
export function foldValues(lookup: Uint16Array): void {
  const entries = span(lookup, 0, 1 << AC_BITS);
  for (let i = 0; i < 1 << AC_BITS; i++) {
    const entry = entries[i];
    const size = valueSize(entry);
    const length = codeLength(entry) + size;
    if (size !== 0 && size < 8 && length <= AC_BITS)
      entries[i] = (extend(i << (32 - AC_BITS + codeLength(entry)), size) << 8) | (entry & 0xf0) | length;
  }
}

/** False if the definition has more codes than their lengths allow. */
export function buildLookup(lookup: Uint16Array, bits: number, definition: Bytes): boolean {
  let code = 0;
  let index = 16;
  for (let length = 1; length <= 16; length++) {
    const count = definition[length - 1];
    if (code + count > 1 << length) return false;
    if (length <= bits) {
      const spread = bits - length;
      for (let i = 0; i < count; i++)
        fill(span(lookup, (code + i) << spread, 1 << spread), entryOf(definition[index + i], length));
    }
    code += count;
    index += count;
    if (length === bits) {
      fill(span(lookup, code, (1 << bits) - code), 0);
      lookup[1 << bits] = code;
      lookup[(1 << bits) + 1] = index;
    }
    code <<= 1;
  }
  return true;
}

/** The entry for a code, at the top of `held`, that is too long for the lookup. 0 if there is no such code. @noinline */
export function longEntry(
  lookup: Readonly<Uint16Array>,
  bits: number,
  definition: Bytes,
  held: number,
): number {
  let first = lookup[1 << bits] << 1;
  let index = lookup[(1 << bits) + 1];
  for (let length = bits + 1; length <= 16; length++) {
    const count = definition[length - 1];
    const rank = (held >>> (32 - length)) - first;
    if (below(rank, count)) return entryOf(definition[index + rank], length);
    first = (first + count) << 1;
    index += count;
  }
  return 0;
}

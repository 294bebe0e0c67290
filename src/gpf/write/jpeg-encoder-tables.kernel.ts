// The tables that annex K of the JPEG standard (ITU-T T.81) suggests: first for luma, then for chroma.
import { table } from "../../kernel/intrinsics.js";

// prettier-ignore
export const QUANTIZERS = Uint8Array.of(
  16, 11, 10, 16, 24, 40, 51, 61, 12, 12, 14, 19, 26, 58, 60, 55,
  14, 13, 16, 24, 40, 57, 69, 56, 14, 17, 22, 29, 51, 87, 80, 62,
  18, 22, 37, 56, 68, 109, 103, 77, 24, 35, 55, 64, 81, 104, 113, 92,
  49, 64, 78, 87, 103, 121, 120, 101, 72, 92, 95, 98, 112, 100, 103, 99,

  17, 18, 24, 47, 99, 99, 99, 99, 18, 21, 26, 66, 99, 99, 99, 99,
  24, 26, 56, 99, 99, 99, 99, 99, 47, 66, 99, 99, 99, 99, 99, 99,
  99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99,
  99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99, 99,
);

function zigzagPlace(index: number): number {
  let x = 0;
  let y = 0;
  for (let i = 0; i < index; i++) {
    const isRising = ((x + y) & 1) === 0;
    if (isRising ? x === 7 : x === 0 && y < 7) y++;
    else if (isRising ? y === 0 : y === 7) x++;
    else {
      x += isRising ? 1 : -1;
      y += isRising ? -1 : 1;
    }
  }
  return 8 * y + x;
}

/** Where in a block each coefficient lies, in the order in which they are sent. */
export const SENDING_ORDER = table(Uint8Array, 64, zigzagPlace);

export const DC_SYMBOLS = 12;
export const AC_SYMBOLS = 162;

/** How many codes there are of each length from 1 to 16. */
// prettier-ignore
export const DC_COUNTS = Uint8Array.of(
  0, 1, 5, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0, 0, 0,
  0, 3, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 0, 0,
);
// prettier-ignore
export const AC_COUNTS = Uint8Array.of(
  0, 2, 1, 3, 3, 2, 4, 3, 5, 5, 4, 4, 0, 0, 1, 125,
  0, 2, 1, 2, 4, 4, 3, 4, 7, 5, 4, 4, 0, 1, 2, 119,
);

const SHORT_LUMA = 37;
const SHORT_CHROMA = 43;
/** The symbols with codes of under 16 bits. The others follow them in rising order. */
// prettier-ignore
const SHORT_SYMBOLS = Uint8Array.of(
  0x01, 0x02, 0x03, 0x00, 0x04, 0x11, 0x05, 0x12, 0x21, 0x31, 0x41, 0x06, 0x13, 0x51, 0x61, 0x07,
  0x22, 0x71, 0x14, 0x32, 0x81, 0x91, 0xa1, 0x08, 0x23, 0x42, 0xb1, 0xc1, 0x15, 0x52, 0xd1, 0xf0,
  0x24, 0x33, 0x62, 0x72, 0x82,

  0x00, 0x01, 0x02, 0x03, 0x11, 0x04, 0x05, 0x21, 0x31, 0x06, 0x12, 0x41, 0x51, 0x07, 0x61, 0x71,
  0x13, 0x22, 0x32, 0x81, 0x08, 0x14, 0x42, 0x91, 0xa1, 0xb1, 0xc1, 0x09, 0x23, 0x33, 0x52, 0xf0,
  0x15, 0x62, 0x72, 0xd1, 0x0a, 0x16, 0x24, 0x34, 0xe1, 0x25, 0xf1,
);

function acSymbolAt(index: number): number {
  const first = index < AC_SYMBOLS ? 0 : SHORT_LUMA;
  const count = index < AC_SYMBOLS ? SHORT_LUMA : SHORT_CHROMA;
  let rank = index % AC_SYMBOLS;
  if (rank < count) return SHORT_SYMBOLS[first + rank];
  let symbol = 0;
  while (rank >= count) {
    symbol++;
    let isLong = (symbol & 15) >= 1 && (symbol & 15) <= 10;
    for (let i = 0; i < count; i++) if (SHORT_SYMBOLS[first + i] === symbol) isLong = false;
    if (isLong) rank--;
  }
  return symbol;
}

/** The symbols in the order of their codes. */
export const AC_ORDER = table(Uint8Array, 2 * AC_SYMBOLS, acSymbolAt);

function rankedCode(isAc: boolean, plane: number, rank: number): number {
  let code = 0;
  let left = rank;
  for (let size = 1; size <= 16; size++) {
    const count = isAc ? AC_COUNTS[16 * plane + size - 1] : DC_COUNTS[16 * plane + size - 1];
    if (left < count) return ((code + left) << 5) | size;
    left -= count;
    code = (code + count) << 1;
  }
  return 0;
}

function dcCodeAt(index: number): number {
  return rankedCode(false, index >> 4, index & 15);
}

function acCodeAt(index: number): number {
  const plane = index >> 8;
  let rank = 0;
  while (rank < AC_SYMBOLS && AC_ORDER[AC_SYMBOLS * plane + rank] !== (index & 255)) rank++;
  return rankedCode(true, plane, rank);
}

/** `code << 5 | bits` for each symbol. */
export const DC_CODES = table(Int32Array, 32, dcCodeAt);
export const AC_CODES = table(Int32Array, 512, acCodeAt);

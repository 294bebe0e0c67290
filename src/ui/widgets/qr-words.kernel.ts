// The words of a QR code: its text in the densest mode that holds all of it, and Reed-Solomon checks, interleaved.
import { type Bytes, fill, span } from "../../kernel/intrinsics.js";

// ISO/IEC 18004, table 9: for each level, L, M, Q and H, and each version from 1 to 40.
// prettier-ignore
const BLOCKS = Uint8Array.of(
  1, 1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4, 4, 6, 6, 6, 6, 7, 8,
  8, 9, 9, 10, 12, 12, 12, 13, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 24, 25,
  1, 1, 1, 2, 2, 4, 4, 4, 5, 5, 5, 8, 9, 9, 10, 10, 11, 13, 14, 16,
  17, 17, 18, 20, 21, 23, 25, 26, 28, 29, 31, 33, 35, 37, 38, 40, 43, 45, 47, 49,
  1, 1, 2, 2, 4, 4, 6, 6, 8, 8, 8, 10, 12, 16, 12, 17, 16, 18, 21, 20,
  23, 23, 25, 27, 29, 34, 34, 35, 38, 40, 43, 45, 48, 51, 53, 56, 59, 62, 65, 68,
  1, 1, 2, 4, 4, 4, 5, 6, 8, 8, 11, 11, 16, 16, 18, 16, 19, 21, 25, 25,
  25, 34, 30, 32, 35, 37, 40, 42, 45, 48, 51, 54, 57, 60, 63, 66, 70, 74, 77, 81,
);
/** The check words of each block. */
// prettier-ignore
const CHECKS = Uint8Array.of(
  7, 10, 15, 20, 26, 18, 20, 24, 30, 18, 20, 24, 26, 30, 22, 24, 28, 30, 28, 28,
  28, 28, 30, 30, 26, 28, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30,
  10, 16, 26, 18, 24, 16, 18, 22, 22, 26, 30, 22, 22, 24, 24, 28, 28, 26, 26, 26,
  26, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28,
  13, 22, 18, 26, 18, 24, 18, 22, 20, 24, 28, 26, 24, 20, 30, 24, 28, 28, 26, 30,
  28, 30, 30, 30, 30, 28, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30,
  17, 28, 22, 16, 22, 28, 26, 26, 24, 28, 24, 28, 22, 24, 24, 30, 28, 28, 26, 28,
  30, 24, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30,
);

const NUMERIC = 1;
const ALPHANUMERIC = 2;
const BYTE = 4;
/** The signs of the alphanumeric mode, after its digits and capitals: space $ % * + - . / : */
const SIGNS = Uint8Array.of(32, 36, 37, 42, 43, 45, 46, 47, 58);

/** A character's number in the alphanumeric mode, or -1. */
function alphanumericOf(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  if (code >= 65 && code <= 90) return code - 55;
  for (let i = 0; i < 9; i++) if (SIGNS[i] === code) return 36 + i;
  return -1;
}

function modeOf(text: Bytes): number {
  let mode = NUMERIC;
  for (let i = 0; i < text.length; i++) {
    const value = alphanumericOf(text[i]);
    if (value < 0) return BYTE;
    if (value > 9) mode = ALPHANUMERIC;
  }
  return mode;
}

/** The bits that count the characters. */
function countBits(mode: number, version: number): number {
  if (mode === BYTE) return version < 10 ? 8 : 16;
  return (mode === NUMERIC ? 10 : 9) + (version < 10 ? 0 : version < 27 ? 2 : 4);
}

/** How many alignment patterns stand in a row. @inline */
export function alignmentsOf(version: number): number {
  return version < 2 ? 0 : version / 7 + 2;
}

/** The words that a version has room for, once its patterns have theirs. */
export function qrWordsOf(version: number): number {
  const side = 17 + 4 * version;
  const count = alignmentsOf(version);
  // Three finders with their borders, the format twice with one dark module, and two timing lines.
  let modules = side * side - 3 * 64 - 31 - 2 * (side - 16);
  // Those that lie on a timing line share five modules with it.
  if (count > 0) modules -= 25 * (count * count - 3) - 10 * (count - 2);
  return (version < 7 ? modules : modules - 36) >> 3;
}

function dataWordsOf(version: number, level: number): number {
  const at = 40 * level + version - 1;
  return qrWordsOf(version) - BLOCKS[at] * CHECKS[at];
}

/** The smallest version that holds a text at a level from 0 (L) to 3 (H), or 0 if none does. */
export function qrVersionFor(text: Bytes, level: number): number {
  const mode = modeOf(text);
  const length = text.length;
  let bits = 8 * length;
  if (mode === NUMERIC) bits = (10 * length + 2) / 3;
  else if (mode === ALPHANUMERIC) bits = (11 * length + 1) / 2;
  for (let version = 1; version <= 40; version++)
    if (4 + countBits(mode, version) + bits <= 8 * dataWordsOf(version, level)) return version;
  return 0;
}

/** Writes bits into bytes that are zero, and returns where the next go. */
function appendBits(bytes: Uint8Array, at: number, value: number, count: number): number {
  for (let i = 0; i < count; i++)
    bytes[(at + i) >> 3] |= ((value >> (count - 1 - i)) & 1) << (7 - ((at + i) & 7));
  return at + count;
}

function packText(data: Uint8Array, text: Bytes, version: number): void {
  const mode = modeOf(text);
  const group = mode === NUMERIC ? 3 : mode === ALPHANUMERIC ? 2 : 1;
  fill(data, 0);
  let at = appendBits(data, 0, mode, 4);
  at = appendBits(data, at, text.length, countBits(mode, version));
  for (let i = 0; i < text.length; i += group) {
    const count = Math.min(group, text.length - i);
    let value = 0;
    for (let j = i; j < i + count; j++)
      value = mode === BYTE ? text[j] : value * (mode === NUMERIC ? 10 : 45) + alphanumericOf(text[j]);
    at = appendBits(data, at, value, mode === BYTE ? 8 : 1 + count * (mode === NUMERIC ? 3 : 5));
  }
  // Four zeros end the text, and two bytes in turn fill what is left.
  const end = (at + 11) >> 3;
  for (let i = end; i < data.length; i++) data[i] = ((i - end) & 1) === 0 ? 0xec : 0x11;
}

/** A product in GF(256), modulo x^8 + x^4 + x^3 + x^2 + 1. */
function fieldProduct(a: number, b: number): number {
  let product = 0;
  let doubled = a;
  for (let rest = b; rest > 0; rest >>= 1) {
    if ((rest & 1) !== 0) product ^= doubled;
    doubled = (doubled << 1) ^ ((doubled >> 7) * 0x11d);
  }
  return product;
}

/** Fills `words`, which is as long as `qrWordsOf` says. `room` is as long, for the work. */
export function encodeQrWords(
  words: Uint8Array,
  room: Uint8Array,
  text: Bytes,
  version: number,
  level: number,
): void {
  const generator = new Uint8Array(32);
  const remainder = new Uint8Array(32);
  const blocks = BLOCKS[40 * level + version - 1];
  const checks = CHECKS[40 * level + version - 1];
  const data = span(room, 0, dataWordsOf(version, level));
  packText(data, text, version);
  // The product of (x - 2^i), from its highest term down.
  generator[0] = 1;
  let zero = 1;
  for (let degree = 1; degree <= checks; degree++) {
    for (let i = degree; i > 0; i--) generator[i] ^= fieldProduct(generator[i - 1], zero);
    zero = fieldProduct(zero, 2);
  }
  // The last blocks have one word more.
  const shortest = data.length / blocks;
  const shortOnes = blocks - (data.length % blocks);
  let from = 0;
  for (let block = 0; block < blocks; block++) {
    const length = block < shortOnes ? shortest : shortest + 1;
    fill(remainder, 0);
    for (let i = 0; i < length; i++) {
      const word = data[from + i];
      const factor = word ^ remainder[0];
      words[i * blocks + (i < shortest ? block : block - shortOnes)] = word;
      for (let j = 0; j < checks; j++)
        remainder[j] = remainder[j + 1] ^ fieldProduct(generator[j + 1], factor);
    }
    for (let j = 0; j < checks; j++) words[data.length + j * blocks + block] = remainder[j];
    from += length;
  }
}

// What setting text needs to know of Unicode.
import type { Bytes } from "../kernel/intrinsics.js";

export const NEWLINE = 10;
export const SPACE = 32;
const ZERO_WIDTH_SPACE = 0x200b;

/** @inline */
export function utf8Length(lead: number): number {
  return lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The character at `at` of well-formed UTF-8. */
export function decodeUtf8(text: Bytes, at: number): number {
  const length = utf8Length(text[at]);
  let code = length === 1 ? text[at] : text[at] & (0x7f >> length);
  for (let i = 1; i < length; i++) code = (code << 6) | (text[at + i] & 63);
  return code;
}

/** @inline */
function inRange(code: number, first: number, last: number): boolean {
  return code >= first && code <= last;
}

export function endsLine(code: number): boolean {
  return inRange(code, 10, 13) || code === 0x85 || code >> 1 === 0x1014;
}

/** Controls, joiners, variation selectors, skin tones and tags, which take no room and need no glyph. */
export function isInvisible(code: number): boolean {
  if (code < 0x2000) return code < 32 || inRange(code, 0x7f, 0x9f) || code === 0xad || code === 0x34f;
  return (
    inRange(code, ZERO_WIDTH_SPACE, 0x200f) ||
    inRange(code, 0x2028, 0x202e) ||
    inRange(code, 0x2060, 0x206f) ||
    code >> 4 === 0xfe0 ||
    code === 0xfeff ||
    inRange(code, 0x1f3fb, 0x1f3ff) ||
    code >> 12 === 0xe0
  );
}

/** The accents that any script may use, and the voicing marks of kana. */
export function isAccent(code: number): boolean {
  return (
    (inRange(code, 0x300, 0x36f) && code !== 0x34f) ||
    inRange(code, 0x1ab0, 0x1aff) ||
    inRange(code, 0x1dc0, 0x1dff) ||
    inRange(code, 0x20d0, 0x20ff) ||
    inRange(code, 0x3099, 0x309a) ||
    code >> 4 === 0xfe2
  );
}

/** The Hangul syllable that a letter makes with what is before it, or 0. */
export function composeHangul(before: number, letter: number): number {
  if (inRange(before, 0x1100, 0x1112) && inRange(letter, 0x1161, 0x1175))
    return 0xac00 + ((before - 0x1100) * 21 + letter - 0x1161) * 28;
  const isOpen = inRange(before, 0xac00, 0xd7a3) && (before - 0xac00) % 28 === 0;
  return isOpen && inRange(letter, 0x11a8, 0x11c2) ? before + letter - 0x11a7 : 0;
}

/** A space at which a line may end, and which is then dropped. @inline */
export function isBreakingSpace(code: number): boolean {
  return code === SPACE || (code >= 0x2000 && ((code <= 0x200b && code !== 0x2007) || code === 0x3000));
}

/** Chinese and Japanese, which are written without spaces. */
function isIdeographic(code: number): boolean {
  return (
    inRange(code, 0x2e80, 0x9fff) || inRange(code, 0xf900, 0xfaff) || code >> 8 === 0xff || code >> 17 === 1
  );
}

/** `!),.:;?]}`, their wide forms, the closing brackets and stops of CJK, and the marks that repeat or lengthen. */
const CLOSING = Uint16Array.of(
  0x21,
  0x29,
  0x2c,
  0x2e,
  0x3a,
  0x3b,
  0x3f,
  0x5d,
  0x7d,
  0x2019,
  0x201d,
  0x2026,
  0x3001,
  0x3002,
  0x3005,
  0x3009,
  0x300b,
  0x300d,
  0x300f,
  0x3011,
  0x3015,
  0x3063,
  0x3083,
  0x3085,
  0x3087,
  0x30c3,
  0x30e3,
  0x30e5,
  0x30e7,
  0x30fb,
  0x30fc,
);
const OPENING = Uint16Array.of(
  0x28,
  0x5b,
  0x7b,
  0x2018,
  0x201c,
  0x3008,
  0x300a,
  0x300c,
  0x300e,
  0x3010,
  0x3014,
);

function isAmong(codes: Readonly<Uint16Array>, code: number): boolean {
  const narrow = inRange(code, 0xff01, 0xff5e) ? code - 0xfee0 : code;
  for (let i = 0; i < codes.length; i++) if (codes[i] === narrow) return true;
  return false;
}

/** Whether a line may end between two characters, of which the second is not a space. */
export function mayBreak(before: number, after: number): boolean {
  if (isBreakingSpace(before)) return true;
  // Not in "-5".
  if (before === 0x2d) return after > 0x39;
  if ((before | after) < 0x2000) return false;
  if (before === 0x2010 || inRange(before, 0x2012, 0x2014)) return true;
  return (
    (isIdeographic(before) || isIdeographic(after)) && !isAmong(CLOSING, after) && !isAmong(OPENING, before)
  );
}

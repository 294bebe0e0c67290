import { type Reader, signature } from "../reader.js";
import { hasSignature } from "../signature.kernel.js";
import { BAD_DEPTH, BAD_MAXVAL, NOT_TEXT, PnmDecoder } from "./pnm.kernel.js";

const UTF_8 = /*#__PURE__*/ signature("\xef\xbb\xbf");
const UTF_16_LE = /*#__PURE__*/ signature("\xff\xfe");
const UTF_16_BE = /*#__PURE__*/ signature("\xfe\xff");

/** Whether P, a digit from 1 to 7, and white space or a comment lie `unit` bytes apart from `at`. */
function hasMagic(start: Readonly<Uint8Array>, at: number, unit: number): boolean {
  const digit = start[at + unit];
  const after = start[at + 2 * unit];
  return start[at] === 0x50 && digit >= 0x31 && digit <= 0x37 && (after <= 0x20 || after === 0x23);
}

function matches(start: Readonly<Uint8Array>): boolean {
  if (hasSignature(start, 0, UTF_8)) return hasMagic(start, 3, 1);
  if (hasSignature(start, 0, UTF_16_LE)) return hasMagic(start, 2, 2);
  if (hasSignature(start, 0, UTF_16_BE)) return hasMagic(start, 3, 2);
  return hasMagic(start, 0, 1);
}

function explain(problem: number, detail: number): string {
  switch (problem) {
    case BAD_MAXVAL:
      return `its maxval is ${detail}, not one from 1 to 65535`;
    case BAD_DEPTH:
      return `its depth is ${detail}, which is not that of grey, RGB or CMYK, with or without alpha`;
    case NOT_TEXT:
      return "its pixels are bytes, but it was saved as UTF-16 text";
    default: {
      const codes = [24, 16, 8, 0].map((shift) => (detail >> shift) & 255).filter((code) => code !== 0);
      const word = String.fromCharCode(...codes.map((code) => (code < 127 ? code : 63)));
      return `a word that starts "${word}" is where a whole number should be`;
    }
  }
}

export const pnm: Reader = /*#__PURE__*/ Object.freeze({
  type: "pnm",
  Decoder: PnmDecoder,
  matches,
  explain,
});

import { type Reader, signature } from "../reader.js";
import { hasSignature } from "../signature.kernel.js";
import { BAD_DEPTH, BAD_HEADER, BAD_MASKS, BIT_FIELDS, JPEG, PNG } from "./bmp-header.kernel.js";
import { BmpDecoder } from "./bmp.kernel.js";

const BITMAP = /*#__PURE__*/ signature("BM");
const BITMAP_ARRAY = /*#__PURE__*/ signature("BA");

function explain(problem: number, detail: number): string {
  if (problem === BAD_HEADER) return `no version of BMP has a header of ${detail >>> 0} bytes`;
  if (problem === BAD_DEPTH) return `BMP has no pixels of ${detail} bits`;
  if (problem === BAD_MASKS) return "its colour masks overlap or are in too many pieces";
  if (detail === JPEG || detail === PNG)
    return `it only wraps a ${detail === JPEG ? "JPEG" : "PNG"} file, which is a form for printers`;
  if (detail === BIT_FIELDS) return "it has fax compression, or colour masks with a palette";
  return `its compression, number ${detail >>> 0}, is unknown or does not suit its depth`;
}

export const bmp: Reader = /*#__PURE__*/ Object.freeze({
  type: "bmp",
  Decoder: BmpDecoder,
  matches: (start: Readonly<Uint8Array>) =>
    hasSignature(start, 0, BITMAP) ||
    (hasSignature(start, 0, BITMAP_ARRAY) && hasSignature(start, 14, BITMAP)),
  explain,
});

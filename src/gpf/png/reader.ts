import { type Reader, signature } from "../reader.js";
import { hasSignature } from "../signature.kernel.js";
import { BAD_ADLER, BAD_DISTANCE, BAD_ZLIB_HEADER, Inflater } from "./inflate.kernel.js";
import {
  BAD_CHUNK,
  BAD_CRC,
  BAD_DEPTH,
  BAD_FILTER,
  BAD_FRAME,
  BAD_STREAM,
  MISSING_CHUNK,
  TOO_FEW_PIXELS,
  UNKNOWN_CHUNK,
} from "./png-chunks.kernel.js";
import { PngDecoder } from "./png.kernel.js";

const SIGNATURE = /*#__PURE__*/ signature("\x89PNG\r\n\x1a\n");

function chunkName(type: number): string {
  const codes = [24, 16, 8, 0].map((shift) => (type >> shift) & 255);
  return String.fromCharCode(...codes.map((code) => (code > 32 && code < 127 ? code : 63)));
}

function explain(problem: number, detail: number): string {
  switch (problem) {
    case BAD_CRC:
      return `the CRC of its ${chunkName(detail)} chunk is wrong`;
    case BAD_CHUNK:
      return `its ${chunkName(detail)} chunk is malformed`;
    case BAD_DEPTH:
      return `there is no colour type ${detail >> 8} with ${detail & 255} bits`;
    case UNKNOWN_CHUNK:
      return `it needs a ${chunkName(detail)} chunk, which is not part of PNG`;
    case MISSING_CHUNK:
      return `its ${chunkName(detail)} chunk is missing`;
    case BAD_FILTER:
      return `a row has filter ${detail}, which does not exist`;
    case TOO_FEW_PIXELS:
      return "its compressed data stops too soon";
    case BAD_FRAME:
      return "an animation frame is malformed or outside the picture";
    case BAD_STREAM + BAD_ZLIB_HEADER:
      return "its pixels are not a zlib stream";
    case BAD_STREAM + BAD_DISTANCE:
      return "its compressed data refers to bytes before its start";
    case BAD_STREAM + BAD_ADLER:
      return "the checksum of its pixels is wrong";
    default:
      return "its compressed data is malformed";
  }
}

export const png: Reader = /*#__PURE__*/ Object.freeze({
  type: "png",
  Decoder: PngDecoder,
  Scratch: Inflater,
  matches: (start: Readonly<Uint8Array>) => hasSignature(start, 0, SIGNATURE),
  explain,
});

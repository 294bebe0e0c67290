import { type Reader, signature } from "../reader.js";
import { hasSignature } from "../signature.kernel.js";
import { BAD_CODE_SIZE, NO_PICTURE, TOO_FEW_PIXELS, UNKNOWN_BLOCK } from "./gif-blocks.kernel.js";
import { GifDecoder } from "./gif.kernel.js";
import { Lzw } from "./lzw.kernel.js";

const GIF_89 = /*#__PURE__*/ signature("GIF89a");
const GIF_87 = /*#__PURE__*/ signature("GIF87a");

function explain(problem: number, detail: number): string {
  switch (problem) {
    case NO_PICTURE:
      return "it holds no picture";
    case UNKNOWN_BLOCK:
      return `a block starts with ${detail}, which is not part of GIF`;
    case BAD_CODE_SIZE:
      return `a frame has a code size of ${detail}, not one from 1 to 11`;
    case TOO_FEW_PIXELS:
      return "a frame's compressed data stops too soon";
    default:
      return "a frame's compressed data uses a code that it has not defined";
  }
}

export const gif: Reader = /*#__PURE__*/ Object.freeze({
  type: "gif",
  Decoder: GifDecoder,
  Scratch: Lzw,
  matches: (start: Readonly<Uint8Array>) => hasSignature(start, 0, GIF_89) || hasSignature(start, 0, GIF_87),
  explain,
});

import type { Reader } from "../reader.js";
import { FROM_RIGHT, GRAYSCALE, HEADER_BYTES, MAPPED, RLE, TRUE_COLOR, TgaDecoder } from "./tga.kernel.js";

function isColorDepth(depth: number): boolean {
  return depth === 15 || depth === 16 || depth === 24 || depth === 32;
}

/** TGA has no signature, so every field of the header must make sense. */
function matches(start: Readonly<Uint8Array>): boolean {
  if (start.length < HEADER_BYTES) return false;
  const hasMap = start[1] === 1;
  const depth = start[16];
  const descriptor = start[17];
  if (start[1] > 1 || (hasMap && !isColorDepth(start[7]))) return false;
  if ((start[12] | start[13]) === 0 || (start[14] | start[15]) === 0) return false;
  if (descriptor >= 0x40 || (descriptor & 15) > 8) return false;
  switch (start[2] & ~RLE) {
    case MAPPED:
      return hasMap && (start[5] | start[6]) !== 0 && (depth === 8 || depth === 16);
    case TRUE_COLOR:
      return isColorDepth(depth);
    case GRAYSCALE:
      return (
        depth === 8 || depth === 16 || (depth === 1 && start[2] === GRAYSCALE && !(descriptor & FROM_RIGHT))
      );
    default:
      return false;
  }
}

export const tga: Reader = /*#__PURE__*/ Object.freeze({
  type: "tga",
  Decoder: TgaDecoder,
  guesses: true,
  matches,
  // After a header that matches, any bytes are pixels: only their lack is a problem, and that is every format's.
  explain: () => "it is malformed",
});

import { type Reader, signature } from "../reader.js";
import { hasSignature } from "../signature.kernel.js";
import { LATER_VERSION, PixDecoder, VERSION } from "./pix.kernel.js";

const SIGNATURE = /*#__PURE__*/ signature("\x89PIX");

export const pix: Reader = /*#__PURE__*/ Object.freeze({
  type: "pix",
  Decoder: PixDecoder,
  matches: (start: Readonly<Uint8Array>) => hasSignature(start, 0, SIGNATURE),
  explain: (problem: number, detail: number) =>
    problem === LATER_VERSION
      ? `it is of version ${detail}, which needs a later ggi-xs than this one (version ${VERSION})`
      : `the field at byte ${detail} of its header is out of range`,
});

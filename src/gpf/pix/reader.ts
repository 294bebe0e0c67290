import { type Reader, hasText } from "../reader.js";
import { LATER_VERSION, PixDecoder, VERSION } from "./pix.kernel.js";

export const pix: Reader = /*#__PURE__*/ Object.freeze({
  type: "pix",
  Decoder: PixDecoder,
  matches: (start: Readonly<Uint8Array>) => hasText(start, "\x89PIX"),
  explain: (problem: number, detail: number) =>
    problem === LATER_VERSION
      ? `it is of version ${detail}, which needs a later ggi-xs than this one (version ${VERSION})`
      : `the field at byte ${detail} of its header is out of range`,
});

import { type Reader, signature } from "../reader.js";
import { hasSignature } from "../signature.kernel.js";
import { BAD_CHANNELS, QoiDecoder } from "./qoi.kernel.js";

const SIGNATURE = /*#__PURE__*/ signature("qoif");

function explain(problem: number, detail: number): string {
  return problem === BAD_CHANNELS
    ? `it has ${detail} channels, not 3 or 4`
    : "its pixels do not stop at an end marker";
}

export const qoi: Reader = /*#__PURE__*/ Object.freeze({
  type: "qoi",
  Decoder: QoiDecoder,
  matches: (start: Readonly<Uint8Array>) => hasSignature(start, 0, SIGNATURE),
  explain,
});

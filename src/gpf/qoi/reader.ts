import { type Reader, hasText } from "../reader.js";
import { BAD_CHANNELS, QoiDecoder } from "./qoi.kernel.js";

function explain(problem: number, detail: number): string {
  return problem === BAD_CHANNELS
    ? `it has ${detail} channels, not 3 or 4`
    : "its pixels do not stop at an end marker";
}

export const qoi: Reader = /*#__PURE__*/ Object.freeze({
  type: "qoi",
  Decoder: QoiDecoder,
  matches: (start: Readonly<Uint8Array>) => hasText(start, "qoif"),
  explain,
});

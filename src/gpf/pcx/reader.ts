import type { Reader } from "../reader.js";
import { BAD_PLANES, PcxDecoder, SHORT_LINES } from "./pcx.kernel.js";

/** The maker's mark, a version, a compression and the bits of a plane. */
function matches(start: Readonly<Uint8Array>): boolean {
  const bits = start[3];
  return (
    start[0] === 10 &&
    start[1] <= 5 &&
    start[1] !== 1 &&
    start[2] <= 1 &&
    (bits === 1 || bits === 2 || bits === 4 || bits === 8)
  );
}

function explain(problem: number, detail: number): string {
  if (problem === BAD_PLANES) return `PCX has no form with ${detail >> 8} planes of ${detail & 255} bits`;
  if (problem === SHORT_LINES) return `its rows of ${detail} bytes are too short for its width`;
  return "its palette comes last and its pixels are too many to hold until then, so it must be read from a file or from memory";
}

export const pcx: Reader = /*#__PURE__*/ Object.freeze({
  type: "pcx",
  Decoder: PcxDecoder,
  matches,
  explain,
});

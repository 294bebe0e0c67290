import type { Reader } from "../reader.js";
import { TgaDecoder, isHeader } from "./tga.kernel.js";

export const tga: Reader = /*#__PURE__*/ Object.freeze({
  type: "tga",
  Decoder: TgaDecoder,
  guesses: true,
  matches: (start: Readonly<Uint8Array>) => isHeader(start),
  // After a good header, any bytes are pixels: only their lack is a problem, and that is every format's.
  explain: () => "its header is malformed",
});

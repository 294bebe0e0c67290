// PNG, and APNG when there are several frames.
import { type PixelFormat, rowBytes } from "../../gcp/format.js";
import { crc32 } from "../png/checksums.kernel.js";
import { deflateBytes } from "./deflate.kernel.js";
import type { Encoder } from "./encoder.kernel.js";
import { type Part, bigEndian, join, packedBits } from "./headers.js";
import { PngEncoder } from "./png-encoder.kernel.js";
import type { Frame, Picture, Writer } from "./writer.js";

// The bits of a colour type.
const PALETTE = 1;
const COLOR = 2;
const ALPHA = 4;

export const SIGNATURE = "\x89PNG\r\n\x1a\n";

export function chunk(type: string, ...data: Part[]): Uint8Array {
  const body = join(type, ...data);
  return join(bigEndian(4, [body.length - 4]), body, bigEndian(4, [crc32(0, body)]));
}

function stored({ isIndexed, isGray, hasAlpha, depth }: Picture): string {
  if (isIndexed) return `palette${packedBits(depth)}`;
  if (isGray && !hasAlpha && 8 % depth === 0) return `gray${depth}`;
  return `${isGray ? "gray" : "rgb"}${hasAlpha ? "a" : ""}${depth > 8 ? 16 : 8}`;
}

function header(picture: Picture, format: PixelFormat): Uint8Array {
  const { width, height, frames, plays, palette, isIndexed, isGray, hasAlpha } = picture;
  const type = isIndexed ? PALETTE | COLOR : (isGray ? 0 : COLOR) | (hasAlpha ? ALPHA : 0);
  const alphas = Uint8Array.from(isIndexed ? palette : [], (color) => ~color >>> 24);
  let kept = alphas.length;
  while (kept > 0 && alphas[kept - 1] === 255) kept--;
  return join(
    SIGNATURE,
    chunk("IHDR", bigEndian(4, [width, height]), format.channels[0].bits, type, 0, 0, 0),
    frames > 1 ? chunk("acTL", bigEndian(4, [frames, plays])) : "",
    isIndexed ? chunk("PLTE", bigEndian(3, palette)) : "",
    kept > 0 ? chunk("tRNS", alphas.subarray(0, kept)) : "",
  );
}

function opening(
  picture: Picture,
  format: PixelFormat,
  { index, delay }: Frame,
  encoder: Encoder,
): Uint8Array {
  const start = index === 0 ? header(picture, format) : join();
  if (picture.frames === 1) return start;
  const place = bigEndian(4, [(encoder as PngEncoder).sequence++, picture.width, picture.height, 0, 0]);
  const time = bigEndian(2, delay <= 0xffff ? [delay, 1000] : [((delay + 5) / 10) | 0, 100]);
  // Each frame replaces the whole picture, and is left there.
  return join(start, chunk("fcTL", place, time, 0, 0));
}

export const pngWriter: Writer = /*#__PURE__*/ Object.freeze({
  type: "png",
  animates: true,
  Encoder: PngEncoder,
  stored,
  workBytes: ({ width }: Picture, format: PixelFormat, effort: number) =>
    deflateBytes(effort) + rowBytes(format, width),
  opening,
  closing: () => chunk("IEND"),
});

// Netpbm's binary formats. Several frames are several images, one after another.
import type { PixelFormat } from "../../gcp/format.js";
import type { Encoder } from "./encoder.kernel.js";
import { join } from "./headers.js";
import { PlainEncoder } from "./plain-encoder.kernel.js";
import type { Frame, Picture, Writer } from "./writer.js";

/** A sample is one byte or two. Low-bit greys keep their levels in the byte. */
function samples({ isGray, hasAlpha, depth }: Picture): string {
  if (isGray && !hasAlpha && depth < 8) return `xy${8 - depth}${depth}`;
  return `${isGray ? "gray" : "rgb"}${hasAlpha ? "a" : ""}${depth > 8 ? 16 : 8}`;
}

const isBilevel = ({ isGray, hasAlpha, depth }: Picture): boolean => isGray && !hasAlpha && depth === 1;
const maximumOf = ({ channels }: PixelFormat): number => (1 << channels[channels.length - 1].bits) - 1;

function pamHeader(picture: Picture, format: PixelFormat): Uint8Array {
  const { width, height, isGray, hasAlpha } = picture;
  const tuple = isBilevel(picture) ? "BLACKANDWHITE" : isGray ? "GRAYSCALE" : "RGB";
  return join(
    `P7\nWIDTH ${width}\nHEIGHT ${height}\nDEPTH ${(isGray ? 1 : 3) + (hasAlpha ? 1 : 0)}\n`,
    `MAXVAL ${maximumOf(format)}\nTUPLTYPE ${tuple}${hasAlpha ? "_ALPHA" : ""}\nENDHDR\n`,
  );
}

function pnmHeader(picture: Picture, format: PixelFormat, _frame: Frame, encoder: Encoder): Uint8Array {
  if (picture.hasAlpha) return pamHeader(picture, format);
  const size = `\n${picture.width} ${picture.height}\n`;
  (encoder as PlainEncoder).inverts = isBilevel(picture);
  return isBilevel(picture)
    ? join("P4", size)
    : join(picture.isGray ? "P5" : "P6", size, `${maximumOf(format)}\n`);
}

/** The simplest of PBM, PGM, PPM and PAM that holds the pixels. */
export const pnmWriter: Writer = /*#__PURE__*/ Object.freeze({
  type: "pnm",
  animates: true,
  Encoder: PlainEncoder,
  stored: (picture: Picture) => (isBilevel(picture) ? "gray1" : samples(picture)),
  opening: pnmHeader,
});

export const pamWriter: Writer = /*#__PURE__*/ Object.freeze({
  type: "pam",
  animates: true,
  Encoder: PlainEncoder,
  stored: samples,
  opening: pamHeader,
});

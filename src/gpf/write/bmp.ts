// BMP with its rows from the top down, which is the one order that needs no seeking.
import { GgiError } from "../../error.js";
import { type PixelFormat, rowBytes } from "../../gcp/format.js";
import { pixelFormat } from "../../gcp/named.js";
import type { Encoder } from "./encoder.kernel.js";
import { grays, join, littleEndian } from "./headers.js";
import { PlainEncoder } from "./plain-encoder.kernel.js";
import type { Frame, Picture, Writer } from "./writer.js";

const FILE_HEADER = 14;
const INFO_HEADER = 40;
const V5_HEADER = 124;
const BIT_FIELDS = 3;
/** 72 an inch. */
const PIXELS_A_METRE = 2835;
const PERCEPTUAL = 4;
/** A file's size is 32 bits, and its headers and palette are under 2 KB. */
const MOST_PIXEL_BYTES = 0xfffff800;

const strideOf = (format: PixelFormat, width: number): number => (rowBytes(format, width) + 3) & ~3;

function nameFor({ format, isIndexed, isGray, hasAlpha, depth }: Picture): string {
  if (hasAlpha) return "bgra8888";
  if (isIndexed) return `palette${depth === 1 ? 1 : depth <= 4 ? 4 : 8}`;
  if (isGray) return `gray${depth === 1 ? 1 : depth === 2 || depth === 4 ? 4 : 8}`;
  const shape = format.name.slice(0, 6);
  return shape === "rgb565" || shape === "bgr565" ? "rgb565le" : shape === "rgb555" ? "rgb555le" : "bgr888";
}

function stored(picture: Picture): string {
  const { width, height } = picture;
  const name = nameFor(picture);
  if (strideOf(pixelFormat(name), width) * height <= MOST_PIXEL_BYTES) return name;
  throw new GgiError(
    "argument",
    `${width}×${height} pixels are over the 4 GB that a BMP can hold. Write a PNG.`,
  );
}

function opening(picture: Picture, format: PixelFormat, _frame: Frame, encoder: Encoder): Uint8Array {
  const { width, height, hasAlpha } = picture;
  const bits = format.bitsPerPixel;
  const stride = strideOf(format, width);
  (encoder as PlainEncoder).padding = stride - rowBytes(format, width);

  const colors = bits > 8 ? [] : picture.isIndexed ? picture.palette : grays(1 << bits);
  const masks = hasAlpha
    ? [0xff0000, 0xff00, 0xff, 0xff000000]
    : format.name === "rgb565le"
      ? [0xf800, 0x7e0, 0x1f]
      : [];
  // Only the longer header can say that there is alpha.
  const colorSpace = hasAlpha ? join("BGRs", new Uint8Array(48), littleEndian(4, [PERCEPTUAL, 0, 0, 0])) : "";
  const tail = join(littleEndian(4, masks), colorSpace, littleEndian(4, colors));
  const start = FILE_HEADER + INFO_HEADER + tail.length;
  const size = stride * height;
  return join(
    "BM",
    littleEndian(4, [start + size, 0, start, hasAlpha ? V5_HEADER : INFO_HEADER, width, -height]),
    littleEndian(2, [1, bits]),
    littleEndian(4, [
      masks.length > 0 ? BIT_FIELDS : 0,
      size,
      PIXELS_A_METRE,
      PIXELS_A_METRE,
      colors.length,
      0,
    ]),
    tail,
  );
}

export const bmpWriter: Writer = /*#__PURE__*/ Object.freeze({
  type: "bmp",
  animates: false,
  Encoder: PlainEncoder,
  stored,
  opening,
});

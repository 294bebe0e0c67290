// PIX: the rows as they are given, after a header. docs/formats/pix.md gives its bytes.
import { GgiError } from "../../error.js";
import { type PixelFormat, rowBytes } from "../../gcp/format.js";
import { pixelFormat } from "../../gcp/named.js";
import { DELAY_BYTES, KEYED, MOST_PIXEL_BYTES, VERSION } from "../pix/pix.kernel.js";
import type { Encoder } from "./encoder.kernel.js";
import { join, littleEndian, packedBits } from "./headers.js";
import { PlainEncoder } from "./plain-encoder.kernel.js";
import type { Frame, Picture, Writer } from "./writer.js";

const MOST_16_BITS = 65535;

const strideOf = (format: PixelFormat, width: number): number => (rowBytes(format, width) + 3) & ~3;

function nameFor({ format, palette, isIndexed, hasAlpha, depth }: Picture): string {
  if (isIndexed) return 8 % depth === 0 ? format.name : `palette${packedBits(depth)}`;
  return palette.length === 0 ? format.name : hasAlpha ? "rgba8888" : "rgb888";
}

function stored(picture: Picture): string {
  const { width, height, frames } = picture;
  const name = nameFor(picture);
  if (frames <= MOST_16_BITS && strideOf(pixelFormat(name), width) * height * frames <= MOST_PIXEL_BYTES)
    return name;
  throw new GgiError(
    "argument",
    `${width}×${height} pixels in ${frames} frames are over the 2 GB or ${MOST_16_BITS} frames that a PIX file can hold. Make it smaller.`,
  );
}

function header(picture: Picture, format: PixelFormat, key: number | undefined): Uint8Array {
  const { width, height, frames, plays } = picture;
  const palette = picture.isIndexed ? picture.palette : [];
  return join(
    "\x89PIX",
    littleEndian(2, [VERSION, key === undefined ? 0 : KEYED, width, height]),
    littleEndian(4, [format.meanings, format.widths]),
    littleEndian(2, [format.flags, palette.length, frames, Math.min(plays, MOST_16_BITS)]),
    littleEndian(4, [key ?? 0]),
    littleEndian(4, palette),
  );
}

/** A writer of files in which the pixel with the value `key` is clear. */
export function pixWriter(key?: number): Writer {
  function opening(
    picture: Picture,
    format: PixelFormat,
    { index, delay }: Frame,
    encoder: Encoder,
  ): Uint8Array {
    (encoder as PlainEncoder).padding = strideOf(format, picture.width) - rowBytes(format, picture.width);
    return join(
      index === 0 ? header(picture, format, key) : "",
      littleEndian(DELAY_BYTES, [picture.frames > 1 ? delay : 0]),
    );
  }
  return Object.freeze({ type: "pix", animates: true, Encoder: PlainEncoder, stored, opening });
}

// GIF89a. Every frame is the whole picture.
import type { Color } from "../../gcp/color.js";
import { over } from "../../gcp/color.kernel.js";
import type { PixelFormat } from "../../gcp/format.js";
import type { Encoder } from "./encoder.kernel.js";
import { CUBE_CLEAR, CUBE_COLORS, CUBE_GRAYS, GRAY_CLEAR, GifEncoder } from "./gif-encoder.kernel.js";
import { bigEndian, grays, join, littleEndian, packedBits } from "./headers.js";
import type { Frame, Picture, Writer } from "./writer.js";

const HAS_TABLE = 0x80;
const FULL_RESOLUTION = 0x70;
const KEEP = 1 << 2;
const CLEAR_AFTER = 2 << 2;

/** GIF's one clear index stands for every colour that is less than half opaque. */
const isClear = (color: Color): boolean => color >>> 31 !== 0;

function stored({ isIndexed, isGray, hasAlpha, depth }: Picture): string {
  if (isIndexed) return `palette${packedBits(depth)}`;
  if (!isGray) return "rgba8888";
  return hasAlpha ? "graya8" : `gray${8 % depth === 0 ? depth : 8}`;
}

/** The colours of a frame's indices, and the one that is clear or -1. */
function colorsOf(
  picture: Picture,
  format: PixelFormat,
  palette: readonly Color[],
): [readonly Color[], number] {
  const { hasAlpha, background } = picture;
  if (picture.isIndexed) {
    // Frames are cleared away only if the first palette has alpha. Otherwise they would show through a later one.
    return hasAlpha
      ? [palette, palette.findIndex(isClear)]
      : [palette.map((color) => over(color, background)), -1];
  }
  if (picture.isGray) return [grays(1 << format.channels[0].bits), hasAlpha ? GRAY_CLEAR : -1];
  const cube = Array.from(
    { length: CUBE_COLORS },
    (_, i) => (((i / 36) << 16) | (((i / 6) % 6) << 8) | (i % 6)) * 0x33,
  );
  return [cube.concat(grays(CUBE_GRAYS)), hasAlpha ? CUBE_CLEAR : -1];
}

/** The bits of an index, and the colours padded to as many as those can tell apart. */
function tableOf(colors: readonly Color[]): [number, Uint8Array] {
  const bits = Math.max(1, 32 - Math.clz32(colors.length - 1));
  return [bits, join(bigEndian(3, colors), new Uint8Array(3 * ((1 << bits) - colors.length)))];
}

/** The global table is the picture's palette, whichever the first frame has. */
function header(picture: Picture, format: PixelFormat): Uint8Array {
  const { width, height, frames, plays } = picture;
  const [bits, table] = tableOf(colorsOf(picture, format, picture.palette)[0]);
  // The file counts the repeats after the first play, and 0 is for ever.
  const loop = join("!\xff\x0bNETSCAPE2.0\x03\x01", littleEndian(2, [Math.max(0, plays - 1)]), 0);
  const screen = join(littleEndian(2, [width, height]), HAS_TABLE | FULL_RESOLUTION | (bits - 1), 0, 0);
  return join("GIF89a", screen, table, frames > 1 && plays !== 1 ? loop : "");
}

function opening(picture: Picture, format: PixelFormat, frame: Frame, encoder: Encoder): Uint8Array {
  const [colors, clear] = colorsOf(picture, format, frame.palette);
  const [bits, table] = tableOf(colors);
  const rootBits = ((encoder as GifEncoder).rootBits = Math.max(2, bits));
  (encoder as GifEncoder).clearIndex = clear;

  const isAnimated = picture.frames > 1;
  const flags = (!isAnimated ? 0 : picture.hasAlpha ? CLEAR_AFTER : KEEP) | (clear < 0 ? 0 : 1);
  const time = littleEndian(2, [isAnimated ? ((frame.delay + 5) / 10) | 0 : 0]);
  return join(
    frame.index === 0 ? header(picture, format) : "",
    flags === 0 ? "" : join("!\xf9\x04", flags, time, Math.max(0, clear), 0),
    ",",
    littleEndian(2, [0, 0, picture.width, picture.height]),
    frame.palette === picture.palette ? 0 : join(HAS_TABLE | (bits - 1), table),
    rootBits,
  );
}

export const gifWriter: Writer = /*#__PURE__*/ Object.freeze({
  type: "gif",
  animates: true,
  changesPalette: true,
  Encoder: GifEncoder,
  stored,
  workBytes: (_picture: Picture, _format: PixelFormat, effort: number) => 4096 << Math.min(3, effort),
  opening,
  closing: () => join(";"),
});

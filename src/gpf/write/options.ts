// What a picture is written with, and the checks on it.
import { GgiError } from "../../error.js";
import type { Color } from "../../gcp/color.js";
import { type PixelFormat, refuseFormat } from "../../gcp/format.js";
import { type FormatLike, pixelFormat } from "../../gcp/named.js";
import type { Picture, Writer } from "./writer.js";

const MOST_16_BITS = 65535;
/** GIF counts hundredths of a second in 16 bits. */
const LONGEST_DELAY = 655350;

/** How a file is encoded, whatever is in it. */
export interface EncodingOptions {
  /** For JPEG, from 1 to 100. The default is 85. */
  readonly quality?: number;
  /** What translucent pixels are laid over where the file has no alpha. The default is white. */
  readonly background?: Color;
  /** The most bytes to take from the allocator. With more than the default, PNG and GIF files come out smaller. */
  readonly budget?: number;
}

/** What may differ from one written frame to the next. */
export interface FrameOptions {
  /** How long a frame is shown, in milliseconds. The default is 100. */
  readonly delay?: number;
  /** The colours of an indexed format. */
  readonly palette?: readonly Color[];
}

export interface WriteOptions extends EncodingOptions, FrameOptions {
  readonly width: number;
  readonly height: number;
  /** The format of the rows that will be given. */
  readonly format: FormatLike;
  /** The default is 1. */
  readonly frames?: number;
  /** How many times an animation is played. The default, 0, is for ever. */
  readonly plays?: number;
}

function whole(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const given = typeof value === "string" ? `"${value}"` : String(value);
  throw new GgiError(
    "argument",
    `\`${name}\` cannot be ${given}. Give a whole number from ${least} to ${most}.`,
  );
}

/** @internal */
export function checkDelay(delay: number): number {
  return whole("delay", typeof delay === "number" ? Math.round(delay) : delay, 0, LONGEST_DELAY);
}

/** A copy of the colours that `format` needs: none, unless it has an index. @internal */
export function checkPalette(format: PixelFormat, palette: readonly Color[] | undefined): readonly Color[] {
  const index = format.channels.find(({ meaning }) => meaning === "i");
  if (!index) {
    if (palette?.length)
      refuseFormat(
        `${format.name} pixels have no use for a palette. Leave it out, or convert the rows to palette8.`,
      );
    return [];
  }
  if (!palette) refuseFormat(`${format.name} pixels have no colours of their own. Give \`palette\`.`);
  const most = 1 << index.bits;
  if (!(palette.length >= 1 && palette.length <= most))
    refuseFormat(
      `${format.name} takes a palette of 1 to ${most} colours, but this one has ${palette.length}.`,
    );
  return Array.from(palette, (color) =>
    Number.isInteger(color) ? color | 0 : refuseFormat("A palette is a list of colours such as 0xff8000."),
  );
}

/** @internal */
export function checkPicture(writer: Writer, options: WriteOptions): Picture {
  const { width, height, frames = 1, plays = 0, quality = 85, background = 0xffffff } = options;
  const format = pixelFormat(options.format);
  const palette = checkPalette(format, options.palette);
  if (whole("frames", frames, 1, 0x7fffffff) > 1 && !writer.animates) {
    throw new GgiError(
      "argument",
      `A ${writer.type.toUpperCase()} file holds one frame, not ${frames}. Write each to a file of its own, or use GIF or PNG.`,
    );
  }
  const channels = format.channels.filter(({ meaning }) => meaning !== "x");
  const letters = channels.map(({ meaning }) => meaning).join("");
  const isIndexed = format.channels.length === 1 && letters === "i" && format.bitsPerPixel <= 8;
  return {
    width: whole("width", width, 1, MOST_16_BITS),
    height: whole("height", height, 1, MOST_16_BITS),
    frames,
    plays: whole("plays", plays, 0, MOST_16_BITS + 1),
    quality: whole("quality", quality, 1, 100),
    background: whole("background", background, 0, 0xffffff),
    format,
    palette,
    isIndexed,
    isGray: letters === "y" || letters === "ya" || letters === "ay",
    hasAlpha: letters.includes("a") || palette.some((color) => color >>> 24 !== 0),
    depth: palette.length > 0 && !isIndexed ? 8 : Math.max(1, ...channels.map(({ bits }) => bits)),
  };
}

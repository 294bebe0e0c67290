// The one description of a pixel format.
import { GgiError } from "../error.js";
import {
  HIGH_BIT_RIGHT,
  LITTLE_ENDIAN,
  LITTLE_ENDIAN_CHANNELS,
  LIMITED_RANGE,
  PAIRED,
  type Layout,
} from "./layout.kernel.js";

/**
 * Red, green, blue and alpha; luma (alone, a grey level) and the two chromas; the inks cyan, magenta, yellow and
 * black; an index into a palette; or padding.
 */
export type ChannelMeaning = "r" | "g" | "b" | "a" | "y" | "u" | "v" | "C" | "M" | "Y" | "K" | "i" | "x";

/** Each letter's place, from 1, is its number in layout.kernel.ts. */
export const MEANINGS = "xrgbayiuvCMYK";

// Flags of 4:2:0, which has no rows and so is never a Layout's.
const PLANAR = 32;
const SEMI_PLANAR = 64;
const BYTE_ORDER = LITTLE_ENDIAN | LITTLE_ENDIAN_CHANNELS | HIGH_BIT_RIGHT;

/** One component of a pixel. */
export interface Channel {
  /** What it measures. */
  readonly meaning: ChannelMeaning;
  /** From 1 to 16. */
  readonly bits: number;
}

/** A pixel format spelled out, for wherever a name is taken. */
export interface FormatDescription {
  /** Up to eight, from the pixel's most significant bits to its least. Four bytes with two `y`, as in y, u, y, v, are two pixels of YUV 4:2:2. */
  readonly channels: readonly Channel[];
  /**
   * How bytes are stored. `"big"`, the default, keeps the order of `channels`. `"little"` reverses the bytes of
   * each pixel. `"little-channels"` keeps the channels in order and reverses the two bytes of each.
   */
  readonly endian?: "big" | "little" | "little-channels";
  /** For pixels of 1, 2 or 4 bits: the leftmost one is in a byte's lowest bits, not its highest. */
  readonly highBitRight?: boolean;
  /** For YUV. `"full"`, the default, uses every level, as JPEG does. `"limited"` is video's 16 to 235. */
  readonly range?: "full" | "limited";
  /** 3 or 2 for YUV 4:2:0: a plane of luma, then the chromas in a plane each or sharing one. The default is 1. */
  readonly planes?: 1 | 2 | 3;
}

/** How pixels lie in a row. They follow each other with no gap, and a row starts on a byte. */
export interface PixelFormat extends Required<FormatDescription> {
  /** What `pixelFormat` takes to give this format again. */
  readonly name: string;
  /** With padding. Where pixels share their chroma, it is the mean. */
  readonly bitsPerPixel: number;
  /** The arguments of `Layout.define`. @internal */
  readonly meanings: number;
  /** @internal */
  readonly widths: number;
  /** @internal */
  readonly flags: number;
}

export function refuseFormat(problem: string): never {
  throw new GgiError("pixel-format", problem);
}

function nameOf(channels: readonly Channel[], bits: number, flags: number): string {
  const letters = channels.map(({ meaning }) => meaning).join("");
  if ((flags & PAIRED) !== 0) return letters;
  if ((flags & PLANAR) !== 0) return letters === "yuv" ? "i420" : "yv12";
  if ((flags & SEMI_PLANAR) !== 0) return letters === "yuv" ? "nv12" : "nv21";
  const widths = channels.map((channel) => channel.bits);
  // 16 would be read as the bits of each, and yuv444 as a way of sampling.
  const isMisread = widths.join() === "1,6" || (letters === "yuv" && widths[0] === 4);
  const isWide = isMisread || widths.some((width) => width > 9);
  const sizes = !isWide ? widths.join("") : widths.every((width) => width === 16) ? "16" : widths.join("_");
  const family =
    letters === "y" ? "gray" : letters === "ya" ? "graya" : letters === "i" ? "palette" : letters;
  // Names forgive case, so a Y with no other ink beside it would be read as luma.
  const isAmbiguous = ![..."CMK"].some((ink) => letters.includes(ink));
  let shape = (isAmbiguous ? family.split("Y").join("yellow") : family) + sizes;
  if (shape === "xrgb1555") shape = "rgb555";
  if (shape === "rxgxbx626262") shape = "rgb666";
  if (flags === HIGH_BIT_RIGHT) return `${shape}lsb`;
  if (flags !== 0)
    return shape + (flags === LITTLE_ENDIAN && sizes === "16" && channels.length > 1 ? "rev" : "le");
  const spansBytes = shape !== "rgb666" && widths.some((width) => width !== 8);
  return bits > 8 && bits % 8 === 0 && spansBytes ? `${shape}be` : shape;
}

/** The format that a layout's three numbers stand for. */
export function packedFormat(meanings: number, widths: number, flags: number): PixelFormat {
  const channels: Channel[] = [];
  let bitsPerPixel = 0;
  for (let rest = meanings, sizes = widths; rest !== 0; rest >>>= 4, sizes >>>= 4) {
    const bits = (sizes & 15) + 1;
    channels.push(Object.freeze({ meaning: MEANINGS[(rest & 15) - 1] as ChannelMeaning, bits }));
    bitsPerPixel += bits;
  }
  const planes = (flags & PLANAR) !== 0 ? 3 : (flags & SEMI_PLANAR) !== 0 ? 2 : 1;
  if (planes > 1 || (flags & PAIRED) !== 0) bitsPerPixel >>= 1;
  const order = flags & BYTE_ORDER;
  const isLimited = (flags & LIMITED_RANGE) !== 0;
  return Object.freeze({
    name: nameOf(channels, bitsPerPixel, flags & ~LIMITED_RANGE) + (isLimited ? "-limited" : ""),
    channels: Object.freeze(channels),
    bitsPerPixel,
    endian: order === LITTLE_ENDIAN ? "little" : order === LITTLE_ENDIAN_CHANNELS ? "little-channels" : "big",
    highBitRight: order === HIGH_BIT_RIGHT,
    range: isLimited ? "limited" : "full",
    planes,
    meanings,
    widths,
    flags,
  });
}

function flagsOf({ channels, endian = "big", highBitRight }: FormatDescription, bits: number): number {
  if (highBitRight) {
    return 8 % bits === 0 && bits < 8
      ? HIGH_BIT_RIGHT
      : refuseFormat(`Only pixels of 1, 2 or 4 bits have a bit order; these have ${bits}.`);
  }
  if (endian === "big" || bits <= 8) return 0;
  if (endian === "little" && bits % 8 === 0) return LITTLE_ENDIAN;
  if (endian === "little-channels" && channels.every((channel) => channel.bits === 16)) {
    return channels.length > 1 ? LITTLE_ENDIAN_CHANNELS : LITTLE_ENDIAN;
  }
  return refuseFormat(
    `These pixels cannot be "${endian}". Use "little" for whole bytes, "little-channels" for 16-bit channels, or "big".`,
  );
}

/** The flags for how YUV is sampled and scaled. `letters` are the channels. */
function yuvFlagsOf(
  { channels, endian = "big", range = "full", planes = 1 }: FormatDescription,
  letters: string,
): number {
  if (range !== "full" && (range !== "limited" || !(letters.includes("u") || letters.includes("v"))))
    refuseFormat(
      `The channels ${letters} cannot have the range "${range}". Use "full", or "limited" for YUV.`,
    );
  const flags = range === "limited" ? LIMITED_RANGE : 0;
  const isBytes = endian === "big" && channels.every(({ bits }) => bits === 8);
  if (planes !== 1) {
    if ((planes !== 2 && planes !== 3) || !isBytes || (letters !== "yuv" && letters !== "yvu"))
      refuseFormat("Only YUV 4:2:0 of 8 bits has 2 or 3 planes. Use i420, yv12, nv12 or nv21.");
    return flags | (planes === 3 ? PLANAR : SEMI_PLANAR);
  }
  if (letters.indexOf("y") === letters.lastIndexOf("y")) return flags;
  if (!isBytes || !["yuyv", "yvyu", "uyvy", "vyuy"].includes(letters))
    refuseFormat(
      "Channel y is there twice, as only YUV 4:2:2 of 8 bits has it. Use yuyv, yvyu, uyvy or vyuy.",
    );
  return flags | PAIRED;
}

export function describedFormat(description: FormatDescription): PixelFormat {
  const channels = description?.channels;
  if (!Array.isArray(channels) || channels.length < 1 || channels.length > 8) {
    refuseFormat('A pixel format is a name such as "rgb565be", or has `channels`: a list of one to eight.');
  }
  let [meanings, widths, total, seen] = [0, 0, 0, ""];
  for (let i = 0; i < channels.length; i++) {
    const { meaning, bits } = channels[i] as Channel;
    const code = meaning?.length === 1 ? MEANINGS.indexOf(meaning) + 1 : 0;
    if (code === 0) refuseFormat(`There is no channel "${meaning}". Use one of ${[...MEANINGS].join(", ")}.`);
    if (!Number.isInteger(bits) || bits < 1 || bits > 16)
      refuseFormat(`Channel ${meaning} has ${bits} bits. Give it 1 to 16.`);
    if (meaning !== "x" && meaning !== "y" && seen.includes(meaning))
      refuseFormat(`Channel ${meaning} is there twice. Make one of them padding, "x".`);
    seen += meaning;
    meanings |= code << (4 * i);
    widths |= (bits - 1) << (4 * i);
    total += bits;
  }
  const models = ["rgb", "yuv", "CMYK", "i"].filter((model) =>
    [...model].some((letter) => seen.includes(letter)),
  );
  if (models.length > 1)
    refuseFormat(`The channels ${seen} mix ${models.join(" and ")}. Keep to one of those.`);
  return packedFormat(meanings, widths, flagsOf(description, total) | yuvFlagsOf(description, seen));
}

function requireRows({ name, planes }: PixelFormat): void {
  if (planes > 1)
    refuseFormat(`${name} is stored in planes, not rows. Use convertPicture, or a format such as yuyv.`);
}

export function applyFormat(layout: Layout, format: PixelFormat): void {
  requireRows(format);
  layout.define(format.meanings, format.widths, format.flags);
}

/** The bytes in a row of `width` pixels. */
export function rowBytes(format: PixelFormat, width: number): number {
  requireRows(format);
  return (((format.flags & PAIRED) !== 0 ? (width + 1) & ~1 : width) * format.bitsPerPixel + 7) >> 3;
}

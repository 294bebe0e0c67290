// The one description of a pixel format.
import { GgiError } from "../error.js";
import { HIGH_BIT_RIGHT, LITTLE_ENDIAN, LITTLE_ENDIAN_CHANNELS, type Layout } from "./layout.kernel.js";

/** Red, green, blue, alpha, luma (alone, a grey level), an index into a palette, or padding. */
export type ChannelMeaning = "r" | "g" | "b" | "a" | "y" | "i" | "x";

/** Each letter's place, from 1, is its number in layout.kernel.ts. */
const MEANINGS = "xrgbayi";

export interface Channel {
  readonly meaning: ChannelMeaning;
  /** From 1 to 16. */
  readonly bits: number;
}

export interface FormatDescription {
  /** Up to eight, from the pixel's most significant bits to its least. */
  readonly channels: readonly Channel[];
  /**
   * How bytes are stored. `"big"`, the default, keeps the order of `channels`. `"little"` reverses the bytes of
   * each pixel. `"little-channels"` keeps the channels in order and reverses the two bytes of each.
   */
  readonly endian?: "big" | "little" | "little-channels";
  /** For pixels of 1, 2 or 4 bits: the leftmost one is in a byte's lowest bits, not its highest. */
  readonly highBitRight?: boolean;
}

/** How pixels lie in a row. They follow each other with no gap, and a row starts on a byte. */
export interface PixelFormat extends Required<FormatDescription> {
  /** What `pixelFormat` takes to give this format again. */
  readonly name: string;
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
  const widths = channels.map((channel) => channel.bits);
  const isWide = widths.some((width) => width > 9);
  const sizes = !isWide ? widths.join("") : widths.every((width) => width === 16) ? "16" : widths.join("_");
  const family =
    letters === "y" ? "gray" : letters === "ya" ? "graya" : letters === "i" ? "palette" : letters;
  let shape = family + sizes;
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
  return Object.freeze({
    name: nameOf(channels, bitsPerPixel, flags),
    channels: Object.freeze(channels),
    bitsPerPixel,
    endian: flags === LITTLE_ENDIAN ? "little" : flags === LITTLE_ENDIAN_CHANNELS ? "little-channels" : "big",
    highBitRight: flags === HIGH_BIT_RIGHT,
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
    if (meaning !== "x" && seen.includes(meaning))
      refuseFormat(`Channel ${meaning} is there twice. Make one of them padding, "x".`);
    seen += meaning;
    meanings |= code << (4 * i);
    widths |= (bits - 1) << (4 * i);
    total += bits;
  }
  const models = ["rgb", "y", "i"].filter((model) => [...model].some((letter) => seen.includes(letter)));
  if (models.length > 1)
    refuseFormat(`The channels ${seen} mix ${models.join(" and ")}. Keep to one of those.`);
  return packedFormat(meanings, widths, flagsOf(description, total));
}

export function applyFormat(layout: Layout, format: PixelFormat): void {
  layout.define(format.meanings, format.widths, format.flags);
}

/** The bytes in a row of `width` pixels. */
export function rowBytes(format: PixelFormat, width: number): number {
  return (width * format.bitsPerPixel + 7) >> 3;
}

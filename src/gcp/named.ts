// Pixel formats by name.
import {
  type Channel,
  type ChannelMeaning,
  type FormatDescription,
  type PixelFormat,
  describedFormat,
  refuseFormat,
} from "./format.js";

/** A pixel format, its description or its name. */
export type FormatLike = PixelFormat | FormatDescription | string;

const ALIASES: Readonly<Record<string, string | undefined>> = /*#__PURE__*/ Object.freeze({
  gray: "y",
  grey: "y",
  graya: "ya",
  greya: "ya",
  palette: "i",
  index: "i",
  rgb555: "xrgb1555",
  bgr555: "xbgr1555",
  rgb666: "rxgxbx626262",
});

const isDigit = (character: string): boolean => character >= "0" && character <= "9";

function widthsOf(sizes: string, count: number): number[] {
  if (sizes.includes("_")) return sizes.split("_").map(Number);
  const isForAll = count === 1 || sizes === "16" || sizes.length === 1;
  return isForAll ? new Array<number>(count).fill(Number(sizes)) : [...sizes].map(Number);
}

function parse(name: string): FormatDescription {
  const text = name.trim().toLowerCase();
  const suffix = ["be", "le", "rev", "lsb"].find((each) => text.endsWith(each)) ?? "";
  const stem = text.slice(0, text.length - suffix.length);
  const shape = isDigit(stem.slice(-1)) ? (ALIASES[stem] ?? stem) : "";
  const split = [...shape].findIndex(isDigit);
  const family = shape.slice(0, split);
  const letters = [...(Object.hasOwn(ALIASES, family) ? (ALIASES[family] ?? "") : family)];
  const widths = widthsOf(shape.slice(split), letters.length);
  if (split < 1 || widths.length !== letters.length) {
    refuseFormat(
      `"${name}" is not a pixel format. Write the channels and then their bits, as in rgb888, rgba8888, ` +
        "rgb565be, rgb565le, rgb332, gray4 or palette8.",
    );
  }
  const channels = letters.map((letter, i): Channel => ({
    meaning: letter as ChannelMeaning,
    bits: widths[i],
  }));
  const little = widths.every((width) => width === 16) ? "little-channels" : "little";
  return {
    channels,
    endian: suffix === "le" ? little : suffix === "rev" ? "little" : "big",
    highBitRight: suffix === "lsb",
  };
}

/**
 * The format with this name or description. A name lists the channels, then their bits, then the byte order:
 * `rgb565be`, `bgra8888`, `gray4`, `palette8`, `rgba16le`.
 */
export function pixelFormat(format: FormatLike): PixelFormat {
  if (typeof format === "string") return describedFormat(parse(format));
  return Object.isFrozen(format) && (format as PixelFormat)?.meanings
    ? (format as PixelFormat)
    : describedFormat(format);
}

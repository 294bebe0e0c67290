// Pixel formats by name.
import {
  type Channel,
  type ChannelMeaning,
  type FormatDescription,
  type PixelFormat,
  MEANINGS,
  describedFormat,
  refuseFormat,
} from "./format.js";

/** A pixel format, its description or its name. */
export type FormatLike = PixelFormat | FormatDescription | string;

/** Other names for a whole format, or for the letters of one. */
const ALIASES: Readonly<Record<string, string>> = /*#__PURE__*/ Object.freeze({
  gray: "y",
  grey: "y",
  mono: "y",
  graya: "ya",
  greya: "ya",
  alpha: "a",
  palette: "i",
  index: "i",
  indexed: "i",
  p: "i",
  ycbcr: "yuv",
  rgb555: "xrgb1555",
  bgr555: "xbgr1555",
  rgb666: "rxgxbx626262",
  bgr666: "bxgxrx626262",
  rgb565a8: "rgba5658",
  rgb24: "rgb888",
  bgr24: "bgr888",
  rgba32: "rgba8888",
  bgra32: "bgra8888",
  argb32: "argb8888",
  yuy2: "yuyv8",
  yuv422: "yuyv8",
  yuv444: "yuv888",
});

/** The 4:2:0 formats: their planes, then their channels. */
const PLANES: Readonly<Record<string, string>> = /*#__PURE__*/ Object.freeze({
  i420: "3yuv",
  yuv420: "3yuv",
  yuv420p: "3yuv",
  yv12: "3yvu",
  nv12: "2yuv",
  nv21: "2yvu",
});

const alias = (text: string): string => (Object.hasOwn(ALIASES, text) ? ALIASES[text] : text);

const isDigit = (character: string): boolean => character >= "0" && character <= "9";

function widthsOf(sizes: string, count: number): number[] {
  if (sizes.includes("_")) return sizes.split("_").map(Number);
  const isForAll = count === 1 || sizes === "16" || sizes.length === 1;
  return isForAll ? new Array<number>(count).fill(Number(sizes)) : [...sizes].map(Number);
}

/** Beside another ink, a y is yellow. */
function lettersOf(family: string): string[] {
  const letters = [...alias(family).split("yellow").join("Y")];
  const hasInk = letters.some((letter) => "cmk".includes(letter));
  return letters.map((letter) => (hasInk && "cmyk".includes(letter) ? letter.toUpperCase() : letter));
}

function parse(name: string): FormatDescription {
  const whole = name.trim().toLowerCase();
  const range = whole.endsWith("-limited") ? "limited" : "full";
  const text = range === "limited" ? whole.slice(0, -"-limited".length) : whole;
  if (Object.hasOwn(PLANES, text)) {
    const [planes, ...meanings] = PLANES[text];
    const channels = meanings.map((meaning) => ({ meaning: meaning as ChannelMeaning, bits: 8 }));
    return { channels, range, planes: planes === "3" ? 3 : 2 };
  }
  const suffix =
    ["be", "le", "rev", "lsb"].find(
      (each) => text.endsWith(each) && isDigit(text.charAt(text.length - each.length - 1)),
    ) ?? "";
  const stem = text.slice(0, text.length - suffix.length);
  // With no bits given, a channel has 8.
  const shape = [...stem].some(isDigit) ? alias(stem) : stem + (stem === "mono" ? "1" : "8");
  const split = [...shape].findIndex(isDigit);
  const letters = lettersOf(shape.slice(0, split));
  const widths = widthsOf(shape.slice(split), letters.length);
  if (
    split < 1 ||
    (shape.startsWith("yuv4") && shape.length === 6) ||
    widths.length !== letters.length ||
    widths.some(Number.isNaN) ||
    letters.some((letter) => !MEANINGS.includes(letter))
  ) {
    refuseFormat(
      `"${name}" is not a pixel format. Write the channels and then their bits, as in rgb888, rgba8888, ` +
        "rgb565be, rgb565le, rgb332, gray4, mono1, palette8 or yuyv.",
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
    range,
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

// The options of `ggi convert`, as a job.
import { GgiError } from "../../src/error.js";
import type { Color } from "../../src/gcp/color.js";
import { pixelFormat } from "../../src/gcp/named.js";
import type { Box } from "../../src/geometry.js";
import { choice, type Given } from "../commands/command.js";
import { UsageError } from "../errors.js";
import type { Job } from "./job.js";

const MOST_PIXELS = 65535;

const COLORS = new Map([
  ["black", 0x000000],
  ["white", 0xffffff],
  ["gray", 0x808080],
  ["grey", 0x808080],
  ["red", 0xff0000],
  ["green", 0x008000],
  ["blue", 0x0000ff],
  ["yellow", 0xffff00],
  ["cyan", 0x00ffff],
  ["magenta", 0xff00ff],
]);

/** An option's value as `read` understands it, which gives undefined for what it does not. */
function parse<T>(
  given: Given,
  option: string,
  hint: string,
  read: (text: string) => T | undefined,
): T | undefined {
  const text = given[option];
  if (text === undefined) return undefined;
  const value = read(text.trim().toLowerCase().replace("×", "x"));
  if (value === undefined) throw new UsageError(`--${option} cannot be "${text}". Give ${hint}.`);
  return value;
}

export function readWhole(text: string, least: number, most: number): number | undefined {
  return /^\d+$/.test(text) && Number(text) >= least && Number(text) <= most ? Number(text) : undefined;
}

function readSize(text: string): Pick<Job, "width" | "height"> | undefined {
  const sides = /^(\d*) *x *(\d*)$/.exec(text)?.slice(1);
  if (!sides?.some(Boolean) || sides.some((side) => side && !readWhole(side, 1, MOST_PIXELS)))
    return undefined;
  const [width, height] = sides.map((side) => (side ? Number(side) : undefined));
  return { width, height };
}

export function readCrop(text: string): Box | undefined {
  const match = /^(\d{1,5})x(\d{1,5})(?:\+(\d{1,5})\+(\d{1,5}))?$/.exec(text);
  const [width, height, x, y] = [1, 2, 3, 4].map((group) => Number(match?.[group] ?? 0));
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

export function readColor(text: string): Color | undefined {
  const digits = /^(?:#|0x)?([\da-f]{6}|[\da-f]{3})$/.exec(text)?.[1];
  return digits
    ? parseInt(digits.length === 3 ? digits.replace(/./g, "$&$&") : digits, 16)
    : COLORS.get(text);
}

export function readPalette(text: string): Color[] | undefined {
  const colors = text.split(/ *, */).map((each) => (each === "clear" ? 0xff000000 | 0 : readColor(each)));
  return colors.length <= 256 && colors.every((color) => color !== undefined) ? colors : undefined;
}

function formatOption(given: Given, palette: readonly Color[] | undefined): string | undefined {
  const smallest = palette && `palette${[1, 2, 4, 8].find((bits) => palette.length <= 2 ** bits)}`;
  if (given.format === undefined) return smallest;
  try {
    const { name, channels } = pixelFormat(given.format);
    const room = 2 ** (channels.find(({ meaning }) => meaning === "i")?.bits ?? -Infinity);
    if (!palette || palette.length <= room) return name;
    throw new UsageError(
      `${name} has no room for a --palette of ${palette.length}. Give --format ${smallest}.`,
    );
  } catch (error) {
    throw error instanceof GgiError ? new UsageError(`--format: ${error.message}`) : error;
  }
}

export function jobOptions(given: Given): Omit<Job, "type"> {
  const size = parse(
    given,
    "size",
    `WxH, Wx or xH, such as 320x240, with sides up to ${MOST_PIXELS}`,
    readSize,
  );
  const fit = choice(given, "fit", ["contain", "scale-down", "cover", "fill"]);
  if (fit && !size) throw new UsageError("--fit needs --size WxH.");
  const palette = parse(given, "palette", "up to 256 colours, such as black,white,ff0000", readPalette);
  return {
    ...size,
    fit,
    palette,
    format: formatOption(given, palette),
    crop: parse(given, "crop", "WxH+X+Y, such as 100x80+20+10", readCrop),
    dither: choice(given, "dither", ["none", "ordered", "diffuse"]),
    frame: parse(given, "frame", '"all" or a number from 0', (text) =>
      text === "all" ? text : readWhole(text, 0, 2 ** 31),
    ),
    background: parse(given, "background", "a colour such as ff8000, black or white", readColor),
    quality: parse(given, "quality", "a number from 1 to 100", (text) => readWhole(text, 1, 100)),
  };
}

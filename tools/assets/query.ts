// What the query of an import such as "./logo.png?width=64&format=gray4" asks for.
import { GgiError } from "../../src/error.js";
import type { Color } from "../../src/gcp/color.js";
import type { Dithering } from "../../src/gcp/dither.js";
import { pixelFormat } from "../../src/gcp/named.js";
import type { ViewOptions } from "../../src/gpf/view.js";
import { readColor, readCrop, readPalette, readWhole } from "../convert/options.js";
import { Failure } from "../errors.js";
import { didYouMean } from "../near.js";

export interface Conversion extends ViewOptions {
  /** A pixel format's own name. */
  readonly format?: string;
  /** How many colours to choose, or the colours. */
  readonly palette?: number | readonly Color[];
  readonly dither?: Dithering;
  readonly background?: Color;
  readonly key?: Color;
  /** One frame of an animation. */
  readonly frame?: number;
}

/** Reads an option's value, or returns undefined if it is not one. */
type Parser<Value> = (text: string) => Value | undefined;

const whole =
  (least: number, most: number): Parser<number> =>
  (text) =>
    readWhole(text, least, most);

const oneOf =
  <Word extends string>(...words: Word[]): Parser<Word> =>
  (text) =>
    words.find((word) => word === text);

/** Up to three digits are a count, though they could spell a colour. */
function palette(text: string): number | Color[] | undefined {
  return /^\d{1,3}$/.test(text) ? readWhole(text, 1, 256) : readPalette(text);
}

function format(text: string): string {
  try {
    const { name, planes } = pixelFormat(text);
    if (planes > 1)
      throw new Failure(`${name} is stored in planes, and an imported image in rows. Use yuyv.`);
    return name;
  } catch (error) {
    throw error instanceof GgiError ? new Failure(error.message) : error;
  }
}

const SIDE = "a number of pixels from 1 to 65535";
const COLOR = "a colour such as ff00ff, black or white";

/** Each option's parser, and what it takes. */
const OPTIONS: { readonly [Name in keyof Conversion]-?: readonly [Parser<Conversion[Name]>, string] } = {
  width: [whole(1, 65535), SIDE],
  height: [whole(1, 65535), SIDE],
  fit: [oneOf("contain", "scale-down", "cover", "fill"), "contain, scale-down, cover or fill"],
  crop: [readCrop, "WxH+X+Y, such as 100x80+20+10"],
  frame: [whole(0, 65534), "a frame's number, from 0"],
  format: [format, "a pixel format"],
  palette: [palette, "a number of colours from 1 to 256, or a list such as clear,000000,ff8000"],
  dither: [oneOf("none", "ordered", "diffuse"), "none, ordered or diffuse"],
  background: [readColor, COLOR],
  key: [readColor, COLOR],
};

/** The bits of a format's index, or 0 if it has none. */
function indexBitsOf(name: string): number {
  return pixelFormat(name).channels.find(({ meaning }) => meaning === "i")?.bits ?? 0;
}

function checkTogether({ format: name, palette: colors, key, background }: Conversion): void {
  if (key !== undefined && background !== undefined)
    throw new Failure("`key` keeps clear pixels and `background` fills them. Leave one out.");
  if (name === undefined || colors === undefined) return;
  const count = typeof colors === "number" ? colors : colors.length;
  const bits = indexBitsOf(name);
  if (bits === 0) throw new Failure(`${name} has no palette. Leave out \`format\` or \`palette\`.`);
  if (count > 1 << bits)
    throw new Failure(
      `${name} holds ${1 << bits} colours, not ${count}. Leave out \`format\`, or ask for fewer.`,
    );
}

/** `query` is what follows the "?". The result's options are in one order, whatever theirs was. */
export function parseConversion(query: string): Conversion {
  const names = Object.keys(OPTIONS);
  const values = new Map<string, unknown>();
  for (const part of query.split("&")) {
    const [typed, ...rest] = part.split("=");
    const name = typed.trim().toLowerCase();
    const text = rest.join("=").trim();
    if ((name === "pix" || name === "") && rest.length === 0) continue;
    if (!names.includes(name)) {
      const hint = didYouMean(name, [...names, "pix"]) || ` The options are ${names.join(", ")}.`;
      throw new Failure(`An imported image has no option "${typed}".${hint}`);
    }
    if (values.has(name)) throw new Failure(`\`${name}\` is given twice. Keep one.`);
    const [parse, takes] = OPTIONS[name as keyof Conversion];
    const value = parse(text.toLowerCase());
    if (value === undefined) throw new Failure(`\`${name}\` cannot be "${text}". Give ${takes}.`);
    values.set(name, value);
  }
  const conversion: Conversion = Object.fromEntries(
    names.flatMap((name) => (values.has(name) ? [[name, values.get(name)]] : [])),
  );
  checkTogether(conversion);
  return conversion;
}

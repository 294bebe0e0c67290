// TrueType and OpenType, bare or in WOFF, WOFF2 or a collection. fontkit parses them.
import { type Font, type Glyph as Shape, create } from "fontkit";
import { LARGEST } from "../../src/text/format.kernel.js";
import { Failure } from "../errors.js";
import { didYouMean } from "../near.js";
import { type Knot, fitToGrid } from "./hint.js";
import { kerningOf } from "./kerning.js";
import type { Typeface } from "./model.js";
import type { FontRequest } from "./query.js";
import { extentOf, flatten, rasterise } from "./raster.js";

/** Small letters read better a little too tall than a little too short. */
const ROUND_UP = 0.15;

function requireWhole(font: Font, length: number): void {
  type Entry = { offset: number; length: number; compLength?: number };
  const { tables } = (font as unknown as { directory: { tables: Record<string, Entry> } }).directory;
  const isCut =
    font.type !== "WOFF2" &&
    Object.values(tables).some((table) => table.offset + (table.compLength ?? table.length) > length);
  if (isCut) throw new Failure("The file is cut short. Get it again.");
  if (!["glyf", "CFF ", "CFF2"].some((name) => name in tables))
    throw new Failure("It has no outlines, as colour emoji fonts do not. Use a font of one colour.");
}

function choose(bytes: Uint8Array, { face = 0, weight, features = [] }: FontRequest): Font {
  const file = create(bytes);
  const fonts = "fonts" in file ? file.fonts : [file];
  const font = fonts.at(face);
  if (!font)
    throw new Failure(
      `It has no \`face\` ${face}. Give ${fonts.map((each, i) => `${i} for ${each.fullName}`).join(", ")}.`,
    );
  requireWhole(font, bytes.length);
  const unknown = features.find((tag) => !font.availableFeatures.includes(tag));
  if (unknown)
    throw new Failure(
      `It has no feature "${unknown}".${didYouMean(unknown, font.availableFeatures) || " Leave it out."}`,
    );
  if (weight === undefined) return font;
  const axis = font.variationAxes.wght;
  if (!axis)
    throw new Failure(
      "It has only one weight. Leave out `weight`, and import the file of the weight you want.",
    );
  if (weight < axis.min || weight > axis.max)
    throw new Failure(`Its \`weight\` is from ${axis.min} to ${axis.max}.`);
  if (font.type !== "TTF")
    throw new Failure("A `weight` cannot be chosen in a WOFF file. Import the font's TTF.");
  return font.getVariation({ wght: weight });
}

/** The heights that letters share, measured on those with flat ends. */
function zonesOf(font: Font, scale: number): Knot[] {
  const zones: Knot[] = [[0, 0]];
  for (const [letter, side] of [
    ["z", "maxY"],
    ["H", "maxY"],
    ["d", "maxY"],
    ["p", "minY"],
  ] as const) {
    const code = letter.charCodeAt(0);
    const at = font.hasGlyphForCodePoint(code) ? font.glyphForCodePoint(code).bbox[side] * scale : NaN;
    if (Number.isFinite(at)) zones.push([at, Math.round(at + (at > 0 ? ROUND_UP : 0))]);
  }
  return zones.sort(([a], [b]) => a - b);
}

const isPrivate = (code: number): boolean => (code >= 0xe000 && code <= 0xf8ff) || code >= 0xf0000;

export function readOutlineFont(bytes: Uint8Array, request: FontRequest): Typeface {
  const font = choose(bytes, request);
  const { size, bits = 4, features, hinting = true } = request;
  if (size === undefined) throw new Failure('It needs a size in pixels: add "?size=16" to the import.');
  const scale = size / font.unitsPerEm;
  const zones = zonesOf(font, scale);
  const shapeOf = (code: number): Shape => {
    const run = features && font.layout(String.fromCodePoint(code), [...features]).glyphs;
    return run?.length === 1 ? run[0] : font.glyphForCodePoint(code);
  };
  const baseline = Math.max(0, Math.round(font.ascent * scale));
  return {
    size,
    bits,
    baseline,
    lineHeight: Math.max(1, baseline + Math.round((Math.abs(font.descent) + font.lineGap) * scale)),
    characters: new Set(
      font.characterSet.filter((code) => code <= 0x10ffff && font.hasGlyphForCodePoint(code)),
    ),
    glyph(code) {
      const shape = shapeOf(code);
      let outline = flatten(shape.path.commands, scale);
      if (![0, 1].flatMap((axis) => extentOf(outline, axis)).every((at) => Math.abs(at) < LARGEST / 2))
        throw new Failure(`A glyph is over ${LARGEST >> 1} pixels from its pen. Ask for a smaller \`size\`.`);
      if (hinting && !isPrivate(code)) {
        outline = fitToGrid(outline, 1, size, zones, bits === 1);
        if (bits === 1) outline = fitToGrid(outline, 0, size, [], true);
      }
      return rasterise(outline, shape.advanceWidth * scale);
    },
    kerning: (codes) =>
      kerningOf(
        font,
        codes.map((code) => shapeOf(code).id),
        scale,
      ),
  };
}

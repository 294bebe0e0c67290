// From the bytes of a font file to the compiled form.
import { LARGEST } from "../../src/text/format.kernel.js";
import { SPACE } from "../../src/text/unicode.kernel.js";
import { Failure } from "../errors.js";
import { decodeText, readText } from "../files.js";
import { readBdf } from "./bdf.js";
import { needsGlyph, rangesOf, rangesOfText } from "./characters.js";
import { encodeFont } from "./encode.js";
import type { Glyph, Typeface } from "./model.js";
import { readOutlineFont } from "./outline-font.js";
import type { FontRequest } from "./query.js";

/** The largest flash that these chips address. */
const MOST_BYTES = 32 << 20;
const MOST_GLYPHS = 65534;
const ELLIPSIS = 0x2026;

/** The space of a font that has none, as icon fonts may not. */
const blank = (advance: number): Glyph => ({ advance, left: 0, top: 0, width: 0, height: 0, coverage: [] });

/** By its content, whatever its name. */
function readTypeface(bytes: Uint8Array, request: FontRequest): Typeface {
  const tag = Buffer.from(bytes.subarray(0, 4)).toString("latin1");
  if (["\0\x01\0\0", "OTTO", "true", "ttcf", "wOFF", "wOF2"].includes(tag))
    return readOutlineFont(bytes, request);
  const text = decodeText(bytes);
  if (/^\s*(COMMENT.*\s+)*STARTFONT/.test(text)) return readBdf(text, request);
  throw new Failure(
    `It is ${bytes.length ? "not a TTF, OTF, WOFF, WOFF2 or BDF font" : "empty"}. Get the font again.`,
  );
}

function chooseCodes({ characters }: Typeface, { chars, text = "", textFile = [] }: FontRequest): number[] {
  const named = text + textFile.map(readText).join("");
  // Icon fonts have no accents, and often have letters only to spell the names of their icons.
  const icons = [...characters].filter((code) => /\p{Co}/u.test(String.fromCodePoint(code))).length;
  const isForIcons = !characters.has(0x41) || (2 * icons > characters.size && !characters.has(0xe9));
  const sets = chars ?? (named ? [] : [isForIcons ? "all" : "latin1"]);
  const wanted = new Uint8Array(0x110000);
  const want = ([first, last]: readonly [number, number]): unknown => wanted.fill(1, first, last + 1);
  const chosen = (): number[] =>
    [...characters].filter((code) => wanted[code] && needsGlyph(code)).sort((a, b) => a - b);
  [...sets.flatMap(rangesOf), ...rangesOfText(named)].forEach(want);
  if (chosen().length === 0)
    throw new Failure("It has none of the characters that were asked for. Try `chars=all`.");
  wanted[ELLIPSIS] = 1;
  return [...new Set([SPACE, ...chosen()])];
}

/** Throws a Failure whose message follows the file's name. */
export function compileFont(bytes: Uint8Array, request: FontRequest): Uint8Array {
  try {
    const own = readTypeface(bytes, request);
    const face: Typeface = {
      ...own,
      characters: new Set(own.characters).add(SPACE),
      glyph: (code) => (own.characters.has(code) ? own.glyph(code) : blank(own.size / 4)),
      baseline: request.baseline ?? own.baseline,
      lineHeight: request.lineHeight ?? own.lineHeight,
      kerning: request.kerning === false ? () => [] : own.kerning,
    };
    if (!(
      face.baseline >= 0 &&
      face.lineHeight > 0 &&
      Math.max(face.size, face.baseline, face.lineHeight) <= LARGEST
    ))
      throw new Failure("The height of its lines makes no sense. Give `baseline` and `lineHeight`.");
    const codes = chooseCodes(own, request);
    // A glyph's box is about half an em squared.
    if (codes.length > MOST_GLYPHS || (codes.length * face.size ** 2 * face.bits) / 16 > MOST_BYTES)
      throw new Failure(
        `${codes.length} glyphs of ${face.size} pixels are too many for any board. Ask for fewer \`chars\`.`,
      );
    return encodeFont(face, codes);
  } catch (error) {
    if (error instanceof Failure) throw error;
    // fontkit parses a table when it is first used, and trusts what it finds.
    throw new Failure(`It is damaged (${(error as Error).message}). Get the font again.`);
  }
}

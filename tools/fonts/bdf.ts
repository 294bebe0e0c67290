// Adobe's Glyph Bitmap Distribution Format.
import { Failure } from "../errors.js";
import type { Glyph, Typeface } from "./model.js";
import type { FontRequest } from "./query.js";

/** What turns the font's codes into Unicode's. */
function decoderFor(header: string): (code: number) => number {
  const property = (name: string): string =>
    new RegExp(`^${name}\\s+"?([^"\\r\\n]*)`, "m").exec(header)?.[1] ?? "";
  const charset = `${property("CHARSET_REGISTRY")}-${property("CHARSET_ENCODING")}`.toLowerCase();
  if (/^(jis|gb|ksc|big5|cns)/.test(charset) && !charset.startsWith("jisx0201"))
    throw new Failure(
      `Its characters are numbered as in ${charset}. Use the font's ISO10646 (Unicode) file.`,
    );
  const label = /^iso8859-(?!1$)\d+$|^koi8-[ru]$|cp125\d$/.exec(charset)?.[0];
  if (!label) return (code) => code;
  const decoder = new TextDecoder(label);
  return (code) => (code > 255 ? -1 : decoder.decode(Uint8Array.of(code)).charCodeAt(0));
}

/** The first `count` numbers after a keyword, if its line is there. */
function numbersOf(text: string, keyword: string, count: number): number[] | undefined {
  const line = new RegExp(`^[ \\t]*${keyword}[ \\t]+(.*)`, "m").exec(text);
  if (!line) return undefined;
  const numbers = line[1].trim().split(/\s+/).slice(0, count).map(Number);
  if (numbers.length === count && numbers.every(Number.isInteger)) return numbers;
  throw new Failure(
    `The line "${line[0].trim().slice(0, 60)}" is damaged: ${keyword} takes ${count} whole numbers.`,
  );
}

function readGlyph(
  text: string,
  box: number[] | undefined,
  advance: number | undefined,
  zoom: number,
): Glyph {
  const damaged = (cause: string): Failure =>
    new Failure(`Its glyph "${text.trim().split(/[\r\n]/)[0]}" ${cause}.`);
  const [width, height, left, bottom] = numbersOf(text, "BBX", 4) ?? box ?? [-1, -1];
  if (!(width >= 0 && height >= 0 && Math.max(width, height) * zoom <= 1024))
    throw damaged("has no size from 0 to 1024");
  const rows = /^[ \t]*BITMAP\s([^]*?)^[ \t]*ENDCHAR/m.exec(text)?.[1].match(/\S+/g) ?? [];
  const isRow = (row: string): boolean => /^[\da-f]+$/i.test(row) && 4 * row.length >= width;
  if (width > 0 && (rows.length < height || !rows.every(isRow)))
    throw damaged(`lacks ${height} rows of ${width} pixels in hexadecimal`);
  const coverage = Uint8Array.from({ length: width * height * zoom * zoom }, (_, at) => {
    const [x, y] = [at % (width * zoom), at / (width * zoom)].map((each) => Math.floor(each / zoom));
    return (parseInt(rows[y][x >> 2], 16) >> (3 - (x & 3))) & 1;
  });
  return {
    advance: (numbersOf(text, "DWIDTH", 1)?.[0] ?? advance ?? width) * zoom,
    left: left * zoom,
    top: -(bottom + height) * zoom,
    width: width * zoom,
    height: height * zoom,
    coverage,
  };
}

export function readBdf(text: string, request: FontRequest): Typeface {
  if (!/^[ \t]*ENDFONT/m.test(text))
    throw new Failure("The file is cut short: it has no ENDFONT. Get it again.");
  const unsuited = (["weight", "features", "face"] as const).find((name) => request[name] !== undefined);
  if (unsuited) throw new Failure(`A BDF font has no \`${unsuited}\`. Leave it out.`);
  const [header, ...parts] = text.split(/^[ \t]*STARTCHAR/m);
  const box = numbersOf(header, "FONTBOUNDINGBOX", 4);
  const advance = numbersOf(header, "DWIDTH", 1)?.[0];
  const ascent = numbersOf(header, "FONT_ASCENT", 1)?.[0] ?? (box && box[1] + box[3]);
  const descent = numbersOf(header, "FONT_DESCENT", 1)?.[0] ?? (box && -box[3]);
  if (ascent === undefined || descent === undefined)
    throw new Failure("It is damaged: it has no FONTBOUNDINGBOX.");
  const own = numbersOf(header, "PIXEL_SIZE", 1)?.[0] ?? ascent + descent;
  const zoom = (request.size ?? own) / own;
  if (!Number.isInteger(zoom) || zoom < 1)
    throw new Failure(`It is drawn at ${own} pixels. Leave out \`size\`, or give a multiple of that.`);
  const decode = decoderFor(header);
  const texts = new Map(parts.map((part) => [decode(numbersOf(part, "ENCODING", 1)?.[0] ?? -1), part]));
  return {
    size: own * zoom,
    bits: request.bits ?? 1,
    baseline: ascent * zoom,
    lineHeight: (ascent + descent) * zoom,
    characters: new Set([...texts.keys()].filter((code) => code >= 0 && code <= 0x10ffff)),
    glyph: (code) => readGlyph(texts.get(code) as string, box, advance, zoom),
    kerning: () => [],
  };
}

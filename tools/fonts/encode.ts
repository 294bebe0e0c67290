// Writes the compiled form, which docs/formats/font.md describes.
import * as format from "../../src/text/format.kernel.js";
import { Failure } from "../errors.js";
import { compositionsOf } from "./characters.js";
import type { Glyph, Typeface } from "./model.js";

const MOST_CLASSES = 256;

/** Without its blank borders, in `bits` a pixel, each row starting a byte. */
function pack(glyph: Glyph, bits: number): Omit<Glyph, "coverage"> & { bytes: Buffer } {
  const most = (1 << bits) - 1;
  const levelAt = (x: number, y: number): number =>
    Math.min(most, Math.round(glyph.coverage[y * glyph.width + x] * most));
  let [left, top, right, bottom] = [glyph.width, glyph.height, 0, 0];
  for (let y = 0; y < glyph.height; y++) {
    for (let x = 0; x < glyph.width; x++) {
      if (levelAt(x, y) > 0)
        [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), y + 1];
    }
  }
  if (right === 0)
    return { advance: glyph.advance, left: 0, top: 0, width: 0, height: 0, bytes: Buffer.alloc(0) };
  const [width, height] = [right - left, bottom - top];
  const stride = (width * bits + 7) >> 3;
  const bytes = Buffer.alloc(stride * height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      bytes[y * stride + ((x * bits) >> 3)] |= levelAt(left + x, top + y) << (8 - bits - ((x * bits) & 7));
  }
  return { advance: glyph.advance, left: glyph.left + left, top: glyph.top + top, width, height, bytes };
}

interface Classes {
  /** Of each line. A line of zeros has class 0. */
  readonly classes: readonly number[];
  /** The first line of each class after that. */
  readonly members: readonly number[];
}

/** Numbers equal lines alike. */
function classify(lines: readonly (ArrayLike<number> | undefined)[]): Classes {
  const known = new Map<string, number>();
  const members: number[] = [];
  const classes = lines.map((line, index) => {
    const values = Int8Array.from(line ?? []);
    if (values.every((value) => value === 0)) return 0;
    const key = Buffer.from(values.buffer).toString("latin1");
    if (!known.has(key)) known.set(key, members.push(index));
    return known.get(key) as number;
  });
  return { classes, members };
}

/** Glyphs that kern alike share a row or a column. The unit is doubled until the values and the classes fit a byte. */
function packKerning(
  pairs: readonly (Float32Array | undefined)[],
  count: number,
): { shift: number; rows: Classes; columns: Classes; table: Buffer } {
  const largest = pairs.reduce(
    (most, row) => row?.reduce((a, b) => Math.max(a, Math.abs(b)), most) ?? most,
    0,
  );
  for (let shift = 0; shift < 8; shift++) {
    const perPixel = 16 / 2 ** shift;
    if (largest * perPixel > 127) continue;
    const values = pairs.map((row) => row?.map((pixels) => Math.round(pixels * perPixel)));
    const rows = classify(values);
    const valueAt = (row: number, column: number): number => values[row]?.[column] ?? 0;
    const columns = classify(
      Array.from({ length: count }, (_, column) => rows.members.map((row) => valueAt(row, column))),
    );
    if (Math.max(rows.members.length, columns.members.length) >= MOST_CLASSES) continue;
    const table = [-1, ...rows.members].flatMap((row) =>
      [-1, ...columns.members].map((column) => valueAt(row, column)),
    );
    return { shift, rows, columns, table: Buffer.from(table) };
  }
  throw new Failure("Its kerning is too varied to store. Ask for fewer characters, or add `kerning=off`.");
}

/** A hollow box as tall as a capital. In a font of one width it has that width. */
function standIn(size: number, advances: readonly number[]): Glyph {
  const line = Math.max(1, Math.round(size / 20));
  const isFixed = advances.length > 2 && advances.every((advance) => advance === advances[0]);
  const advance = isFixed ? advances[0] : Math.max(3, Math.round(size * 0.5)) + 2 * line;
  const [width, height] = [Math.max(3, Math.round(advance) - 2 * line), Math.max(4, Math.round(size * 0.7))];
  const isInside = (at: number, length: number): boolean => at >= line && at < length - line;
  const coverage = Array.from({ length: width * height }, (_, at) =>
    isInside(at % width, width) && isInside(Math.floor(at / width), height) ? 0 : 1,
  );
  return { advance, left: line, top: -height, width, height, coverage };
}

/** `codes` are in order. */
export function encodeFont(face: Typeface, codes: readonly number[]): Uint8Array {
  const own = codes.map((code) => pack(face.glyph(code), face.bits));
  const asciiAdvances = own.filter((_, index) => codes[index] < 0x7f).map(({ advance }) => advance);
  const glyphs = [pack(standIn(face.size, asciiAdvances), face.bits), ...own];
  const ranges: [first: number, length: number, glyph: number][] = [];
  codes.forEach((code, index) => {
    if (code === codes[index - 1] + 1) ranges[ranges.length - 1][1]++;
    else ranges.push([code, 1, index + 1]);
  });
  const compositions = compositionsOf(codes);
  const { shift, rows, columns, table } = packKerning(face.kerning(codes), codes.length);
  const words = Int32Array.from([
    ...ranges.flatMap(([first, length, glyph]) => [first, length | (glyph << 16)]),
    ...compositions.flat(),
  ]);
  const halves = new Int16Array(format.HEADER_BYTES / 2 + glyphs.length * format.GLYPH_HALVES);
  const parts: Uint8Array[] = [new Uint8Array(halves.buffer), new Uint8Array(words.buffer), table];
  let length = halves.byteLength + words.byteLength + table.length;
  const starts = new Map<string, number>();
  glyphs.forEach(({ advance, left, top, width, height, bytes }, index) => {
    if (!(Math.max(Math.abs(left), Math.abs(top), top + height, advance) <= format.LARGEST))
      throw new Failure(
        `A glyph is over ${format.LARGEST} pixels from its pen. The font is damaged, or its \`size\` too large.`,
      );
    const key = bytes.toString("latin1");
    if (!starts.has(key)) {
      starts.set(key, length);
      parts.push(bytes);
      length += bytes.length;
    }
    const start = starts.get(key) as number;
    const record = halves.subarray(format.HEADER_BYTES / 2 + index * format.GLYPH_HALVES);
    record[format.BITMAP_LOW] = start;
    record[format.BITMAP_HIGH] = start >> 16;
    record[format.ADVANCE] = Math.max(0, Math.round(advance * 16));
    record[format.WIDTH] = width;
    record[format.HEIGHT] = height;
    record[format.OFFSET_X] = left;
    record[format.OFFSET_Y] = top;
    record[format.CLASSES] = (rows.classes[index - 1] ?? 0) | ((columns.classes[index - 1] ?? 0) << 8);
  });
  const header = new Int32Array(halves.buffer);
  header[0] = format.MAGIC;
  header[format.LENGTH_AT] = (length + 3) & ~3;
  halves[format.VERSION_AT] = format.FONT_VERSION;
  halves[format.BITS_AT] = face.bits;
  halves[format.EM_AT] = face.size;
  halves[format.BASELINE_AT] = face.baseline;
  halves[format.LINE_HEIGHT_AT] = face.lineHeight;
  halves[format.GLYPHS_AT] = glyphs.length;
  halves[format.RANGES_AT] = ranges.length;
  halves[format.COMPOSITIONS_AT] = compositions.length;
  halves[format.KERN_ROWS_AT] = rows.members.length + 1;
  halves[format.KERN_COLUMNS_AT] = columns.members.length + 1;
  halves[format.KERN_SHIFT_AT] = shift;
  return new Uint8Array(Buffer.concat(parts, header[format.LENGTH_AT]));
}

// The benchmark's own 320×240 pictures. They are seeded, so the pixels are the same on every computer.
import { deflateSync } from "node:zlib";
import { gif } from "./gif.js";
import { jpegWriter } from "../../src/gpf/write/jpeg.js";
import { createImage } from "../../src/gpf/write/output.js";
import { chunk, SIGNATURE } from "../../src/gpf/write/png.js";

const WIDTH = 320;
const HEIGHT = 240;
const TRUECOLOUR = 2;
const INDEXED = 3;
const NO_FILTER = 0;
const PAETH = 4;

/** A byte that looks random, and depends only on the three numbers. */
function scatter(x: number, y: number, seed: number): number {
  let bits = Math.imul(x, 0x9e3779b1) ^ Math.imul(y, 0x85ebca77) ^ Math.imul(seed + 1, 0xc2b2ae3d);
  bits = Math.imul(bits ^ (bits >>> 15), 0x2c1b3c6d);
  return Math.imul(bits ^ (bits >>> 12), 0x297a2d39) >>> 24;
}

/** Hills from 0 to 255, `size` pixels apart. */
function hills(x: number, y: number, size: number, seed: number): number {
  const [column, row, u, v] = [
    Math.floor(x / size),
    Math.floor(y / size),
    (x % size) / size,
    (y % size) / size,
  ];
  const across = (line: number): number =>
    scatter(column, line, seed) * (1 - u) + scatter(column + 1, line, seed) * u;
  return across(row) * (1 - v) + across(row + 1) * v;
}

function png(colourType: number, lines: readonly number[][], ...extra: Uint8Array[]): Uint8Array {
  const header = Buffer.from([0, 0, 0, 0, 0, 0, 0, 0, 8, colourType, 0, 0, 0]);
  header.writeUInt32BE(WIDTH, 0);
  header.writeUInt32BE(HEIGHT, 4);
  const data = chunk("IDAT", deflateSync(Uint8Array.from(lines.flat())));
  return Buffer.concat([
    Buffer.from(SIGNATURE, "latin1"),
    chunk("IHDR", header),
    ...extra,
    data,
    chunk("IEND", Buffer.of()),
  ]);
}

function grid(width: number, value: (x: number, y: number) => number): number[][] {
  return Array.from({ length: HEIGHT }, (_, y) => Array.from({ length: width }, (_, x) => value(x, y)));
}

function paeth(left: number, above: number, corner: number): number {
  const distance = (value: number): number => Math.abs(left + above - corner - value);
  return [above, corner].reduce((best, value) => (distance(value) < distance(best) ? value : best), left);
}

/** Broad areas of colour under fine detail and grain, which compress about as badly as a photograph. */
function photoRows(): number[][] {
  return grid(WIDTH * 3, (byte, y) => {
    const [x, channel] = [Math.floor(byte / 3), byte % 3];
    const detail = 0.25 * hills(x, y, 9, 3) + 0.2 * hills(x, y, 2, 4) + 0.05 * scatter(x, y, 5 + channel);
    return Math.floor(0.5 * hills(x, y, 70, channel) + detail);
  });
}

function photo(): Uint8Array {
  const rows = photoRows();
  const at = (x: number, y: number): number => rows[y]?.[x] ?? 0;
  const filtered = grid(WIDTH * 3, (x, y) => at(x, y) - paeth(at(x - 3, y), at(x, y - 1), at(x - 3, y - 1)));
  return png(
    TRUECOLOUR,
    filtered.map((row) => [PAETH, ...row]),
  );
}

/** The same as a baseline JPEG with 4:2:0 chroma. */
function jpegPhoto(): Uint8Array {
  const parts: Buffer[] = [];
  const options = { width: WIDTH, height: HEIGHT, format: "rgb888", quality: 85 };
  const output = createImage(jpegWriter, (bytes) => parts.push(Buffer.from(bytes)), options);
  output.write(Uint8Array.from(photoRows().flat()));
  output.close();
  return Buffer.concat(parts);
}

/** Such a picture in 256 colours: 16 brightnesses of 16 tints. */
function palettePhoto(): Uint8Array {
  const rows = grid(WIDTH, (x, y) => {
    const light = 0.4 * hills(x, y, 70, 0) + 0.3 * hills(x, y, 9, 3) + 0.3 * hills(x, y, 2, 4);
    return (light & 0xf0) | ((0.85 * hills(x, y, 70, 1) + 0.15 * scatter(x, y, 5)) >> 4);
  });
  const palette = Array.from({ length: 256 }, (_, i) =>
    [i & 15, 8, 15 - (i & 15)].map((tint) => 12 * (i >> 4) + 5 * tint),
  );
  return gif(rows, palette.flat());
}

/** Cards on a plain ground, with lines of glyph-like marks in many shades. */
function ui(): Uint8Array {
  const rows = grid(WIDTH, (x, y) => {
    const [u, v, card] = [x % 160, y % 80, Math.floor(x / 160) + 2 * Math.floor(y / 80)];
    if (u < 6 || u >= 154 || v < 6 || v >= 74) return 0;
    const line = Math.floor(v / 16);
    const inText = v % 16 >= 6 && line >= 1 && line <= 3 && u >= 16 && u < 60 + (scatter(line, card, 8) >> 2);
    const glyph = scatter(u >> 3, line + 4 * card, 9) % 26;
    const ink = scatter(u & 7, (v % 16) + 16 * glyph, 10);
    return inText && (u & 7) < 6 && ink >= 128 ? ink : 1 + card;
  });
  const palette = Array.from({ length: 256 }, (_, i) =>
    i < 128 ? [0, 1, 2].map((channel) => 192 + (scatter(i, channel, 11) >> 2)) : [255 - i, 255 - i, 280 - i],
  );
  return png(
    INDEXED,
    rows.map((row) => [NO_FILTER, ...row]),
    chunk("PLTE", Uint8Array.from(palette.flat())),
  );
}

/** A screen of 4-bit pixels, packed. */
export function noise(): Uint8Array {
  return Uint8Array.from(grid(WIDTH / 2, (x, y) => scatter(x, y, 12)).flat());
}

export const PICTURES: Readonly<Record<string, () => Uint8Array>> = {
  "photo.gif": palettePhoto,
  "photo.jpg": jpegPhoto,
  "photo.png": photo,
  "ui.png": ui,
};

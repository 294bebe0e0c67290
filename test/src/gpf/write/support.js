import { execFileSync } from "node:child_process";
import { createImage } from "../../../../dist/src/gpf/write/output.js";
import { findImageMagick } from "../../../support/needs.js";

export const writers = {};
for (const type of ["png", "gif", "jpeg", "bmp", "qoi", "pnm", "pam"])
  writers[type] = (await import(`../../../../dist/src/entry/write/${type}.js`)).default;

/** The file that `pixels`, all rows of all frames, make. */
export function encode(type, options, pixels) {
  const parts = [];
  createImage(writers[type], (bytes) => parts.push(Buffer.from(bytes)), options).write(pixels);
  return Buffer.concat(parts);
}

let program;

export function magick(input, ...args) {
  program ??= findImageMagick();
  return execFileSync(program, args, { input, maxBuffer: 1 << 28, stdio: "pipe" });
}

/** ImageMagick's reading of a file, as 8-bit RGBA. It fails on any warning. */
export function readBack(type, file) {
  const wide = magick(
    file,
    "-regard-warnings",
    `${type}:-`,
    "-coalesce",
    "-depth",
    "16",
    "-endian",
    "MSB",
    "rgba:-",
  );
  return Uint8Array.from({ length: wide.length / 2 }, (_, i) => Math.round(wide.readUInt16BE(2 * i) / 257));
}

/** Whole numbers below a limit, the same ones for a seed. */
export function random(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** Rows of pixels, each a list of `[value, bits]` from `pixel(x, y)`, packed with the highest bit first. */
export function pack(width, height, pixel) {
  const bytes = [];
  for (let y = 0; y < height; y++) {
    let text = "";
    for (let x = 0; x < width; x++)
      for (const [value, bits] of pixel(x, y)) text += value.toString(2).padStart(bits, "0");
    for (let at = 0; at < text.length; at += 8)
      bytes.push(parseInt(text.slice(at, at + 8).padEnd(8, "0"), 2));
  }
  return Uint8Array.from(bytes);
}

/** Soft hills with a little grain, as rgb888. */
export function photo(width, height) {
  const grain = random(5);
  return Uint8Array.from({ length: 3 * width * height }, (_, i) => {
    const [channel, x, y] = [i % 3, Math.floor(i / 3) % width, Math.floor(i / 3 / width)];
    return (
      125 + 70 * Math.sin(x / (9 + 4 * channel)) + 50 * Math.cos(y / (17 - 3 * channel) + channel) + grain(5)
    );
  });
}

/** A PNG file's chunks, in order. */
export function chunksOf(png) {
  const chunks = [];
  for (let at = 8; at < png.length; at += 12 + png.readUInt32BE(at)) {
    const end = at + 8 + png.readUInt32BE(at);
    chunks.push({
      type: png.toString("latin1", at + 4, at + 8),
      data: png.subarray(at + 8, end),
      whole: png.subarray(at, end + 4),
    });
  }
  return chunks;
}

// PNG and APNG files made as their specifications say, with Node's zlib, and the RGBA pixels that they stand for.
import { deflateSync } from "node:zlib";
import { pack, random } from "../write/support.js";

const range = (length) => Array.from({ length }, (_, i) => i);
const be16 = (value) => [(value >> 8) & 255, value & 255];
export const be32 = (value) => [...be16(value >> 16), ...be16(value)];

const CRC = range(256).map((byte) => range(8).reduce((crc) => (crc >>> 1) ^ (crc & 1 && 0xedb88320), byte));

export function chunk(type, data = []) {
  const body = Buffer.concat([Buffer.from(type), Buffer.from(data)]);
  const crc = ~body.reduce((sum, byte) => CRC[(sum ^ byte) & 255] ^ (sum >>> 8), -1);
  return Buffer.concat([Buffer.from(be32(data.length)), body, Buffer.from(be32(crc))]);
}

export const header = ({ width, height, depth = 8, type = 2, interlaced = false }) =>
  chunk("IHDR", [...be32(width), ...be32(height), depth, type, 0, 0, +interlaced]);

export const fileOf = (...chunks) =>
  Buffer.concat([Buffer.from("\x89PNG\r\n\x1a\n", "latin1"), ...chunks, chunk("IEND")]);

const CHANNELS = { 0: 1, 2: 3, 3: 1, 4: 2, 6: 4 };
/** Each pass's first column and row, and its steps across and down. */
const ADAM7 = ["0088", "4088", "0448", "2044", "0224", "1022", "0112"].map((pass) => [...pass].map(Number));

function paeth(left, up, corner) {
  const [a, b, c] = [left, up, corner].map((value) => Math.abs(left + up - corner - value));
  return a <= b && a <= c ? left : b <= c ? up : corner;
}

const PREDICTORS = [() => 0, (left) => left, (_, up) => up, (left, up) => (left + up) >> 1, paeth];

/** The filtered rows. `samples(x, y)` is a pixel's list, and `filter(y)` a row's. */
function scanlines({ width, height, depth, type, interlaced, samples, filter }) {
  const step = Math.ceil((CHANNELS[type] * depth) / 8);
  const rows = [];
  for (const [left, top, across, down] of interlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    const count = Math.ceil((width - left) / across);
    let above = [];
    for (let y = top; y < height && count > 0; y += down) {
      const at = (i) => samples(left + i * across, y);
      const row =
        depth === 8
          ? Uint8Array.from(range(count).flatMap(at))
          : pack(count, 1, (i) => at(i).map((sample) => [sample, depth]));
      const kind = filter(y);
      const guess = (i) => PREDICTORS[kind](row[i - step] ?? 0, above[i] ?? 0, above[i - step] ?? 0);
      rows.push(
        Uint8Array.of(kind),
        row.map((byte, i) => byte - guess(i)),
      );
      above = row;
    }
  }
  return Buffer.concat(rows);
}

function colorOf({ type, depth, palette, clear }, samples) {
  if (type === 3) return [...palette[samples[0]], clear?.[samples[0]] ?? 255];
  const [a, b, c, d] = samples.map((sample) => Math.round((sample * 255) / (2 ** depth - 1)));
  const keyed = clear?.every((sample, i) => sample === samples[i]) ? 0 : 255;
  return type & 2 ? [a, b, c, d ?? keyed] : [a, a, a, b ?? keyed];
}

function complete(given) {
  const next = random(given.seed ?? 1);
  const form = { width: 19, height: 13, depth: 8, type: 2, filter: () => next(5), ...given };
  const { width, height, depth, type } = form;
  if (type === 3) form.palette ??= range(2 ** depth).map(() => range(3).map(() => next(256)));
  const limit = form.palette?.length ?? 2 ** depth;
  if (form.samples) return form;
  const noise = range(width * height).map(() => range(CHANNELS[type]).map(() => next(limit)));
  return { ...form, samples: (x, y) => noise[y * width + x] };
}

const describingChunks = ({ type, palette, clear }) => [
  ...(palette ? [chunk("PLTE", palette.flat())] : []),
  ...(clear ? [chunk("tRNS", type === 3 ? clear : clear.flatMap(be16))] : []),
];

/** Noise, unless it is given `samples`. `clear` is what tRNS holds, `zlib` are options, and `split` the size of an IDAT. */
export function makePng(given = {}) {
  const form = complete(given);
  const { width, height, samples, split = 1 << 20 } = form;
  const data = deflateSync(scanlines(form), form.zlib);
  const parts = range(Math.ceil(data.length / split)).map((i) => data.subarray(i * split, (i + 1) * split));
  return {
    ...form,
    file: fileOf(header(form), ...describingChunks(form), ...parts.map((part) => chunk("IDAT", part))),
    pixels: Buffer.from(
      range(width * height).flatMap((i) => colorOf(form, samples(i % width, Math.floor(i / width)))),
    ),
  };
}

function over(top, under) {
  const share = (under[3] * (255 - top[3])) / 255;
  const alpha = top[3] + share;
  const mixed = range(3).map((i) => (alpha ? (top[i] * top[3] + under[i] * share) / alpha : 0));
  return [...mixed, alpha].map(Math.round);
}

/** Each of `frames` has `x`, `y`, `width`, `height`, `dispose`, `blend`, `delay` and `samples`, all with defaults. */
export function makeApng(given, frames) {
  const form = complete({ type: 6, ...given });
  const chunks = [header(form), chunk("acTL", [...be32(frames.length), ...be32(form.plays ?? 0)])];
  chunks.push(...describingChunks(form));
  let canvas = range(form.width * form.height).map(() => [0, 0, 0, 0]);
  let sequence = 0;
  const shown = frames.map((frame, index) => {
    const part = complete({ ...form, samples: undefined, seed: index + 2, ...frame });
    const { x = 0, y = 0, width, height, dispose = 0, blend = 0, delay = 50 } = part;
    const place = [sequence++, width, height, x, y].flatMap(be32);
    const data = deflateSync(scanlines(part));
    chunks.push(chunk("fcTL", [...place, ...be16(delay), ...be16(1000), dispose, blend]));
    chunks.push(index ? chunk("fdAT", [...be32(sequence++), ...data]) : chunk("IDAT", data));
    const [drawn, cleared] = [[...canvas], [...canvas]];
    for (let i = 0; i < width * height; i++) {
      const [column, row] = [i % width, Math.floor(i / width)];
      const at = (y + row) * form.width + x + column;
      const color = colorOf(form, part.samples(column, row));
      drawn[at] = blend ? over(color, canvas[at]) : color;
      cleared[at] = [0, 0, 0, 0];
    }
    canvas = [drawn, cleared, canvas][dispose];
    return Buffer.from(drawn.flat());
  });
  return { ...form, file: fileOf(...chunks), frames: shown };
}

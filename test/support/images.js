// What the image tests share.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ImageStream, fileSource, openImage } from "../../dist/src/entry/gpf.js";
import { memory } from "../../dist/src/galloc/memory.js";
import { DIST } from "../../dist/tools/paths.js";

export const READER_NAMES = readdirSync(join(DIST, "../src/entry/read")).map((file) => file.slice(0, -3));

export const READERS = await Promise.all(
  READER_NAMES.map(async (name) => (await import(`../../dist/src/entry/read/${name}.js`)).default),
);

/** A budget that holds any test's picture whole. */
export const AMPLE = 1 << 28;

export const open = (bytes) => openImage(bytes, READERS);

/** The selected frame's rows, one after another. It checks that they come in order. */
export function pixelsOf(image, options = {}, format = "rgba8888") {
  const rows = [];
  const keep = (row, y) => {
    assert.equal(y, rows.length);
    rows.push(Buffer.from(row));
  };
  assert.equal(image.read(format, keep, options), true);
  assert.equal(rows.length, image.sizeFor(options).height);
  return Buffer.concat(rows);
}

/** Every frame, by `selectFrame`. With `budget: "least"`, each has the smallest budget that the image names. */
export function framesOf(image, options = {}) {
  const frames = [];
  for (let frame = 0; frame < image.frames; frame++) {
    image.selectFrame(frame);
    const budget =
      options.budget === "least" ? image.memoryFor("rgba8888", { ...options, budget: 0 }) : options.budget;
    frames.push(pixelsOf(image, { ...options, budget }));
  }
  return Buffer.concat(frames);
}

/** An ECMA-419 file over `bytes`, which counts what is read and gives at most `most` bytes a call. */
export function fileOver(bytes, most = Infinity) {
  const file = {
    bytesRead: 0,
    status: () => ({ size: bytes.length }),
    read(buffer, position) {
      const part = bytes.subarray(position, position + Math.min(buffer.length, most));
      buffer.set(part);
      file.bytesRead += part.length;
      return part.length;
    },
  };
  return file;
}

export const openAsFile = (bytes, most) => open(fileSource(fileOver(bytes, most)));

/** Pushes `bytes` in chunks of `size`. */
export function push(bytes, size, onImage) {
  const stream = new ImageStream(READERS, onImage);
  for (let at = 0; at < bytes.length; at += size) stream.push(bytes.subarray(at, at + size));
  stream.end();
}

/** Every frame's rows from pushed chunks. */
export function pushedFrames(bytes, size, options = {}) {
  const rows = [];
  push(bytes, size, (image) =>
    image.read("rgba8888", (row) => rows.push(Buffer.from(row)), { onFrame() {}, ...options }),
  );
  return Buffer.concat(rows);
}

/** Fails at the first RGBA sample that is further than `tolerance` from the expected. Clear pixels have no colour. */
export function assertPixels(actual, expected, width, tolerance = 0, title = "") {
  assert.equal(actual.length, expected.length, `${title} length`);
  for (let i = 0; i < expected.length; i++) {
    if (Math.abs(actual[i] - expected[i]) <= tolerance || ((i & 3) !== 3 && expected[i | 3] === 0)) continue;
    const at = i & ~3;
    const [got, wanted] = [actual, expected].map((pixels) => [...pixels.subarray(at, at + 4)].join());
    assert.fail(
      `${title} pixel ${(i >> 2) % width}, ${Math.floor((i >> 2) / width)} is ${got}, not ${wanted}`,
    );
  }
}

/** In dB, over red, green and blue. */
export function psnrOf(actual, expected) {
  let sum = 0;
  for (let i = 0; i < expected.length; i++) if ((i & 3) !== 3) sum += (actual[i] - expected[i]) ** 2;
  return 10 * Math.log10((255 * 255 * expected.length * 0.75) / sum);
}

/** Gives each test of the suite an allocator of its own, and fails one that leaves memory taken. */
export function checkMemoryGoesBack() {
  let outer;
  beforeEach(() => {
    outer = globalThis.ggiMemory;
    globalThis.ggiMemory = undefined;
  });
  afterEach(function () {
    const { used } = memory();
    globalThis.ggiMemory = outer;
    if (this.currentTest.state === "passed") assert.equal(used, 0, "bytes left taken");
  });
}

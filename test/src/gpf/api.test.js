import assert from "node:assert/strict";
import { ImageStream, fileSource, openImage } from "../../../dist/src/entry/gpf.js";
import png from "../../../dist/src/entry/read/png.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import {
  READERS,
  checkMemoryGoesBack,
  fileOver,
  open,
  openAsFile,
  pixelsOf,
  push,
  pushedFrames,
} from "../../support/images.js";
import { makeJpeg, segment } from "./jpeg/made.js";
import { makeApng, makePng } from "./png/made.js";

const PLAIN = makePng({ width: 40, height: 30 });
const INTERLACED = makePng({ width: 40, height: 30, interlaced: true });
const ignore = () => {};

/** The RGBA pixels of a picture whose `x`, `y` is the pixel of `pixels` that `from` names. */
function mapped(pixels, stride, width, height, from) {
  const places = Array.from({ length: width * height }, (_, i) => from(i % width, Math.floor(i / width)));
  return Buffer.concat(
    places.map(([x, y]) => pixels.subarray(4 * (y * stride + x), 4 * (y * stride + x + 1))),
  );
}

describe("an image", () => {
  checkMemoryGoesBack();

  it("tells what it is, and gives its palette in any layout, while it holds no memory", () => {
    const palette = [
      [255, 0, 0],
      [0, 255, 0],
      [1, 2, 3],
    ];
    const image = open(makePng({ type: 3, depth: 2, palette }).file);
    const { type, width, height, frames, paletteSize, hasAlpha, format } = image;
    assert.deepEqual(
      [type, width, height, frames, paletteSize, hasAlpha, format.name],
      ["png", 19, 13, 1, 3, false, "palette2"],
    );
    assert.deepEqual(image.getPalette(), [0xff0000, 0x00ff00, 0x010203]);
    assert.deepEqual([...image.getPalette("rgb565be")], [0xf8, 0, 0x07, 0xe0, 0, 0]);
    assert.equal(memory().used, 0);
  });

  it("tells an animation's delays and plays, and refuses a frame that it lacks", () => {
    const image = open(makeApng({ plays: 3 }, [{ delay: 20 }, { delay: 700 }]).file);
    assert.deepEqual([image.frames, image.plays, image.getDelays()], [2, 3, [20, 700]]);
    for (const frame of [2, -1, 0.5]) assert.throws(() => image.selectFrame(frame), /frames 0 to 1/);
  });

  it("says what it was given in place of an image", () => {
    for (const [text, message] of [
      ["<!DOCTYPE html><html>", /HTML page/],
      ["RIFF\0\0\0\0WEBPVP8 ", /WebP/],
      ["GIF89a\x01\0\x01\0\0\0\0", /import gif from "ggi-xs\/gpf\/read\/gif"/],
      ["", /is empty/],
    ])
      assert.throws(() => openImage(Buffer.from(text, "latin1"), [png]), message);
    assert.throws(() => openImage("photo.png", [png]), { code: "argument", message: /not from a name/ });
    assert.throws(() => openImage(PLAIN.file), { code: "argument", message: /list of readers/ });
    assert.throws(() => open(PLAIN.file).read("palette4", ignore), { code: "pixel-format", status: -3 });
  });

  it("passes its context on, and stops when progress says so or a callback throws", () => {
    const context = [];
    const onProgress = (done, total, seen) => seen.push([done, total]) < 4;
    assert.equal(
      open(PLAIN.file).read("gray8", (_, y, seen) => seen.push(y), { context, onProgress }),
      false,
    );
    assert.deepEqual(context, [0, [40, 1200], 1, [80, 1200]]);
    assert.throws(() => open(PLAIN.file).read("gray8", () => assert.fail("mine")), /mine/);
  });

  it("is read in slices of any size, from bytes and from a file", () => {
    for (const { file, pixels } of [PLAIN, INTERLACED]) {
      for (const [image, size] of [
        [open(file), 4],
        [openAsFile(file), 1],
      ]) {
        const rows = [];
        const reading = image.startReading("rgba8888", (row) => rows.push(Buffer.from(row)));
        for (let steps = 0, before = 0; reading.step(size); before = rows.length)
          assert.ok(rows.length - before <= size && ++steps < 200);
        assert.ok(reading.complete);
        assert.deepEqual(Buffer.concat(rows), pixels);
      }
    }
  });

  it("names the byte at which its file failed", () => {
    const file = fileOver(PLAIN.file);
    const image = open(fileSource(file));
    file.read = () => assert.fail("card removed");
    assert.throws(() => pixelsOf(image), { code: "read", message: /at byte \d+: card removed/ });
  });

  it("is cropped, and scaled to the means of its pixels", () => {
    const crop = { x: 33, y: -2, width: 20, height: 9 };
    for (const { file, pixels } of [PLAIN, INTERLACED]) {
      assert.deepEqual(
        pixelsOf(open(file), { crop }),
        mapped(pixels, 40, 7, 7, (x, y) => [x + 33, y]),
      );
      const parts = [0, 1, 2, 3].map((i) =>
        mapped(pixels, 40, 20, 15, (x, y) => [2 * x + (i & 1), 2 * y + (i >> 1)]),
      );
      pixelsOf(open(file), { width: 20 }).forEach((value, i) =>
        assert.ok(Math.abs(value - parts.reduce((sum, part) => sum + part[i], 0) / 4) <= 1),
      );
    }
  });

  it("fits a size in four ways", () => {
    const image = open(PLAIN.file);
    const size = (fit, width, height) => Object.values(image.sizeFor({ fit, width, height })).join("×");
    assert.deepEqual(
      [size("contain", 80, 90), size("scale-down", 80, 90), size("cover", 80, 90), size("fill", 7, 90)],
      ["80×60", "40×30", "80×90", "7×90"],
    );
    assert.deepEqual(
      pixelsOf(image, { fit: "cover", width: 10, height: 30 }),
      mapped(PLAIN.pixels, 40, 10, 30, (x, y) => [x + 15, y]),
    );
    for (const options of [
      { width: 0 },
      { fit: "crop" },
      { budget: -1 },
      { dither: "yes" },
      { crop: { x: 40, y: 0, width: 1, height: 1 } },
    ])
      assert.throws(() => pixelsOf(image, options), { code: "argument" });
  });

  it("is turned upright by each EXIF orientation, in the least memory and pushed", () => {
    const [right, bottom] = [36, 40];
    const stored = pixelsOf(open(makeJpeg({}).file));
    [
      (x, y) => [right - x, y],
      (x, y) => [right - x, bottom - y],
      (x, y) => [x, bottom - y],
      (x, y) => [y, x],
      (x, y) => [y, bottom - x],
      (x, y) => [right - y, bottom - x],
      (x, y) => [right - y, x],
    ].forEach((from, i) => {
      const tiff = Buffer.from(`4d4d002a0000000800010112000300000001000${i + 2}000000000000`, "hex");
      const { file } = makeJpeg({ extra: [segment(0xe1, [...Buffer.from("Exif\0\0"), ...tiff])] });
      const image = open(file);
      const expected = mapped(stored, 37, image.width, image.height, from);
      assert.equal(image.width, i < 3 ? 37 : 41);
      assert.deepEqual(pixelsOf(image, { budget: image.memoryFor("rgba8888") }), expected);
      assert.deepEqual(pushedFrames(file, 50), expected);
    });
  });

  it("tells its memory beforehand, keeps to a budget, and refuses a smaller one with the bytes needed", () => {
    const files = [PLAIN.file, INTERLACED.file, makeJpeg({}).file, makeApng({ type: 3 }, [{}, {}]).file];
    for (const image of files.flatMap((file) => [open(file), openAsFile(file)])) {
      image.selectFrame(image.frames - 1);
      for (const options of [{}, { width: 11, dither: "diffuse" }]) {
        const needed = image.memoryFor("rgb565be", options);
        for (const budget of [needed, needed + 500]) {
          const check = () =>
            assert.ok(
              memory().used <= budget && memory().used > needed - 1300,
              `${memory().used} of ${budget}`,
            );
          assert.ok(image.read("rgb565be", check, { ...options, budget }));
        }
        assert.throws(() => image.read("rgb565be", assert.fail, { ...options, budget: needed - 1 }), {
          code: "memory",
          message: new RegExp(`needs ${needed} bytes`),
        });
      }
    }
  });
});

describe("an image stream", () => {
  checkMemoryGoesBack();

  it("gives placed runs when rows do not fit its budget", () => {
    const pixels = Buffer.alloc(INTERLACED.pixels.length);
    const onRun = (run, { x, y, dx, dy, count }) => {
      for (let i = 0; i < count; i++)
        pixels.set(run.subarray(4 * i, 4 * i + 4), 4 * ((y + i * dy) * 40 + x + i * dx));
    };
    push(INTERLACED.file, 9, (image) =>
      image.read("rgba8888", assert.fail, { onRun, budget: image.memoryFor("rgba8888") - 2000 }),
    );
    assert.deepEqual(pixels, INTERLACED.pixels);
  });

  it("reports an early end, serves one pass, and ignores what comes after it is done", () => {
    assert.throws(() => pushedFrames(PLAIN.file.subarray(0, 900), 64), {
      code: "read",
      message: /after 900 bytes/,
    });
    let kept;
    const stream = new ImageStream(READERS, (image) => (kept = image).read("gray8", ignore));
    stream.push(PLAIN.file);
    assert.ok(stream.done);
    stream.push(PLAIN.file);
    assert.throws(() => kept.read("gray8", ignore), { code: "closed" });
  });
});

import assert from "node:assert/strict";
import { constants, deflateSync } from "node:zlib";
import { fileSource } from "../../../../dist/src/entry/gpf.js";
import { memory } from "../../../../dist/src/galloc/memory.js";
import {
  AMPLE,
  assertPixels,
  checkMemoryGoesBack,
  fileOver,
  framesOf,
  open,
  openAsFile,
  pixelsOf,
  pushedFrames,
} from "../../../support/images.js";
import { chunksOf, random } from "../write/support.js";
import { be32, chunk, fileOf, header, makeApng, makePng } from "./made.js";

const DEPTHS = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };

function assertEveryWay({ file, pixels, width }, tolerance = 0) {
  assertPixels(framesOf(open(file)), pixels, width, tolerance, "bytes");
  assertPixels(framesOf(openAsFile(file, 7), { budget: "least" }), pixels, width, tolerance, "file");
  assertPixels(pushedFrames(file, file.length < 4000 ? 1 : 333), pixels, width, tolerance, "pushed");
}

describe("the PNG reader", () => {
  checkMemoryGoesBack();

  for (const [type, depth] of Object.entries(DEPTHS).flatMap(([key, list]) =>
    list.map((each) => [+key, each]),
  )) {
    it(`reads colour type ${type} of ${depth} bits with every filter, plain, interlaced and with tRNS`, () => {
      for (const interlaced of [false, true]) {
        const made = makePng({ type, depth, interlaced, split: 31 });
        assertEveryWay(made);
        assert.equal(open(made.file).hasAlpha, type > 3);
        if (type > 3) continue;
        const clear = type === 3 ? [0, 100].slice(0, depth) : made.samples(2, 3);
        const keyed = makePng({ type, depth, interlaced, clear });
        assert.ok(keyed.pixels.some((value, i) => i % 4 === 3 && value === 0));
        assertEveryWay(keyed);
      }
    });
  }

  it("reads interlaced pictures so small that passes are empty", () => {
    for (const width of [1, 2, 3, 5, 9])
      for (const height of [1, 2, 3, 5, 9])
        assertEveryWay(makePng({ width, height, type: 0, depth: 2, interlaced: true }));
  });

  it("reads stored, fixed and dynamic blocks, with rows that wrap round the window", () => {
    const samples = (x, y) => [(x * x + 7 * (y % 90)) % 251];
    const filter = (y) => [0, 0, 2, 0, 3, 0, 4, 0, 1][y % 9];
    for (const zlib of [{ level: 0 }, { strategy: constants.Z_FIXED }, { level: 9 }])
      assertEveryWay(makePng({ width: 301, height: 130, type: 3, samples, filter, zlib }));
  });

  it("filters by the row above when two rows are more than the window holds", () => {
    for (const width of [16383, 16384])
      assertEveryWay(
        makePng({
          width,
          height: 4,
          type: 0,
          samples: (x, y) => [(x + 50 * y) % 253],
          filter: (y) => 2 * (y & 1),
        }),
      );
  });

  it("gives palette pixels in RGB565 wherever a row starts and ends", () => {
    const palette = Array.from({ length: 32 }, (_, i) => [0, 0, Math.round((i * 255) / 31)]);
    for (let width = 1; width < 20; width++) {
      const samples = (x, y) => [((x >> (y & 3)) + y) & 31];
      const { file } = makePng({ width, height: 16, type: 3, palette, samples, filter: () => 0 });
      const expected = Array.from({ length: 16 * width }, (_, i) => [
        0,
        ...samples(i % width, Math.floor(i / width)),
      ]);
      assert.deepEqual([...pixelsOf(open(file), {}, "rgb565be")], expected.flat());
    }
  });

  it("composites random animations with every blend and disposal, in any order of frames", () => {
    for (let seed = 1; seed <= 24; seed++) {
      const next = random(seed);
      const frames = Array.from({ length: 6 }, (_, index) => {
        const [x, y] = index && next(4) ? [next(6), next(5)] : [0, 0];
        const size = x + y ? { width: 1 + next(9 - x), height: 1 + next(7 - y) } : {};
        return { x, y, ...size, dispose: next(3), blend: next(2) };
      });
      const form = seed % 3 ? { type: 3, depth: 2, clear: [0, 128] } : { type: 2 };
      const made = makeApng({ width: 9, height: 7, interlaced: seed % 4 === 0, ...form }, frames);
      const pixels = Buffer.concat(made.frames);
      // Each blend of a half-clear pixel may round the other way.
      assertEveryWay({ ...made, pixels }, 2);
      const image = open(made.file);
      assert.ok(image.hasAlpha || pixels.every((value, i) => i % 4 < 3 || value === 255));
      for (const frame of [4, 1, 5, 5, 0, 3]) {
        image.selectFrame(frame);
        assertPixels(pixelsOf(image), made.frames[frame], 9, 2, `seed ${seed}, frame ${frame}`);
      }
      image.close();
    }
  });

  const good = makePng({ width: 8, height: 40, zlib: { level: 0 }, split: 200 });
  const withData = (data, form) =>
    fileOf(header({ width: 2, height: 1, type: 0, ...form }), chunk("IDAT", data));
  const flipped = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 1, at, at + 1);
  const stream = deflateSync(Uint8Array.of(0, 1, 2));

  for (const [title, file, cause] of [
    ["a header's CRC", flipped(good.file, 30), /near byte 8: the CRC of its IHDR chunk is wrong/],
    ["a changed pixel", flipped(good.file, 100), /near byte 241: the CRC of its IDAT chunk is wrong/],
    [
      "the zlib checksum",
      withData(flipped(stream, stream.length - 1)),
      /near byte \d+: the checksum of its pixels/,
    ],
    ["a zlib header", withData(flipped(stream, 0)), /not a zlib stream/],
    ["a reserved block", withData([0x78, 0x9c, 7, 0, 0, 0]), /compressed data is malformed/],
    ["a filter", withData(deflateSync(Uint8Array.of(5, 1, 2))), /filter 5/],
    ["too few pixels", withData(stream, { height: 2 }), /stops too soon/],
    ["a depth", withData(stream, { type: 2, depth: 4 }), /no colour type 2 with 4 bits/],
    ["a missing palette", withData(stream, { type: 3 }), /PLTE chunk is missing/],
    ["missing pixels", fileOf(header(good)), /IDAT chunk is missing/],
    ["an unknown critical chunk", fileOf(header(good), chunk("CgBI")), /near byte 33: it needs a CgBI chunk/],
    [
      "a frame outside the picture",
      makeApng({}, [{}, { x: 1, samples: () => [0, 0, 0, 0] }]).file,
      /outside the picture/,
    ],
  ]) {
    it(`names ${title}, from bytes and pushed`, () => {
      const error = { code: "format", status: -2, message: cause };
      assert.throws(() => framesOf(open(file)), error);
      assert.throws(() => pushedFrames(file, 1), error);
    });
  }

  it("reports a cut at any byte, after rows that stand, and can then be used again", () => {
    let most = 0;
    for (let length = 8; length < good.file.length; length += 3) {
      const rows = [];
      const read = () =>
        open(good.file.subarray(0, length)).read("rgba8888", (row) => rows.push(Buffer.from(row)));
      assert.throws(read, { code: "read", status: -1, message: new RegExp(`after ${length} bytes`) });
      assert.deepEqual(Buffer.concat(rows), good.pixels.subarray(0, 32 * rows.length));
      assert.ok(rows.length >= most);
      assert.equal(memory().used, 0);
      most = rows.length;
    }
    assert.equal(most, 40);
    assert.deepEqual(pixelsOf(open(good.file)), good.pixels);
  });

  it("gives a damaged animation's earlier frames again after the error", () => {
    const made = makeApng({}, [{}, {}, {}]);
    const image = open(flipped(made.file, made.file.length - 14));
    assert.throws(() => framesOf(image), /CRC of its fdAT chunk/);
    image.selectFrame(1);
    assertPixels(pixelsOf(image), made.frames[1], made.width);
    image.close();
  });

  it("passes over a large chunk that it does not need, without reading it", () => {
    const [first, ...rest] = chunksOf(good.file)
      .slice(0, -1)
      .map(({ whole }) => whole);
    const file = fileOver(fileOf(first, chunk("zTXt", Buffer.alloc(300_000)), ...rest));
    assert.deepEqual(pixelsOf(open(fileSource(file))), good.pixels);
    assert.ok(file.bytesRead < 10_000, `${file.bytesRead}`);
  });

  it("refuses a header past the limits when it is opened", () => {
    const animated = fileOf(header(good), chunk("acTL", [...be32(65536), ...be32(0)]), chunk("IDAT", stream));
    for (const [file, message] of [
      [withData(stream, { width: 65536 }), /side of 65536 pixels.*1 to 65535/],
      [withData(stream, { height: 0 }), /side of 0 pixels/],
      [withData(stream, { width: 16385, height: 16384 }), /16385×16384 pixels, and the limit is 268435456/],
      [animated, /65536 frames, and the limit is 65535/],
    ])
      assert.throws(() => open(file), { code: "format", message });
    assert.equal(open(withData(stream, { width: 16384, height: 16384 })).width, 16384);
  });

  describe("at ten times the size", () => {
    /** The work is counted in the decoder's own steps. */
    function costOf(file, options) {
      let [steps, peak] = [0, 0];
      const reading = open(file).startReading("gray8", () => (peak = Math.max(peak, memory().used)), options);
      while (reading.step(1)) steps++;
      assert.ok(reading.complete);
      return { steps, peak };
    }
    const blank = (height, interlaced) => {
      // Of 512 columns, Adam7's passes take 15/8 of the rows, each with a filter byte.
      const size = 512 * height + (interlaced ? (15 * height) / 8 : height);
      return withData(deflateSync(Buffer.alloc(size)), { width: 512, height, interlaced });
    };

    it("takes ten times the steps and no more memory", () => {
      const [small, large] = [200, 2000].map((height) => costOf(blank(height, false)));
      assert.equal(large.peak, small.peak);
      assert.ok(large.steps <= 10 * small.steps);
    });

    it("holds an interlaced picture whole if it may, and else bounds its passes", () => {
      const [small, large] = [160, 1600].map((height) => costOf(blank(height, true), { budget: AMPLE }));
      assert.ok(large.steps <= 10.1 * small.steps && large.peak <= 10 * small.peak);
      const frugal = costOf(blank(1600, true));
      assert.ok(frugal.steps <= 48 * large.steps && frugal.peak < 64_000, JSON.stringify(frugal));
    });

    it("takes ten times the steps for ten times the frames, and no more memory", () => {
      const patch = { x: 2, y: 2, width: 5, height: 5, blend: 1 };
      const [few, many] = [10, 100].map((count) =>
        costOf(makeApng({}, Array(count).fill(patch).with(0, {})).file, { onFrame() {} }),
      );
      assert.equal(many.peak, few.peak);
      assert.ok(many.steps <= 10.1 * few.steps);
    });
  });
});

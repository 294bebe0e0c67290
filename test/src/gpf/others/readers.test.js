import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import fc from "fast-check";
import bmp from "../../../../dist/src/entry/read/bmp.js";
import gif from "../../../../dist/src/entry/read/gif.js";
import pcx from "../../../../dist/src/entry/read/pcx.js";
import pnm from "../../../../dist/src/entry/read/pnm.js";
import qoi from "../../../../dist/src/entry/read/qoi.js";
import tga from "../../../../dist/src/entry/read/tga.js";
import { GgiError } from "../../../../dist/src/error.js";
import { SIGNATURE_BYTES } from "../../../../dist/src/gpf/reader.js";
import { framesOf, open, openAsFile, pixelsOf, pushedFrames } from "../../../support/images.js";
import { needs } from "../../../support/needs.js";
import { dist, runSource } from "../../../support/run.js";
import { BY_HAND, DAMAGED } from "./by-hand.js";
import { BY_MAGICK } from "./by-magick.js";
import { decode } from "./drive.js";
import { bmpFile, bytes, gifControl, gifFile, gifFrame, le16, tgaFile, zeros } from "./files.js";

const READERS = { bmp, gif, pcx, pnm, qoi, tga };
const WAYS = [{}, { chunk: 1, replays: true }, { chunk: 1, pushed: true }, { chunk: 333, pushed: true }];

const matches = (reader, file) => reader.matches(file.subarray(0, SIGNATURE_BYTES));

/** Colour is not compared where the expected pixel is clear. */
function assertPixels(actual, { frames, tolerance = 0, name }) {
  const expected = Buffer.concat(frames);
  assert.equal(actual.length, expected.length, name);
  const at = expected.findIndex(
    (sample, i) => (i % 4 === 3 || expected[i | 3] !== 0) && Math.abs(sample - actual[i]) > tolerance,
  );
  assert.equal(at, -1, `${name}: pixel ${at >> 2} has ${actual[at]} for ${expected[at]}`);
}

function itReads(sample) {
  it(`reads ${sample.type}: ${sample.name}`, () => {
    const knowers = Object.values(READERS).filter((reader) => matches(reader, sample.file));
    assert.deepEqual(knowers, [READERS[sample.type]]);
    for (const way of WAYS) assertPixels(Buffer.concat(decode(knowers[0], sample.file, way).frames), sample);
    const result = decode(knowers[0], sample.file);
    assertPixels(framesOf(open(sample.file)), sample);
    assertPixels(framesOf(openAsFile(sample.file)), sample);
    if (result.paletteSize <= 256) assertPixels(pushedFrames(sample.file, 7), sample);
    for (const [fact, value] of Object.entries(sample.facts ?? {}))
      assert.deepEqual(result[fact], value, fact);
  });
}

async function assertOnXs(samples) {
  const source = `
    import { output } from "ggi:run";
    import { decode } from ${JSON.stringify(fileURLToPath(new URL("drive.js", import.meta.url)))};
    ${Object.keys(READERS)
      .map((type) => `import ${type} from ${dist(`src/entry/read/${type}.js`)};`)
      .join("\n")}
    ${samples.map((_, i) => `import file${i} from "./${i}.raw";`).join("\n")}
    for (const [reader, file] of [${samples.map(({ type }, i) => `[${type}, file${i}]`)}])
      for (const way of [{}, { chunk: 61, pushed: true }]) decode(reader, file, way).frames.forEach((frame) => output(frame));`;
  const files = Object.fromEntries(samples.map(({ file }, i) => [`${i}.raw`, file]));
  const { error, output } = await runSource(source, { files, engine: "xs" });
  assert.ifError(error);
  let at = 0;
  for (const sample of samples.flatMap((each) => [each, each]))
    assertPixels(output.subarray(at, (at += Buffer.concat(sample.frames).length)), sample);
}

describe("the GIF, BMP, QOI, TGA, PCX and PNM readers", () => {
  describe("on files built by hand", () => {
    BY_HAND.forEach(itReads);

    it("give the same on XS", async function () {
      needs(this, "cc");
      await assertOnXs(BY_HAND);
    });
  });

  describe("on ImageMagick's files", function () {
    needs(this, "imagemagick");
    BY_MAGICK.forEach(itReads);

    it("give the same on XS", async function () {
      needs(this, "cc");
      await assertOnXs(BY_MAGICK);
    });

    it("say that a file ends too soon, wherever it is cut", () => {
      for (const { type, file, name } of BY_MAGICK) {
        for (const share of [0.01, 0.3, 0.6, 0.9]) {
          const cut = file.subarray(0, Math.ceil(file.length * share));
          for (const way of [{}, { chunk: 500, pushed: true }])
            assert.throws(
              () => decode(READERS[type], cut, way),
              { code: "read", message: /ends too soon/ },
              name,
            );
        }
      }
    });
  });

  it("seek so that rows stored from the bottom up come in order", () => {
    const files = [
      [bmp, bmpFile({ width: 1, height: 2, depth: 24 }, zeros(8))],
      [tga, tgaFile({ type: 3, width: 1, height: 2, depth: 8, descriptor: 0 }, 1, 2)],
    ];
    for (const [reader, file] of files) {
      assert.equal(decode(reader, file, { chunk: 1 }).ordered, true);
      assert.equal(decode(reader, file, { chunk: 1, pushed: true }).ordered, false);
    }
  });

  it("give the whole frames of an animation that is cut within a later one", () => {
    const first = gifFrame([0, 0, 1, 1], "1");
    const file = gifFile(1, 1, first, gifControl({ delay: 1 }), gifFrame([0, 0, 1, 1], "2"));
    // From the end of the second frame's control block to its first code.
    const start = gifFile(1, 1, first).length - 1 + 7;
    for (let end = start; end < start + 14; end++) {
      const image = open(file.subarray(0, end));
      assert.equal(image.frames, 2);
      assert.deepEqual([...pixelsOf(image)], [255, 0, 0, 255]);
      image.selectFrame(1);
      assert.throws(() => pixelsOf(image), { code: "read" });
    }
  });

  it("know that an RLE bitmap without holes is opaque", () => {
    const file = bmpFile(
      { width: 2, height: 2, depth: 8, compression: 1 },
      [2, 1, 0, 0],
      [2, 2, 0, 0],
      [0, 1],
    );
    assert.equal(decode(bmp, file).hasAlpha, false);
  });

  it("take the meaning of a TGA's alpha from its extension area", () => {
    const alphaOf = (depth, alphaMeaning) => {
      const fields = { type: 2, width: 1, height: 1, depth, descriptor: depth === 16 ? 1 : 8, alphaMeaning };
      return decode(tga, tgaFile(fields, zeros(depth / 8)), { chunk: 1 }).frames[0][3];
    };
    assert.deepEqual([alphaOf(32), alphaOf(32, 2), alphaOf(32, 3)], [0, 255, 0]);
    assert.deepEqual([alphaOf(16), alphaOf(16, 2), alphaOf(16, 3)], [255, 255, 0]);
  });

  it("give every level of a 64-bit bitmap by the sRGB curve", () => {
    const lights = zeros(8193).map((_, i) => i);
    const samples = lights.map((light) => [light, 0, 0, 8192].map(le16));
    const [frame] = decode(bmp, bmpFile({ width: lights.length, height: 1, depth: 64 }, samples)).frames;
    const encode = (light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);
    assert.deepEqual(
      lights.map((light) => frame[4 * light + 2]),
      lights.map((light) => Math.round(255 * encode(light / 8192))),
    );
  });

  it("take no other kind of file for a TGA", () => {
    const icon = bytes(0, 0, 1, 0, 1, 0, 16, 16, 0, 0, 1, 0, 32, 0, 0x68, 4, 0, 0, 22, zeros(13));
    const others = [
      icon,
      bytes(zeros(32)),
      bytes("\0\0\0\x20ftypisom\0\0\x02\0isomiso2avc1mp41"),
      bytes(0, 0, 2),
    ];
    for (const file of others) assert.equal(matches(tga, file), false);
  });

  for (const [type, file, message] of DAMAGED) {
    it(`refuse a ${type} file with ${message}`, () => {
      for (const way of WAYS) assert.throws(() => decode(READERS[type], file, way), { message });
    });
  }

  it("give pixels or an error of their own, whatever bytes are changed", () => {
    const edit = fc.tuple(fc.nat(), fc.oneof(fc.nat(255), fc.nat(16), fc.constant(255)));
    const damage = fc.tuple(
      fc.array(edit, { minLength: 1, maxLength: 4 }),
      fc.nat(40),
      fc.constantFrom(...WAYS),
    );
    const small = BY_HAND.filter(({ file }) => file.length < 600);
    const property = fc.property(fc.nat(small.length - 1), damage, (which, [edits, cut, way]) => {
      const reader = READERS[small[which].type];
      const file = small[which].file.slice(0, cut < 8 ? -1 - cut : undefined);
      for (const [at, byte] of edits) file[at % file.length] = byte;
      try {
        if (matches(reader, file)) decode(reader, file, { ...way, mostPixels: 100_000 });
      } catch (error) {
        if (!(error instanceof GgiError) || !["read", "format"].includes(error.code)) throw error;
      }
    });
    fc.assert(property, { seed: 1, numRuns: 4000 });
  });
});

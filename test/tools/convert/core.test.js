import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { PNG } from "pngjs";
import { memory } from "../../../dist/src/galloc/memory.js";
import { convertImage, converting } from "../../../dist/tools/convert/core.js";
import { convertOnNode, startXs } from "../../../dist/tools/convert/engines.js";
import { openAnyImage } from "../../../dist/tools/convert/readers.js";
import { encode, photo, readBack } from "../../src/gpf/write/support.js";
import { corpusPath, needs } from "../../support/needs.js";
import { ANIMATION, BLUE, CLEAR, GREEN, pngOf, RED } from "./support.js";

function convert(bytes, type, job = {}) {
  const parts = [];
  const result = convertImage(bytes, { type, ...job }, (part) => parts.push(Buffer.from(part)));
  return Object.assign(Buffer.concat(parts), { result });
}

const hex = (bytes, job) => convert(bytes, "raw", job).toString("hex");
const PHOTO = encode("png", { width: 60, height: 40, format: "rgb888" }, photo(60, 40));

describe("converting an image", () => {
  it("gives bare rows in any format, each starting on a byte", () => {
    const image = pngOf([RED, 0xffffff, 0], [0x888888, BLUE, GREEN]);
    assert.equal(hex(image), "ff0000ffffffffff000000ff888888ff0000ffff00ff00ff");
    assert.equal(hex(image, { format: "rgb565be" }), "f800ffff00008c51001f07e0");
    assert.equal(hex(image, { format: "gray1" }), "40a0");
    assert.equal(hex(pngOf([0xffffff, 0], [0, 0xffffff]), { format: "i420" }), "ff0000ff8080");
  });

  it("takes the first frame for raw and still files, and all for PNG and GIF", () => {
    assert.equal(hex(ANIMATION, { format: "rgb332" }), "e01c");
    assert.equal(hex(ANIMATION, { format: "rgb332", frame: 2 }), "03e0");
    assert.equal(hex(ANIMATION, { format: "rgb332", frame: "all" }), "e01c1c0303e0");
    assert.equal(hex(convert(ANIMATION, "bmp"), { format: "rgb332" }), "e01c");
    for (const type of ["png", "gif"]) {
      const file = convert(ANIMATION, type);
      const image = openAnyImage(file);
      assert.deepEqual([image.frames, image.plays, image.getDelays()], [3, 2, [50, 50, 50]]);
      assert.equal(hex(file, { format: "rgb332", frame: "all" }), "e01c1c0303e0");
    }
    assert.throws(() => convert(ANIMATION, "raw", { frame: 3 }), /no frame 3.*frames 0 to 2/);
    assert.throws(() => convert(ANIMATION, "jpeg", { frame: "all" }), /3 frames, and a JPEG file holds one/);
  });

  it("keeps alpha where it can, and else lays it over white or the background", () => {
    const image = pngOf([CLEAR, 0x7f000000]);
    assert.equal(hex(image, { format: "rgb888" }), "ffffff7f7f7f");
    assert.equal(hex(convert(image, "ppm")), "ffffffff7f7f7fff");
    assert.equal(hex(convert(image, "qoi")), "0000000000000080");
    for (const type of ["raw", "png", "gif", "bmp"]) {
      const file = convert(image, type, { background: RED });
      assert.equal(type === "raw" ? file.toString("hex") : hex(file), "ff0000ff7f0000ff", type);
    }
  });

  it("writes a format into a PNG at its own depth, or shows its colours", () => {
    const gray = PNG.sync.read(convert(PHOTO, "png", { format: "gray4" }));
    assert.deepEqual([gray.depth, gray.colorType], [4, 0]);
    const indexed = PNG.sync.read(convert(PHOTO, "png", { format: "palette2" }));
    assert.deepEqual([indexed.depth, indexed.colorType], [2, 3]);
    // The nearest levels are 16 of 31, 33 of 63 and 0 of 31.
    assert.equal(hex(convert(pngOf([0x848503]), "png", { format: "rgb565be" })), "848600ff");
  });

  it("makes PBM, PGM, PPM and PAM of any image", () => {
    const magic = (type) => convert(pngOf([RED, CLEAR]), type).toString("latin1", 0, 2);
    assert.deepEqual(["pbm", "pgm", "ppm", "pam", "pnm"].map(magic), ["P4", "P5", "P6", "P7", "P7"]);
  });

  it("keeps an image's own indices, or maps to a palette that is given", () => {
    const image = encode(
      "png",
      { width: 3, height: 1, format: "palette2", palette: [RED, RED, BLUE] },
      Uint8Array.of(0x90),
    );
    const own = convert(image, "raw", { format: "palette8" });
    assert.deepEqual(
      [[...own], own.result.palette],
      [
        [2, 1, 0],
        [RED, RED, BLUE],
      ],
    );
    assert.equal(hex(image, { palette: [0x000080, 0x800000] }), "000101");
  });

  it("dithers a mid grey to half white", () => {
    const gray = encode("png", { width: 64, height: 64, format: "gray8" }, new Uint8Array(4096).fill(120));
    const white = (dither) =>
      convert(convert(gray, "pbm", { dither }), "raw", { format: "gray8" }).filter(Boolean).length;
    assert.equal(white(undefined), 0);
    for (const dither of ["ordered", "diffuse"])
      assert.ok(Math.abs(white(dither) / 4096 - 120 / 255) < 0.02, dither);
  });

  it("crops, and then scales", () => {
    const image = pngOf([RED, 0, 0x202020, BLUE], [RED, 0x404040, 0x606060, BLUE]);
    assert.equal(hex(image, { crop: { x: 1, y: 0, width: 2, height: 2 }, width: 1 }), "303030ff");
    const sizeOf = (job) =>
      ["width", "height"].map((side) => convert(PHOTO, "qoi", job).result[side]).join("x");
    assert.equal(sizeOf({ height: 10 }), "15x10");
    assert.equal(sizeOf({ width: 30, height: 30 }), "30x20");
    assert.equal(sizeOf({ width: 30, height: 30, fit: "cover" }), "30x30");
  });

  it("gives each GIF frame a palette of its own when one will not do", function () {
    needs(this, "imagemagick");
    // The second frame alone has a clear pixel, through which the first must not show.
    const pixels = Array.from({ length: 400 }, (_, i) => [
      i % 200,
      i < 200 ? 0 : 99,
      7,
      i === 300 ? 0 : 255,
    ]).flat();
    const image = encode(
      "png",
      { width: 200, height: 1, frames: 2, format: "rgba8888" },
      Uint8Array.from(pixels),
    );
    const visible = (rgba) => [...rgba].map((level, i) => (rgba[i | 3] ? level : 0));
    assert.deepEqual(visible(readBack("gif", convert(image, "gif"))), visible(pixels));
  });

  it("reports progress that only rises, and holds no memory once it is stopped or fails", () => {
    const tall = encode("png", { width: 8, height: 400, format: "rgb888" }, photo(8, 400));
    const shares = [...converting(tall, { type: "gif" }, () => {})];
    assert.deepEqual(
      shares,
      shares.toSorted((a, b) => a - b),
    );
    assert.ok(shares[0] < 0.1 && shares.at(-1) > 0.9 && shares.at(-1) <= 1);

    const before = memory().used;
    const work = converting(tall, { type: "png" }, () => {});
    work.next();
    assert.ok(memory().used > before);
    work.return();
    assert.throws(() => convert(tall.subarray(0, tall.length - 200), "png"), { code: "read" });
    assert.equal(memory().used, before);
  });

  it("carries the corpus's lossless images through PNG and BMP unchanged", function () {
    needs(this, "corpus");
    const index = JSON.parse(readFileSync(corpusPath("open", "index.json"), "utf8"));
    const small = index.filter(
      ({ maxDiff, width, height, frames }) => maxDiff === 0 && width * height * frames <= 10_000,
    );
    assert.ok(small.length > 100);
    for (const { file } of small) {
      const expected = gunzipSync(readFileSync(corpusPath("open", `${file}.rgba.gz`)));
      for (const type of ["png", "bmp"]) {
        const found = convert(convert(readFileSync(corpusPath("open", file)), type), "raw", { frame: "all" });
        assert.equal(
          found.findIndex((level, i) => level !== expected[i] && (expected[i | 3] || i % 4 === 3)),
          -1,
          `${file} as ${type}`,
        );
        if (type === "png") assert.equal(found.length, expected.length, file);
      }
    }
  });

  it("gives the same bytes, results and errors on XS", async function () {
    needs(this, "cc");
    const onXs = await startXs(() => {});
    const palette = Array.from({ length: 256 }, (_, i) => i * 0x010203);
    const cases = [
      [PHOTO, { type: "gif", dither: "diffuse", width: 45 }],
      [PHOTO, { type: "jpeg", quality: 60 }],
      [PHOTO, { type: "raw", palette }],
      [ANIMATION, { type: "png" }],
      [PHOTO.subarray(0, 900), { type: "qoi" }],
      [new Uint8Array(0), { type: "qoi" }],
    ];
    async function outcome(engine, [bytes, job]) {
      const parts = [];
      const keep = (part) => parts.push(Buffer.from(part));
      return engine(bytes, job, keep, () => {}).then(
        (result) => [JSON.stringify(result), Buffer.concat(parts)],
        ({ code, message }) => [code, message],
      );
    }
    for (const each of cases) assert.deepEqual(await outcome(onXs, each), await outcome(convertOnNode, each));
  });
});

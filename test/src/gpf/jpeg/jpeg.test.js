import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { measureCase } from "../../../../dist/bench/runner/measure.js";
import { PICTURES } from "../../../../dist/bench/runner/pictures.js";
import { ImageStream, fileSource, openImage } from "../../../../dist/src/entry/gpf.js";
import jpeg from "../../../../dist/src/entry/read/jpeg.js";
import { Layout, RGB } from "../../../../dist/src/gcp/layout.kernel.js";
import { findImageMagick, needs } from "../../../support/needs.js";
import { runSource } from "../../../support/run.js";
import { drive } from "./drive.js";
import { makeJpeg, seeded, segment } from "./made.js";

/** "2x2 1x1 1x1" as pairs. */
const sampling = (text) => text.split(" ").map((pair) => pair.split("x").map(Number));
const USUAL = sampling("2x2 1x1 1x1");
const SEPARATE = [[[2]], [[0]], [[1]]];
// prettier-ignore
const BANDS = [[[0, 1], 0, 0], [[0], 1, 5], [[2], 0, 0], [[2], 1, 63], [[1], 1, 63], [[0], 6, 63]];

const FORMS = {
  grey: { factors: sampling("2x2") },
  "one pixel": { factors: USUAL, width: 1, height: 1 },
  ...Object.fromEntries(
    ["1x1", "2x1", "1x2", "2x2", "4x1", "4x2", "3x1", "1x4", "4x4"].map((luma) => [
      `luma ${luma}`,
      { factors: sampling(`${luma} 1x1 1x1`) },
    ]),
  ),
  "factors that do not divide": { factors: sampling("3x4 2x3 4x1") },
  "luma coarser than chroma": { factors: sampling("1x1 2x2 2x1") },
  RGB: { factors: sampling("1x1 1x1 1x1"), colors: "rgb" },
  CMYK: { factors: sampling("2x2 1x1 1x1 1x1"), colors: "cmyk" },
  YCCK: { factors: sampling("2x2 1x1 1x1 2x2"), colors: "ycck" },
  "restart markers": { factors: sampling("2x1 1x1 1x1"), restart: 1 },
  "16-bit steps": { factors: USUAL, wideSteps: true },
  "samples out of range": { strength: 100 },
  "fill bytes and junk": { factors: USUAL, scans: SEPARATE, between: [7, 0xff, 0, 9, 0xff, 0xff] },
  "a scan for each component": { factors: USUAL, scans: SEPARATE, restart: 4 },
  progressive: { factors: USUAL, scans: BANDS, progressive: true },
  "progressive with restarts": {
    factors: sampling("4x2 1x1 2x1"),
    scans: BANDS,
    progressive: true,
    restart: 3,
  },
};
const WAYS = [{ chunk: 1 }, { chunk: 700 }, { chunk: 1, pushed: true }, { chunk: 333, pushed: true }];

function assertNear(actual, expected, tolerance) {
  assert.equal(actual.length, expected.length);
  const at = actual.findIndex((value, i) => Math.abs(value - expected[i]) > tolerance);
  assert.equal(at, -1, `Sample ${at} is ${actual[at]}, not ${expected[at]}.`);
}

function pixelsOf(file, options) {
  const { pixels, message, rows, height } = drive(file, options);
  assert.deepEqual([message, rows], [undefined, height]);
  return pixels;
}

const magick = (line, input) => execFileSync(findImageMagick(), line.split(" "), { input });
const markerAt = (file, marker) => Buffer.from(file).indexOf(Buffer.of(0xff, marker));
const patched = (file, marker, offset, ...bytes) => {
  const copy = Uint8Array.from(file);
  copy.set(bytes, markerAt(file, marker) + offset);
  return copy;
};

const sized = (form, marker, width, height) =>
  patched(makeJpeg(form).file, marker, 5, height >> 8, height & 255, width >> 8, width & 255);

describe("the JPEG decoder", () => {
  for (const [name, form] of Object.entries(FORMS)) {
    it(`reads ${name} as the equations say, through any window and when replayed`, () => {
      const { file, pixels } = makeJpeg(form);
      const whole = pixelsOf(file);
      // A sample may round the other way, and chroma's error nearly doubles on its way to blue.
      assertNear(whole, pixels(), form.factors?.length > 1 ? 3 : 1);
      for (const way of [...WAYS, { replayAfter: 1 }, { replayAfter: 20, chunk: 1 }])
        assert.deepEqual(pixelsOf(file, way), whole);
    });
  }

  for (const name of ["grey", "luma 1x1", "luma 2x2", "YCCK", "a scan for each component", "progressive"]) {
    it(`reduces ${name} to the means of its pixels`, () => {
      // With several scans, an eighth keeps one value for a whole block of coarse chroma.
      const { file, pixels } = makeJpeg(FORMS[name]);
      const fine = makeJpeg({ ...FORMS[name], factors: sampling("1x1 1x1 1x1") });
      for (const shift of [1, 2, 3]) {
        const reduced = pixelsOf(file, { shift });
        if (shift < 3 || !FORMS[name].scans) assertNear(reduced, pixels(shift), 3);
        else assertNear(pixelsOf(fine.file, { shift }), fine.pixels(shift), 3);
        for (const way of WAYS) assert.deepEqual(pixelsOf(file, { shift, ...way }), reduced);
      }
    });
  }

  it("gives in RGB565 the nearest colours to its RGB888 ones", () => {
    const target = new Layout();
    target.define(RGB, 0x454, 0);
    for (const name of ["luma 1x1", "luma 2x1", "luma 1x2", "luma 2x2", "progressive"]) {
      const { file } = makeJpeg({ ...FORMS[name], strength: 40 });
      const [wide, narrow] = [pixelsOf(file), Buffer.from(pixelsOf(file, { target }))];
      const level = (at, most) => Math.round((wide[at] * most) / 255);
      assert.equal(narrow.length * 3, wide.length * 2);
      for (let i = 0; i < narrow.length / 2; i++) {
        const expected = (level(3 * i, 31) << 11) | (level(3 * i + 1, 63) << 5) | level(3 * i + 2, 31);
        assert.equal(narrow.readUInt16BE(2 * i), expected);
      }
    }
  });

  it("finds EXIF's orientation in either byte order, far into its segment", () => {
    for (const [order, mark] of [
      ["LE", "II"],
      ["BE", "MM"],
    ]) {
      for (const value of [0, 1, 6, 8, 9]) {
        const tiff = Buffer.alloc(9000);
        tiff.write(mark);
        // A directory at 3000, whose 200th entry is the orientation, as one SHORT.
        const entry = 3002 + 199 * 12;
        for (const [at, short] of [
          [2, 42],
          [3000, 200],
          [entry, 0x112],
          [entry + 2, 3],
          [entry + 8, value],
        ])
          tiff[`writeUInt16${order}`](short, at);
        tiff[`writeUInt32${order}`](3000, 4);
        const { file } = makeJpeg({ extra: [segment(0xe1, [...Buffer.from("Exif\0\0"), ...tiff])] });
        for (const way of [{}, ...WAYS]) {
          const { orientation, rows } = drive(file, way);
          assert.deepEqual([orientation, rows], [value >= 1 && value <= 8 ? value : 1, 41]);
        }
      }
    }
  });

  it("ignores a thumbnail, EXIF that points outside itself, and whatever follows the picture", () => {
    const thumbnail = makeJpeg({ width: 8, height: 8, seed: 2 }).file;
    const exif = segment(0xe1, [...Buffer.from("Exif\0\0MM\0*\x7f\0\0\0"), ...thumbnail]);
    for (const form of [FORMS.grey, FORMS.progressive]) {
      const file = Uint8Array.from([...makeJpeg({ ...form, extra: [exif] }).file, ...thumbnail]);
      for (const way of [{}, ...WAYS]) assert.deepEqual(pixelsOf(file, way), pixelsOf(makeJpeg(form).file));
    }
  });

  it("refuses other kinds of JPEG, and damage, by name", () => {
    const { file } = makeJpeg({ factors: USUAL, restart: 2 });
    const scans = Array.from({ length: 1001 }, () => [[0], 0, 0]);
    for (const [bad, message] of [
      [patched(file, 0xc1, 1, 0xc9), /arithmetic/],
      [patched(file, 0xc1, 1, 0xca), /arithmetic/],
      [patched(file, 0xc1, 1, 0xc3), /lossless/],
      [patched(file, 0xc1, 1, 0xc5), /hierarchical/],
      [patched(file, 0xc1, 1, 0xf7), /JPEG-LS/],
      [patched(file, 0xc1, 4, 12), /12-bit/],
      [patched(file, 0xc1, 5, 0, 0), /DNL/],
      [patched(file, 0xc1, 9, 2), /2 components/],
      [patched(file, 0xc1, 11, 0x51), /frame header is malformed/],
      [patched(file, 0xc1, 1, 0xfe), /frame header is missing/],
      [patched(file, 0xdb, 1, 0xfe), /quantisation table is missing/],
      [patched(file, 0xc4, 1, 0xfe), /Huffman table is missing/],
      [patched(file, 0xc4, 5, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 9), /Huffman table is malformed/],
      [patched(file, 0xda, 5, 9), /scan is malformed/],
      [patched(file, 0xd1, 1, 0xd2), /restart marker/],
      [patched(file, 0xd1, 2, 0xff, 0xd9), /stops too soon/],
      [patched(file, 0xd1, 2, 0xff, 0, 0xff, 0, 0xff, 0), /compressed data is malformed/],
      [makeJpeg({ factors: USUAL, scans: SEPARATE.slice(1) }).file, /scan is missing/],
      [makeJpeg({ width: 1, height: 1, progressive: true, scans }).file, /more than 1000 scans/],
    ]) {
      for (const way of [{}, WAYS[3]]) assert.match(drive(bad, way).message ?? "read", message);
    }
  });

  it("reports a cut at any byte before the last marker, and the rows before it stand", () => {
    for (const name of ["restart markers", "progressive"]) {
      const { file } = makeJpeg({ ...FORMS[name], width: 9, height: 17 });
      const whole = pixelsOf(file);
      for (let length = 0; length < file.length; length++) {
        const { message, rows, pixels = whole } = drive(file.subarray(0, length), [{}, ...WAYS][length % 5]);
        assert.equal(message, length < file.length - 2 ? "truncated" : undefined, `Cut at ${length}.`);
        assert.deepEqual(pixels.subarray(0, 27 * rows), whole.subarray(0, 27 * rows));
      }
    }
  });

  it("ends the same way through any window, whatever bytes are damaged", () => {
    const random = seeded(5);
    const files = Object.values(FORMS).map((form) => makeJpeg({ ...form, width: 17, height: 17 }).file);
    for (let turn = 0; turn < 1500; turn++) {
      const file = Uint8Array.from(files[turn % files.length]);
      for (let i = random(3); i >= 0; i--)
        file[random(file.length)] = [random(256), random(5), 255][random(3)];
      const options = { shift: random(4), maxBytes: 1 << 18 };
      assert.deepEqual(drive(file, { ...options, chunk: 1 + random(40) }), drive(file, options));
      drive(file, { ...options, chunk: 1, pushed: true });
    }
  });

  it("needs little memory for a large picture, unless it must be stored whole", () => {
    const bytes = (file, options) => drive(file, { ...options, maxBytes: 0 }).workBytes;
    assert.ok(bytes(sized({ factors: USUAL }, 0xc1, 4000, 3000), { shift: 3 }) < 10_000);
    assert.ok(bytes(sized(FORMS.progressive, 0xc2, 4000, 3000), { shift: 3 }) < 10_000);
    assert.ok(bytes(sized(FORMS.progressive, 0xc2, 320, 240)) < 28_000);
    assert.ok(bytes(sized(FORMS.progressive, 0xc2, 320, 240), WAYS[3]) > 320 * 240 * 3);
    assert.ok(bytes(sized(FORMS.progressive, 0xc2, 65535, 65535), WAYS[3]) > 2e9);
  });
});

describe("a JPEG image", () => {
  const fileOf = (bytes) =>
    fileSource({
      status: () => ({ size: bytes.length }),
      read: (buffer, position) => Buffer.from(bytes).copy(buffer, 0, position),
    });

  it("gives the same rows from bytes, from a file and pushed a byte at a time", () => {
    for (const name of ["luma 2x2", "a scan for each component", "progressive with restarts"]) {
      const { file } = makeJpeg({ ...FORMS[name], width: 90, height: 70 });
      const collect = (image, rows) => image.read("rgb888", (row) => void rows.push(...row));
      const results = [[], [], []];
      collect(openImage(file, [jpeg]), results[0]);
      collect(openImage(fileOf(file), [jpeg]), results[1]);
      const stream = new ImageStream([jpeg], (image) => collect(image, results[2]));
      for (const byte of file) stream.push(Uint8Array.of(byte));
      // The end marker is enough: a camera's stream has no end of its own.
      assert.ok(stream.done);
      for (const rows of results) assert.deepEqual(Uint8Array.from(rows), pixelsOf(file));
    }
  });

  it("of 4000×3000 is brought to a panel's size in little memory", () => {
    for (const [form, marker] of [
      [{ factors: USUAL }, 0xc1],
      [FORMS.progressive, 0xc2],
    ]) {
      const image = openImage(sized(form, marker, 4000, 3000), [jpeg]);
      assert.ok(image.memoryFor("rgb565be", { width: 320, height: 240 }) < 24_000);
    }
  });
});

describe("the JPEG decoder and ImageMagick", function () {
  needs(this, "imagemagick");
  const written = (options) => Uint8Array.from(magick(`rose: ${options} jpeg:-`));

  for (const options of [
    "-quality 100 -sampling-factor 1x1",
    "-quality 30 -sampling-factor 2x2",
    "-quality 95 -sampling-factor 2x2 -interlace JPEG",
    "-quality 60 -sampling-factor 2x1 -interlace JPEG",
  ]) {
    it(`agree on ${options}`, () => {
      const file = written(options);
      const expected = magick("-define jpeg:fancy-upsampling=off jpeg:- -depth 8 rgb:-", file);
      for (const way of [{}, ...WAYS]) assertNear(pixelsOf(file, way), expected, 3);
    });
  }

  it("agree on the Huffman tables that a frame of motion JPEG leaves out", () => {
    const file = written("-seed 1 +noise Impulse -quality 98 -define jpeg:optimize-coding=false");
    let bare = file;
    for (let table = 0; table < 4; table++) bare = patched(bare, 0xc4, 1, 0xfe);
    assert.equal(markerAt(bare, 0xc4), -1);
    assert.deepEqual(pixelsOf(bare), pixelsOf(file));
  });

  it("do not trip over damage to a progressive file's refining scans", () => {
    const random = seeded(9);
    const original = written("-resize 50% -interlace JPEG");
    for (let turn = 0; turn < 500; turn++) {
      const file = Uint8Array.from(original);
      file[random(file.length)] ^= 1 << random(8);
      const options = { shift: random(4), maxBytes: 1 << 18 };
      assert.deepEqual(drive(file, { ...options, chunk: 1 }), drive(file, options));
    }
  });
});

describe("the JPEG decoder on XS", function () {
  needs(this, "cc");

  it("gives the same pixels and problems as in Node", async () => {
    const files = Object.values(FORMS).map((form) => makeJpeg(form).file);
    files.push(files.at(-1).subarray(0, -100), files[2].subarray(0, -100));
    const ways = [{}, { shift: 1, chunk: 50 }, { shift: 2, chunk: 50, pushed: true }, { shift: 3 }];
    const summary = ({ pixels, rows, message }) => `${rows} ${message} ${pixels.join()}`;
    const { log, error } = await runSource(
      `import { log } from "ggi-xs";
      import { drive } from ${JSON.stringify(fileURLToPath(new URL("drive.js", import.meta.url)))};
      ${files.map((_, i) => `import file${i} from "./${i}.jpg";`).join("\n")}
      for (const file of [${files.map((_, i) => `file${i}`)}])
        for (const way of ${JSON.stringify(ways)}) log((${summary})(drive(file, way)));`,
      { engine: "xs", files: Object.fromEntries(files.map((file, i) => [`${i}.jpg`, file])) },
    );
    assert.equal(error, undefined);
    assert.deepEqual(
      log,
      files.flatMap((file) => ways.map((way) => summary(drive(file, way)))),
    );
  });
});

describe("the JPEG decoder on RV32", function () {
  needs(this, "riscv", "stb", "imagemagick");

  it("puts the benchmark's picture on the glass as ImageMagick reads it", async () => {
    const { machine } = await measureCase({ name: "jpeg-photo", image: "photo.jpg" }, undefined, () => {});
    const expected = magick(
      "-define jpeg:fancy-upsampling=off jpeg:- -depth 8 rgba:-",
      PICTURES["photo.jpg"](),
    );
    // Half a step of 5 bits, besides the decoders' own rounding.
    assertNear(machine.glass().rgba, expected, 8);
  });
});

import assert from "node:assert/strict";
import qoi from "../../../../dist/src/entry/read/qoi.js";
import { openImage } from "../../../../dist/src/gpf/image.js";
import { needs } from "../../../support/needs.js";
import { encode, magick, pack, photo, random, readBack } from "./support.js";

const [WIDTH, HEIGHT] = [37, 11];
const BACKGROUND = [0x20, 0x80, 0xf0];

/** Each format's channels and their bits, from the top of a pixel. */
const FORMATS = {
  gray1: "y1",
  gray2: "y2",
  gray3: "y3",
  gray4: "y4",
  gray8: "y8",
  gray16: "y16",
  graya88: "y8 a8",
  palette1: "i1",
  palette2: "i2",
  palette4: "i4",
  palette5: "i5",
  palette8: "i8",
  rgb332: "r3 g3 b2",
  rgb565be: "r5 g6 b5",
  bgr888: "b8 g8 r8",
  argb8888: "a8 r8 g8 b8",
  rgba16: "r16 g16 b16 a16",
};

/** Noise in a format, with the RGBA that it stands for. */
function sample(format, hasClearEntries = false) {
  const next = random(7);
  const channels = FORMATS[format].split(" ").map((each) => [each[0], Number(each.slice(1))]);
  const size = channels[0][0] === "i" ? Math.max(2, 2 ** channels[0][1] - 1) : 0;
  const entries = Array.from({ length: size }, (_, i) => [
    ...[0, 1, 2].map(() => next(256)),
    hasClearEntries ? [255, 0, 100, 200][i % 4] : 255,
  ]);
  const rgba = [];
  const pixels = pack(WIDTH, HEIGHT, () => {
    const values = channels.map(([, bits]) => [next(size || 2 ** bits), bits]);
    const level = Object.fromEntries(
      channels.map(([name, bits], i) => [name, Math.round((values[i][0] * 255) / (2 ** bits - 1))]),
    );
    const { y, r = y, g = y, b = y, a = 255 } = level;
    rgba.push(size ? entries[values[0][0]] : [r, g, b, a]);
    return values;
  });
  const palette = size
    ? entries.map(([r, g, b, a]) => ((255 - a) << 24) | (r << 16) | (g << 8) | b)
    : undefined;
  return { options: { width: WIDTH, height: HEIGHT, format, palette, background: 0x2080f0 }, pixels, rgba };
}

function assertClose(actual, expected, tolerance, what) {
  assert.equal(actual.length, 4 * expected.length, what);
  expected.forEach((color, i) => {
    const found = [...actual.subarray(4 * i, 4 * i + 4)];
    const isClose = color.every((level, c) => Math.abs(level - found[c]) <= tolerance);
    assert.ok(isClose || color[3] + found[3] === 0, `${what}, pixel ${i}: ${found} should be ${color}`);
  });
}

const SAMPLES = [...Object.keys(FORMATS).map((format) => sample(format)), sample("palette4", true)];

describe("image writers, read back by ImageMagick", function () {
  needs(this, "imagemagick");

  for (const type of ["png", "bmp", "pnm", "pam"]) {
    it(`${type} holds every pixel format exactly`, () => {
      for (const { options, pixels, rgba } of SAMPLES) {
        // Readers widen the five bits of a 16-bit BMP by repeating them, not by scaling.
        const tolerance = type === "bmp" && options.format === "rgb565be" ? 1 : 0;
        // ImageMagick 6 takes a one-bit PAM to be packed, which the format is not.
        if (type === "pam" && options.format === "gray1") continue;
        assertClose(readBack(type, encode(type, options, pixels)), rgba, tolerance, options.format);
      }
    });
  }

  it("gif holds palettes and greys exactly, other colours within a step of its cube, and alpha as one bit", () => {
    for (const { options, pixels, rgba } of SAMPLES) {
      const tolerance = /^(palette|gray\d)/.test(options.format) ? 0 : options.format === "graya88" ? 1 : 25;
      const expected = rgba.map(([r, g, b, a]) => [r, g, b, a < 128 ? 0 : 255]);
      assertClose(readBack("gif", encode("gif", options, pixels)), expected, tolerance, options.format);
    }
  });

  it("jpeg takes every pixel format, and flattens alpha over the background", () => {
    for (const { options, pixels, rgba } of SAMPLES) {
      const luma = Math.round(0.299 * BACKGROUND[0] + 0.587 * BACKGROUND[1] + 0.114 * BACKGROUND[2]);
      const under = options.format === "graya88" ? [luma, luma, luma] : BACKGROUND;
      const flat = rgba.map((color) => [
        ...under.map((level, c) => level + ((color[c] - level) * color[3]) / 255),
        255,
      ]);
      assertClose(
        readBack("jpeg", encode("jpeg", { ...options, quality: 100 }, pixels)),
        flat,
        5,
        options.format,
      );
    }
  });

  it("jpeg is as faithful and as small as libjpeg's at the same quality, at any size", () => {
    const errorOf = (file, rgb) => {
      const rgba = readBack("jpeg", file);
      return Math.sqrt(
        rgb.reduce((sum, level, i) => sum + (level - rgba[i + Math.floor(i / 3)]) ** 2, 0) / rgb.length,
      );
    };
    for (const [width, height, quality] of [
      [1, 1, 85],
      [17, 33, 1],
      [100, 75, 30],
      [97, 49, 85],
      [64, 32, 95],
    ]) {
      const rgb = photo(width, height);
      const ours = encode("jpeg", { width, height, format: "rgb888", quality }, rgb);
      const settings = [
        "-quality",
        `${quality}`,
        "-define",
        "jpeg:optimize-coding=false",
        "-type",
        "TrueColor",
      ];
      const theirs = magick(
        rgb,
        "-size",
        `${width}x${height}`,
        "-depth",
        "8",
        "rgb:-",
        ...settings,
        "jpeg:-",
      );
      const what = `${width}×${height} at ${quality}`;
      assert.ok(
        ours.length <= 1.03 * theirs.length,
        `${what}: ${ours.length} bytes against ${theirs.length}`,
      );
      if (quality > 1) assert.ok(errorOf(ours, rgb) <= 1.05 * errorOf(theirs, rgb) + 0.1, what);
      else assert.equal(readBack("jpeg", ours).length, 4 * width * height);
    }
  });

  it("16-bit samples keep all their bits in png and pam", () => {
    const { options, pixels } = sample("rgba16");
    for (const type of ["png", "pam"]) {
      const read = magick(
        encode(type, options, pixels),
        `${type}:-`,
        "-depth",
        "16",
        "-endian",
        "MSB",
        "rgba:-",
      );
      assert.deepEqual(new Uint8Array(read), pixels);
    }
  });

  it("gif survives full dictionaries and every code width, with any budget", () => {
    for (const [bits, width, height] of [
      [1, 400, 300],
      [8, 200, 90],
      [2, 1, 1],
      [8, 255, 1],
      [8, 254, 1],
    ]) {
      const next = random(bits);
      const levels = Uint8Array.from({ length: width * height }, () => next(2 ** bits));
      const pixels = pack(width, height, (x, y) => [[levels[y * width + x], bits]]);
      for (const budget of [6000, undefined, 100_000]) {
        const file = encode("gif", { width, height, format: `gray${bits}`, budget }, pixels);
        const expected = levels.map((level) => (level * 255) / (2 ** bits - 1));
        assert.ok(magick(file, "-regard-warnings", "gif:-", "-depth", "8", "gray:-").equals(expected));
      }
    }
  });
});

describe("image writers", () => {
  const headOf = (type, format) => {
    const { options, pixels } = sample(format);
    return encode(type, options, pixels);
  };

  it("keep palettes and low-bit greys as they are", () => {
    const png = (format) => [...headOf("png", format).subarray(24, 26)];
    assert.deepEqual(["gray1", "gray4", "palette2", "palette5"].map(png), [
      [1, 0],
      [4, 0],
      [2, 3],
      [8, 3],
    ]);
    const bmp = (format) => headOf("bmp", format)[28];
    assert.deepEqual(["gray1", "palette2", "palette8", "rgb565be"].map(bmp), [1, 4, 8, 16]);
    assert.match(headOf("pnm", "gray1").toString("latin1"), /^P4\n37 11\n/);
    assert.match(headOf("pnm", "gray4").toString("latin1"), /^P5\n37 11\n15\n/);
  });

  it("write QOI that the reader gives back exactly", () => {
    for (const { options, pixels, rgba } of SAMPLES) {
      const rows = [];
      openImage(encode("qoi", options, pixels), [qoi]).read("rgba8888", (row) => rows.push(...row));
      assertClose(Uint8Array.from(rows), rgba, 0, options.format);
    }
  });

  it("write a one-bit PAM with a byte for each pixel", () => {
    const file = encode("pam", { width: 3, height: 1, format: "gray1" }, Uint8Array.of(0b10100000));
    const header = "P7\nWIDTH 3\nHEIGHT 1\nDEPTH 1\nMAXVAL 1\nTUPLTYPE BLACKANDWHITE\nENDHDR\n";
    assert.equal(file.toString("latin1"), `${header}\x01\x00\x01`);
  });

  it("spell each of QOI's operations as its specification does", () => {
    const pixels = [
      ...Array(63).fill([0, 0, 0, 255]), // runs of 62 and 1
      [255, 1, 0, 255], // differences of -1, 1, 0
      [6, 11, 17, 255], // green up 10; red 3 less, blue 7 more
      [200, 11, 17, 255],
      [200, 11, 17, 9],
      [6, 11, 17, 255], // seen before, in slot (18 + 55 + 119 + 2805) % 64
      [6, 11, 17, 255],
    ];
    const file = encode("qoi", { width: 23, height: 3, format: "rgba8888" }, Uint8Array.from(pixels.flat()));
    const stream = "fd c0 5e aa5f fec80b11 ffc80b1109 35 c0";
    assert.equal(
      file.toString("hex"),
      `716f6966 00000017 00000003 0400 ${stream} 0000000000000001`.replaceAll(" ", ""),
    );
  });
});

// Small valid files for the fuzzers to start from: by our writers, then by ImageMagick and by hand for other forms.
import { execFileSync } from "node:child_process";
import { createImage } from "../../dist/src/entry/gpf.js";
import { findImageMagick } from "../support/needs.js";
import { entryPoints } from "./fuzzer.js";

/** More than a JPEG MCU each way, yet three frames of RGBA fit the longest input. */
const [WIDTH, HEIGHT] = [19, 17];

/** Flat areas, for runs and matches, beside gradients and noise. */
function sample(x, y, channel) {
  if (y < 5) return x < 11 ? 255 : 80 * channel;
  return y < 12 ? (x * 13 + y * 7 * channel) & 255 : Math.imul(x * 31 + y * 17 + channel, 0x9e3779b1) >>> 24;
}

function rows(rowBytes, channels) {
  return Uint8Array.from({ length: rowBytes * HEIGHT }, (_, i) =>
    sample(Math.floor((i % rowBytes) / channels), Math.floor(i / rowBytes), i % channels),
  );
}

const FORMATS = {
  gray1: 1,
  gray8: 8,
  palette1: 1,
  palette4: 4,
  palette8: 8,
  rgb565be: 16,
  rgb888: 24,
  rgba8888: 32,
};

function written(writer, format, frames) {
  const bits = FORMATS[format];
  const palette = format.startsWith("palette")
    ? Array.from({ length: 1 << bits }, (_, i) => (i === 1 ? 0xff000000 | 0 : (i * 0x3579bd) & 0xffffff))
    : undefined;
  const chunks = [];
  const output = createImage(writer, (bytes) => chunks.push(Buffer.from(bytes)), {
    width: WIDTH,
    height: HEIGHT,
    format,
    frames,
    palette,
  });
  const pixels = rows((WIDTH * bits + 7) >> 3, Math.max(1, bits >> 3));
  for (let frame = 0; frame < frames; frame++) output.write(pixels.map((byte) => byte + frame));
  return Buffer.concat(chunks);
}

const OPAQUE = "-alpha off";
const ANIMATED = "( +clone -crop 7x5+3+2 -negate ) ( +clone -repage +9+8 -flip ) -loop 3";

/** By ImageMagick's name for a type, the options of each form. */
const FORMS = {
  png: [
    "-interlace PNG",
    "-interlace PNG -colors 4",
    "-depth 16 -define png:bit-depth=16 -interlace PNG",
    "-colorspace gray",
    `${OPAQUE} -transparent white -define png:color-type=2`,
    `${OPAQUE} -quality 0 -define png:compression-level=0`,
  ],
  jpeg: [
    "-interlace JPEG",
    "-interlace JPEG -colorspace gray",
    "-interlace JPEG -sampling-factor 2x2",
    "-sampling-factor 2x1",
    "-sampling-factor 1x2",
    "-sampling-factor 4x1",
    "-colorspace cmyk",
    "-colorspace cmyk -interlace JPEG -quality 30",
  ],
  gif: [
    "-interlace GIF",
    `${ANIMATED} -set dispose previous`,
    `-colors 5 ${ANIMATED} -set dispose background -interlace GIF`,
  ],
  gif87: [`${OPAQUE} -colors 2`],
  bmp: ["", "-define bmp:subtype=RGB565", "-define bmp:subtype=ARGB1555"],
  bmp2: [OPAQUE, `${OPAQUE} -colors 16`],
  bmp3: [`${OPAQUE} -colors 40 -compress RLE`, `${OPAQUE} -monochrome`],
  tga: [
    "",
    "-compress RLE",
    `${OPAQUE} -orient TopRight -compress RLE`,
    `${OPAQUE} -depth 5`,
    `${OPAQUE} -colors 20 -type palette -compress RLE`,
    `${OPAQUE} -colorspace gray`,
  ],
  pcx: [
    "",
    OPAQUE,
    `${OPAQUE} -colors 20 -type palette`,
    `${OPAQUE} -monochrome`,
    `${OPAQUE} -compress none`,
  ],
  pbm: ["-compress none"],
  pgm: ["-compress none", "-depth 16"],
  ppm: ["-compress none -depth 4", "-depth 10"],
  pam: ["-depth 16", "-colorspace gray", "-monochrome"],
};

function converted(type, options) {
  const args = [
    "-size",
    `${WIDTH}x${HEIGHT}`,
    "-depth",
    "8",
    "rgba:-",
    ...options.split(" ").filter(Boolean),
    "-strip",
    `${type}:-`,
  ];
  return execFileSync(findImageMagick(), args, { input: rows(4 * WIDTH, 4) });
}

const hex = (...parts) => Buffer.from(parts.join("").replaceAll(" ", ""), "hex");

/** Forms that neither makes. */
function handBuilt(progressive, tga) {
  const exif = hex("ffe1 0022 457869660000 4d4d002a 00000008 0001 0112 0003 00000001 00060000 00000000");
  const extension = Buffer.alloc(495, 3);
  extension.writeUInt16LE(495);
  const footer = Buffer.from("\0\0\0\0\0\0\0\0TRUEVISION-XFILE.\0");
  footer.writeUInt32LE(tga.length);
  const planar = Buffer.concat([
    hex("0a050101 0000 0000 0700 0100"),
    Buffer.alloc(116, 0x35),
    hex("c4aa c2f0 0f 33"),
  ]);
  planar.set([4, 1, 0], 65);
  return {
    "turned.jpeg": Buffer.concat([progressive.subarray(0, 2), exif, progressive.subarray(2)]),
    // 16×8 grey, a restart after each block. Each table has one code, "0": no change, and the end of the block.
    "restarts.jpeg": hex(
      "ffd8 ffdb004300",
      "01".repeat(64),
      "ffc0000b 08 0008 0010 01 011100",
      ...["00", "10"].map((id) => `ffc40014 ${id} 01 ${"00".repeat(16)}`),
      "ffdd00040001 ffda0008 01 0100 003f00 3f ffd0 3f ffd9",
    ),
    "rle4.bmp": hex(
      "424d 50000000 00000000 3e000000 28000000 06000000 03000000 0100 0400 02000000 12000000",
      "00".repeat(8),
      "02000000 00000000 ff000000 00ff0000",
      "0301 00031010 0000 00020101 0211 0000 0001",
    ),
    "extended.tga": Buffer.concat([tga, extension, footer]),
    "planar.pcx": planar,
    "utf16.pgm": Buffer.from("\ufeffP2\r\n# grey\r\n2 1 9\r\n0 9\r\n", "utf16le"),
  };
}

/** The files by name. A reader's own are those that it `matches`. */
export async function makeSeeds() {
  const seeds = new Map();
  for (const [name, writer] of await entryPoints("write")) {
    for (const format of Object.keys(FORMATS)) {
      for (const frames of writer.animates ? [1, 3] : [1]) {
        try {
          seeds.set(`${format}-${frames}.${name}`, written(writer, format, frames));
        } catch (error) {
          if (error.code !== "pixel-format") throw error;
        }
      }
    }
  }
  for (const [type, forms] of Object.entries(FORMS))
    forms.forEach((options, i) => seeds.set(`form-${i}.${type}`, converted(type, options)));
  return new Map([...seeds, ...Object.entries(handBuilt(seeds.get("form-0.jpeg"), seeds.get("form-0.tga")))]);
}

// Small files, and the pixels that their specifications give them. A frame is words, one a pixel: RRGGBB, RRGGBBAA,
// or a letter of NAMES; words of letters alone may be run together.
import {
  KRGB,
  bmpFile,
  bytes,
  gifCodes,
  gifControl,
  gifFile,
  gifFrame,
  le16,
  le32,
  pcxFile,
  qoiFile,
  tgaFile,
  zeros,
} from "./files.js";

const NAMES = { K: "000000", R: "ff0000", G: "00ff00", B: "0000ff", W: "ffffff", ".": "00000000" };

function pixels(text) {
  const words = text
    .replace(/[KRGBW.]/g, (name) => ` ${NAMES[name]} `)
    .trim()
    .split(/\s+/);
  return Buffer.from(words.map((word) => word.padEnd(8, "f")).join(""), "hex");
}

const looping = (count) => [0x21, 0xff, 11, "NETSCAPE2.0", 3, 1, le16(count), 0];
const WHITES = zeros(12).fill(255);
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
const pam = (depth, maxval, ...rest) =>
  bytes(`P7\n# x\nHEIGHT 1\nWIDTH 2\nDEPTH ${depth}\nMAXVAL ${maxval}\n`, rest);

/** By reader: a name, the file, its frames, and what else `decode` should say. */
const CASES = {
  gif: [
    [
      "every disposal, with delays and a loop count",
      gifFile(
        3,
        1,
        looping(2),
        gifControl({ disposal: 1, delay: 7 }),
        gifFrame([0, 0, 3, 1], "111"),
        gifControl({ disposal: 3, delay: 300 }),
        gifFrame([0, 0, 1, 1], "2"),
        gifControl({ disposal: 2 }),
        gifFrame([1, 0, 1, 1], "3"),
        gifControl({ disposal: 4, clear: 0 }),
        gifFrame([0, 0, 3, 1], "002"),
        gifFrame([0, 0, 1, 1], "0"),
      ),
      ["RRR", "GRR", "RBR", "R.G", "K.R"],
      { delays: [70, 3000, 0, 0, 0], plays: 3, hasAlpha: true },
    ],
    [
      "the global palette after a local one, and a clear index that lasts one frame",
      gifFile(
        2,
        1,
        looping(0),
        gifControl({ clear: 1 }),
        gifFrame([0, 0, 2, 1], "01", { palette: WHITES }),
        gifFrame([0, 0, 2, 1], "21"),
      ),
      ["W.", "GR"],
      { plays: 0, paletteSize: 4 },
    ],
    [
      "indices past the palette, one of them clear",
      gifFile(3, 1, gifControl({ clear: 6 }), gifFrame([0, 0, 3, 1], "167")),
      ["R.K"],
    ],
    ["a frame that overhangs", gifFile(2, 2, gifFrame([1, 0, 3, 3], "100200300")), [".R .G"], { plays: 1 }],
    [
      "an interlaced frame that overhangs",
      gifFile(1, 3, gifFrame([0, 0, 2, 5], "1000302000", { interlaced: true })),
      ["RGB"],
      { ordered: false },
    ],
    [
      "frames that are empty or outside",
      gifFile(1, 1, gifFrame([0, 0, 1, 1], "1"), gifFrame([0, 0, 0, 0], ""), gifFrame([5, 5, 1, 1], "2")),
      ["R", "R", "R"],
    ],
    [
      "a cleared ground that shows again after a frame is undone",
      gifFile(
        2,
        1,
        gifControl({ disposal: 2 }),
        gifFrame([0, 0, 2, 1], "11"),
        gifControl({ disposal: 3 }),
        gifFrame([0, 0, 2, 1], "22"),
        gifFrame([0, 0, 1, 1], "3"),
      ),
      ["RR", "GG", "B."],
    ],
    [
      "clear pixels over an opaque frame",
      gifFile(2, 1, gifFrame([0, 0, 2, 1], "11"), gifControl({ clear: 0 }), gifFrame([0, 0, 2, 1], "02")),
      ["RR", "RG"],
      { hasAlpha: false },
    ],
    ["a screen of no size", gifFile(0, 0, gifFrame([0, 0, 2, 1], "12")), ["RG"]],
    [
      "stray zeros, spare pixels and no trailer",
      gifFile(1, 1, 0, gifFrame([0, 0, 1, 1], "123"), 0).slice(0, -1),
      ["R"],
    ],
    ["no palette at all", bytes("GIF87a", 2, 0, 1, 0, 0, 0, 0, gifFrame([0, 0, 2, 1], "01"), 0x3b), ["KW"]],
    [
      "a string that is used as it is defined, across rows, with no clear or end code",
      gifFile(
        2,
        3,
        gifFrame([0, 0, 2, 3], "", {
          data: gifCodes(2, [
            [1, 3],
            [6, 3],
            [7, 3],
          ]),
        }),
      ),
      ["RR RR RR"],
    ],
    [
      "a code size of 11",
      gifFile(
        2,
        1,
        gifFrame([0, 0, 2, 1], "", {
          data: gifCodes(
            11,
            [2048, 3, 2].map((code) => [code, 12]),
          ),
        }),
      ),
      ["BG"],
    ],
  ],
  bmp: [
    ["2 bits", bmpFile({ width: 4, height: 1, depth: 2 }, 0x1b, zeros(3)), ["KRGB"]],
    ["no padding after the last row", bmpFile({ width: 1, height: 2, depth: 8 }, 1, zeros(3), 2), ["GR"]],
    [
      "RLE8 with a delta, a short line and an early end",
      bmpFile(
        { width: 4, height: 4, depth: 8, compression: 1 },
        [1, 1],
        [0, 2, 1, 0],
        [2, 2],
        [0, 0],
        [0, 3, 1, 2, 3, 0],
        [0, 0],
        [0, 2, 3, 0],
        [1, 3],
        [0, 1],
      ),
      [".... ...B RGB. R.GG"],
      { hasAlpha: true },
    ],
    [
      "RLE4 with odd counts, past the edge",
      bmpFile(
        { width: 7, height: 1, depth: 4, compression: 2 },
        [3, 0x12],
        [0, 5, 0x30, 0x12, 0x30, 0],
        [0, 1],
      ),
      ["RGRBKRG"],
    ],
    [
      "OS/2's RLE24",
      bmpFile(
        { width: 5, height: 1, depth: 24, compression: 4, header: 64 },
        [2, 1, 2, 3],
        [0, 3, KRGB.slice(3), 0],
        [0, 1],
      ),
      ["030201 030201 BGR"],
    ],
    [
      "top-down RLE",
      bmpFile({ width: 1, height: -2, depth: 8, compression: 1 }, [1, 1, 0, 0], [1, 2, 0, 1]),
      ["RG"],
    ],
    [
      "fields of 2, 10, 10 and 10 bits",
      bmpFile(
        {
          width: 1,
          height: 1,
          depth: 32,
          compression: 3,
          header: 108,
          masks: [0x3ff00000, 0xffc00, 0x3ff, 0xc0000000],
        },
        le32(0xbff00155),
      ),
      ["ff0055aa"],
    ],
    [
      "a field of 18 bits, and gaps",
      bmpFile(
        { width: 1, height: 1, depth: 32, compression: 3, masks: [0x0f000000, 0x007fffe0, 0x6] },
        le32(0xf37fffe3),
      ),
      ["33ff55"],
    ],
    [
      "32 bits with no alpha mask",
      bmpFile({ width: 1, height: 1, depth: 32, header: 124 }, 1, 2, 3, 0),
      ["030201"],
      { hasAlpha: false },
    ],
    // Half of full light is 188 in sRGB, and 16/8192 of it is 12.92 × 255 × 16/8192, or 6.4.
    [
      "64 bits",
      bmpFile({ width: 2, height: 1, depth: 64 }, [4096, 16, 8192, 2048, -5, 9000, 0, 8192].map(le16)),
      ["ff06bc40 G"],
    ],
    [
      "an OS/2 array",
      bytes(
        "BA",
        zeros(12),
        "BM",
        zeros(8),
        le32(46),
        le32(12),
        [1, 1, 1, 1].map(le16),
        KRGB.slice(0, 6),
        0x80,
        zeros(3),
      ),
      ["B"],
    ],
  ],
  qoi: [
    [
      "every operation",
      qoiFile(4, 2, 4, 0xc0, [0xfe, 1, 2, 3], 0x4b, [0xa2, 0x97], 0xc1, [0xff, 9, 9, 9, 7], 23),
      ["K 010203 ff0204 020405 020405 020405 09090907 010203"],
    ],
    ["three channels", qoiFile(2, 1, 3, 0x55, 0xc0), ["WW"], { hasAlpha: false }],
  ],
  tga: [
    ...[
      [0x00, "BK RG"],
      [0x10, "KB GR"],
      [0x20, "RG BK"],
      [0x30, "GR KB"],
    ].flatMap(([descriptor, frame]) =>
      [2, 10].map((type) => [
        `type ${type} from corner ${descriptor >> 4}`,
        tgaFile(
          { type, width: 2, height: 2, depth: 24, descriptor },
          type === 10 ? 3 : [],
          [0, 0, 255],
          [0, 255, 0],
          [255, 0, 0],
          zeros(3),
        ),
        [frame],
      ]),
    ),
    [
      "runs across rows, and past the end",
      tgaFile({ type: 10, width: 2, height: 3, depth: 15 }, 0x82, le16(0x7c00), 0x8f, le16(0x801f)),
      ["RR RB BB"],
    ],
    [
      "16 bits whose top one is not alpha",
      tgaFile({ type: 2, width: 1, height: 1, depth: 16, descriptor: 1 }, le16(0x3e0)),
      ["G"],
    ],
    [
      "a map from index 300, with alpha",
      tgaFile(
        {
          type: 1,
          width: 2,
          height: 1,
          depth: 16,
          map: { first: 300, length: 2, depth: 32, entries: [1, 2, 3, 4, 0, 0, 255, 255] },
        },
        le16(301),
        le16(300),
      ),
      ["R 03020104"],
    ],
    [
      "a map that true colour does not use",
      tgaFile(
        { type: 2, width: 1, height: 1, depth: 24, map: { first: 0, length: 4, depth: 24, entries: KRGB } },
        1,
        2,
        3,
      ),
      ["030201"],
    ],
    [
      "grey with alpha",
      tgaFile({ type: 3, width: 1, height: 1, depth: 16, descriptor: 8 }, 0x40, 0x80),
      ["40404080"],
    ],
    ["one bit", tgaFile({ type: 3, width: 3, height: 1, depth: 1 }, 0xa0), ["WKW"]],
  ],
  pcx: [
    ["2 bits", pcxFile({ width: 4, height: 1, bits: 2, planes: 1, line: 2 }, 0x1b, 0), ["KRGB"]],
    [
      "two planes",
      pcxFile({ width: 4, height: 2, bits: 1, planes: 2, line: 1 }, 0x50, 0x30, 0x80, 0x10),
      ["KRGB RKKG"],
    ],
    [
      "three planes and no palette",
      pcxFile({ width: 3, height: 1, bits: 1, planes: 3, line: 1, version: 3 }, 0x80, 0x40, 0x60),
      ["0000aa aa5500 aa0000"],
    ],
    [
      "runs across planes and rows",
      pcxFile({ width: 1, height: 2, bits: 8, planes: 3, line: 2 }, 0xc3, 255, 0xc0, 9, 0xc7, 0, 0xc2, 255),
      ["ffff00 B"],
    ],
    [
      "four planes of 8 bits, uncompressed",
      pcxFile({ width: 1, height: 1, bits: 8, planes: 4, line: 1, rle: 0 }, 0xc1, 0xc2, 3, 4),
      ["c1c20304"],
    ],
    [
      "four planes of 4 bits",
      pcxFile({ width: 2, height: 1, bits: 4, planes: 4, line: 1 }, 0x15, 0x26, 0x37, 0x48),
      ["11223344 55667788"],
    ],
    [
      "two colours of its own",
      pcxFile({ width: 2, height: 1, bits: 1, planes: 1, line: 1, colors: KRGB.slice(3, 9) }, 0x40),
      ["RG"],
    ],
    [
      "two colours, and a header full of others",
      pcxFile({ width: 2, height: 1, bits: 1, planes: 1, line: 1 }, 0x40),
      ["KW"],
    ],
    [
      "the CGA's registers",
      pcxFile(
        { width: 320, height: 200, bits: 2, planes: 1, line: 80, colors: [0x10, 0, 0, 0x60] },
        zeros(400).map(() => [0xe8, 0x1b]),
      ),
      ["0000aa 55ffff ff55ff W ".repeat(16000)],
    ],
    [
      "padding before the last palette",
      pcxFile({ width: 2, height: 1, bits: 8, planes: 1, line: 2 }, 1, 3, zeros(900), 12, KRGB, zeros(756)),
      ["RB"],
    ],
    [
      "8 bits and no palette",
      pcxFile({ width: 2, height: 1, bits: 8, planes: 1, line: 2 }, 0x12, 0x34),
      ["121212 343434"],
    ],
  ],
  pnm: [
    ["P1 without spaces", bytes("P1#a\n3#b\r2 01\n1 # 1\n100"), ["WKK KWW"]],
    [
      "a long comment, and no last line feed",
      bytes("P2\n#", "x".repeat(3000), "\n2 1 5 1 005"),
      ["333333 W"],
    ],
    ["samples over maxval", bytes("P5 2 1 3 ", 1, 200), ["555555 W"]],
    [
      "a maxval of 1000",
      bytes(
        "P6 1 1 1000\n",
        [200, 1000, 0].map((sample) => le16(sample).reverse()),
      ),
      ["33ff00"],
    ],
    ["CRLF before bytes", bytes("P5\r\n2 1\r\n255\r\n", 10, 13), ["0a0a0a 0d0d0d"]],
    ["returns alone, before a byte of 10", bytes("P5\r2 1\r255\r", 10, 32), ["0a0a0a 202020"]],
    ["a byte order mark", bytes(0xef, 0xbb, 0xbf, "P3 1 1 255 1 2 3\n"), ["010203"]],
    ["UTF-16", bytes(utf16("P3\r\n1 1\r\n255\r\n10 20 30\r\n")), ["0a141e"]],
    ["big-endian UTF-16", bytes(utf16("P2 1 1 255 16").swap16()), ["101010"]],
    [
      "PAM in black and white with alpha",
      pam(2, 1, "TUPLTYPE BLACKANDWHITE_ALPHA\nENDHDR\n", 1, 1, 0, 0),
      ["W."],
    ],
    ["PAM in CMYK", pam(4, 1, "TUPLTYPE CMYK\nENDHDR\n", [0, 1, 1, 0], [0, 0, 0, 1]), ["RK"]],
    ["PAM in CMYK with alpha", pam(5, 1, "TUPLTYPE CMYK_ALPHA\nENDHDR\n", [1, 0, 1, 0, 1], zeros(5)), ["G."]],
    ["PAM with no tuple type", pam(3, 255, "ENDHDR\n", KRGB.slice(3, 9)), ["RG"]],
  ],
};

export const BY_HAND = Object.entries(CASES).flatMap(([type, cases]) =>
  cases.map(([name, file, frames, facts]) => ({ type, name, file, frames: frames.map(pixels), facts })),
);

/** A reader, a file, and what its error must say. */
export const DAMAGED = [
  ["gif", gifFile(1, 1), /holds no picture/],
  ["gif", gifFile(1, 1, 0x55), /byte 25: a block starts with 85/],
  ["gif", gifFile(2, 1, gifFrame([0, 0, 2, 1], "1")), /stops too soon/],
  ["gif", gifFile(1, 1, gifFrame([0, 0, 1, 1], "", { data: gifCodes(12, []) })), /code size of 12/],
  [
    "gif",
    gifFile(
      3,
      1,
      gifFrame([0, 0, 3, 1], "", {
        data: gifCodes(2, [
          [1, 3],
          [7, 3],
        ]),
      }),
    ),
    /not defined/,
  ],
  ["gif", gifFile(0, 0, gifFrame([0, 0, 0, 0], "")), /side of 0/],
  ["bmp", bmpFile({ width: 1, height: 1, depth: 8, header: 200 }), /header of 200 bytes/],
  ["bmp", bmpFile({ width: 1, height: 1, depth: 12 }), /pixels of 12 bits/],
  ["bmp", bmpFile({ width: 1, height: 1, depth: 0, compression: 5 }), /wraps a PNG/],
  ["bmp", bmpFile({ width: 1, height: 1, depth: 16, compression: 1 }), /number 1/],
  ["bmp", bmpFile({ width: 1, height: 1, depth: 16, compression: 3, masks: [3, 6, 8] }), /masks overlap/],
  ["bmp", bmpFile({ width: 1, height: -(2 ** 31), depth: 24 }), /side of 2147483648/],
  ["qoi", qoiFile(1, 1, 5), /5 channels/],
  ["qoi", qoiFile(1, 1, 3, 0x55, 0x55), /end marker/],
  ["qoi", qoiFile(65536, 1, 3), /side of 65536/],
  ["pcx", pcxFile({ width: 1, height: 1, bits: 8, planes: 2, line: 2 }), /2 planes of 8 bits/],
  ["pcx", pcxFile({ width: 9, height: 1, bits: 1, planes: 1, line: 1 }), /too short for its width/],
  ["pcx", pcxFile({ width: 1, height: 1, bits: 8, planes: 1, line: 1 }, 1, 12, KRGB), /ends too soon/],
  ["pnm", bytes("P2 1 1 255 -1.5 "), /starts "-1\.5"/],
  ["pnm", bytes("P5 1 1 70000 "), /maxval is 70000/],
  ["pnm", bytes("P5 99999999999999 1 255 "), /side of/],
  ["pnm", pam(5, 255, "ENDHDR\n"), /depth is 5/],
  ["pnm", bytes(utf16("P5 1 1 255 a")), /UTF-16/],
];

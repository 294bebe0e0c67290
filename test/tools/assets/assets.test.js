import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { PNG } from "pngjs";
import ts from "typescript";
import { createImage } from "../../../dist/src/entry/gpf.js";
import gif from "../../../dist/src/entry/write/gif.js";
import { convertAsset } from "../../../dist/tools/assets/convert.js";
import { parseConversion } from "../../../dist/tools/assets/query.js";
import { ROOT } from "../../../dist/tools/paths.js";
import { runApp } from "../../../dist/tools/run.js";
import { assertPixels, framesOf, open, pixelsOf } from "../../support/images.js";
import { needs } from "../../support/needs.js";
import { folderWith } from "../../support/run.js";

const COLORS = {
  r: [255, 0, 0, 255],
  g: [0, 255, 0, 255],
  b: [0, 0, 255, 255],
  m: [255, 0, 255, 255],
  k: [0, 0, 0, 255],
  w: [255, 255, 255, 255],
  ".": [0, 0, 0, 0],
  h: [255, 0, 0, 132],
};
const pixels = (...rows) => Buffer.from([...rows.join("")].flatMap((letter) => COLORS[letter]));
const png = (...rows) =>
  PNG.sync.write({ width: rows[0].length, height: rows.length, data: pixels(...rows) });

const converted = (bytes, query) =>
  open(convertAsset(join(folderWith({ picture: bytes }), "picture"), parseConversion(query)));

function assertShows(image, format, ...rows) {
  assert.deepEqual([image.format.name, image.width, image.height], [format, rows[0].length, rows.length]);
  assertPixels(pixelsOf(image), pixels(...rows), image.width);
}

/** Gives the suite a cache of its own. */
function withEmptyCache() {
  const outer = process.env.GGI_CACHE;
  beforeEach(() => void (process.env.GGI_CACHE = folderWith({})));
  afterEach(
    () => void (outer === undefined ? delete process.env.GGI_CACHE : (process.env.GGI_CACHE = outer)),
  );
}

describe("an image converted at build time", () => {
  withEmptyCache();

  it("is RGB565, with alpha only if a pixel uses it", () => {
    assertShows(converted(png("rgb"), "pix"), "rgb565be", "rgb");
    assertShows(converted(png("r.h"), "pix"), "rgba5658be", "r.h");
    assertShows(converted(png("r.b"), "background=00ff00"), "rgb565be", "rgb");
    assertShows(converted(png("k.k"), "FORMAT=Mono1"), "gray1", "kwk");
  });

  it("is cropped and scaled", () => {
    const source = png("rrggbb", "rrggbb", "wwkkmm", "wwkkmm");
    assertShows(converted(source, "width=3&format=rgb888"), "rgb888", "rgb", "wkm");
    assertShows(converted(source, "crop=4x2+2+2&height=1"), "rgb565be", "km");
  });

  it("takes a palette that is chosen or given, in the fewest bits", () => {
    assertShows(converted(png("r.gr"), "palette=3"), "palette2", "r.gr");
    assert.equal(converted(png("rgbmkw"), "palette=3&format=palette8").paletteSize, 3);
    const given = converted(png("rwk"), "palette=black,white,f00");
    assert.deepEqual(
      [given.getPalette(), [...pixelsOf(given, {}, "palette8")]],
      [
        [0, 0xffffff, 0xff0000],
        [2, 1, 0],
      ],
    );
  });

  it("is dithered", () => {
    const gray = Buffer.concat([Buffer.from("P5 8 8 255\n"), Buffer.alloc(64, 64)]);
    const whites = (dither) =>
      pixelsOf(converted(gray, `format=gray1&dither=${dither}`), {}, "gray8").filter(Boolean).length;
    assert.deepEqual([whites("none"), whites("ordered")], [0, 16]);
  });

  it("makes a key colour clear, without mixing it into its neighbours", () => {
    const keyed = converted(png("rm.b"), "key=magenta");
    assertPixels(pixelsOf(keyed), pixels("r..b"), 4);
    assert.deepEqual([...pixelsOf(keyed, {}, "rgb565be")], [0xf8, 0, 0xf8, 0x1f, 0xf8, 0x1f, 0, 0x1f]);
    assertPixels(pixelsOf(converted(png("rrmm", "rmmm"), "key=ff00ff&width=2")), pixels("r."), 2);
    assertShows(converted(png("rm.b"), "key=ff00ff&palette=4"), "palette2", "r..b");
  });

  it("keeps an opaque pixel that rounds to the key", () => {
    assertPixels(pixelsOf(converted(png("m."), "key=fe00fe")), pixels("m."), 2);
    assert.throws(() => converted(png("k.w"), "key=f0f&format=gray1"), /every value of gray1/);
  });

  it("keeps an animation's frames and delays, or one frame", () => {
    const parts = [];
    const output = createImage(gif, (part) => parts.push(...part), {
      width: 2,
      height: 1,
      frames: 2,
      plays: 3,
      format: "palette8",
      palette: [0xff0000, 0xff00ff],
    });
    for (const index of [0, 1]) {
      output.setFrame({ delay: 50 + 200 * index });
      output.write(Uint8Array.of(index, 0));
    }
    const source = Uint8Array.from(parts);
    for (const [query, second] of [
      ["pix", "mr"],
      ["key=ff00ff", ".r"],
      ["palette=2", "mr"],
    ]) {
      const image = converted(source, query);
      assert.deepEqual([image.getDelays(), image.plays], [[50, 250], 3]);
      assertPixels(framesOf(image), pixels("rr", second), 2);
    }
    assertShows(converted(source, "frame=1"), "rgb565be", "mr");
  });

  it("is cached by content and options, and made again if the cache is damaged", () => {
    const folder = folderWith({ "a.png": png("r"), "b.png": png("r") });
    const load = (name, query) => convertAsset(join(folder, name), parseConversion(query));
    const cache = join(process.env.GGI_CACHE, "v1", "assets");
    const first = load("a.png", "width=2&format=rgb565");
    const [entry] = readdirSync(cache);
    writeFileSync(join(cache, entry), '"AQID"');
    assert.deepEqual([...load("b.png", "format=RGB565BE&width=2")], [1, 2, 3]);
    writeFileSync(join(cache, entry), '"AQ');
    assert.deepEqual(load("a.png", "width=2&format=rgb565"), first);
    writeFileSync(join(folder, "a.png"), png("b"));
    assertShows(open(load("a.png", "width=2&format=rgb565")), "rgb565be", "bb", "bb");
  });

  it("is refused if no flash could hold it", () => {
    assert.throws(() => converted(png("r"), "width=60000"), /7200 MB.*smaller `width`/);
  });
});

describe("an imported SVG", function () {
  needs(this, "canvas");
  withEmptyCache();
  const shapes =
    '<rect width="1" height="1" fill="red"/><rect x="1" y="1" width="1" height="1" fill="blue"/>';
  const svg = (attributes) => `<svg xmlns="http://www.w3.org/2000/svg" ${attributes}>${shapes}</svg>`;
  const square = svg('viewBox="0 0 2 2"');

  it("is drawn at the size asked, with sharp edges", () => {
    for (const attributes of [
      'viewBox="0 0 2 2"',
      "width='2' height='2'",
      'width="100%" height="100%" viewBox="0,0,2,2"',
      'width="1cm" viewBox="0 0 2 2"',
    ])
      assertShows(converted(svg(attributes), "width=4"), "rgba5658be", "rr..", "rr..", "..bb", "..bb");
    assertShows(converted(square, "pix"), "rgba5658be", "r.", ".b");
    assertShows(converted(square, "width=4&height=2&fit=fill"), "rgba5658be", "rr..", "..bb");
    assertShows(converted(square, "crop=1x1+1+1&width=2"), "rgb565be", "bb", "bb");
  });

  it("is read as editors save it", () => {
    const prolog =
      '<?xml version="1.0" encoding="UTF-16"?>\r\n<!-- <svg> -->\r\n<!DOCTYPE svg [<!ENTITY r "red">]>\r\n';
    const text = `\ufeff${prolog}${square.replace('"red"', '"&r;"')}\r\n<!-- end -->`;
    for (const bytes of [Buffer.from(text, "utf16le"), Buffer.from(text), gzipSync(square)])
      assertShows(converted(bytes, "pix"), "rgba5658be", "r.", ".b");
  });

  it("says what is wrong with it", () => {
    assert.throws(() => converted(svg(""), "pix"), /no size/);
    assert.throws(() => converted(square.slice(0, -20), "pix"), /cannot be drawn/);
  });

  it("says how to get node-canvas where that is missing", () => {
    const folder = folderWith({
      "a.svg": square,
      "main.ts": 'import "./a.svg?pix";',
      "hide.cjs": `const Module = require("module"), load = Module._load;
        Module._load = (name, ...rest) => load(name === "canvas" ? "./no-canvas" : name, ...rest);`,
    });
    const { status, stderr } = spawnSync(
      process.execPath,
      ["-r", join(folder, "hide.cjs"), join(ROOT, "bin/ggi.js"), "sim", folder, "--headless"],
      { encoding: "utf8" },
    );
    assert.equal(status, 1);
    assert.match(stderr, /main\.ts:1: .*node-canvas, which is not installed.*npm install canvas/);
  });
});

describe("an import's query", () => {
  for (const [query, message] of [
    ["widht=64", /no option "widht"\. Did you mean "width"/],
    ["width=6.5", /`width` cannot be "6\.5"/],
    ["width=1&width=2", /twice/],
    ["dither=floyd", /none, ordered or diffuse/],
    ["format=rgb56", /not a pixel format/],
    ["format=nv12", /planes/],
    ["format=palette2&palette=5", /holds 4 colours/],
    ["format=gray4&palette=4", /has no palette/],
    ["key=f0f&background=000", /Leave one out/],
    ["frame=3", /Cannot convert .*a\.png\. There is no frame 3/],
  ]) {
    it(`${query} is refused with its file and line`, async () => {
      const folder = folderWith({ "a.png": png("r"), "main.js": `\n\nimport "./a.png?${query}";` });
      await assert.rejects(
        runApp(folder),
        (error) => /main\.js:3: /.test(error.message) && message.test(error.message),
      );
    });
  }

  it("has a type in an editor when it ends in pix", () => {
    const source =
      'import a from "./a.png?pix"; import b from "./b.svg?width=8&pix"; export const n: number = a[0] + b.length;';
    const main = join(folderWith({ "main.ts": source }), "main.ts");
    const program = ts.createProgram([main, join(ROOT, "types/assets.d.ts")], {
      strict: true,
      types: [],
      lib: ["lib.es5.d.ts"],
    });
    assert.deepEqual(
      program.getSemanticDiagnostics(program.getSourceFile(main)).map(({ messageText }) => messageText),
      [],
    );
  });
});

describe("an app with converted images", () => {
  for (const engine of ["node", "xs"])
    it(`draws them from flash on ${engine}`, function () {
      if (engine === "xs") needs(this, "cc");
      const folder = folderWith({
        "a.png": png("rr..", "rr..", "mmbb", "mmbb"),
        "main.ts": `
        import { open } from "ggi-xs";
        import board from "ggi-xs/board";
        import { openImage, showImage } from "ggi-xs/gpf";
        import pix from "ggi-xs/gpf/read/pix";
        import alpha from "./a.png?width=2";
        import keyed from "./a.png?width=2&key=ff00ff&pix";
        import indexed from "./a.png?width=2&palette=4";
        import opaque from "./a.png?width=2&format=rgb565be&dither=ordered";
        const vis = open(board, { frames: 0 });
        vis.foreground = 0x00ff00;
        vis.fillScreen();
        [alpha, keyed, indexed, opaque].forEach((bytes, i) => showImage(vis, openImage(bytes, [pix]), 2 * i, 0));
        vis.flush();`,
      });
      const shot = join(folder, "shot.png");
      const { status, stderr } = spawnSync(
        process.execPath,
        [join(ROOT, "bin/ggi.js"), "sim", folder, "--headless", "--engine", engine, "--screenshot", shot],
        { encoding: "utf8" },
      );
      assert.equal(status, 0, stderr);
      const { data, width } = PNG.sync.read(readFileSync(shot));
      const corner = Buffer.concat([0, 1].map((y) => data.subarray(4 * width * y, 4 * width * y + 36)));
      assertPixels(corner, pixels("rgrgrgrwg", "mbgbmbmbg"), 9);
    });
});

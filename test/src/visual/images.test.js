import assert from "node:assert/strict";
import { ImageStream, playImage, showImage, startShowing } from "../../../dist/src/entry/gpf.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { applyFormat } from "../../../dist/src/gcp/format.js";
import { pixelFormat } from "../../../dist/src/gcp/named.js";
import { Surface } from "../../../dist/src/raster/surface.kernel.js";
import { decodeFrame } from "../../../dist/src/visual/decode-frame.js";
import { installHost } from "../../support/host.js";
import { READERS, assertPixels, framesOf, open, openAsFile, pixelsOf, push } from "../../support/images.js";
import { needs } from "../../support/needs.js";
import { assertPicture, openPanel, smallBoard } from "../../support/panel.js";
import { makeJpeg, segment } from "../gpf/jpeg/made.js";
import { gifControl, gifFile, gifFrame } from "../gpf/others/files.js";
import { makeApng, makePng } from "../gpf/png/made.js";
import { encode, magick, photo } from "../gpf/write/support.js";

const [WIDTH, HEIGHT, BLUE] = [30, 24, 0x0000ff];
const MODES = [{ frames: 0 }, { frames: 1 }, { frames: 0, graphType: "P8" }];

/** A small panel that shows blue. */
function bluePanel(mode, width = WIDTH, height = HEIGHT) {
  const panel = openPanel(mode, smallBoard(width, height));
  panel.vis.foreground = BLUE;
  panel.vis.fillScreen();
  panel.vis.flush();
  return panel;
}

function glassAfter(mode, draw) {
  const panel = bluePanel(mode);
  draw(panel.vis);
  panel.vis.flush();
  const glass = panel.glass();
  panel.vis.close();
  assert.equal(memory().used, 0);
  return glass;
}

/** Fails unless an RGB565 panel shows these RGBA pixels at `left`, `top`, over blue. */
function assertShows({ machine }, pixels, width, left, top, title) {
  const glass = machine.glass();
  const expected = Buffer.alloc(glass.rgba.length, Buffer.of(0, 0, 255, 255));
  for (let i = 0; i < pixels.length / 4; i++) {
    const [x, y, alpha] = [left + (i % width), top + Math.floor(i / width), pixels[4 * i + 3] / 255];
    if (x < 0 || y < 0 || x >= glass.width || y >= glass.height) continue;
    for (let channel = 0, at = 4 * (y * glass.width + x); channel < 3; channel++, at++)
      expected[at] = Math.round(pixels[4 * i + channel] * alpha + expected[at] * (1 - alpha));
  }
  // Half a step of 5 bits, and the rounding of a blend.
  assertPixels(glass.rgba, expected, glass.width, 6, title);
  assert.deepEqual(machine.problems, []);
}

/** The most that the allocator holds while `action` uses the bus. */
function peakOf({ trace }, action) {
  let peak = 0;
  trace.push = () => (peak = Math.max(peak, memory().used));
  action();
  return peak;
}

function pcxOf({ width, height, palette, samples }) {
  const header = Buffer.alloc(128);
  header.set([10, 5, 1, 8, 0, 0, 0, 0, width - 1, 0, height - 1]);
  header.set([1, width], 65);
  const runs = Array.from({ length: width * height }, (_, i) => [
    0xc1,
    ...samples(i % width, Math.floor(i / width)),
  ]);
  return Buffer.from([...header, ...runs.flat(), 12, ...palette.flat()]);
}

/** A positive height says that it is stored from the bottom up. */
function bmpOf(width, height) {
  const file = encode("bmp", { width, height, format: "rgb888" }, photo(width, height));
  file.writeInt32LE(height, 22);
  return file;
}

const INDEXED = makePng({ width: 20, type: 3 });
const TURN = Buffer.from("4d4d002a00000008000101120003000000010006000000000000", "hex");
const turnedJpeg = (width, height) =>
  makeJpeg({ width, height, extra: [segment(0xe1, [...Buffer.from("Exif\0\0"), ...TURN])] }).file;
const FILES = {
  "a PNG": makePng().file,
  "a PNG with alpha": makePng({ type: 6 }).file,
  "an interlaced PNG": makePng({ interlaced: true }).file,
  "a rotated JPEG": turnedJpeg(21, 18),
  "a BMP": bmpOf(19, 13),
  "a PCX whose palette comes last": pcxOf(INDEXED),
};
const VIEWS = [{}, { crop: { x: 3, y: 2, width: 9, height: 8 } }, { width: 26, height: 11, fit: "cover" }];

describe("showing", () => {
  it("blends a palette with a short tRNS over blue", () => {
    const palette = [
      [255, 0, 0],
      [255, 0, 0],
      [0, 255, 0],
    ];
    const { file } = makePng({
      width: 3,
      height: 1,
      type: 3,
      depth: 2,
      palette,
      clear: [0, 102],
      samples: (x) => [x],
    });
    for (const frames of [0, 1]) {
      const panel = bluePanel({ frames }, 5, 2);
      showImage(panel.vis, open(file), 1, 0);
      panel.vis.flush();
      assertPicture(panel, "..PG.\n.....", { ".": BLUE, P: 0x660099, G: 0x00ff00 });
    }
  });

  for (const [title, file] of Object.entries(FILES)) {
    it(`${title} gives the same pixels at once, in slices and pushed, cropped and scaled`, () => {
      VIEWS.forEach((options, index) => {
        const [x, y] = [
          [-2, 15],
          [4, -3],
          [9, 5],
        ][index];
        const panel = bluePanel({ frames: 0 });
        showImage(panel.vis, open(file), x, y, options);
        panel.vis.flush();
        assertShows(panel, pixelsOf(open(file), options), open(file).sizeFor(options).width, x, y);
        for (const mode of MODES) {
          const expected = glassAfter(mode, (vis) => showImage(vis, open(file), x, y, options));
          for (const size of [1, 5000]) {
            const pushed = glassAfter(mode, (vis) =>
              push(file, size, (image) => showImage(vis, image, x, y, options)),
            );
            assert.deepEqual(pushed, expected, `view ${index}, chunks of ${size}`);
          }
          const sliced = glassAfter(mode, (vis) => {
            const showing = startShowing(vis, openAsFile(file), x, y, options);
            while (showing.step(1 + index));
            assert.ok(showing.complete);
          });
          assert.deepEqual(sliced, expected, `view ${index}, in slices`);
        }
      });
    });
  }

  it("places the runs of a pushed picture that does not fit its budget", () => {
    for (const file of [
      makePng({ width: 40, height: 30, interlaced: true }).file,
      turnedJpeg(40, 30),
      bmpOf(40, 30),
    ]) {
      for (const frames of [0, 1]) {
        const pushed = glassAfter({ frames }, (vis) => {
          const show = (budget) => push(file, 3, (image) => showImage(vis, image, 14, -2, { budget }));
          let needed;
          assert.throws(
            () => show(0),
            ({ message }) => (needed = Number(/needs (\d+)/.exec(message)[1])) > 0,
          );
          push(file, 5000, (image) => assert.ok(needed < image.memoryNeeded));
          show(needed);
        });
        assert.deepEqual(
          pushed,
          glassAfter({ frames }, (vis) => showImage(vis, open(file), 14, -2)),
        );
      }
    }
  });

  it("sends no more rows in a slice than it is asked for, and can be cancelled", () => {
    for (const file of [FILES["a PNG with alpha"], FILES["an interlaced PNG"]]) {
      const panel = bluePanel({ frames: 0 });
      const showing = startShowing(panel.vis, open(file), 0, 0);
      let rows = 0;
      while (rows < 6) {
        const sent = panel
          .sent(() => assert.ok(showing.step(2)))
          .reduce((sum, { data }) => sum + data.length / 4, 0);
        assert.ok(sent <= 2 * 19);
        rows += sent / 19;
      }
      showing.cancel();
      assert.deepEqual([showing.step(), showing.complete], [false, false]);
      panel.vis.close();
      assert.equal(memory().used, 0);
    }
  });

  it("leaves the rows that came when a stream breaks off", () => {
    const { file, pixels } = makePng({ zlib: { level: 0 } });
    const panel = bluePanel({ frames: 0 });
    const stream = new ImageStream(READERS, (image) => showImage(panel.vis, image, 1, 1));
    // The pixels start at byte 48, and a row is 58 bytes.
    stream.push(file.subarray(0, 48 + 5 * 58 + 20));
    assert.throws(() => stream.end(), { code: "read" });
    panel.vis.flush();
    assertShows(panel, pixels.subarray(0, 5 * 19 * 4), 19, 1, 1);
  });

  it("lays alpha over a background, and dithers to the grey that was meant", () => {
    const { file } = makePng({ width: WIDTH, height: HEIGHT, type: 4, samples: () => [0, 191] });
    for (const dither of ["none", "ordered", "diffuse"]) {
      const [bare, framed] = [0, 1].map((frames) =>
        glassAfter({ frames, graphType: "K1" }, (vis) =>
          showImage(vis, open(file), 0, 0, { dither, background: 0xffffff }),
        ),
      );
      assert.deepEqual(bare, framed);
      const white = bare.filter((color) => color === 0xffffff).length / bare.length;
      assert.ok(Math.abs(white - (dither === "none" ? 0 : 0.25)) < 0.03, `${dither}: ${white}`);
    }
  });

  it("refuses a budget at once with the bytes needed, and keeps to those", () => {
    const panel = bluePanel({ frames: 1 });
    const image = open(FILES["an interlaced PNG"]);
    const budget = image.memoryNeeded;
    assert.throws(() => showImage(panel.vis, image, 0, 0, { budget: budget - 1 }), {
      code: "memory",
      message: new RegExp(`needs ${budget} bytes`),
    });
    const bare = bluePanel({ frames: 0 });
    const held = memory().used;
    showImage(bare.vis, image, 0, 0, { budget });
    assert.ok(peakOf(bare, () => bare.vis.flush()) <= held + budget);
  });

  it("brings large and awkward pictures to a 320×240 panel in 64 KB, without a frame", function () {
    needs(this, "imagemagick");
    const source = encode("pnm", { width: 40, height: 30, format: "rgb888" }, photo(40, 30));
    for (const recipe of [
      "-sample 4000x3000 -sampling-factor 2x2 jpeg:-",
      "-resize 320x240 -interlace PNG png24:-",
      "-resize 320x240 -interlace JPEG jpeg:-",
    ]) {
      const image = open(magick(source, "pnm:-", ...recipe.split(" ")));
      const [panel, size] = [openPanel({ frames: 0 }), { width: 320, height: 240 }];
      showImage(panel.vis, image, 0, 0, size);
      // XS's own objects take under 4 KB more.
      const peak = peakOf(panel, () => panel.vis.flush());
      assert.ok(peak < 60_000, `${recipe}: ${peak}`);
      assertShows(panel, pixelsOf(image, { ...size, budget: 200_000 }), 320, 0, 0, recipe);
    }
  });
});

describe("playing", () => {
  const patch = (x, more) => ({ x, y: 3, width: 6, height: 4, ...more });
  const ANIMATIONS = {
    "an opaque APNG": makeApng({ type: 2 }, [{}, patch(1), patch(9)]).file,
    "an APNG that undoes a frame": makeApng({ type: 2 }, [{}, patch(1, { dispose: 2 }), patch(9)]).file,
    "an APNG with alpha": makeApng({}, [{ dispose: 1 }, patch(1), patch(4, { blend: 1 })]).file,
    "a GIF with clear pixels and a palette of its own": gifFile(
      4,
      2,
      gifControl({ delay: 5 }),
      gifFrame([0, 0, 4, 2], [0, 1, 2, 3, 3, 2, 1, 0]),
      gifControl({ delay: 5, clear: 0 }),
      gifFrame([1, 0, 3, 2], [2, 0, 1, 0, 0, 3]),
      gifControl({ delay: 5 }),
      gifFrame([0, 1, 2, 1], [0, 1], { palette: [9, 99, 199, 255, 255, 0, 0, 0, 0, 0, 0, 0] }),
    ),
  };

  for (const [title, file] of Object.entries(ANIMATIONS)) {
    it(`${title} shows each frame on time, and loops in flat memory`, async () => {
      for (const frames of [0, 1]) {
        for (const options of [{}, { patches: false }, { width: 12 }]) {
          const panel = bluePanel({ frames });
          const { runTimers } = installHost(panel.machine);
          const image = open(file);
          const pixels = framesOf(image, options);
          const size = pixels.length / 3;
          const [shown, used] = [[], []];
          const animation = playImage(panel.vis, image, 13, -1, {
            ...options,
            plays: 0,
            onFrame: (frame) => shown.push(frame),
          });
          for (let turn = 0; turn < 12; turn++) {
            const expected = pixels.subarray((turn % 3) * size, ((turn % 3) + 1) * size);
            assertShows(
              panel,
              expected,
              image.sizeFor(options).width,
              13,
              -1,
              `${frames} frames, turn ${turn}`,
            );
            used.push(memory().used);
            await runTimers(turn ? 50 : 70);
          }
          assert.deepEqual(shown.join(""), "0120120120120");
          assert.deepEqual(used.slice(9), used.slice(6, 9));
          animation.stop();
          await runTimers();
          panel.vis.close();
          assert.deepEqual([shown.length, memory().used], [13, 0]);
        }
      }
    });
  }

  it("needs no canvas for an opaque animation, sends only what changes, and ends after its plays", async () => {
    const { file } = makeApng({ width: 160, height: 120, type: 2, plays: 2, samples: () => [1, 2, 3] }, [
      {},
      patch(9),
    ]);
    const panel = openPanel({ frames: 0 });
    const { runTimers, frames } = installHost(panel.machine);
    const image = open(file);
    panel.vis.flush();
    const held = memory().used;
    let ends = 0;
    const peak = peakOf(panel, () => playImage(panel.vis, image, 0, 0, { onEnd: () => ends++ }));
    await runTimers();
    assert.ok(peak - held < image.memoryNeeded + 2000);
    assert.deepEqual([frames.slice(1).map(({ pixels }) => pixels), ends], [[19200, 24, 19200, 24], 1]);
  });

  it("stops at damage, and tells the app", async () => {
    const file = Buffer.from(ANIMATIONS["an opaque APNG"]);
    file[file.length - 14] ^= 1;
    const panel = bluePanel({ frames: 0 });
    const { runTimers } = installHost(panel.machine);
    const errors = [];
    playImage(panel.vis, open(file), 0, 0, { onError: ({ code }) => errors.push(code) });
    await runTimers();
    panel.vis.close();
    assert.deepEqual([errors, memory().used], [["format"], 0]);
  });
});

describe("a frame decoded into a surface", () => {
  it("is composited, and keeps its alpha", () => {
    delete globalThis.ggiMemory;
    const made = makeApng({}, [{ dispose: 1 }, { x: 2, y: 3, width: 5, height: 4 }, { x: 4, width: 9 }]);
    const [image, surface] = [openAsFile(made.file), new Surface()];
    applyFormat(surface, pixelFormat("rgba8888"));
    surface.bytes = new Uint8Array(4 * 19 * 13);
    surface.hold(0, 0, 19, 13);
    for (const frame of [0, 1, 0, 2]) {
      decodeFrame(image, { frame }, surface);
      assertPixels(surface.bytes, made.frames[frame], 19);
    }
    assert.equal(memory().used, 0);
  });
});

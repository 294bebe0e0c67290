import assert from "node:assert/strict";
import * as blt from "../../../dist/src/entry/blt.js";
import * as lib from "../../../dist/src/entry/ovl.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { Measure } from "../../../dist/tools/engines/protocol.js";
import { buildApp, runBuilt } from "../../../dist/tools/run.js";
import { needs } from "../../support/needs.js";
import { openPanel, smallBoard, windowsIn } from "../../support/panel.js";
import { folderWith, runSource } from "../../support/run.js";
import { encode } from "../gpf/write/support.js";
import { COLORS, expectedGlass, makeOverlays, play, scene } from "./scenes.js";

const [WIDTH, HEIGHT] = [48, 36];
const MODES = [
  ["P1", 1, 1],
  ["P4", 1, 1],
  ["P4", 0, 1],
  ["P8", 1, 2],
  ["C16", 0, 1],
  ["C16", 0, 2],
  ["C24", 1, 3],
];

function modeFor([graphType, frames, zoom], width, height) {
  const virtual = { width: width / zoom + 8, height: height / zoom + 4 };
  return { graphType, frames, dpp: { width: zoom, height: zoom }, virtual, listBytes: 9000 };
}

describe("random changes to overlays", () => {
  MODES.forEach((each, index) => {
    const [graphType, frames, zoom] = each;
    it(`end in the model's picture over ${graphType} with ${frames} frames at dpp ${zoom}, and harm nothing`, () => {
      const start = () => openPanel(modeFor(each, WIDTH, HEIGHT), smallBoard(WIDTH, HEIGHT));
      for (let seed = 100 * index; seed < 100 * index + 6; seed++) {
        const aScene = scene(seed, WIDTH / zoom, HEIGHT / zoom, 20 + 30 * (seed % 100));
        const bare = start();
        play(bare.vis, undefined, aScene.steps);
        const under = bare.glass();
        const expected = expectedGlass(aScene, under, WIDTH, zoom);
        const { vis, glass } = start();
        const made = makeOverlays(blt, lib, vis, aScene.images, COLORS);
        play(vis, made, aScene.steps);
        assert.deepEqual(glass(), expected, `seed ${seed}, patched`);
        // Asking for too much makes the band as low as it can be.
        memory().makeRoom(1 << 30);
        vis.invalidate();
        vis.flush();
        assert.deepEqual(glass(), expected, `seed ${seed}, redrawn`);
        made.ovl.detach();
        vis.flush();
        assert.deepEqual(glass(), under, `seed ${seed}, detached`);
        for (const owner of [...made.bobs, vis]) owner.close();
        assert.equal(memory().used, 0);
      }
    });
  });
});

describe("overlays on XS", function () {
  needs(this, "cc");

  it("send the bytes that they do in Node, and end in the model's picture", async () => {
    const cases = MODES.map(([graphType, frames], seed) => [
      modeFor([graphType, frames, 4], 320, 240),
      scene(seed, 30, 24, 40),
    ]);
    const last = scene(7, 80, 60, 150);
    last.steps = last.steps.filter(([, verb]) => verb !== "box");
    cases.push([modeFor(["P4", 1, 1], 320, 240), last]);
    const source = `
      import { open } from "ggi-xs";
      import * as blt from "ggi-xs/blt";
      import board from "ggi-xs/board";
      import { openImage } from "ggi-xs/gpf";
      import gif from "ggi-xs/gpf/read/gif";
      import jpeg from "ggi-xs/gpf/read/jpeg";
      import * as lib from "ggi-xs/ovl";
      import * as wmh from "ggi-xs/wmh";
      import animation from "./clip.gif";
      import film from "./clip.mjpeg";
      ${makeOverlays} ${play}
      const vis = open(board);
      for (const format of ["yuyv", "i420", "nv21-limited"]) {
        const window = lib.createWindow(lib.attach(vis), { width: 38, height: 4, format, show: true, flipX: true });
        window.setImage(Uint8Array.from({ length: 304 }, (_, i) => 37 * i));
        vis.flush();
        window.setVals(3, 3, 50, 9);
        lib.loadVis(window);
      }
      function playScenes() {
        for (const [mode, { images, steps }] of ${JSON.stringify(cases)}) {
          vis.setMode(mode);
          play(vis, makeOverlays(blt, lib, vis, images, ${JSON.stringify(COLORS)}), steps);
        }
      }
      const video = lib.createVideo(lib.attach(vis), { image: openImage(animation, [gif]), y: 40, show: true });
      wmh.attach(video).setTitle("Clip");
      wmh.attach(video).resize(30, 20);
      const playFilm = () => {
        video.setImage(lib.openMotionJpeg(film, [jpeg]));
        video.play({ onEnd: playScenes });
      };
      video.play({ plays: 1, onEnd: playFilm });`;
    const shape = { width: 8, height: 8, format: "gray8" };
    const pixels = Uint8Array.from({ length: 128 }, (_, i) => 2 * i);
    const files = {
      "clip.gif": encode("gif", { ...shape, frames: 2, delay: 500 }, pixels),
      "clip.mjpeg": Buffer.concat([0, 64].map((at) => encode("jpeg", shape, pixels.subarray(at, at + 64)))),
    };
    const node = await runSource(source, { files });
    const xs = await runSource(source, { files, engine: "xs", sanitize: true });
    assert.ifError(node.error ?? xs.error);
    assert.ok(windowsIn(xs.trace).length > cases.length);
    assert.ok(JSON.stringify(xs.trace) === JSON.stringify(node.trace), "the traces differ");
    const expected = expectedGlass(last, new Array(320 * 240).fill(0), 320, 1);
    const { rgba } = xs.machine.glass();
    assert.ok(expected.some((color) => color !== 0));
    assert.ok(expected.every((color, i) => color === Buffer.from(rgba.buffer, 4 * i, 3).readUIntBE(0, 3)));
  });

  it("leave the heap where it began after 100,000 are created and closed", async () => {
    // The heap is measured at a mark. The run that is cut short has one mark, and the whole run a second.
    const source = `
      import { log, mark, open, setTimeout } from "ggi-xs";
      import { createBob } from "ggi-xs/blt";
      import board from "ggi-xs/board";
      import { attach, createSprite, createWindow, toVisual } from "ggi-xs/ovl";
      const vis = open(board, "[P4]");
      const ovl = attach(vis);
      const options = { image: createBob({ width: 8, height: 8, format: "palette4" }), show: true };
      function cycle(count) {
        for (let i = 0; i < count; i++) {
          if (i % 500 > 0) createSprite(ovl, options).close();
          else if (i % 1000 > 0) createSprite(ovl, { subtype: "pointer" }).close();
          else {
            const window = createWindow(ovl, { width: 8, height: 8, format: "palette4", show: true });
            toVisual(window).fillScreen();
            window.close();
          }
        }
        mark("heap");
        log(ggiMemory.used);
      }
      let count = 1000;
      const turn = () => {
        cycle(count);
        if (count === 1000) setTimeout(turn, 1000);
        count = 100000;
      };
      setTimeout(turn, 0);`;
    const app = await buildApp(folderWith({ "main.js": source }), { engine: "xs" });
    const before = await runBuilt(app, { measure: Measure.Ram, forMs: 800 });
    const after = await runBuilt(app, { measure: Measure.Ram });
    assert.ifError(before.error ?? after.error);
    assert.deepEqual(after.log, [before.log[0], before.log[0]]);
    assert.equal(before.log.length, 1);
    assert.ok(before.readings.ramPeak > 0);
    assert.equal(after.readings.ramPeak, before.readings.ramPeak);
  });
});

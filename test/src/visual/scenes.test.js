import assert from "node:assert/strict";
import { openImage, showImage } from "../../../dist/src/entry/gpf.js";
import png from "../../../dist/src/entry/read/png.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { needs } from "../../support/needs.js";
import { openPanel, shown, smallBoard, windowsIn } from "../../support/panel.js";
import { runSource } from "../../support/run.js";
import { pictures, play, random, scene } from "./scenes.js";

const [WIDTH, HEIGHT] = [45, 38];
const TYPES = "P1 P2H P4 P4G P8 SP4 K1G K2 K4H K8 C8 C12 C15R C16 C16R C24 C24/32 Y24 UY24".split(" ");
const FILES = pictures();

function draw(mode, steps, { bandRows, board = smallBoard(WIDTH, HEIGHT) } = {}) {
  const panel = openPanel({ listBytes: 30000, ...mode }, board);
  const { vis } = panel;
  const band = memory().leases.find(({ purpose }) => purpose === "band");
  if (bandRows) {
    // The band takes its height from what is free, so less is free whenever it looks.
    const { fit, size } = band;
    band.fit = (appetite) => {
      memory().budget = memory().used - band.size + (size / 8) * bandRows + appetite;
      fit.call(band, appetite);
      memory().budget = board.memory;
    };
    band.fit(0);
  }
  play(vis, steps, (which, x, y) => showImage(vis, openImage(FILES[which], [png]), x, y));
  return panel;
}

describe("random scenes", () => {
  TYPES.forEach((graphType, index) => {
    it(`are the same in ${graphType} with a frame and without, at any band height, and redrawn in full`, () => {
      for (let seed = 10 * index; seed < 10 * index + 5; seed++) {
        const steps = scene(seed, WIDTH, HEIGHT, 50);
        const atOnce = steps.filter(([kind]) => kind !== "flush" && kind !== "region");
        const expected = draw({ graphType, frames: 1 }, atOnce).glass();
        for (const frames of [0, 1]) {
          const panel = draw({ graphType, frames }, steps, { bandRows: 1 + (seed % 5) });
          assert.deepEqual(panel.glass(), expected, `seed ${seed}, ${frames} frames`);
          panel.vis.invalidate();
          panel.vis.flush();
          assert.deepEqual(panel.glass(), expected, `seed ${seed}, ${frames} frames, redrawn`);
          panel.vis.close();
          assert.equal(memory().used, 0);
        }
      }
    });
  });

  it("of boxes are what a plain array gives, however much the list forgets", () => {
    for (let seed = 0; seed < 60; seed++) {
      const steps = scene(seed, WIDTH, HEIGHT, 150, [...Array(20).fill("box"), "flush", "region"]);
      const expected = new Array(WIDTH * HEIGHT).fill(0);
      for (const [, color, x, y, width, height] of steps.filter(([kind]) => kind === "box")) {
        expected.forEach((_, i) => {
          const [column, row] = [i % WIDTH, Math.floor(i / WIDTH)];
          if (column >= x && column < x + width && row >= y && row < y + height) expected[i] = shown(color);
        });
      }
      const listBytes = [32, 64, 200, 700][seed % 4];
      assert.deepEqual(draw({ frames: 0, listBytes }, steps).glass(), expected, `seed ${seed}`);
    }
  });

  it("in a small list either draw what a frame would, or say that they have forgotten", () => {
    let refusals = 0;
    for (let seed = 0; seed < 40; seed++) {
      const panel = draw({ frames: 0, listBytes: 300 }, []);
      const show = (which, x, y) => showImage(panel.vis, openImage(FILES[which], [png]), x, y);
      const noFlush = new Proxy(panel.vis, {
        get: (vis, name) => (name === "flush" ? () => {} : vis[name].bind(vis)),
        set: (vis, name, value) => Reflect.set(vis, name, value),
      });
      const accepted = scene(seed, WIDTH, HEIGHT, 80).filter((step) => {
        try {
          play(step[0] === "flush" ? panel.vis : noFlush, [step], show);
          return true;
        } catch (error) {
          assert.equal(error.code, "forgotten", error.stack);
          refusals++;
          return false;
        }
      });
      panel.vis.flush();
      const glass = panel.glass();
      assert.deepEqual(glass, draw({ frames: 1 }, accepted).glass(), `seed ${seed}`);
    }
    assert.ok(refusals > 20);
  });

  it("send each changed pixel once, and no other", () => {
    for (let seed = 0; seed < 40; seed++) {
      const panel = draw({ frames: seed % 2 }, []);
      const steps = scene(seed, WIDTH, HEIGHT, 1 + (seed % 20), ["box"]);
      const times = new Array(WIDTH * HEIGHT).fill(0);
      const changed = times.map((_, i) => {
        const [column, row] = [i % WIDTH, Math.floor(i / WIDTH)];
        return +steps.some(([, , x, y, w, h]) => column >= x && column < x + w && row >= y && row < y + h);
      });
      const [origin] = windowsIn(panel.trace);
      for (const { x, y, width, height, data } of panel.sent(() => play(panel.vis, steps))) {
        assert.equal(data.length, 4 * width * height);
        for (let i = 0; i < width * height; i++)
          times[(y - origin.y + Math.floor(i / width)) * WIDTH + x - origin.x + (i % width)]++;
      }
      assert.deepEqual(times, changed, `seed ${seed}`);
    }
  });

  it("show the right part of the virtual area after any moves of the origin, zoomed or not, in each rotation", () => {
    for (let seed = 0; seed < 48; seed++) {
      const next = random(seed);
      const rotation = 90 * (seed % 4);
      const dpp = { width: 1 + next(3), height: 1 + next(3) };
      const board = smallBoard(48, 38, { rotation });
      const { vis, glass, machine } = draw(
        { frames: (seed >> 2) % 2, graphType: "C16", dpp, virtual: { width: 90, height: 80 } },
        [],
        { board },
      );
      const { visible } = vis.mode;
      for (let turn = 0; turn < 8; turn++) {
        const { x, y } = vis.getOrigin();
        const way = next(3);
        vis.setOrigin(way === 0 ? x : x + next(41) - 15, way === 1 ? y : y + next(41) - 15);
        play(vis, scene(seed * 8 + turn, 90, 80, 6, ["box", "line"]));
        const origin = vis.getOrigin();
        const pixels = vis.unpackPixels(
          vis.getBox(origin.x, origin.y, visible.width, visible.height),
          visible.width * visible.height,
        );
        const { width } = machine.glass();
        const actual = glass();
        const expected = actual.map((_, i) => {
          const [column, row] = [Math.floor((i % width) / dpp.width), Math.floor(i / width / dpp.height)];
          return column < visible.width && row < visible.height
            ? shown(pixels[row * visible.width + column])
            : 0;
        });
        assert.deepEqual(actual, expected, `seed ${seed}, turn ${turn}`);
      }
    }
  });

  it("give the same bus bytes on XS as in Node, in each depth", async function () {
    needs(this, "cc");
    const cases = TYPES.flatMap((graphType, seed) =>
      [0, 1].map((frames) => [
        { graphType, frames, dpp: { width: 4, height: 4 }, listBytes: 9000 },
        scene(seed, 80, 60, 30),
      ]),
    );
    const source = `
      import { open } from "ggi-xs";
      import board from "ggi-xs/board";
      import { openImage, showImage } from "ggi-xs/gpf";
      import png from "ggi-xs/gpf/read/png";
      import { inputs } from "ggi:run";
      ${play}
      const vis = open(board);
      for (const [mode, steps] of ${JSON.stringify(cases)}) {
        vis.setMode(mode);
        play(vis, steps, (which, x, y) => showImage(vis, openImage(inputs[which], [png]), x, y));
      }`;
    const node = await runSource(source, { inputs: FILES });
    const xs = await runSource(source, { inputs: FILES, engine: "xs", sanitize: true });
    assert.ifError(node.error ?? xs.error);
    assert.ok(windowsIn(xs.trace).length > cases.length);
    assert.ok(JSON.stringify(xs.trace) === JSON.stringify(node.trace), "the traces differ");
  });
});

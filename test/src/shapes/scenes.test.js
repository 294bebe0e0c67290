import assert from "node:assert/strict";
import * as shapes from "../../../dist/src/entry/shapes.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { needs } from "../../support/needs.js";
import { openPanel, smallBoard, windowsIn } from "../../support/panel.js";
import { runSource } from "../../support/run.js";
import { random } from "../visual/scenes.js";
import { play, scene } from "./scenes.js";

const [WIDTH, HEIGHT] = [45, 38];
const TYPES = "C16 P1 P2H P4 P8 K1 K2 K4H K8 C8 C12 C15R C16R C24 C24/32 Y24".split(" ");

function draw(mode, steps) {
  const panel = openPanel({ listBytes: 30000, ...mode }, smallBoard(WIDTH, HEIGHT));
  play(shapes, panel.vis, steps);
  return panel;
}

describe("random shapes", () => {
  TYPES.forEach((graphType, index) => {
    it(`are the same in ${graphType} with a frame and without, in bands of one row, and in any pieces`, () => {
      for (let seed = 100 * index; seed < 100 * index + (graphType === "C16" ? 60 : 2); seed++) {
        const next = random(seed);
        const steps = scene(seed, WIDTH, HEIGHT, 12);
        const expected = draw({ graphType, frames: 1 }, steps).glass();
        const { vis, glass } = draw({ graphType, frames: 0 }, steps);
        assert.deepEqual(glass(), expected, `seed ${seed}`);
        if (seed % 2)
          memory()
            .leases.find(({ purpose }) => purpose === "band")
            .shrink();
        vis.setClip();
        vis.invalidate();
        for (let i = 0; i < 12; i++) vis.flushRegion(next(WIDTH), next(HEIGHT), 1 + next(9), 1 + next(20));
        for (let x = 0; x < WIDTH; x += 1 + (seed % 7)) vis.flushRegion(x, 0, 1 + (seed % 7), HEIGHT);
        assert.deepEqual(glass(), expected, `seed ${seed}, in pieces`);
      }
    });
  });

  it("give the same bus bytes on XS as in Node, in each depth", async function () {
    needs(this, "cc");
    const cases = TYPES.flatMap((graphType, seed) =>
      [0, 1].map((frames) => [
        { graphType, frames, dpp: { width: 4, height: 4 }, listBytes: 9000 },
        scene(seed + frames, 80, 60, 10),
      ]),
    );
    const source = `
      import { open } from "ggi-xs";
      import board from "ggi-xs/board";
      import * as shapes from "ggi-xs/shapes";
      ${play}
      const vis = open(board);
      for (const [mode, steps] of ${JSON.stringify(cases)}) {
        vis.setMode(mode);
        play(shapes, vis, steps);
      }`;
    const node = await runSource(source);
    const xs = await runSource(source, { engine: "xs", sanitize: true });
    assert.ifError(node.error ?? xs.error);
    assert.ok(windowsIn(xs.trace).length >= cases.length);
    assert.ok(JSON.stringify(xs.trace) === JSON.stringify(node.trace), "the traces differ");
  });
});

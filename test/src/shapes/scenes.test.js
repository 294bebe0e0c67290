import assert from "node:assert/strict";
import { createBlit } from "../../../dist/src/entry/blt.js";
import * as shapes from "../../../dist/src/entry/shapes.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { openMemory } from "../../../dist/src/index.js";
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

  it("are the same as rows of a blit, after it has been moved and moved back", () => {
    for (let seed = 0; seed < 24; seed++) {
      const mode = { graphType: ["C16", "K4", "P4"][seed % 3], frames: (seed >> 1) % 2 };
      const steps = scene(seed, WIDTH, HEIGHT, 10).filter(([name]) => name.startsWith("draw"));
      const expected = draw(mode, steps).glass();
      const { vis, glass } = draw(mode, []);
      const blit = Object.assign(createBlit(vis, { rows: 4, grows: true, stickyColors: true }), {
        flush() {},
      });
      play(shapes, blit, steps);
      blit.moveRows(0, blit.length, 16, 8);
      blit.show();
      vis.flush();
      blit.moveRows(0, blit.length, -16, -8);
      vis.flush();
      assert.deepEqual(glass(), expected, `seed ${seed}`);
    }
  });

  it("keep their own colours when a blit is run on a visual of another format", () => {
    const { vis, glass } = draw({ frames: 1 }, []);
    const blit = createBlit(openMemory({ graphType: "K2", visible: { width: 8, height: 8 } }), {
      rows: 4,
      grows: true,
    });
    shapes.drawCircle(blit, 20, 20, 9, { fill: 0xff0000, border: 3, borderFill: 0x0000ff });
    blit.go(0, 2, vis);
    vis.flush();
    assert.deepEqual([glass()[20 * WIDTH + 20], glass()[20 * WIDTH + 27]], [0xff0000, 0x0000ff]);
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

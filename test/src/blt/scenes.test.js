import assert from "node:assert/strict";
import * as blt from "../../../dist/src/entry/blt.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { needs } from "../../support/needs.js";
import { openPanel, smallBoard, windowsIn } from "../../support/panel.js";
import { runSource } from "../../support/run.js";
import { blitScene, drawThing, makeBobs, playBlit } from "./scenes.js";

const [WIDTH, HEIGHT] = [45, 38];
const TYPES = "P1 P2H P4 P8 K1 K2 K4H K8 C8 C12 C15R C16 C16R C24 C24/32 Y24".split(" ");
const OPTIONS = { rows: 4, grows: true, rops: Object.values(blt.rops) };

function start(graphType, frames) {
  const panel = openPanel({ graphType, frames, listBytes: 30000 }, smallBoard(WIDTH, HEIGHT));
  panel.vis.foreground = 0x4080c0;
  panel.vis.drawBox(5, 5, 30, 20);
  panel.vis.flush();
  return { ...panel, bobs: makeBobs(blt) };
}

/** The rows drawn straight on a frame, with no blit. */
function drawnDirectly(graphType, rows) {
  const { vis, glass, bobs } = start(graphType, 1);
  for (const { thing, dx, dy, hidden, window = [] } of rows) {
    if (!thing || hidden) continue;
    const cladding = thing.rop || thing.opacity < 255 ? blt.clad(vis) : undefined;
    if (cladding) Object.assign(cladding, { rop: blt.rops[thing.rop], opacity: thing.opacity });
    vis.setClip(...window);
    drawThing(blt, bobs, vis, thing, dx, dy);
    cladding?.close();
  }
  vis.flush();
  return glass();
}

describe("random changes to a blit", () => {
  TYPES.forEach((graphType, index) => {
    it(`leave in ${graphType} what drawing its rows would: live or run once, with a frame or none, in any band`, () => {
      for (let seed = 10 * index; seed < 10 * index + 2; seed++) {
        const { steps, rows } = blitScene(seed, WIDTH, HEIGHT, 60);
        const expected = drawnDirectly(graphType, rows);
        for (const frames of [0, 1]) {
          const { vis, glass, bobs } = start(graphType, frames);
          const bare = glass();
          const blit = blt.createBlit(vis, OPTIONS);
          const check = (picture, what) => {
            vis.flush();
            assert.deepEqual(glass(), picture, `seed ${seed}, ${frames} frames, ${what}`);
          };
          blit.show();
          playBlit(blt, bobs, blit, () => vis.flush(), steps);
          assert.equal(blit.length, rows.length);
          check(expected, "patched");
          // Asking for too much makes the band as low as it can be.
          memory().makeRoom(1 << 30);
          vis.invalidate();
          check(expected, "redrawn");
          blit.hide();
          check(bare, "hidden");
          blit.go();
          blit.close();
          check(expected, "run once");
          for (const each of [...bobs, vis]) each.close();
          assert.equal(memory().used, 0);
        }
      }
    });
  });

  it("give the same bus bytes and the same errors on XS as in Node, in each depth", async function () {
    needs(this, "cc");
    const cases = TYPES.flatMap((graphType, seed) =>
      [0, 1].map((frames) => [
        { graphType, frames, dpp: { width: 4, height: 4 }, listBytes: 9000 },
        blitScene(2 * seed + frames, 80, 60, 30).steps,
      ]),
    );
    const source = `
      import { log, open, openMemory } from "ggi-xs";
      import * as blt from "ggi-xs/blt";
      import board from "ggi-xs/board";
      ${makeBobs} ${drawThing} ${playBlit}
      const vis = open(board);
      const bobs = makeBobs(blt);
      for (const [mode, steps] of ${JSON.stringify(cases)}) {
        vis.setMode(mode);
        const blit = blt.createBlit(vis, { rows: 4, grows: true, rops: Object.values(blt.rops), overlay: mode.graphType === "K2" });
        blit.show();
        playBlit(blt, bobs, blit, () => vis.flush(), steps);
        const cladding = mode.frames ? blt.clad(vis, { z: true, alpha: true, stencil: true }) : undefined;
        blit.go();
        cladding?.close();
        blit.close();
        vis.flush();
      }
      const page = openMemory("9x9 F1 [P2]");
      page.drawLine(0, 0, 8, 8);
      const many = blt.createBlit(vis, { rows: 70, storage: "dma" });
      for (let i = 0; i < 68; i++) blt.drawBob(many, blt.bobFromVisual(page), i, i >> 1);
      for (const i of [3, 4]) blt.drawBob(many, bobs[i], 9 * i, 40);
      bobs[3].setPalette(0, [0xff0000]);
      bobs[4].close();
      many.trim();
      many.show();
      vis.flush();
      for (const options of [{ rows: 2 }, { rows: 9, bytes: 100 }]) {
        const blit = blt.createBlit(vis, options);
        try {
          for (;;) blit.drawBox(0, 0, 1, 1);
        } catch (error) {
          log(error.message);
        }
      }`;
    const node = await runSource(source);
    const xs = await runSource(source, { engine: "xs", sanitize: true });
    assert.ifError(node.error ?? xs.error);
    assert.ok(windowsIn(xs.trace).length > cases.length);
    assert.ok(JSON.stringify(xs.trace) === JSON.stringify(node.trace), "the traces differ");
    assert.match(xs.log.join(), /`rows: 3`.*`bytes: 396`/);
    assert.deepEqual(xs.log, node.log);
  });
});

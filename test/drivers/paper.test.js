import assert from "node:assert/strict";
import { BLACK, WHITE, commandsIn, litIn, placesOf, start } from "./support.js";

/** The parameter of each update sequence in a trace. */
const sequencesIn = (trace) => trace.flatMap((entry, at) => (entry.cmd === 0x22 ? trace[at + 1].data : []));

function startPaper(name = "ssd1680", mode = undefined) {
  const rig = start(name, mode);
  const { newImage, oldImage } = rig.machine.panel.controller;
  const rows = (plane) => Array.from({ length: 250 }, (_, y) => plane.subarray(22 * y, 22 * y + 16).join());
  return { ...rig, assertCurrent: () => assert.deepEqual(rows(oldImage), rows(newImage)) };
}

describe("the e-paper driver", () => {
  for (const [name, partial] of [
    ["ssd1680", "ff"],
    ["lilygo-t5-213", "cf"],
  ]) {
    it(`makes ten partial updates on ${name} with no reset between them, and keeps the old image current`, async () => {
      const { vis, box, trace, machine, assertCurrent, runTimers } = startPaper(name);
      vis.flush();
      let pulses = 0;
      machine.wires.pins.watch(machine.board.reset, () => pulses++);
      trace.length = 0;
      for (let step = 0; step < 10; step++) {
        box(BLACK);
        box(WHITE, 5 * step, 9 * step, 11, 12);
        vis.flush();
        assert.deepEqual(litIn(machine), placesOf(5 * step, 9 * step, 11, 12));
        // Every other flush comes while the glass is still busy.
        if (step % 2 === 0) continue;
        await runTimers();
        assertCurrent();
      }
      assert.deepEqual(sequencesIn(trace), new Array(10).fill(partial));
      assert.deepEqual([pulses, commandsIn(trace).includes(0x12), machine.problems], [0, false, []]);
    });
  }

  it("goes on with partial updates across a deep sleep, even if the RAMs are lost in it", async () => {
    const { vis, box, trace, machine, panel, assertCurrent, runTimers } = startPaper();
    box(WHITE, 0, 0, 9, 9);
    vis.flush();
    panel.sleep();
    for (const place of [20, 40]) {
      await runTimers();
      assert.deepEqual(
        trace.slice(-2).map(({ cmd, data }) => cmd ?? data),
        [0x10, "01"],
      );
      machine.panel.controller.oldImage.fill(0x55);
      trace.length = 0;
      box(BLACK);
      box(WHITE, place, place, 9, 9);
      vis.flush();
      assert.deepEqual([sequencesIn(trace), litIn(machine)], [["ff"], placesOf(place, place, 9, 9)]);
    }
    await runTimers();
    assertCurrent();
    assert.deepEqual(machine.problems, []);
  });

  it("returns while the glass is busy, and leaves ghosts until a full refresh", async () => {
    const { vis, box, panel, glass, runTimers } = startPaper();
    box(WHITE, 0, 0, 1, 1);
    vis.flush();
    assert.ok(panel.busy);
    await runTimers();
    assert.ok(!panel.busy);
    box(BLACK);
    vis.flush();
    assert.deepEqual([glass()[0] > 0x080808, glass()[1]], [true, BLACK]);
    panel.refresh();
    assert.deepEqual(new Set(glass()), new Set([BLACK]));
  });

  it("makes a full refresh by itself after twenty partial ones, and none if nothing changed", () => {
    const { vis, box, trace } = startPaper();
    for (let step = 0; step < 44; step++) {
      box(WHITE, step >> 1, 0, 1, 1);
      vis.flush();
    }
    assert.deepEqual(sequencesIn(trace), ["f7", ...new Array(20).fill("ff"), "f7"]);
  });

  it("refreshes once, however often a small list has overflowed", () => {
    const { vis, box, trace, machine } = startPaper("ssd1680", { frames: 0, listBytes: 64 });
    for (let x = 0; x < 40; x++) box(WHITE, x, 3, 1, 1);
    vis.flush();
    assert.deepEqual([sequencesIn(trace), litIn(machine)], [["f7"], placesOf(0, 3, 40, 1)]);
  });

  it("keeps its picture when it is closed", () => {
    const { vis, box, machine } = startPaper();
    box(WHITE, 1, 2, 3, 4);
    vis.flush();
    vis.close();
    assert.deepEqual([litIn(machine), machine.problems], [placesOf(1, 2, 3, 4), []]);
  });
});

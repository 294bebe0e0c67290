import assert from "node:assert/strict";
import { watchAreas } from "../../../dist/host-sim/window/areas.js";
import { Desk } from "../../../dist/host-sim/window/desk.js";
import { transcribe } from "../../../dist/host-sim/window/transcript.js";
import { rebundler } from "../../../dist/tools/app/rebundle.js";
import { chooseBoard } from "../../../dist/tools/boards.js";
import { runSource } from "../../support/run.js";

const bundler = rebundler();

describe("the areas of a flush", () => {
  const SOURCE = `import { log, open, rgb, sleep } from "ggi-xs";
    import board from "ggi-xs/board";
    ${["ili9341", "lilygo-t-display", "ssd1306", "ssd1327", "ssd1351", "ssd1680", "sharp"].map((name) => `import "ggi-xs/boards/${name}";`).join("")}
    const vis = open(board);
    vis.foreground = rgb(0, 0, 0);
    vis.fillScreen();
    vis.flush();
    await sleep(5000);
    log("e-paper has settled");
    vis.foreground = rgb(255, 255, 255);
    vis.drawBox(19, 9, 10, 5);
    vis.flush();`;

  // A controller is sent whole bytes or lines, which `slack` allows for across and down.
  for (const [board, rotation, slack] of [
    ["ili9341", 0, [0, 0]],
    ["ili9341", 90, [0, 0]],
    ["lilygo-t-display", 270, [0, 0]],
    ["ssd1306", 180, [0, 14]],
    ["ssd1327", 0, [2, 0]],
    ["ssd1351", 90, [0, 0]],
    ["ssd1680", 0, [14, 14]],
    ["sharp", 0, [400, 0]],
  ]) {
    it(`cover what was drawn on ${board} at ${rotation}°`, async () => {
      let take;
      const flushes = [];
      const prepare = (machine) => (take = watchAreas(machine));
      const { error } = await runSource(SOURCE, {
        board,
        rotation,
        bundler,
        prepare,
        onFrame: () => flushes.push(take()),
        onLog: () => take(),
        onTrace() {},
      });
      assert.ifError(error);
      const areas = flushes.at(-1);
      const [{ x, y, width, height }] = areas;
      const covers = x <= 19 && y <= 9 && x + width >= 29 && y + height >= 14;
      assert.ok(
        areas.length === 1 && covers && width <= 10 + slack[0] && height <= 5 + slack[1],
        JSON.stringify(areas),
      );
    });
  }
});

describe("a bundle for reloading", () => {
  it("links every form of import", async () => {
    const { log, error } = await runSource(
      `import * as ggi from "ggi-xs"; import { log as say, rgb } from "ggi-xs"; import board, { inputs } from "ggi-xs/boards/ili9341";
       var open = "mine"; await ggi.sleep(1); say(open, rgb === ggi.rgb, board.name, inputs.length);`,
      { bundler },
    );
    assert.deepEqual([error, log], [undefined, ["mine true ili9341 3"]]);
  });

  it("keeps the app's assets apart from the library's", async () => {
    const source = `import { log, open } from "ggi-xs"; import board from "ggi-xs/board"; import mine from "./mine.bin";
      import { label, openUi } from "ggi-xs/ui"; openUi(open(board), []).show(label("In the toolkit's font")); log(mine[0]);`;
    const { error, log, machine } = await runSource(source, {
      bundler,
      forMs: 500,
      files: { "mine.bin": Uint8Array.of(7) },
    });
    assert.deepEqual([error, log], [undefined, ["7"]]);
    assert.ok(new Set(new Uint32Array(machine.glass().rgba.buffer)).size > 2, "the label has been drawn");
  });

  it("says where a name is imported that the library lacks", async () => {
    await assert.rejects(
      runSource('\nimport { lag } from "ggi-xs"; lag();', { bundler }),
      /main\.js:2: "lag" is not exported/,
    );
  });
});

describe("a recorded script", () => {
  const touch = (ms, x, y, finger = 0) => ({ microseconds: 1000 * ms, kind: "touch", x, y, finger });
  const lift = (ms, finger = 0) => ({ microseconds: 1000 * ms, kind: "lift", finger });
  const key = (ms, kind) => ({ microseconds: 1000 * ms, kind, name: "a" });

  for (const [what, done, steps] of [
    [
      "a tap, timed from the app's first wait",
      [touch(300, 5, 6), touch(320, 6, 6), lift(390)],
      "wait 200; tap 5 6; wait 620",
    ],
    ["a long press", [touch(100, 5, 6), lift(900)], "touch 5 6; wait 800; lift; wait 100"],
    [
      "a straight stroke",
      [touch(100, 0, 0), touch(150, 20, 10), touch(350, 80, 40), lift(400)],
      "drag 0 0 80 40 200; wait 620",
    ],
    [
      "a bent stroke",
      [touch(100, 0, 0), touch(200, 50, 0), touch(210, 51, 1), touch(300, 50, 50), lift(400)],
      "touch 0 0; wait 100; touch 50 0; wait 100; touch 50 50; wait 100; lift; wait 600",
    ],
    [
      "a button during a touch",
      [touch(100, 1, 1), key(200, "press"), lift(300), key(400, "release")],
      "touch 1 1; wait 100; press a; wait 100; lift; wait 100; release a; wait 600",
    ],
    [
      "the first finger alone",
      [touch(100, 1, 1), touch(110, 9, 9, 1), lift(150, 1), lift(180)],
      "tap 1 1; wait 820",
    ],
  ]) {
    it(`has ${what}`, async () => {
      const { description } = await chooseBoard("ili9341");
      const script = transcribe(description, done, 100_000, 1_000_000);
      assert.equal(script.match(/^[^#\n].*/gm).join("; "), steps);
    });
  }
});

describe("the desk", () => {
  const facts = { width: 320, height: 240, buttons: [], encoders: [], sticks: [] };
  function deskWith(names) {
    const desk = new Desk();
    for (const name of names) desk.add({ name, facts, window: { state: "normal" } });
    return desk;
  }

  it("restacks by one, or to an end", () => {
    for (const [at, order, expected] of [
      [1, "up", "acbd"],
      [2, "down", "acbd"],
      [1, "top", "acdb"],
      [2, "bottom", "cabd"],
      [0, "down", "abcd"],
      [3, "up", "abcd"],
    ]) {
      const desk = deskWith("abcd");
      desk.take(desk.stack[at], { verb: "zOrder", order });
      assert.equal(desk.stack.map(({ name }) => name).join(""), expected);
    }
  });

  it("puts no new window over another, wherever that was moved", () => {
    const desk = deskWith("abcde");
    desk.take(desk.stack[0], { verb: "move", x: 300, y: 100 });
    desk.resize({ width: 1200, height: 700 });
    const boxes = desk.stack.map(({ window }) => window);
    const overlap = (a, b) =>
      a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
    assert.deepEqual(
      boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b))),
      [],
    );
  });
});

// The test card of examples/test-card, on every board in every rotation.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { boards } from "../../dist/drivers/boards/index.js";
import { openMemory } from "../../dist/src/index.js";
import { transpile } from "../../dist/tools/app/typescript.js";
import { buildApp, runBuilt } from "../../dist/tools/run.js";
import { needs } from "../support/needs.js";
import { dist, folderWith } from "../support/run.js";
import { ROTATIONS, start } from "./support.js";

const { code: CARD } = transpile(
  readFileSync(new URL("../../examples/test-card/card.ts", import.meta.url), "utf8"),
  "card.ts",
);
const { drawCard } = await import(`data:text/javascript,${encodeURIComponent(CARD)}`);

const isGrey = (board) => board.panel.ramBits <= 4;
const modeOf = (board) => (isGrey(board) ? { graphType: "C16", frames: 0 } : undefined);
const glasses = new Map();

function onNode(board, rotation) {
  const key = `${board.name} ${rotation}`;
  if (!glasses.has(key)) {
    const { vis, panel, machine } = start({ ...board, rotation }, modeOf(board));
    drawCard(vis, panel);
    vis.flush();
    assert.deepEqual([machine.problems, machine.darkBecause], [[], undefined]);
    glasses.set(key, machine.glass());
  }
  return glasses.get(key);
}

/** The card in 24 bits, drawn in memory, where no driver has a part in it. */
function wanted(width, height, facts) {
  delete globalThis.ggiMemory;
  const vis = openMemory({ visible: { width, height }, graphType: "C24" });
  drawCard(vis, facts);
  return vis.directBuffer().bytes;
}

/** Black and white are exact. Other colours are near; or, where they are dithered, the mean of their greys is. */
function assertShows({ width, rgba }, rgb, isDithered) {
  const areas = new Map();
  for (let i = 0; i < rgb.length / 3; i++) {
    const color = (rgb[3 * i] << 16) | (rgb[3 * i + 1] << 8) | rgb[3 * i + 2];
    const slack = color === 0 || color === 0xffffff ? 0 : isDithered ? 255 : 5;
    for (let c = 0; c < 3; c++) {
      if (Math.abs(rgba[4 * i + c] - rgb[3 * i + c]) > slack)
        assert.fail(`${i % width},${Math.floor(i / width)} is not ${color.toString(16)}`);
    }
    if (slack !== 255) continue;
    if (!areas.has(color)) areas.set(color, []);
    areas.get(color).push(rgba[4 * i]);
  }
  for (const [color, levels] of areas) {
    const luma = 0.299 * (color >> 16) + 0.587 * ((color >> 8) & 255) + 0.114 * (color & 255);
    const mean = levels.reduce((sum, level) => sum + level) / levels.length;
    assert.ok(Math.abs(mean - luma) < 32, `${color.toString(16)} is ${mean}, not ${luma}`);
  }
}

describe("the test card", () => {
  for (const board of boards) {
    it(`is right on ${board.name} in each rotation`, () => {
      for (const rotation of ROTATIONS) {
        const glass = onNode(board, rotation);
        const { width, height, rgba } = glass;
        for (const corner of [0, width - 1, (height - 1) * width, height * width - 1])
          assert.equal(rgba[4 * corner], 255);
        assertShows(glass, wanted(width, height, { round: board.glass.round, rotation }), isGrey(board));
      }
    });
  }

  it("is the same on XS", async function () {
    needs(this, "cc");
    const main = `
      import { open, panelOf } from "ggi-xs";
      import { inputs } from "ggi:run";
      import { boards } from ${dist("drivers/boards/index.js")};
      import { drawCard } from "./card.js";
      const board = { ...boards[inputs[0][0]], rotation: 90 * inputs[0][1] };
      const vis = open(board, board.panel.ramBits <= 4 ? { graphType: "C16", frames: 0 } : undefined);
      drawCard(vis, panelOf(vis));
      vis.flush();`;
    const folder = folderWith({ "main.js": main, "card.js": CARD });
    const app = await buildApp(folder, { engine: "xs", inputs: [new Uint8Array(2)] });
    for (const [index, board] of boards.entries()) {
      for (const rotation of ROTATIONS) {
        const { error, problems, machine } = await runBuilt(
          {
            ...app,
            board: { ...board, rotation },
            bundle: { ...app.bundle, flash: [Uint8Array.of(index, rotation / 90)] },
          },
          { onTrace() {} },
        );
        assert.deepEqual([error, problems], [undefined, []]);
        const isSame = Buffer.compare(machine.glass().rgba, onNode(board, rotation).rgba) === 0;
        assert.ok(isSame, `${board.name} at ${rotation}`);
      }
    }
  });
});

import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { label } from "../../../dist/src/entry/ui.js";
import { needs } from "../../support/needs.js";
import { colorsOf } from "../../support/panel.js";
import { runSource } from "../../support/run.js";
import { randomScene } from "./scenes.js";
import { showUi } from "./support.js";

const FIRST = Number(process.env.GGI_SEED ?? 1);
const SEEDS = Number(process.env.GGI_SCENES ?? 10);

describe("a UI after random changes", () => {
  for (const mode of [{ frames: 0 }, "[P4]", "[K1]"]) {
    it(`equals a full redraw in the mode ${JSON.stringify(mode)}`, () => {
      for (let seed = FIRST; seed < FIRST + (mode.frames === 0 ? SEEDS : SEEDS / 5); seed++) {
        const rig = showUi(label(""), { width: 120, height: 100, mode });
        const step = randomScene(rig.ui, seed);
        for (let i = 1; i <= 60; i++) {
          step();
          if (i % 4 === 0) rig.assertFresh(`seed ${seed} differs from a full redraw at step ${i}`);
        }
        assert.deepEqual(rig.errors, []);
      }
    });
  }

  describe("on XS", function () {
    needs(this, "cc");

    it("is, patched, what Node draws afresh", async () => {
      const { error, log, machine } = await runSource(
        `import { open } from "ggi-xs";
        import board from "ggi-xs/board";
        import { openUi } from "ggi-xs/ui";
        import { randomScene } from ${JSON.stringify(fileURLToPath(new URL("scenes.js", import.meta.url)))};
        const ui = openUi(open(board));
        ui.isAnimated = false;
        const step = randomScene(ui, 3);
        for (let i = 0; i < 80; i++) step();`,
        { engine: "xs" },
      );
      assert.deepEqual([error, log], [undefined, []]);
      const rig = showUi(label(""), { width: 320, height: 240, devices: [] });
      const step = randomScene(rig.ui, 3);
      for (let i = 0; i < 80; i++) step();
      rig.assertFresh();
      assert.ok(new Set(rig.glass()).size > 10);
      assert.ok(colorsOf(machine).join() === rig.glass().join());
    });
  });
});

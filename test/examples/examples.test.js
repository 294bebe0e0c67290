// Runs every folder of examples/, and compares its glass with snapshots/NAME.png. The first run of a new example writes
// its snapshot: look at it, and commit it.
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { startApp } from "ggi-xs/testing";
import { examples } from "../support/examples.js";

/** An example runs its script.txt, if it has one, and then for `ms`. These need something other than the defaults. */
const SPECIAL = {
  bricks: { ms: 0 },
  calibrate: { script: "steps.txt" },
  weather: { rotation: 90 },
};
const DEFAULT_MS = 1000;
const SNAPSHOTS = new URL("snapshots/", import.meta.url);

describe("the example", () => {
  for (const { name, app: folder, board, script } of examples()) {
    it(`${name} runs without a warning, and looks like its snapshot`, async () => {
      const { ms = DEFAULT_MS, script: otherScript, ...options } = SPECIAL[name] ?? {};
      const app = await startApp(folder, { board, ...options });
      const steps = otherScript ? join(folder, otherScript) : script;
      if (steps) await app.runScript(steps, { screenshots: false });
      await app.wait(ms);
      await app.close();
      assert.deepEqual(app.warnings, []);
      app.matchSnapshot(new URL(`${name}.png`, SNAPSHOTS));
    });
  }

  it("of each snapshot still exists", () => {
    const names = examples().map(({ name }) => name);
    const strays = readdirSync(SNAPSHOTS).filter((file) => !names.includes(file.split(".")[0]));
    assert.deepEqual(strays, []);
  });
});

// docs/testing.md describes it, and its variables.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import { runApp } from "../../dist/tools/run.js";
import { needs } from "../support/needs.js";

const { GGI_MONKEY = 100_000, GGI_MONKEY_BOARD = "ssd1306", GGI_SEED = 1 } = process.env;
const PLAN = { seed: Number(GGI_SEED), count: Number(GGI_MONKEY), warmUp: 2000, checkEvery: 100 };

describe("the gallery under a monkey", function () {
  needs(this, "cc");
  this.timeout(0);

  it(`takes ${PLAN.count} inputs on XS with no exception, no leak and no stale pixel`, async () => {
    const [complaints, readings] = [[], []];
    let [machine, patched] = [];
    let checks = 0;
    const compare = (number) => {
      if (!patched.equals(machine.glass().rgba))
        complaints.push(`At check ${number}, a full redraw differs.`);
    };
    const { error, problems } = await runApp(fileURLToPath(new URL("monkey.js", import.meta.url)), {
      engine: "xs",
      board: GGI_MONKEY_BOARD,
      inputs: [Buffer.from(JSON.stringify(PLAN))],
      patienceMs: 600_000,
      forMs: 100 * PLAN.count + 600_000,
      prepare: (made) => (machine = made),
      onTrace() {},
      onLog(line) {
        if (line === "patched") patched = Buffer.from(machine.glass().rgba);
        else if (line.startsWith("{")) readings.push(JSON.parse(line));
        else if (line !== "redrawn") complaints.push(line);
        else compare(++checks);
      },
    });
    assert.ifError(error);
    assert.deepEqual([...new Set(complaints)].slice(0, 10), []);
    assert.deepEqual(problems, []);
    assert.ok(checks > PLAN.count / PLAN.checkEvery);
    const [before, after] = readings;
    assert.equal(after.seen.toString(2), "1".repeat(12), "not every page has shown");
    assert.ok(before.heap > 0);
    assert.deepEqual([after.heap, after.leased], [before.heap, before.leased]);
  });
});

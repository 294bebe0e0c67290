import assert from "node:assert/strict";
import { join } from "node:path";
import { buildApp, stepBuilt } from "../../dist/tools/run.js";
import { needs } from "../support/needs.js";
import { folderWith } from "../support/run.js";

describe("a stepped run", () => {
  // It never waits, and asks for nothing that has a reply.
  const folder = folderWith({ "main.js": "for (;;) { ggiHost.delay(10); ggiHost.endFrame(1); }" });

  for (const engine of ["node", "xs"]) {
    it(`holds an app that never waits at the end of a frame, on ${engine}`, async function () {
      if (engine === "xs") needs(this, "cc");
      const run = stepBuilt(await buildApp(join(folder, "main.js"), { engine }));
      try {
        for (const [to, frames] of [
          [25_000, 3],
          [26_000, 3],
          [95_000, 10],
        ]) {
          await run.runTo(to, 0);
          assert.deepEqual([run.machine.now, run.readings.frames.length], [10_000 * frames, frames]);
        }
      } finally {
        assert.equal((await run.stop()).error, undefined);
      }
    });
  }
});

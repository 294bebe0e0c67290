// Run by `npm run test:moddable`, which needs the SDK.
import assert from "node:assert/strict";
import { join } from "node:path";
import { makeProject } from "../../dist/tools/moddable/project.js";
import { examples } from "../support/examples.js";
import { folderWith } from "../support/run.js";
import { assertSameRun, compile, runProgram, stage } from "./support.js";

describe("ggi build's project, compiled by the SDK with the library preloaded and built-ins stripped", function () {
  for (const { name, app, board, script } of examples()) {
    it(`sends the simulator's bytes for examples/${name}`, async function () {
      const project = await makeProject(app, { board });
      const folder = stage(project.name, project.files);
      assertSameRun(await runProgram(await compile(folder), join(folder, "assets"), app, { board, script }));
    });
  }

  it("keeps timers as the simulator does, and logs an error that follows an await", async function () {
    const app = folderWith({
      "timers.js": `import { clearInterval, clearTimeout, log, now, setInterval, setTimeout, sleep } from "ggi-xs";
        clearTimeout(setTimeout(() => log("cancelled"), 5));
        const interval = setInterval(() => log(now()), 40);
        await sleep(100);
        clearInterval(interval);
        await sleep(100);
        throw new RangeError("too late");`,
    });
    const project = await makeProject(join(app, "timers.js"));
    const folder = stage(project.name, project.files);
    const { actual } = await runProgram(await compile(folder), folder, join(app, "timers.js"), {});
    assert.deepEqual(actual.log.slice(0, -1), ["40", "80"]);
    assert.match(actual.log.at(-1), /^The app has stopped \(unhandled exception\): RangeError: too late/);
    assert.match(actual.error.message, /too late/);
  });
});

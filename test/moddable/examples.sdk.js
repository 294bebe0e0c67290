// Run by `npm run test:moddable`, which needs the SDK.
import { join } from "node:path";
import { makeProject } from "../../dist/tools/moddable/project.js";
import { examples } from "../support/examples.js";
import { assertSameRun, compile, runProgram, stage } from "./support.js";

describe("ggi build's project, compiled by the SDK with the library preloaded and built-ins stripped", function () {
  for (const { name, app, board, script } of examples()) {
    it(`sends the simulator's bytes for examples/${name}`, async function () {
      const project = await makeProject(app, { board });
      const folder = stage(project.name, project.files);
      assertSameRun(await runProgram(await compile(folder), join(folder, "assets"), app, { board, script }));
    });
  }
});

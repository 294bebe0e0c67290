// Run by `npm run test:moddable`, which needs the SDK.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE } from "../../dist/tools/moddable/package.js";
import { ROOT } from "../../dist/tools/paths.js";
import { folderWith } from "../support/run.js";
import { assertSameRun, compile, runProgram, sdk, stage, tool, work } from "./support.js";

const SOURCE = readFileSync(join(ROOT, "test", "moddable", "plain", "main.ts"), "utf8");
const PICTURE = readFileSync(join(ROOT, "examples", "hello", "dusk.png"));

function plainProject(name, main, source, manifests) {
  const manifest = {
    include: ["$(MODDABLE)/examples/manifest_base.json", join(ROOT, "manifest.json"), ...manifests],
    modules: { main: "./main" },
    data: { "*": "./dusk" },
    creation: { heap: { initial: 2048, incremental: 128 }, stack: 512 },
    typescript: { compiler: join(ROOT, "node_modules", ".bin", "tsc") },
  };
  return stage(
    name,
    Object.entries({ "manifest.json": JSON.stringify(manifest), [main]: source, "dusk.png": PICTURE }),
  );
}

/** The same app as `ggi` would have it. */
function simulatedTwin() {
  const source = SOURCE.replace('Resource from "Resource"', 'dusk from "./dusk.png"')
    .replace('new Resource("dusk.png")', "dusk")
    .replace("boards/ili9341", "board");
  return folderWith({ "main.ts": source, "dusk.png": PICTURE });
}

describe("a plain Moddable project that includes manifest.json", function () {
  const used = ["boards/ili9341", "gpf", "gpf/read/png", "text", "fonts/sans-14"].map((name) =>
    join(PACKAGE, name, "manifest.json"),
  );
  const all = readdirSync(PACKAGE, { recursive: true })
    .filter((file) => file.endsWith("manifest.json") && !file.startsWith("internal"))
    .map((file) => join(PACKAGE, file));

  it("sends the simulator's bytes, from TypeScript", async function () {
    const folder = plainProject("plain-ts", "main.ts", SOURCE, used);
    assertSameRun(await runProgram(await compile(folder), folder, simulatedTwin(), {}));
  });

  it("does so from JavaScript, with every manifest of the package preloaded and linked", async function () {
    assert.ok(all.length > 20);
    const folder = plainProject("plain-js", "main.js", SOURCE, all);
    assertSameRun(await runProgram(await compile(folder), folder, simulatedTwin(), {}));
  });

  for (const target of ["esp32/moddable_two", "esp32/esp32c3", "lin"]) {
    it(`has manifests that resolve for ${target}`, async function () {
      await tool(
        sdk.mcconfig,
        ["-p", target, "-o", work],
        plainProject("plain-any", "main.js", SOURCE, used),
      );
    });
  }
});

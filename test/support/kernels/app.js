import assert from "node:assert/strict";
import { join } from "node:path";
import { buildApp, runBuilt } from "../../../dist/tools/run.js";
import { dist, folderWith } from "../run.js";

function appSource(module, scenes) {
  return `
    import * as kernel from "./${module}";
    import * as native from ${dist("src/kernel/native.js")};
    import { log } from ${dist("src/platform/index.js")};
    import { inputs } from "ggi:run";
    function attempt(action) {
      try { return action(); } catch (error) { return error instanceof Error ? error.name + ": " + error.message : error; }
    }
    function churn() {
      for (let i = 0; i < 1000; i++) [new Uint8Array(4000).fill(0xee), { i }, { i }];
    }
    const scene = [${scenes.join(",\n")}][inputs[1][0]];
    log(JSON.stringify(attempt(() => scene({ ...kernel, ...native, flash: inputs[0], attempt, churn }))));`;
}

/** `wanted`, with each RegExp replaced by the text in its place in `actual`, if it matches that. */
function settle(wanted, actual) {
  if (Array.isArray(wanted)) return wanted.map((each, i) => settle(each, actual?.[i]));
  return wanted instanceof RegExp && wanted.test(actual) ? actual : wanted;
}

/**
 * Declares a test for each `[title, scene, expected]`, which runs the function `scene` on a fresh machine.
 * A scene is copied as text, so it sees only its parameter: the exports of `module` and of native.js; `flash`, the
 * bytes 1 to 8; `attempt(action)`, which gives a thrown error as text; and `churn()`, which makes XS collect and compact.
 */
export function testScenes(translation, module, cases, options) {
  let app;
  before(async () => {
    const main = appSource(
      module,
      cases.map(([, scene]) => scene),
    );
    const folder = folderWith({ ...translation().forms, "main.js": main });
    const inputs = [Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8), Uint8Array.of(0)];
    app = await buildApp(join(folder, "main.js"), { inputs, ...options });
  });
  cases.forEach(([title, , expected], index) => {
    it(title, async () => {
      const flash = app.bundle.flash.map((bytes) => (bytes.length === 1 ? Uint8Array.of(index) : bytes));
      const { log, error } = await runBuilt({ ...app, bundle: { ...app.bundle, flash } });
      assert.ifError(error);
      const actual = JSON.parse(log[0]);
      assert.deepEqual(actual, settle(expected, actual));
    });
  });
}

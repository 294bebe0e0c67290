import assert from "node:assert/strict";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildApp, runApp } from "../../../dist/tools/run.js";
import { bareBoard as board } from "../../support/bare-board.js";
import { dist, folderWith } from "../../support/run.js";

const LOG = `import { log } from ${dist("src/platform/index.js")};\n`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");

function refuses(files, message, options) {
  return assert.rejects(buildApp(folderWith(files), { board, ...options }), { name: "Failure", message });
}

describe("building an app", () => {
  it("reads sources however they were saved, and imports however they are spelled", async () => {
    const folder = folderWith({
      "Main.TS": utf16(
        `${LOG}import { a } from "./a";\r\nimport { b } from "./b.js";\r\nimport { c, type C } from "./c";\r\n` +
          'import { d } from "./D.ts";\r\nimport picture from "./Art/photo.png";\r\nconst e: C = picture.length;\r\n' +
          'log(a, b, c, d, e, (await import("./a")).a);',
      ),
      "a.ts": '\ufeffexport const a: string = "é";',
      "b.ts": utf16('export const b = "ü";').swap16(),
      "c/index.ts": Buffer.from('export const c = "ñ"; export type C = number;', "latin1"),
      "d.ts": "enum Level { Low = 4 }\rexport const d = Level.Low;",
      "art/PHOTO.PNG": "abc",
    });
    const { log, error } = await runApp(folder, { board });
    assert.deepEqual([error, log], [undefined, ["é ü ñ 4 3 é"]]);
  });

  it("shows a type error with its place", () =>
    refuses({ "main.ts": '\nconst n: number = "1";' }, /main\.ts:2:7: Type 'string' is not assignable/));

  it("types a file as bytes that cannot be written", () =>
    refuses({ "main.ts": 'import a from "./a";\na[0] = 1;', a: "" }, /main\.ts:2:1: .*only permits reading/));

  it("names what a board has in place of a missing global", async () => {
    await refuses({ "main.ts": "console.log(1);" }, /A board has no console: import \{ log \}/);
    await refuses({ "main.ts": "setTimeout(() => {}, 1);" }, /import \{ setTimeout \} from "ggi-xs"/);
    await refuses({ "main.ts": "process.exit();" }, /neither Node's globals/);
  });

  it("checks again when a file that the app imports changes or goes", async () => {
    const folder = folderWith({
      "main.ts": 'import { a } from "./a"; import b from "./b.bin"; export const n: number = a + b.length;',
      "a.ts": "export const a = 1;",
      "b.bin": "",
    });
    await buildApp(folder, { board });
    writeFileSync(join(folder, "a.ts"), 'export const a = "";');
    await assert.rejects(buildApp(folder, { board }), /not assignable/);
    rmSync(join(folder, "b.bin"));
    await assert.rejects(buildApp(folder, { board }), /"\.\/b\.bin" is missing/);
  });

  for (const typeCheck of [true, false]) {
    describe(typeCheck ? "with a type check" : "without a type check", () => {
      const importing = (specifier) => ({
        "main.ts": `\nimport x from "${specifier}";\nthrow x;`,
        "photo.png": "",
      });

      it("names a missing file, and the one that is like it", () =>
        refuses(
          importing("./foto.png"),
          /^[^\n]*main\.ts:2: "\.\/foto\.png" is missing.*mean "photo\.png"\?$/,
          { typeCheck },
        ));

      it("names the near modules of ggi-xs", () =>
        refuses(importing("ggi-xs/gfp"), /main\.ts:2: ggi-xs has no module.*"ggi-xs\/gpf"/, { typeCheck }));

      it("says that a board has no Node modules", () =>
        refuses(importing("node:fs"), /main\.ts:2: "node:fs" cannot be imported/, { typeCheck }));

      it("shows a syntax error with its place", () =>
        refuses({ "main.ts": "\nconst = 1;" }, /^[^\n]*main\.ts:2:\d+: /, { typeCheck }));
    });
  }

  it("shows mistakes in JavaScript with their place", async () => {
    await refuses({ "main.js": "\nconst = 1;" }, /main\.js:2: /);
    await refuses(
      { "main.js": '\nimport { b } from "./a.js"; b();', "a.js": "" },
      /main\.js:2: "b" is not exported/,
    );
  });

  it("runs a kernel's translation, never its source", async () => {
    const files = {
      "main.js": `${LOG}import { a } from "./a.kernel.js"; log(a);`,
      "a.kernel.ts": "export const a = 1;",
    };
    await refuses(files, /a\.kernel\.ts is named as a kernel/);
    const { log } = await runApp(folderWith({ ...files, "a.kernel.js": "export const a = 2;" }), { board });
    assert.deepEqual(log, ["2"]);
  });

  it("says what is wrong with the app's path", async () => {
    const folder = folderWith({ "notes.txt": "", "clock.ts": "" });
    await assert.rejects(buildApp(folder, { board }), /has no main\.ts/);
    await assert.rejects(buildApp(join(folder, "notes.txt"), { board }), /is not an app/);
    await assert.rejects(
      buildApp(join(folder, "clok.ts"), { board }),
      /no app at .* Did you mean "clock\.ts"/,
    );
  });
});

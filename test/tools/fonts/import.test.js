import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { buildApp } from "../../../dist/tools/run.js";
import { GLYPHS, bdfOf } from "../../src/text/tiny.js";
import { folderWith, runSource } from "../../support/run.js";

const files = {
  "Tiny.BDF": bdfOf(GLYPHS),
  "tiny.txt": bdfOf(GLYPHS),
  "words.txt": Buffer.from("\ufeffT😀", "utf16le"),
};
const build = (source) => buildApp(folderWith({ ...files, "main.js": source }));

describe("importing a font", () => {
  it("compiles it as its query says", async () => {
    const { error, log } = await runSource(
      `import { log } from "ggi-xs";
      import { openFont } from "ggi-xs/text";
      import a from "./tiny.bdf";
      import b from "./tiny.txt?size=8&textFile=./words.txt&font";
      import c from "ggi-xs/fonts/mono?size=9&text=L?&font";
      for (const font of [a, b, c].map((bytes) => openFont(bytes)))
        log(font.size + [..."LT😀?"].filter((each) => font.has(each)).join(""));`,
      { files },
    );
    assert.ifError(error);
    assert.deepEqual(log, ["4LT😀", "8T😀", "9L?"]);
  });

  it("leaves a ready-made one in flash, and has the same bytes as a module for other projects", async () => {
    const { bundle } = await build('import font from "ggi-xs/fonts/pixel-10"; globalThis.font = font;');
    const { default: preloaded } = await import("ggi-xs/fonts/pixel-10");
    assert.deepEqual(
      bundle.flash.map((bytes) => new Uint8Array(bytes)),
      [preloaded],
    );
    assert.ok(bundle.code.length < 5000);
    for (const family of ["sans", "mono", "pixel"]) {
      const licence = join(import.meta.dirname, `../../../dist/fonts/${family}-LICENSE.txt`);
      assert.match(readFileSync(licence, "utf8"), /SIL Open Font License/i);
    }
  });

  it("stops the build at the line of a mistake", async () => {
    for (const [specifier, message] of [
      ["ggi-xs/fonts/sans-15", /main\.js:2: .*sans-1\d/],
      ["ggi-xs/fonts/sans-14?bits=1", /main\.js:2: .*ready-made/],
      ["ggi-xs/fonts/sans", /main\.js:2: .*\?size=16/],
      ["./Tiny.BDF?textFile=./nothing.txt", /main\.js:2: .*nothing\.txt/],
      ["./words.txt?font", /main\.js:2: Cannot compile the font .*words\.txt.*not a TTF/],
    ]) {
      await assert.rejects(build(`\nimport font from "${specifier}";`), { message });
    }
  });

  it("warns of characters that would be stand-ins", async () => {
    const { bundle } = await build(
      `import { log } from "ggi-xs";
      import sans from "ggi-xs/fonts/sans-14";
      import { openFont, textWidth } from "ggi-xs/text";
      import tiny from "./Tiny.BDF";
      const small = openFont(tiny);
      const labels = ["a\\u0308 21°C\\n😀", "温度"];
      textWidth(small, \`Lo\${labels}é\`);
      textWidth(small, "Tx");
      log("✓", openFont(sans).size);`,
    );
    assert.deepEqual(
      bundle.warnings.map((warning) => /main\.js:(.*), so/.exec(warning)[1]),
      [
        `6: warning: none of the app's fonts has "温" (U+6E29), "度" (U+5EA6)`,
        '7: warning: the font lacks "é" (U+00E9)',
        '8: warning: the font lacks "x" (U+0078)',
      ],
    );
  });
});

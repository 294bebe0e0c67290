import assert from "node:assert/strict";
import { join } from "node:path";
import { buildApp } from "../../../dist/tools/run.js";
import { needs } from "../../support/needs.js";
import { folderWith } from "../../support/run.js";

describe("an app with a UI", function () {
  needs(this, "cc");

  it("carries only the widgets, layouts, fonts and input that it uses", async () => {
    const folder = folderWith({
      "main.js": `import { open } from "ggi-xs";
        import board from "ggi-xs/board";
        import { Ui, column, label, monoColors, tinySizes } from "ggi-xs/ui";
        new Ui(open(board), { colors: monoColors, sizes: tinySizes }).show(column([label("Hello")]));`,
    });
    const { bundle } = await buildApp(join(folder, "main.js"), { engine: "xs" });
    const classes = [...bundle.code.matchAll(/class (\w+) /g)].map(([, name]) => name);
    const names = [
      "Label",
      "Column",
      "Slider",
      "Knob",
      "ArcPainter",
      "Row",
      "Grid",
      "Scroller",
      "Finger",
      "Head",
    ];
    assert.deepEqual(
      names.filter((name) => classes.includes(name)),
      ["Label", "Column"],
    );
    // The three sizes of the pixel font.
    assert.equal(bundle.flash.filter(({ length }) => length > 0).length, 3);
  });
});

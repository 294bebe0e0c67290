import assert from "node:assert/strict";
import { PNG } from "pngjs";
import * as g from "../../../dist/src/entry/galloc.js";
import { openImage, showImage } from "../../../dist/src/entry/gpf.js";
import * as ovl from "../../../dist/src/entry/ovl.js";
import png from "../../../dist/src/entry/read/png.js";
import { Lease, memory } from "../../../dist/src/galloc/memory.js";
import { needs } from "../../support/needs.js";
import { smallBoard } from "../../support/panel.js";
import { dist, runSource } from "../../support/run.js";
import { checkLaws } from "./laws.js";
import { start } from "./support.js";

const picture = new PNG({ width: 20, height: 12 });
picture.data.forEach((_, i) => (picture.data[i] = i % 4 === 3 ? 255 : i * 7));
const FILE = PNG.sync.write(picture, { colorType: 2 });

describe("GAlloc's laws", () => {
  after(() => delete globalThis.ggiMemory);

  it("hold for random lists on random pools", () => {
    const board = smallBoard(96, 48);
    start(undefined, board);
    const seen = checkLaws(
      { g, ovl, memory, Lease, board, image: openImage(FILE, [png]), showImage },
      1,
      150,
    );
    for (const [status, count] of Object.entries(seen)) assert.ok(count >= 10, `${count} were ${status}`);
  });

  describe("on XS", function () {
    needs(this, "cc");

    it("hold too", async () => {
      const source = `
        import { log } from "ggi-xs";
        import whole from "ggi-xs/board";
        import * as g from "ggi-xs/galloc";
        import { openImage, showImage } from "ggi-xs/gpf";
        import * as ovl from "ggi-xs/ovl";
        import png from "ggi-xs/gpf/read/png";
        import { Lease, memory } from ${dist("src/galloc/memory.js")};
        import file from "./small.png";
        const board = { ...whole, glass: { ...whole.glass, width: 48, height: 96 } };
        log((${checkLaws})({ g, ovl, memory, Lease, board, image: openImage(file, [png]), showImage }, 1000, 20).ok);`;
      const log = [];
      const { error } = await runSource(source, {
        engine: "xs",
        files: { "small.png": FILE },
        onLog: (line) => log.push(line),
      });
      assert.ifError(error);
      assert.ok(Number(log[0]) > 15, log[0]);
    });
  });
});

import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { needs } from "../../support/needs.js";
import { dist, runSource } from "../../support/run.js";
import { encode, photo } from "../gpf/write/support.js";

function run(mode, rest, engine) {
  const source = `
    import { log, open, rgba } from "ggi-xs";
    import board from "ggi-xs/board";
    import { openImage, saveVisual, showImage } from "ggi-xs/gpf";
    import reader from "ggi-xs/gpf/read/png";
    import png from "ggi-xs/gpf/write/png";
    import { inputs, output } from "ggi:run";
    import { memory } from ${dist("src/galloc/memory.js")};
    const vis = open(board, ${JSON.stringify(mode)});
    vis.foreground = 0x0000ff;
    vis.drawBox(3, 5, 200, 231);
    showImage(vis, openImage(inputs[0], [reader]), 101, 50);
    vis.foreground = rgba(255, 128, 0, 128);
    vis.drawBox(150, 20, 99, 99);
    ${rest}`;
  const image = encode("png", { width: 90, height: 100, format: "rgb888" }, photo(90, 100));
  return runSource(source, { engine, inputs: [image] });
}

const SAVE = "saveVisual(vis, png, output); vis.flush();";

describe("saveVisual", () => {
  for (const mode of [{ frames: 0 }, { frames: 1 }, "[P4]", { graphType: "P8", frames: 0 }]) {
    it(`writes what the panel then shows, in mode ${JSON.stringify(mode)}`, async () => {
      const { error, output, machine } = await run(mode, SAVE);
      assert.ifError(error);
      const saved = PNG.sync.read(output);
      const glass = machine.glass();
      assert.deepEqual([saved.width, saved.height], [320, 240]);
      // The panel has five bits of red and blue, whatever the palette has.
      assert.equal(
        saved.data.findIndex((level, i) => Math.abs(level - glass.rgba[i]) > 5),
        -1,
      );
      assert.equal(saved.colorType, mode === "[P4]" || mode.graphType ? 3 : 2);
    });
  }

  it("writes the same file with a frame and without, and on XS", async function () {
    needs(this, "cc");
    const [framed, listed] = [await run({ frames: 1 }, SAVE), await run({ frames: 0 }, SAVE, "xs")];
    assert.ifError(listed.error);
    assert.ok(framed.output.length > 1000 && framed.output.equals(listed.output));
  });

  it("holds no memory after a sink fails, and sends nothing of a picture that is partly forgotten", async () => {
    const { error, log, output } = await run(
      { frames: 0 },
      `
      const before = memory().used;
      let calls = 0;
      try { saveVisual(vis, png, () => { if (++calls > 2) throw new Error("full"); }); } catch (e) { log(e.message); }
      log(memory().used - before);
      vis.putBox(0, 200, 320, 40, new Uint8Array(640 * 40));
      try { saveVisual(vis, png, output); } catch (e) { log(e.code); }`,
    );
    assert.ifError(error);
    assert.deepEqual([log, output.length], [["full", "0", "forgotten"], 0]);
  });
});

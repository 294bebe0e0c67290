import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../../dist/tools/paths.js";
import { findImageMagick, needs } from "../../support/needs.js";
import { folderWith } from "../../support/run.js";

const APP = `import { open } from "ggi-xs";
import board, { inputs } from "ggi-xs/board";
import { openInput } from "ggi-xs/input";
const vis = open(board);
function paint(color, size) {
  vis.foreground = color;
  vis.drawBox(0, 0, size, size);
  vis.flush();
}
openInput(inputs, vis).listen(({ type, key }) => {
  if (key === "b") throw new Error("not b");
  paint(type === "keyPress" ? 0x00ff00 : 0x0000ff, 8);
});
paint(0xff0000, 16);
`;

describe("ggi sim --record", () => {
  function record(script) {
    const cwd = folderWith({ "main.js": APP, "script.txt": script, "film.gif": "old" });
    const words = ["sim", ".", "--script", "script.txt", "--record", "film.gif"];
    const result = spawnSync(process.execPath, [join(ROOT, "bin/ggi.js"), ...words], {
      cwd,
      encoding: "utf8",
    });
    return { ...result, cwd, film: join(cwd, "film.gif") };
  }

  it("films each picture in its colours, for as long as it was shown", function () {
    needs(this, "imagemagick");
    const { status, stderr, film } = record("wait 300\npress a\nwait 120\nrelease a\nwait 900");
    assert.equal(status, 0, stderr);
    const format = "%T %wx%h %[hex:p{0,0}] %[hex:p{12,12}]\n";
    const words = [film, "-coalesce", "-alpha", "off", "-depth", "8", "-format", format, "info:"];
    const frames = execFileSync(findImageMagick(), words, { encoding: "utf8" }).trim().split("\n");
    assert.deepEqual(frames, [
      "30 320x240 FF0000 FF0000",
      "12 320x240 00FF00 FF0000",
      "90 320x240 0000FF FF0000",
    ]);
  });

  it("leaves the file as it was if the app fails", () => {
    const { status, stderr, cwd, film } = record("wait 100\npress b");
    assert.deepEqual([status, readFileSync(film, "utf8")], [1, "old"]);
    assert.match(stderr, /main\.js:11: Error: not b/);
    assert.deepEqual(readdirSync(cwd).sort(), ["film.gif", "main.js", "script.txt"]);
  });
});

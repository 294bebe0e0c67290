import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { jobOptions } from "../../../dist/tools/convert/options.js";
import { Progress } from "../../../dist/tools/convert/progress.js";
import { findTargets } from "../../../dist/tools/convert/targets.js";
import { folderWith } from "../../support/run.js";

describe("the options of ggi convert", () => {
  it("are read as people type them", () => {
    const readings = [
      [{ size: "320X240" }, { width: 320, height: 240 }],
      [{ size: "×90" }, { width: undefined, height: 90 }],
      [{ size: "64x" }, { width: 64, height: undefined }],
      [{ crop: "10x20+3+4" }, { crop: { x: 3, y: 4, width: 10, height: 20 } }],
      [{ background: "#F80" }, { background: 0xff8800 }],
      [{ frame: "ALL" }, { frame: "all" }],
      [{ frame: "0" }, { frame: 0 }],
      [{ format: "RGB565BE" }, { format: "rgb565be" }],
      [{ palette: "Black, white,ff0000" }, { palette: [0, 0xffffff, 0xff0000], format: "palette2" }],
    ];
    for (const [given, expected] of readings) {
      const job = jobOptions(given);
      for (const key of Object.keys(expected)) assert.deepEqual(job[key], expected[key]);
    }
  });

  it("are refused by name, as a wrong call", () => {
    const wrong = {
      size: ["x", "0x5", "320", "70000x", "50%"],
      crop: ["0x5", "1,2,3,4"],
      quality: ["0", "101", "0.8"],
      frame: ["-1", "1.5"],
      background: ["constructor", "12345"],
      format: ["rgb56"],
      fit: ["cover"],
      palette: ["black,,white"],
    };
    for (const [option, values] of Object.entries(wrong))
      for (const value of values)
        assert.throws(() => jobOptions({ [option]: value }), { status: 2, message: RegExp(`--${option}`) });
    assert.throws(() => jobOptions({ palette: "red,green,blue", format: "palette1" }), /--format palette2/);
    assert.throws(() => jobOptions({ palette: "red", format: "gray8" }), { status: 2 });
  });
});

describe("the outputs of ggi convert", () => {
  const folder = folderWith({
    "a.png": "",
    "A.jpg": "",
    "b.GIF": "",
    "c.tga": "",
    "in/d.png": "",
    "in/notes.txt": "",
    "out/x": "",
  });

  function plan(line, to) {
    const { targets, refusals } = findTargets(
      line.split(" ").map((name) => join(folder, name)),
      to,
    );
    return [targets.map(({ output, type }) => `${relative(folder, output)} ${type}`), refusals.join("\n")];
  }

  it("take their type from an extension in any case", () => {
    assert.deepEqual(plan("a.png new.JPG"), [["new.JPG jpeg"], ""]);
    assert.deepEqual(plan("b.GIF in a.png a.png new", ".qoi"), [
      ["new/b.qoi qoi", "new/d.qoi qoi", "new/a.qoi qoi"],
      "",
    ]);
    assert.deepEqual(plan("b.GIF out"), [["out/b.GIF gif"], ""]);
    assert.match(plan("c.tga out")[1], /Give --to/);
    assert.throws(() => plan("a.png a.webp"), { status: 2, message: /no writer for "webp"/ });
  });

  it("are never shared by two inputs, or put over another input", () => {
    const [targets, refusals] = plan("a.png A.jpg b.GIF out", "bmp");
    assert.deepEqual(targets, ["out/b.bmp bmp"]);
    assert.match(refusals, /a\.png and .*A\.jpg would land on the same file/);
    symlinkSync(join(folder, "c.tga"), join(folder, "out", "b.png"));
    assert.match(plan("b.GIF c.tga out", "png")[1], /is another input/);
  });

  it("do not include the last of several images, when the folder is forgotten", () => {
    for (const [line, to] of [["a.png A.jpg b.GIF"], ["a.png b.GIF", "png"], ["a.png A.jpg new.webp"]])
      assert.throws(() => plan(line, to), { status: 2, message: /last argument is a folder/ });
  });
});

describe("progress", () => {
  function shown(isTTY, quietMs) {
    let text = "";
    const progress = new Progress({ isTTY, columns: 12, write: (more) => (text += more) }, quietMs);
    for (const done of [0.5, 0.501]) progress.show("a\x1bcdefghijk.png", done);
    progress.clear();
    return text;
  }

  it("is one line within the terminal's width, wiped at the end", () => {
    assert.equal(shown(true, 0), "\r 50% a?cdef\x1b[K\r\x1b[K");
  });

  it("is not shown for short work, or in a pipe", () => {
    assert.deepEqual([shown(true, 60_000), shown(false, 0)], ["", ""]);
  });
});

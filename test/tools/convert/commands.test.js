import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PNG } from "pngjs";
import { ROOT } from "../../../dist/tools/paths.js";
import { encode, photo } from "../../src/gpf/write/support.js";
import { folderWith } from "../../support/run.js";
import { ANIMATION, BLUE, pngOf, RED } from "./support.js";

const GGI = join(ROOT, "bin", "ggi.js");
const PHOTO = encode("png", { width: 300, height: 300, format: "rgb888" }, photo(300, 300));

function place(files) {
  const cwd = folderWith(files);
  return {
    cwd,
    ggi: (line) => spawnSync(process.execPath, [GGI, ...line.split(" ")], { cwd, encoding: "utf8" }),
    read: (file) => readFileSync(join(cwd, file)),
    list: (folder = "") => readdirSync(join(cwd, folder)).sort(),
  };
}

describe("ggi convert", () => {
  it("finds the input's type by its content, and says nothing when all is well", () => {
    const { ggi, read } = place({ "gif.jpg": ANIMATION });
    const { status, stdout, stderr } = ggi("convert gif.jpg new/OUT.RAW --frame all --format rgb565be");
    assert.deepEqual([status, stdout, stderr], [0, "", ""]);
    assert.equal(read("new/OUT.RAW").toString("hex"), "f80007e007e0001f001ff800");
  });

  it("can write over its input", () => {
    const { ggi, read, list } = place({ "a.png": PHOTO });
    assert.equal(ggi("convert a.png a.png --size x20").status, 0);
    assert.deepEqual([PNG.sync.read(read("a.png")).width, list()], [20, ["a.png"]]);
  });

  it("leaves an existing file as it was when the input is damaged near its end", () => {
    const { ggi, read, list } = place({ "cut.png": PHOTO.subarray(0, -500), "old.bmp": "precious" });
    const { status, stderr } = ggi("convert cut.png old.bmp");
    assert.equal(status, 1);
    assert.match(stderr, /^Cannot convert cut\.png\. .*ends too soon.*\n$/);
    assert.deepEqual([read("old.bmp").toString(), list()], ["precious", ["cut.png", "old.bmp"]]);
  });

  it("goes on past bad files, and lists what it wrote", () => {
    const { ggi, list } = place({ "a.png": "<html>not found</html>", "b.png": pngOf([RED, BLUE]) });
    const { status, stdout, stderr } = ggi("convert a.png gone.png b.png out --to gif --json");
    assert.deepEqual([status, list("out")], [1, ["b.gif"]]);
    assert.match(stderr, /a\.png.*HTML.*\n.*gone\.png.*\n1 converted/);
    const [{ input, width, format, palette }, ...others] = JSON.parse(stdout);
    assert.deepEqual(
      [input, width, format, palette.sort(), others],
      ["b.png", 2, "palette8", ["#0000ff", "#ff0000"], []],
    );
  });

  it("stops at Ctrl-C, and leaves nothing behind", async () => {
    const { cwd, list } = place({ "a.png": PHOTO });
    const child = spawn(process.execPath, [GGI, "convert", "a.png", "b.png", "--size", "20000x"], { cwd });
    const closed = once(child, "close");
    while (list().length === 1 && child.exitCode === null) await sleep(20);
    child.kill("SIGINT");
    assert.deepEqual([(await closed)[0], list()], [130, ["a.png"]]);
  });
});

describe("ggi info", () => {
  const { ggi } = place({ "a.png": ANIMATION, "b.png": PHOTO, "c.png": "" });

  it("prints one file as a JSON object", () => {
    const { type, width, height, frames, paletteSize, format } = JSON.parse(ggi("info a.png --json").stdout);
    assert.deepEqual([type, width, height, frames, paletteSize, format], ["gif", 2, 1, 3, 4, "rgb888"]);
  });

  it("prints a line for each file, and names those that it cannot read", () => {
    const { status, stdout, stderr } = ggi("info c.png b.png");
    assert.equal(status, 1);
    assert.match(stdout, /^b\.png: PNG 300×300, rgb888, [\d.]+ KB to decode\n$/);
    assert.match(stderr, /^Cannot read c\.png\. The image is empty/);
  });
});

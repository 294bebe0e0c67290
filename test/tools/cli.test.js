import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { ROOT } from "../../dist/tools/paths.js";
import { needs } from "../support/needs.js";
import { dist, folderWith } from "../support/run.js";

const APP = `
  import { log, open, rgb, sleep } from "ggi-xs";
  import board from "ggi-xs/board";
  const vis = open(board);
  vis.foreground = rgb(0, 0, 255);
  vis.fillScreen();
  vis.flush();
  await sleep(20);
  vis.foreground = rgb(255, 0, 0);
  vis.drawBox(0, 0, 10, 5);
  vis.flush();
  log(vis.width, vis.height);`;

function ggi(folder, line, env) {
  const args = [join(ROOT, "bin", "ggi.js"), ...line.split(" ").filter(Boolean)];
  return spawnSync(process.execPath, args, {
    cwd: folder,
    encoding: "utf8",
    env: { ...process.env, ...env },
  });
}

describe("ggi", () => {
  const folder = folderWith({ "main.ts": APP });
  const read = (file) => readFileSync(join(folder, file));

  it("simulates a turned board, and writes its glass into a new folder", () => {
    const { status, stdout, stderr } = ggi(
      folder,
      "sim . --board ILI9341 --rotation=90 --screenshot out/new/glass.png",
    );
    assert.deepEqual([status, stdout], [0, "240 320\n"]);
    assert.equal(stderr, "");
    const { width, height, data } = PNG.sync.read(read("out/new/glass.png"));
    assert.deepEqual([width, height], [240, 320]);
    assert.deepEqual([...data.subarray(9 * 4, 11 * 4)], [255, 0, 0, 255, 0, 0, 255, 255]);
  });

  it("writes the same trace on all three engines, and the profile as JSON alone", function () {
    needs(this, "cc", "riscv");
    assert.equal(ggi(folder, "sim main.ts --headless --trace node.jsonl").status, 0);
    assert.equal(ggi(folder, "sim main.ts --headless --engine xs --trace xs.jsonl").status, 0);
    const { frames, ram, flash } = JSON.parse(
      ggi(folder, "profile main.ts --json --trace rv32.jsonl").stdout,
    );
    const entries = read("node.jsonl")
      .toString()
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    const bytes = entries.reduce((sum, { data }) => sum + (data ? data.length / 2 : 1), 0);
    assert.ok(read("node.jsonl").equals(read("xs.jsonl")) && read("node.jsonl").equals(read("rv32.jsonl")));
    assert.deepEqual(
      frames.map(({ pixels }) => pixels),
      [76_800, 50],
    );
    assert.equal(frames[0].busBytes + frames[1].busBytes, bytes);
    assert.ok(ram.peak > 0 && flash.bytecode > 0 && flash.native > 0);
  });

  it("lists the boards", () => {
    const boards = JSON.parse(ggi(folder, "boards --json").stdout);
    const expected = { name: "ili9341", controller: "ili9341", bus: "spi", width: 320, height: 240 };
    assert.deepEqual(
      boards.find(({ name }) => name === "ili9341"),
      expected,
    );
  });

  for (const [line, message] of [
    ["", /^Usage: ggi COMMAND/],
    ["simm", /no command "simm"\. Did you mean "sim"/],
    ["sim", /APP is missing/],
    ["sim my app", /"app" is one argument too many/],
    ["sim . --boards st7789", /no option --boards\. Did you mean "--board"/],
    ["sim . --board --headless", /--board needs a value/],
    ["sim . --board ili9431", /no board "ili9431"\. Did you mean "ili9341"/],
    ["sim . --rotation 45", /0, 90, 180, 270/],
    ["sim . --engine v8", /node, xs/],
    ["profile . --for -1", /number of milliseconds/],
  ]) {
    it(`answers "ggi ${line}" with status 2`, () => {
      const { status, stdout, stderr } = ggi(folder, line);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
  }

  it("leaves existing files alone, and no others, when the app throws", () => {
    const files = { "main.js": `${APP}\nthrow new Error("late");`, "t.jsonl": "old", "s.png": "old" };
    const here = folderWith(files);
    const { status, stderr } = ggi(here, "sim . --headless --trace t.jsonl --screenshot s.png");
    assert.equal(status, 1);
    assert.match(stderr, /^main\.js:13: Error: late\n/);
    const contents = readdirSync(here).map((name) => [name, readFileSync(join(here, name), "utf8")]);
    assert.deepEqual(Object.fromEntries(contents), files);
  });

  it("says why an output cannot be written", () => {
    const { status, stderr } = ggi(folder, "sim . --headless --trace main.ts/t.jsonl");
    assert.deepEqual([status, stderr], [1, "Cannot write main.ts/t.jsonl: part of its path is a file.\n"]);
  });

  it("prints a broken rule of the panel, and fails", () => {
    const here = folderWith({
      "main.js": `
        import { delay, io } from ${dist("src/platform/index.js")};
        import board from "ggi-xs/board";
        const { Digital, SPI } = io();
        const spi = new SPI(board.bus), dc = new Digital({ pin: board.bus.dc, mode: Digital.Output });
        delay(200);
        spi.write(Uint8Array.of(0x01, 0x11));`,
    });
    const { status, stderr } = ggi(here, "sim . --headless");
    assert.equal(status, 1);
    assert.match(stderr, /^Panel error at 200\.\d+ ms: ILI9341/m);
  });

  it("names the remedy for a missing compiler", () => {
    for (const line of ["sim . --headless --engine xs", "profile ."]) {
      const { status, stderr } = ggi(folder, line, { PATH: folder, CC: "" });
      assert.equal(status, 1);
      assert.match(stderr, /^\S+ is not installed\. .*"npm run setup"[^\n]*\n$/);
    }
  });
});

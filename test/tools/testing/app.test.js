import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { startApp } from "ggi-xs/testing";
import { needs } from "../../support/needs.js";
import { folderWith } from "../../support/run.js";
import { PAD } from "./apps.js";

const sourceOf = (text) => folderWith({ "main.js": text });

for (const engine of ["node", "xs"]) {
  describe(`ggi-xs/testing on ${engine}`, function () {
    if (engine === "xs") needs(this, "cc");
    let app;
    before(async () => (app = await startApp(pathToFileURL(PAD), { engine, trace: true })));
    beforeEach(() => app.restart({ settings: {} }));
    after(() => app?.close());

    it("works each device, and tells what each step logged", async () => {
      assert.deepEqual((await app.tap(30, 40)).log, ["pointerPress 30,40", "pointerRelease 30,40"]);
      assert.deepEqual((await app.drag(9, 9, 99, 50)).log, ["pointerPress 9,9", "pointerRelease 99,50"]);
      assert.deepEqual((await app.touch(5, 6)).log, ["pointerPress 5,6"]);
      assert.deepEqual((await app.lift()).log, ["pointerRelease 5,6"]);
      assert.deepEqual((await app.click("A")).log, ["keyPress a", "keyRelease a"]);
      assert.deepEqual((await app.turn(-1)).log, ["valuatorRelative -1"]);
      await assert.rejects(app.click("c"), /no button "c". Use one of: a, b/);
      await assert.rejects(app.tilt(1, 0), /has no stick/);
      await assert.rejects(app.wait(-1), /-1 is not a time/);
      const start = app.now;
      await app.wait(123);
      assert.equal(app.now - start, 123);
      assert.deepEqual((await app.waitFor(/^late/g)).log, ["late"]);
      await assert.rejects(
        app.waitFor("late", 100),
        /100 ms of virtual time in vain for "late".*\n {2}late$/s,
      );
    });

    it("reads pixels, bus bytes and memory, the same in each run", async () => {
      assert.deepEqual([app.width, app.height, app.pixel(16, 8)], [320, 240, 0]);
      const { frames, pixels, busBytes } = await app.click("a");
      // CASET and RASET have four bytes each, and RAMWR two a pixel.
      assert.deepEqual([frames, pixels, busBytes], [1, 8, 3 + 8 + 16]);
      assert.deepEqual([app.pixel(19, 9), app.pixel(20, 9)], [0xff0000, 0]);
      const { trace, now } = app;
      assert.deepEqual(
        [trace.at(-1).command, ...trace.at(-1).data],
        [0x2c, ...Array(8).fill([0xf8, 0]).flat()],
      );
      assert.ok(app.memory.holders.some(({ ram }) => ram >= (320 * 240) / 2));
      assert.ok(app.peakMemory.ram.used >= app.memory.ram.used);
      await app.restart();
      await app.waitFor(() => app.log.length > 0);
      await app.click("a");
      assert.deepEqual([app.trace, app.now], [trace, now]);
    });

    it("carries settings over a restart, or takes those given", async () => {
      await app.click("b");
      assert.match(Buffer.from(app.settings["ggi.bindings"]).toString(), /on key b/);
      assert.deepEqual((await app.restart()).log, ["fire is A, B"]);
      await app.restart({ settings: { "ggi.bindings": "ggi-bindings 1\nfeature fire\non swipe up" } });
      assert.deepEqual(app.log, ["fire is Swipe up"]);
      await assert.rejects(
        app.restart({ settings: { volume: 7 } }),
        /"volume" must be a string or a Uint8Array/,
      );
    });

    it("runs a script", async () => {
      const folder = folderWith({ "bad.txt": "wait 1\npress z" });
      const shot = join(folder, "shot.png");
      const script = join(folderWith({ "s.txt": `press a\nwait 70\nscreenshot ${shot}\nwait 30` }), "s.txt");
      await assert.rejects(app.runScript(join(folder, "bad.txt")), /bad\.txt:2: .*no button "z"/);
      const start = app.now;
      assert.deepEqual((await app.runScript(script)).log, ["keyPress a"]);
      assert.equal(Math.round(app.now - start), 100);
      assert.ok(existsSync(shot));
      app.matchSnapshot(shot);
    });

    it("fails with the file and line of an exception, and stays failed", async () => {
      await assert.rejects(app.tap(0, 9), /main\.js:12: RangeError: too far left/);
      await assert.rejects(app.wait(1), /too far left/);
    });

    it("notices a missing await, and a closed app", async () => {
      const step = app.wait(10);
      assert.throws(() => app.pixel(0, 0), /Put "await"/);
      await assert.rejects(app.tap(1, 1), /Put "await"/);
      await step;
      await app.close();
      await assert.rejects(app.wait(1), /has been closed/);
      assert.equal(app.pixel(0, 0), 0);
    });
  });
}

describe("ggi-xs/testing", () => {
  it("refuses what it cannot start", async () => {
    await assert.rejects(startApp(PAD, { bord: "st7789" }), /no option "bord".*"board"/);
    await assert.rejects(startApp(PAD, { engine: "v8" }), /Use one of: node, xs/);
    await assert.rejects(startApp(), /does not name a file/);
    await assert.rejects(startApp(sourceOf('import "ggi-xs/testing";')), /Import it in the app's tests/);
    await assert.rejects(startApp(sourceOf("\nnull.x;")), /main\.js:2: TypeError/);
    await assert.rejects(startApp(sourceOf("for (;;);"), { patienceMs: 300 }), /loop that never ends/);
  });

  it("gives the glass on a node-canvas", async function () {
    needs(this, "canvas");
    const app = await startApp(PAD, { board: "st7789", rotation: 90 });
    await app.press("a");
    assert.deepEqual([...app.canvas().getContext("2d").getImageData(16, 8, 1, 1).data], [255, 0, 0, 255]);
    assert.throws(() => app.trace, /trace: true/);
  });

  it("lets node:test end with apps left open, and needs no node-canvas", function () {
    needs(this, "cc");
    const folder = folderWith({
      "a.test.mjs": `import assert from "node:assert";
        import Module from "node:module";
        import { test } from "node:test";
        const load = Module._load;
        Module._load = (name, ...rest) => (name === "canvas" ? assert.fail() : load(name, ...rest));
        const { startApp } = await import(${JSON.stringify(import.meta.resolve("ggi-xs/testing"))});
        for (const engine of ["node", "xs"]) test(engine, async () => {
          const app = await startApp(${JSON.stringify(PAD)}, { engine });
          await app.click("a");
          app.matchSnapshot("pad.png");
          assert.throws(() => app.canvas(), /node-canvas is missing/);
        });`,
    });
    const options = { cwd: folder, env: { ...process.env, CI: "" }, encoding: "utf8", timeout: 100_000 };
    const { status, stdout } = spawnSync(process.execPath, ["a.test.mjs"], options);
    assert.equal(status, 0, stdout);
    assert.match(stdout, /pass 2/);
  });
});

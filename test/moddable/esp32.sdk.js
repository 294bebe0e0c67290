// Run by `npm run test:moddable`, which needs the SDK. This is as near to an ESP32 as can be had without ESP-IDF.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { allBoards } from "../../dist/tools/boards.js";
import { makeProject } from "../../dist/tools/moddable/project.js";
import { Screenshot } from "../../dist/tools/monitor/screenshot.js";
import { ROOT } from "../../dist/tools/paths.js";
import { folderWith } from "../support/run.js";
import { assertSameRun, compile, runProgram, sdk, stage, tool, work } from "./support.js";

const HELLO = join(ROOT, "examples", "hello");
const STAND_IN = join(ROOT, "test", "moddable", "esp32");
const boards = await allBoards();
const firstOfEach = (key) => [...new Map(boards.toReversed().map((board) => [key(board), board])).values()];

describe("ggi build's project for each SDK target", function () {
  // The SDK warns of some of its own modules; those warnings are let through.
  for (const { name, target, chip } of firstOfEach(({ target }) => target)) {
    it(`resolves, and is preloaded and stripped by the linker, for ${target}`, async function () {
      const project = await makeProject(HELLO, { board: name });
      const folder = stage(`hello-${name}`, project.files);
      await tool(sdk.mcconfig, ["-p", target, "-o", work], folder, /^(?!.*no modules match: .*setup\*)/);
      const temporary = join(work, "tmp", target, "release", project.name);
      const makefile = readFileSync(join(temporary, "makefile"), "utf8");
      assert.equal(/^ESP32_SUBCLASS = (\w+)/m.exec(makefile)?.[1], chip);
      assert.doesNotMatch(makefile, /setup\/\w+\.xsb/, "the SDK's own set-up would claim the pins");
      assert.doesNotMatch(makefile, /ggi_memory|ggi\/provider\.js/);

      // What needs only the SDK's tools is made: the bytecode, the preloaded heap and the resources.
      const made = ["mc.xs.c", "mc.resources.c"].map((file) => join(temporary, file));
      for (const file of made) rmSync(file, { force: true });
      const withoutIdf = ["IDF_PATH=/", "IDF_VERSION=none", "SDKCONFIG_H=", "MAKEFLAGS_JOBS=--jobs=1"];
      await tool("make", ["-f", join(temporary, "makefile"), ...withoutIdf, ...made], folder, /ggi/);
      assert.match(readFileSync(made[1], "utf8"), /ggi-0\.bin/);
      const c = readdirSync(join(folder, "c")).map((file) => readFileSync(join(folder, "c", file), "utf8"));
      const needed = new Set(readFileSync(made[0], "utf8").match(/\bggi_\w+/g));
      assert.ok(needed.has("ggi_spi_send"));
      for (const symbol of needed)
        assert.ok(
          c.some((text) => text.includes(`void ${symbol}(`)),
          symbol,
        );
    });
  }
});

/** Compiles a project with firmware/esp32 as its platform, and the stand-in in the place of ESP-IDF. */
async function runOnStandIn(app, board) {
  const project = await makeProject(app, { board });
  const files = new Map(project.files);
  const manifest = JSON.parse(files.get("manifest.json"));
  const { modules } = manifest.platforms.esp32;
  delete modules["~"];
  const io = ["analog", "digital", "i2c", "pulsecount", "pwm"];
  for (const name of io) {
    files.set(
      `io-${name}.js`,
      `import { standIn } from "stand-in";\nconst Class = standIn("${name}");\nexport { Class as default };`,
    );
    modules[`embedded:io/${name}`] = `./io-${name}.js`;
  }
  for (const file of modules["*"]) {
    for (const [, header] of files.get(file.slice(2)).matchAll(/^#include "(.+)"/gm)) {
      if (!/^(ggi_|xs)/.test(header)) files.set(`idf/${header}`, '#include "idf.h"\n');
    }
  }
  modules["*"].push("./idf/esp_err.h", join(STAND_IN, "idf.c"), join(STAND_IN, "idf.h"));
  modules["stand-in"] = join(STAND_IN, "stand-in.js");
  files.set(
    "manifest.json",
    JSON.stringify({ ...manifest, build: {}, platforms: { "x-cli-lin": { modules } } }),
  );
  const folder = stage("stand-in", files);
  return runProgram(await compile(folder), join(folder, "assets"), app, { board });
}

describe("firmware/esp32, over a stand-in for ESP-IDF", function () {
  const app = () =>
    folderWith({
      "dusk.png": readFileSync(join(HELLO, "dusk.png")),
      "main.js": `import { log, open, sleep } from "ggi-xs";
        import board from "ggi-xs/board";
        import { openImage, showImage } from "ggi-xs/gpf";
        import png from "ggi-xs/gpf/read/png";
        import dusk from "./dusk.png";
        for (const mode of ["[P4]", { frames: 0 }]) {
          const vis = open(board, mode);
          showImage(vis, openImage(dusk, [png]), 3, 5);
          vis.flush();
          await sleep(10);
          vis.close();
        }
        const { settings } = ggiHost;
        settings.set("fifteen-letters", Uint8Array.of(1, 2, 3, 4).subarray(1, 3));
        log(new Uint8Array(settings.get("fifteen-letters")), settings.get("other"), "é");
        settings.delete("fifteen-letters");
        settings.delete("other");
        log(settings.get("fifteen-letters"));`,
    });

  for (const { name, bus } of firstOfEach(({ bus }) => bus.type)) {
    it(`sends the simulator's bytes on ${bus.type}, keeps settings and logs (${name})`, async function () {
      const runs = await runOnStandIn(app(), name);
      assertSameRun(runs);
      assert.deepEqual(runs.actual.log, ["[2, 3] undefined é", "undefined"]);
    });
  }

  it("reads a request from the UART, and answers it with a screenshot", async function () {
    const source = `import { open, sleep } from "ggi-xs";
      import board from "ggi-xs/board";
      import { serveScreenshots } from "ggi-xs/monitor";
      const vis = open(board);
      vis.foreground = 0xff0000;
      vis.drawBox(1, 0, 9, 9);
      vis.flush();
      const stop = serveScreenshots(vis);
      await sleep(500);
      stop();`;
    const { actual } = await runOnStandIn(join(folderWith({ "main.js": source }), "main.js"), "ili9341");
    const screenshot = new Screenshot(() => {}, 100);
    for (const line of actual.log) screenshot.take(line);
    const { width, data } = PNG.sync.read(await screenshot.file);
    assert.deepEqual([width, ...data.subarray(0, 8)], [320, 0, 0, 0, 255, 255, 0, 0, 255]);
  });
});

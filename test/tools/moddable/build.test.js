// `ggi build` and `ggi doctor`, with a make-believe SDK. test/moddable/ has the tests with the real one.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { checkPorts } from "../../../dist/tools/commands/doctor.js";
import { buildFirmware, writeFirmwareProject } from "../../../dist/tools/moddable/firmware.js";
import { fitHeap } from "../../../dist/tools/moddable/heap.js";
import { linkedParts } from "../../../dist/tools/moddable/sizes.js";
import { ROOT } from "../../../dist/tools/paths.js";
import { needs } from "../../support/needs.js";
import { folderWith } from "../../support/run.js";

const SMALL = 'import { log } from "ggi-xs";\nlog("hello");';
const smallApp = (source = SMALL) => folderWith({ "Mon café/main.js": source }) + "/Mon café";
const json = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const newFolder = () => join(folderWith({}), "the project é");

/** Like the real one, it cannot work in a path with spaces, and exits with 0 when ESP-IDF fails. */
const MCCONFIG = `#!/bin/sh
case "$PWD$7" in *" "*) echo "make: *** No rule to make target"; exit 2;; esac
grep -q "break-idf" app.js && { echo "main.c:1: error: it broke"; exit 0; }
out="$7/bin/$3/release/mon-cafe"
echo "$1 $2 $3 $4 $5" > "$out/bootloader.bin"
echo table > "$out/partition-table.bin"
cat app.js > "$out/xs_esp32.bin"
`;

/** The SDK needs a plain path, which `folderWith` does not give. */
const scratch = realpathSync(mkdtempSync(join(tmpdir(), "ggi-sdk-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

function fakeTools(more = {}) {
  const root = mkdtempSync(join(scratch, "tools-"));
  const files = {
    "sdk/examples/manifest_base.json": "{}",
    "sdk/tools/VERSION": "8.2.3\n",
    "sdk/build/devices/esp32/manifest.json": '{ "build": { "EXPECTED_ESP_IDF": "v6.0" } }',
    "sdk/build/devices/esp32/targets/esp32c3_cdc/manifest.json": "{}",
    "sdk/build/bin/lin/release/mcconfig": MCCONFIG,
    "sdk/build/bin/mac/release/mcconfig": MCCONFIG,
    "idf/export.sh": "",
    "idf/tools/cmake/version.cmake":
      "set(IDF_VERSION_MAJOR 6)\nset(IDF_VERSION_MINOR 0)\nset(IDF_VERSION_PATCH 2)\n",
    ...more,
  };
  for (const [name, text] of Object.entries(files)) {
    if (text === undefined) continue;
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text, { mode: 0o755 });
  }
  return {
    MODDABLE: join(root, "sdk"),
    IDF_PATH: join(root, "idf"),
    GGI_CACHE: join(root, "a cache"),
    TMPDIR: root,
    PATH: "/usr/bin:/bin",
  };
}

async function withEnv(env, action) {
  const before = process.env;
  process.env = { ...before, ...env };
  try {
    return await action();
  } finally {
    process.env = before;
  }
}

function ggi(args, env = {}, cwd) {
  const options = { encoding: "utf8", cwd, env: { ...process.env, MODDABLE: "", IDF_PATH: "", ...env } };
  return spawnSync(process.execPath, [join(ROOT, "bin", "ggi.js"), ...args], options);
}

describe("ggi build", function () {
  it("writes a project that holds only what the app uses, and refers to nothing but the SDK", function () {
    const out = newFolder();
    const { status, stdout, stderr } = ggi([
      "build",
      join(ROOT, "examples", "hello"),
      "--board",
      "st7789",
      "--out",
      out,
      "--no-compile",
    ]);
    assert.equal(status, 0, stderr);
    assert.match(stdout, /mcconfig -m -p esp32\/esp32c3/);
    const { files, ...facts } = json(out, "ggi-build.json");
    const modules = ["ggi-xs", "ggi-xs/board", "ggi-xs/gpf", "ggi-xs/gpf/read/png"];
    assert.deepEqual(facts, {
      version: 1,
      name: "hello",
      board: "st7789",
      chip: "esp32c3",
      target: "esp32/esp32c3_cdc",
      rotation: 0,
      modules,
    });
    assert.deepEqual(
      Object.keys(files).filter((name) => /jpeg|gif|deflate/.test(name)),
      [],
    );
    assert.deepEqual(
      readFileSync(join(out, "assets", "ggi-0.bin")),
      readFileSync(join(ROOT, "examples", "hello", "dusk.png")),
    );

    const manifest = readFileSync(join(out, "manifest.json"), "utf8");
    const listed = new Set(manifest.match(/(?<="\.\/)[^"]+/g));
    assert.deepEqual([...listed, "manifest.json"].sort(), Object.keys(files).sort());
    assert.ok(JSON.parse(manifest).preload.includes("ggi-library"));
    for (const name of listed) {
      const text = readFileSync(join(out, name), "latin1");
      assert.ok(!text.includes(ROOT), name);
      for (const [, header] of text.matchAll(/^#include "((?:\.|ggi_|.*\.kernel).*)"/gm))
        assert.ok(listed.has(`c/${header}`), header);
    }
  });

  it("does not count a reader that is imported but not used, and keeps dynamic imports", async function () {
    const app = folderWith({
      "main.js": 'import jpeg from "ggi-xs/gpf/read/jpeg";\n(await import("./later.js")).run();',
      "later.js": 'import { log } from "ggi-xs";\nexport const run = () => log(1);',
    });
    const { modules, files } = await writeFirmwareProject(app, { out: newFolder() });
    assert.deepEqual(modules, ["ggi-xs"]);
    assert.match(files.get("app.js"), /import\("app-part"\)/);
    assert.match(files.get("app-part.js"), /from "ggi-library"/);
  });

  it("gives a larger app a larger heap", function () {
    const small = fitHeap([SMALL]);
    const large = fitHeap([`const table = [${"{ a: 1, b() {} },".repeat(200)}];`]);
    assert.ok(large.heap.initial >= small.heap.initial + 200 * 3);
    assert.ok(large.chunk.initial >= small.chunk.initial + 200 * 16 - 512);
  });

  it("replaces its own files, keeps the user's, and refuses to lose any", async function () {
    const write = (out, source) => writeFirmwareProject(smallApp(source), { out });
    const theirs = folderWith({ "manifest.json": "mine" });
    await assert.rejects(write(theirs), /holds files that ggi build did not write.*--out/);
    await assert.rejects(write(join(theirs, "manifest.json")), /is a file/);
    assert.deepEqual(readdirSync(theirs), ["manifest.json"]);

    const out = folderWith({ ".DS_Store": "" });
    await write(out, "");
    writeFileSync(join(out, "notes.txt"), "mine");
    await writeFirmwareProject(
      folderWith({ "main.js": 'import a from "./a.bin"; globalThis.a = a;', "a.bin": "A" }),
      { out },
    );
    assert.ok(existsSync(join(out, "assets", "ggi-0.bin")));
    await write(out);
    assert.ok(!existsSync(join(out, "assets", "ggi-0.bin")));
    assert.equal(readFileSync(join(out, "notes.txt"), "utf8"), "mine");

    writeFileSync(join(out, "manifest.json"), "edited");
    await assert.rejects(write(out, "globalThis.other = 1;"), /manifest\.json is not as ggi build wrote it/);
    assert.match(readFileSync(join(out, "app.js"), "utf8"), /hello/);
    assert.equal(readFileSync(join(out, "manifest.json"), "utf8"), "edited");
  });

  it("reads the record of version 1, and touches nothing outside the folder", async function () {
    const record = readFileSync(join(ROOT, "test", "tools", "moddable", "ggi-build-1.json"));
    const parent = folderWith({ "out/ggi-build.json": record, "out/old.js": "old", "outside.js": "old" });
    await writeFirmwareProject(smallApp(), { out: join(parent, "out") });
    assert.deepEqual(
      [existsSync(join(parent, "out", "old.js")), existsSync(join(parent, "outside.js"))],
      [false, true],
    );
    const later = folderWith({ "ggi-build.json": '{ "version": 2, "files": {} }' });
    await assert.rejects(writeFirmwareProject(smallApp(), { out: later }), /another version of ggi/);
  });

  it("names both the SDK and ESP-IDF when they are missing, and still writes the project", function () {
    const cwd = folderWith({});
    const { status, stdout, stderr } = ggi(["build", smallApp()], {}, cwd);
    assert.deepEqual([status, stdout], [1, ""]);
    assert.match(
      stderr,
      /Moddable SDK is missing: MODDABLE is not set\. Install.*\nESP-IDF is missing: IDF_PATH/,
    );
    assert.ok(existsSync(join(cwd, "out", "mon-cafe-ili9341", "manifest.json")));
  });

  for (const [title, files, env, message] of [
    ["a wrong folder", {}, { MODDABLE: ROOT }, /has no examples\/manifest_base\.json/],
    ["an old SDK", { "sdk/tools/VERSION": "5.10.0" }, {}, /5\.10\.0, which is too old/],
    [
      "tools that are not built",
      { "sdk/build/bin/lin/release/mcconfig": undefined, "sdk/build/bin/mac/release/mcconfig": undefined },
      {},
      /has no mcconfig/,
    ],
    [
      "another ESP-IDF",
      { "idf/tools/cmake/version.cmake": "set(IDF_VERSION_MAJOR 5)\nset(IDF_VERSION_MINOR 4)\n" },
      {},
      /version 5\.4, but the Moddable SDK needs 6\.0/,
    ],
    [
      "a missing target",
      { "sdk/build/devices/esp32/targets/esp32c3_cdc/manifest.json": undefined },
      {},
      /needs the target esp32\/esp32c3/,
    ],
  ]) {
    it(`names ${title}`, () =>
      assert.rejects(
        withEnv({ ...fakeTools(files), ...env }, () => buildFirmware(smallApp(), { out: newFolder() })),
        message,
      ));
  }

  it("compiles away from paths with spaces, and never passes off an old image as new", function () {
    const env = fakeTools();
    const [app, out] = [smallApp(), newFolder()];
    const first = ggi(["build", app, "--out", out, "--json"], env);
    assert.equal(first.status, 0, first.stderr);
    const { chip, binaries } = JSON.parse(first.stdout);
    assert.equal(chip, "esp32c3");
    assert.deepEqual(Object.keys(binaries), ["bootloader", "partitions", "app"]);
    assert.equal(readFileSync(binaries.bootloader, "utf8"), "-m -p esp32/esp32c3_cdc -t build\n");
    assert.equal(binaries.app, join(out, "bin", "xs_esp32.bin"));

    writeFileSync(join(app, "main.js"), SMALL.replace("hello", "break-idf"));
    const second = ggi(["build", app, "--out", out], env);
    assert.equal(second.status, 1);
    assert.match(second.stderr, /error: it broke\n\nmcconfig made no xs_esp32\.bin/);
    assert.ok(!existsSync(binaries.app));
  });

  it("divides flash and RAM by part, from a real linker's map", function () {
    needs(this, "riscv");
    const sources = {
      "mc.xs.c": "const char heap[3000] = {1};",
      "png.kernel.c": "const char table[400] = {1}; char scratch[40]; const char unused[9000] = {1};",
      "mc.resources.c": "const char picture[5000] = {1};",
      "xsRun.c": "char keys[60] = {1};",
      "idf.c":
        "extern char heap[], table[], scratch[], picture[], keys[]; char buffer[700]; void *_start[] = {heap, table, scratch, picture, keys, buffer};",
    };
    const cwd = folderWith(sources);
    const run = (tool, ...args) => execFileSync(`riscv64-unknown-elf-${tool}`, args, { cwd });
    const flags = ["-march=rv32imac", "-mabi=ilp32", "-fdata-sections", "-nostdlib"];
    for (const name of Object.keys(sources)) run("gcc", ...flags, "-c", name, "-o", `${name}.o`);
    run("ar", "crs", "xs_esp32c3.a", "mc.xs.c.o", "png.kernel.c.o", "mc.resources.c.o", "xsRun.c.o");
    run("gcc", ...flags, "idf.c.o", "xs_esp32c3.a", "-Wl,--gc-sections,-Map=map");
    const parts = linkedParts(readFileSync(join(cwd, "map"), "utf8"), 10_000);
    assert.deepEqual(
      parts.map(({ flash, ram }) => [flash, ram]),
      [
        [3000, 0],
        [400, 40],
        [5000, 0],
        [60, 60],
        [1540, 724],
      ],
    );
  });
});

describe("ggi doctor", function () {
  it("fails without the SDK, and says how to get what is missing", function () {
    const { status, stdout, stderr } = ggi(["doctor"], { CC: "no-such-compiler" });
    assert.equal(status, 1);
    assert.match(stdout, /^MISSING +C compiler +needed for --engine xs$/m);
    assert.match(stdout, /^MISSING +Moddable SDK/m);
    assert.match(stderr, /no-such-compiler is not installed.*npm run setup/);
    assert.match(stderr, /set MODDABLE to its folder/);
  });

  it("finds the SDK and ESP-IDF, and gives JSON", function () {
    const checks = JSON.parse(ggi(["doctor", "--json"], fakeTools()).stdout);
    const detail = (name) => checks.find((check) => check.name === name && check.ok).detail;
    assert.match(detail("Moddable SDK"), /^8\.2\.3 in /);
    assert.match(detail("ESP-IDF"), /^6\.0\.2 in /);
  });

  it("names a serial port that may not be used", function () {
    const folder = folderWith({ ttyUSB0: "", ttyS0: "" });
    assert.equal(checkPorts(folder), join(folder, "ttyUSB0"));
    assert.throws(
      () => checkPorts(folder, () => assert.fail()),
      /You may not use .*ttyUSB0\. (Run "sudo usermod|Give a group)/,
    );
    assert.match(checkPorts(folderWith({})), /no board is plugged in/);
  });
});

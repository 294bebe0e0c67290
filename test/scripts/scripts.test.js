import assert from "node:assert/strict";
import { readdirSync, renameSync, symlinkSync } from "node:fs";
import { Sandbox } from "./sandbox.js";

const COMPILERS = ["gcc", "libc6-dev", "g++", "make", "python3", "pkg-config"];
const CAIRO = ["libcairo2-dev", "libpango1.0-dev", "libgif-dev", "libjpeg-dev", "librsvg2-dev"];
const RISCV = ["gcc-riscv64-unknown-elf", "picolibc-riscv64-unknown-elf", "qemu-system-misc"];
const NPM_CI = "npm ci --include=dev --include=optional";
const BUILD = "npm run --silent build";
const SIM = "run sim examples/dashboard --headless --screenshot out/dashboard.png";
const HELLO = "run sim examples/hello --headless --screenshot out/hello.png";
const aptInstall = (...names) => `apt-get install -y --no-install-recommends ${names.join(" ")}`;

describe("the npm scripts", () => {
  let box;
  before(function () {
    if (process.platform === "win32") this.skip();
  });
  afterEach(() => box.remove());

  describe("start", () => {
    it("installs and builds once, and after that only what has gone stale", () => {
      box = new Sandbox([...COMPILERS, ...CAIRO]);
      const first = box.run("start");
      assert.deepEqual([first.status, first.calls], [0, [NPM_CI, BUILD, SIM, HELLO]]);
      assert.match(first.stdout, /project\/out\/dashboard\.png\n.*project\/out\/hello\.png\n$/);
      assert.deepEqual(box.run("start", { args: ["--board", "st7789"] }).calls, [`${SIM} --board st7789`]);
      box.lockMocha("2.0.0");
      assert.deepEqual(box.run("start").calls, [NPM_CI, BUILD, SIM, HELLO]);
      box.remove("project/node_modules/.package-lock.json");
      assert.deepEqual(box.run("start").calls, [NPM_CI, SIM, HELLO]);
    });

    it("opens the window on a desktop, but not under CI or when told not to", () => {
      box = new Sandbox([...COMPILERS, ...CAIRO]);
      const call = (env, ...args) => box.run("start", { env, args }).calls.at(-1);
      const inWindow = SIM.replace(/ --headless.*/, "");
      assert.equal(call({ DISPLAY: ":0" }), inWindow);
      assert.equal(call({}, "--port", "0"), `${inWindow} --port 0`);
      assert.equal(call({ DISPLAY: ":0", CI: "true" }), HELLO);
      assert.equal(call({ WAYLAND_DISPLAY: "wayland-0" }, "--headless"), `${SIM} --headless`);
    });

    it("as root installs cairo alone, says so, and then gets node-canvas", () => {
      box = new Sandbox(COMPILERS);
      const { status, calls, stderr } = box.run("start");
      assert.deepEqual(calls, [NPM_CI, "apt-get update", aptInstall(...CAIRO), NPM_CI, BUILD, SIM, HELLO]);
      assert.match(stderr, /Running as root, so installing/);
      assert.equal(status, 0);
    });

    it("as a user prints the command and goes on, and gets node-canvas once that was run", () => {
      box = new Sandbox(COMPILERS);
      const { status, calls, stderr } = box.run("start", { uid: 1000 });
      assert.deepEqual([status, calls], [0, [NPM_CI, BUILD, SIM, HELLO]]);
      assert.ok(stderr.includes(`sudo apt-get update && sudo ${aptInstall(...CAIRO)}\n`), stderr);
      assert.deepEqual(box.run("start", { uid: 1000 }).calls, [SIM, HELLO]);
      for (const name of CAIRO) box.write(`installed/${name}`);
      assert.deepEqual(box.run("start", { uid: 1000 }).calls, [NPM_CI, SIM, HELLO]);
    });

    it("does not repeat a build of node-canvas that failed, but setup does", () => {
      box = new Sandbox([...COMPILERS, ...CAIRO]);
      box.write("fails/canvas");
      assert.deepEqual(box.run("start").calls, [NPM_CI, BUILD, SIM, HELLO]);
      const { status, calls, stderr } = box.run("setup", { args: ["canvas"] });
      assert.deepEqual([status, calls], [1, [NPM_CI]]);
      assert.match(stderr, /node-canvas did not compile/);
      assert.deepEqual(box.run("start").calls, [SIM, HELLO]);
    });

    it("never touches a linked node_modules", () => {
      box = new Sandbox([...COMPILERS, ...CAIRO]);
      box.write("elsewhere/other");
      symlinkSync(box.path("elsewhere"), box.path("project/node_modules"));
      assert.deepEqual(box.run("start").calls, [BUILD, SIM, HELLO]);
    });

    it("stops at a step that fails, with no stack trace and no word of a picture", () => {
      box = new Sandbox([...COMPILERS, ...CAIRO]);
      for (const [step, calls] of [
        ["ci", [NPM_CI]],
        ["run", [NPM_CI, BUILD]],
      ]) {
        box.write(`fails/npm-${step}`);
        const result = box.run("start");
        assert.deepEqual([result.status, result.calls, result.stdout], [1, calls, ""]);
        assert.match(result.stderr, /failed\. See to the error above, then try again\.\n$/);
        box.remove("fails");
      }
      const { status, calls, stdout } = box.run("start", { env: { STATUS: "2" } });
      assert.deepEqual([status, calls, stdout], [2, [BUILD, SIM], ""]);
    });
  });

  it("prepare builds again after any change to a source, or the loss of an output", () => {
    box = new Sandbox();
    for (const change of [
      () => {},
      () => box.edit("project/src/index.ts"),
      () => renameSync(box.path("project/src/index.ts"), box.path("project/src/main.ts")),
      () => box.write("project/tsconfig.json"),
      () => box.remove("project/dist/index.js"),
    ]) {
      change();
      assert.deepEqual(box.run("prepare").calls, [BUILD, "run --man"]);
    }
    box.write("project/README.md");
    assert.deepEqual(box.run("prepare").calls, ["run --man"]);
  });

  it("prepare deletes what was built from a source that is gone, and nothing else", () => {
    box = new Sandbox();
    box.write("project/src/fill.kernel.ts");
    const kept = ["index.js", "index.d.ts", "index.js.map", "fill.kernel.xs.c", "fill.kernel.h"];
    const gone = ["old.js", "old.d.ts", "old.kernel.xs.js", "index.xs.js"];
    for (const name of [...kept, ...gone]) box.write(`project/dist/src/${name}`);
    box.run("prepare");
    assert.deepEqual(readdirSync(box.path("project/dist/src")).sort(), kept.sort());
  });

  describe("test", () => {
    beforeEach(() => {
      box = new Sandbox([...COMPILERS, ...CAIRO]);
      box.write("project/test/a.test.js");
      box.write("project/test/helper.js");
      box.write("project/test/rv/b.test.js", 'needs(this, "cc", "riscv");');
    });

    it("installs just what the chosen tests need, and passes options on", () => {
      const one = box.run("test", { args: ["test/a.test.js", "--grep", "test"] });
      assert.deepEqual(one.calls, [NPM_CI, BUILD, "run test/a.test.js --grep test"]);
      const all = box.run("test", { args: ["--bail"], env: { STATUS: "3" } });
      const mocha = "run test/a.test.js test/rv/b.test.js --bail";
      assert.deepEqual([all.status, all.calls], [3, ["apt-get update", aptInstall(...RISCV), mocha]]);
      assert.deepEqual(box.run("test", { args: ["test/rv/"] }).calls, ["run test/rv/b.test.js"]);
    });

    it("does not take a mistyped file for a wish to run everything", () => {
      assert.equal(box.run("test", { args: ["test/c.test.js"] }).calls.at(-1), "run test/c.test.js");
      assert.match(box.run("test", { args: ["test/helper.js"] }).stderr, /holds no test/);
    });
  });

  describe("setup", () => {
    it("installs each missing package once, ImageMagick too although a convert is on the PATH", () => {
      box = new Sandbox([...COMPILERS, ...CAIRO, "clang"]);
      const { status, calls } = box.run("setup");
      const install = aptInstall(
        ...RISCV,
        "gcc-xtensa-lx106",
        "libstb-dev",
        "imagemagick",
        "chromium",
        "mandoc",
        "libclang-rt-dev",
      );
      assert.deepEqual([status, calls], [0, ["apt-get update", install]]);
      assert.deepEqual(box.run("setup").calls, []);
    });

    it("rebuilds a node-canvas that is there but does not load", () => {
      box = new Sandbox(COMPILERS);
      box.write("project/node_modules/canvas/index.js", "throw new Error('no cairo');");
      const { status, calls } = box.run("setup", { args: ["canvas"] });
      assert.deepEqual([status, calls], [0, ["apt-get update", aptInstall(...CAIRO), "npm rebuild canvas"]]);
    });

    it("only advises where there is no apt-get", () => {
      box = new Sandbox();
      box.remove("mocks/apt-get");
      const { status, calls, stderr } = box.run("setup", { args: ["riscv"] });
      assert.deepEqual([status, calls], [0, []]);
      assert.match(stderr, /your system's equivalents/);
      assert.ok(stderr.includes(aptInstall(...RISCV)), stderr);
    });

    it("fails when apt-get does, when a tool stays broken, and for an unknown name", () => {
      box = new Sandbox(RISCV);
      box.write("fails/apt-get");
      assert.equal(box.run("setup", { args: ["stb"] }).status, 1);
      box.mock("qemu-system-riscv32", "exit 1");
      const broken = box.run("setup", { args: ["riscv"] });
      assert.deepEqual([broken.status, broken.calls], [1, []]);
      assert.match(broken.stderr, /Installed but not working: the RISC-V/);
      assert.equal(box.run("setup", { args: ["risc"] }).status, 2);
    });
  });
});

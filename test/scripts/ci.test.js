import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { cpSync, realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { Sandbox } from "./sandbox.js";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

describe("continuous integration", () => {
  let box;
  before(function () {
    if (process.platform === "win32") this.skip();
  });
  beforeEach(() => (box = new Sandbox()));
  afterEach(() => box.remove());

  describe(".ci/run", () => {
    /** Runs it with an npm whose scripts run the given shell commands, and returns its status and last lines. */
    function ci({ setup = "true", test, lint = "true", bench = "true" }) {
      cpSync(`${ROOT}.ci/run`, box.path("project/.ci/run"));
      box.mock(
        "npm",
        `for last; do :; done
        counts() { echo "$*" > "\${last#counts=}"; }
        case "$1 $3" in "run setup") ${setup};; "run lint") ${lint};; "run bench") ${bench};; test*) ${test};; *) exit 9;; esac`,
      );
      const env = { PATH: `${box.path("mocks")}:/usr/bin:/bin` };
      const { status, stdout } = spawnSync("bash", [box.path("project/.ci/run")], { env, encoding: "utf8" });
      return { status, lines: stdout.trimEnd().split("\n") };
    }

    for (const [title, scripts, status, summary] of [
      ["all is well", { test: "counts 7 0 0" }, 0, "7 passed, 0 failed"],
      ["tests are skipped", { test: "counts 7 0 2" }, 0, "7 passed, 0 failed"],
      ["tests fail", { test: "counts 7 3 0; exit 3" }, 1, "7 passed, 3 failed"],
      ["lint fails", { test: "counts 7 0 0", lint: "false" }, 1, "7 passed, 1 failed"],
      ["the benchmark fails", { test: "counts 7 0 0", bench: "false" }, 1, "7 passed, 1 failed"],
      ["setup fails", { test: "counts 7 0 0", setup: "false" }, 1, "7 passed, 1 failed"],
      ["the build fails", { test: "false" }, 1, "0 passed, 1 failed"],
      ["mocha fails after its report", { test: "counts 7 0 0; false" }, 1, "7 passed, 1 failed"],
      ["a test ends the process early", { test: "true" }, 1, "0 passed, 1 failed"],
    ]) {
      it(`ends with "${summary}" when ${title}`, () => {
        const result = ci(scripts);
        assert.deepEqual([result.status, result.lines.at(-1)], [status, summary]);
      });
    }

    it("sets CI, and GGI_CORPUS if a corpus lies beside the checkout", () => {
      const test = 'echo "env $CI ${GGI_CORPUS-unset}"';
      assert.ok(ci({ test }).lines.includes("env true unset"));
      box.write("shared/corpus/index.json");
      const corpus = realpathSync(box.path("shared/corpus"));
      assert.ok(ci({ test }).lines.includes(`env true ${corpus}`));
    });
  });

  describe("a test that needs a tool or the corpus", () => {
    /** Runs a suite under the real mocha, with a C compiler but no RISC-V tools, and returns the counts. */
    function counts(env) {
      box.write("installed/gcc");
      box.write(
        "suite.mjs",
        `import { needs as want } from ${JSON.stringify(new URL("../support/needs.js", import.meta.url))};
        it("has cc", function () { want(this, "cc"); });
        it("lacks riscv", function () { want(this, "cc", "riscv"); });
        it("wants the corpus", function () { want(this, "corpus"); });
        it("misspells", function () { want(this, "risc"); });
        describe("lacks stb", function () { want(this, "stb"); it("one", () => {}); it("two", () => {}); });`,
      );
      const reporter = ["-R", "./test/support/counting-reporter.js", "-O", `counts=${box.path("counts")}`];
      spawnSync(process.execPath, ["node_modules/mocha/bin/mocha.js", ...reporter, box.path("suite.mjs")], {
        cwd: ROOT,
        env: { PATH: box.path("mocks"), BOX: box.folder, ...env },
      });
      const [passed, failed, skipped] = box.read("counts").split(" ").map(Number);
      return { passed, failed, skipped };
    }

    it("is skipped without it", () => {
      assert.deepEqual(counts({}), { passed: 1, failed: 1, skipped: 4 });
      assert.deepEqual(counts({ GGI_CORPUS: box.folder }), { passed: 2, failed: 1, skipped: 3 });
    });

    it("fails without a tool in CI, but not without the corpus", () => {
      assert.deepEqual(counts({ CI: "true" }), { passed: 1, failed: 3, skipped: 1 });
    });
  });
});

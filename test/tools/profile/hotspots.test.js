import assert from "node:assert/strict";
import { basename } from "node:path";
import { command } from "../../../dist/tools/commands/profile.js";
import { findHotspots } from "../../../dist/tools/profile/hotspots.js";
import { profileApp } from "../../../dist/tools/profile/profile.js";
import { formatHotspots } from "../../../dist/tools/profile/report.js";
import { buildApp } from "../../../dist/tools/run.js";
import { bareBoard as board } from "../../support/bare-board.js";
import { needs } from "../../support/needs.js";
import { dist, folderWith } from "../../support/run.js";

// Frame 1 is 3,000 turns of one loop and 1,000 of its twin. Frame 2 is 1.2 M instructions of C for one caller and 0.4 M
// for another. Frame 3 is a kernel, and then a built-in.
const MAIN = `import { endFrame, mark } from ${dist("src/platform/index.js")};
import { crc32 } from ${dist("src/gpf/png/checksums.kernel.js")};
import { spin } from "./spin.js";
interface Unseen { a: number }
function heavy(): void { for (let i = 0; i < 3000; i++) globalThis.last = i; }
class Worker {
  #light(): void { for (let i = 0; i < 1000; i++) globalThis.last = i; }
  work(): void {
    this.#light();
    heavy();
  }
}
const long = (): void => spin(600_000), short = (): void => spin(200_000);
function check(bytes: Uint8Array): number { return crc32(0, bytes); }
function clear(bytes: Uint8Array): void { bytes.fill(1); }
const bytes = new Uint8Array(20_000);
new Worker().work();
endFrame(1);
long();
short();
endFrame(1);
mark("before");
globalThis.last = check(bytes);
mark("checked");
clear(bytes);
endFrame(1);
`;

const FILES = {
  "main.ts": MAIN,
  "spin.js": "",
  "spin.xs.js": 'export function spin(turns) { return native("t_spin").call(this, turns); }',
  "spin.xs.c": `
    #include "xsmc.h"
    void t_spin(xsMachine *the) {
      int turns = xsmcToInteger(xsArg(0));
      __asm__ volatile("1: addi %0, %0, -1\\nbnez %0, 1b" : "+r"(turns));
    }`,
};

const named = (list, name) => list.find((each) => each.name === name) ?? assert.fail(`${name} is missing`);

function assertNear(value, expected, tolerance) {
  assert.ok(Math.abs(value / expected - 1) <= tolerance, `${value} is not near ${expected}`);
}

describe("hotspots", function () {
  needs(this, "riscv");
  let app, profile;
  const find = (stretch, withNative) => findHotspots(app, {}, profile, stretch, withNative);

  before(async () => {
    app = await buildApp(folderWith(FILES), { engine: "rv32", board, typeCheck: false });
    ({ profile } = await profileApp(app));
  });

  it("splits bytecode between functions, which it names and places in their TypeScript", async () => {
    const hotspots = await find({ frame: 1 });
    const { functions, instructions } = hotspots;
    const [heavy, light, work] = ["heavy", "Worker.#light", "Worker.work"].map((name) =>
      named(functions, name),
    );
    assert.equal(instructions, profile.frames[0].instructions);
    assertNear(heavy.instructions, 3 * light.instructions, 0.03);
    assertNear(work.withCalls, heavy.instructions + light.instructions, 0.01);
    assert.ok(work.instructions < 5000);
    assert.deepEqual(
      [heavy, light, work].map(({ file, line }) => `${basename(file)}:${line}`),
      ["main.ts:5", "main.ts:7", "main.ts:8"],
    );
    assert.match(formatHotspots(hotspots), /^ *\d\d\.\d% .* heavy .*main\.ts:5$/m);
  });

  it("charges C to the function that called it, and shows C's own view on request", async () => {
    const { functions, native } = await find({ frame: 2 }, true);
    assertNear(named(functions, "long").instructions, 1_200_000, 0.03);
    assertNear(named(functions, "short").instructions, 400_000, 0.03);
    assert.equal(native.functions[0].name, "t_spin");
    assertNear(native.lines[0].instructions, 1_600_000, 0.01);
  });

  it("names the kernel that runs up to a mark", async () => {
    const { functions, kernels, instructions, native } = await find({ mark: "checked" });
    assert.equal(instructions, profile.marks[1].instructions);
    assert.deepEqual([kernels[0].name, basename(kernels[0].file)], ["crc32", "checksums.kernel.ts"]);
    assertNear(named(functions, "check").inKernels, instructions, 0.1);
    assert.equal(native, undefined);
  });

  it("covers the whole run, and charges a built-in to its caller", async () => {
    const { functions, instructions } = await find({});
    const sum = (list) => list.reduce((total, each) => total + each.instructions, 0);
    assert.equal(instructions, sum(profile.frames));
    assertNear(sum(functions), instructions, 0.001);
    assertNear(named(functions, "(top level)").withCalls, instructions, 0.01);
    assertNear(
      named(functions, "clear").instructions,
      profile.frames[2].instructions - profile.marks[1].instructions,
      0.05,
    );
    assert.equal(named(functions, "clear").inKernels, 0);
  });

  it("refuses a frame or a mark that is not there", async () => {
    await assert.rejects(find({ frame: 4 }), /no frame 4: the last is 3/);
    await assert.rejects(find({ mark: "cheked" }), /never called mark\("cheked"\).*checked/);
    await assert.rejects(command.run(["app"], { frame: "0" }), /--frame cannot be "0"/);
    await assert.rejects(command.run(["app"], { frame: "1", mark: "a" }), /not both/);
  });
});

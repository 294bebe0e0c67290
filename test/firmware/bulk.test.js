import assert from "node:assert/strict";
import { join } from "node:path";
import { execute } from "../../dist/tools/native/programs.js";
import { ROOT } from "../../dist/tools/paths.js";
import { RUNTIME, SANITIZED, STRICT } from "../support/kernels/build.js";
import { needs } from "../support/needs.js";
import { folderWith } from "../support/run.js";

describe("ggi_move and the fills", () => {
  it("are right, in bounds and aligned at every alignment, length and overlap", async function () {
    needs(this, "sanitizers");
    const program = join(folderWith({}), "bulk");
    const sources = [join(ROOT, "test", "firmware", "bulk.c"), join(RUNTIME, "ggi_kernel.c")];
    await execute("Compiling", process.env.CC || "cc", [...STRICT, ...SANITIZED, ...sources, "-o", program]);
    assert.equal(Number(await execute("The check", program, [])), 150 * (40 * 40 + 8 * 8 + 8 * 3));
  });
});

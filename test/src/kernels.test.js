// Every *.kernel.ts of src/ and drivers/ is found and covered here, with nothing to add for a new one.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { kernelFiles, libraryKernels, translateAll } from "../support/kernels/build.js";
import { compareKernels } from "../support/kernels/compare.js";
import { compilesCleanly } from "../support/kernels/compilers.js";
import { needs } from "../support/needs.js";

describe("every kernel of the library", function () {
  let translation;
  before(() => (translation = translateAll(libraryKernels())));

  it("gives the same results, failures and memory in Node and as C under ASan and UBSan", async function () {
    needs(this, "sanitizers");
    const report = await compareKernels(translation, { seed: Number(process.env.GGI_SEED ?? 1) });
    assert.deepEqual(report.differences, []);

    const summary = JSON.stringify(report);
    assert.ok(report.routines > 0.95 * translation.routines.length, summary);
    assert.ok(report.neverReturned.length < 0.05 * report.routines, summary);
    assert.ok(report.reached > 0.7 * report.blocks, summary);
    assert.ok(report.failed > 0 && report.failedAlike > 0.9 * report.failed, summary);
  });

  // The engines' tests build them with this computer's compiler.
  compilesCleanly(() => translation, ["clang", "RV32", "Xtensa"]);
});

describe("the comparison of Node with C", function () {
  needs(this, "sanitizers");

  const SOURCE = `
    interface Sink { put(value: number): void; }
    export class Tally extends KernelRecord {
      sink: Sink | null = null;
      total = 0;
      private readonly counts = new Int16Array(8);
      private add(words: Int32Array, count: number): number {
        while (this.total === 3) {}
        for (let i = 0; i < count; i++) words[i] += 1001;
        this.counts[count & 7] = 1002;
        need(this.sink).put(1003);
        if (count === 77) if (this.total === 12345) return 1004;
        return 0;
      }
    }`;

  async function differences(from, to) {
    const translation = translateAll(kernelFiles({ "tally.kernel.ts": SOURCE }));
    const text = translation.forms["tally.kernel.c"];
    assert.notEqual(text.replace(from, to), text);
    translation.forms["tally.kernel.c"] = text.replace(from, to);
    writeFileSync(join(translation.folder, "tally.kernel.c"), translation.forms["tally.kernel.c"]);
    return (await compareKernels(translation, { tries: 2000 })).differences.join("\n");
  }

  const FAULTS = [
    ["a wrong buffer", "1001", "1000", /buffer \d is/],
    ["a wrong array in a record", "1002", "1000", /Tally\.counts is/],
    ["a wrong call of a port", "1003", "1000", /the port's calls is/],
    ["a wrong result behind two rare conditions", "1004", "1000", /the result is 1004 in Node and 1000 in C/],
    ["a lost check", /ggi_indices\(.*/, "", /heap-buffer-overflow/],
    ["a check too many", "count & 7", "ggi_index(count, 1, GGI_AT(1))", /Node returned, C failed/],
    ["an overflow", /I\(U\((.*)\) \+ 1001\)/, "$1 + 0x7fffffff", /signed integer overflow/],
  ];
  for (const [title, from, to, expected] of FAULTS) {
    it(`notices ${title}`, async () => assert.match(await differences(from, to), expected));
  }
});

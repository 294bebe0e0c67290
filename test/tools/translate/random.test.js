import assert from "node:assert/strict";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { kernelFiles, translateAll } from "../../support/kernels/build.js";
import { compareKernels } from "../../support/kernels/compare.js";
import { compilesCleanly } from "../../support/kernels/compilers.js";
import { FAILS, NUMBERS, PARAMETERS, TOO_LONG, randomKernel } from "../../support/kernels/generate.js";
import { EDGES, Random } from "../../support/kernels/random.js";
import { needs } from "../../support/needs.js";

const SEED = Number(process.env.GGI_SEED ?? 1);
const FUNCTIONS = 60;

function outcome(run, values) {
  const copies = structuredClone(values);
  try {
    return { result: run(...copies), arrays: copies.slice(NUMBERS.length) };
  } catch (error) {
    if (error === TOO_LONG) return error;
    if (error === FAILS || / at random\.kernel\.ts:\d+$/.test(error.message)) return FAILS;
    throw error;
  }
}

describe(`random kernels, from seed ${SEED}`, () => {
  const make = (count) => {
    const kernel = randomKernel(new Random(SEED), count);
    return { ...kernel, ...translateAll(kernelFiles({ "random.kernel.ts": kernel.text })) };
  };
  let translation;
  before(() => (translation = make(FUNCTIONS)));

  it("mean in Node what the subset's rules say, and fail exactly where an index or a divisor is bad", async () => {
    const { functions, folder, forms } = make(10 * FUNCTIONS);
    const kernel = await import(pathToFileURL(join(folder, "random.kernel.js")));
    const random = new Random(SEED);
    const number = () => (random.oneIn(4) ? random.pick(EDGES) : random.below(12) - 1);
    const counts = { returned: 0, failed: 0 };
    for (const { name, text, run } of functions) {
      for (let turn = 0; turn < 16; turn++) {
        const length = () => (turn < 12 ? 12 + random.below(20) : random.below(12));
        const arrays = Object.values(PARAMETERS).map((type) => type.from({ length: length() }, number));
        const values = [...NUMBERS.map(number), ...arrays];
        const expected = outcome(run, values);
        if (expected === TOO_LONG) continue;
        const actual = outcome(kernel[`ggi_random__${name}`], values);
        assert.deepEqual(actual, expected, `${text}\nwith ${values.join(" / ")}`);
        counts[expected === FAILS ? "failed" : "returned"]++;
      }
    }
    assert.ok(counts.returned > 3000 && counts.failed > 1000, JSON.stringify(counts));
    assert.ok(forms["random.kernel.js"].split("$.indices(").length > 100, "too few checks were hoisted");
  });

  it("do the same as C under ASan and UBSan", async function () {
    needs(this, "sanitizers");
    const report = await compareKernels(translation, { seed: SEED, least: 40 });
    assert.deepEqual(report.differences, []);
    assert.ok(report.returned > 20 * FUNCTIONS && report.failed > FUNCTIONS, JSON.stringify(report));
  });

  compilesCleanly(() => translation);
});

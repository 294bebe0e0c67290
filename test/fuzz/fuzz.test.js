import assert from "node:assert/strict";
import { join } from "node:path";
import { ROOT } from "../../dist/tools/paths.js";
import { kernelFiles, libraryKernels, translateAll } from "../support/kernels/build.js";
import { needs } from "../support/needs.js";
import { folderWith } from "../support/run.js";
import { buildFuzzer, entryPoints, runFuzzer } from "./fuzzer.js";
import { makeSeeds } from "./seeds.js";

const RUNS = 1500;
const readers = await entryPoints("read");

/** Inputs that were findings, by reader. */
const ONCE_FOUND = {
  pnm: { "no variant": Buffer.from("(P7\nWIDTH 1\nHEIGHT 1\nDEPTH 1\nMAXVAL 255\nENDHDR\nx") },
  tga: {
    "an index of 247 bits": Buffer.concat([
      Buffer.from("00010900000100180000000001000100f720", "hex"),
      Buffer.alloc(99),
    ]),
  },
  pcx: { "planes of no bits": Buffer.concat([Buffer.from("0a050100", "hex"), Buffer.alloc(200)]) },
};

/** A 4×2 grey picture, whose second byte picks a way to break the contract. */
const FAULTY = `
  import { Decoder } from ${JSON.stringify(join(ROOT, "src/gpf/decoder.kernel.js"))};
  import { LUMA } from ${JSON.stringify(join(ROOT, "src/gcp/layout.kernel.js"))};
  export class Faulty extends Decoder {
    private fault = 0;
    readHeader(): number {
      if (this.fault === 0 && !this.have(2)) return this.starved();
      if (this.fault === 0) this.fault = this.byte(1);
      if (this.fault === 2 && !this.have(1025)) return this.starved();
      this.define(LUMA, 7, 0);
      return this.setSize(4, 2);
    }
    workBytes(): number { return 4; }
    run(): Bytes { return this.work; }
    next(): number {
      while (this.fault === 3) this.detail++;
      if (this.runY === 1) return -1;
      this.position = this.fault === 4 && this.runY === 0 ? 0 : 1600;
      if (!this.have(1)) return this.starved();
      this.work[this.fault === 5 ? 4 : 0] = this.fault === 6 ? this.inputLength : 0;
      this.runX = this.fault === 7 ? 1 : 0;
      this.runLength = 4;
      this.runY++;
      return 0;
    }
  }`;

describe("fuzzing", function () {
  needs(this, "libfuzzer");
  let translation;
  before(
    () => (translation = translateAll([...libraryKernels(), ...kernelFiles({ "faulty.kernel.ts": FAULTY })])),
  );

  describe("a short seeded run", function () {
    needs(this, "imagemagick");
    let seeds;
    before(async () => (seeds = [...(await makeSeeds())]));

    for (const [name, reader] of readers) {
      it(`finds nothing in ${name}`, async () => {
        const program = await buildFuzzer(translation, reader);
        const own = seeds.filter(([, bytes]) => reader.matches(bytes));
        assert.ok(own.length > 0, `Give ${name} some seeds in seeds.js.`);
        const findings = join(ROOT, "out", "fuzz", name);
        const corpus = folderWith(Object.fromEntries(own));

        const valid = await runFuzzer(
          program,
          own.map(([file]) => join(corpus, file)),
          { findings },
        );
        assert.deepEqual([valid.finding, valid.decoded], [undefined, own.length]);

        const start = folderWith({ ...Object.fromEntries(own), ...ONCE_FOUND[name] });
        const { finding, input, runs, decoded } = await runFuzzer(program, [start], {
          findings,
          runs: RUNS,
          seed: 1,
        });
        assert.equal(finding, undefined, `${finding}\nnpm run fuzz -- ${name} --replay ${input}`);
        assert.equal(runs, RUNS);
        assert.ok(decoded > own.length + 1 && decoded < runs, `${decoded} inputs were decoded`);
      });
    }
  });

  describe("the harness", () => {
    let program;
    before(async () => (program = await buildFuzzer(translation, { Decoder: { name: "Faulty" } })));

    async function findingOf(fault) {
      // The rest of the file picks the manner of the passes. One of these leaves the picture whole, in small windows.
      const files = Array.from({ length: 16 }, (_, i) => [`${i}`, Buffer.alloc(3000, i).fill(fault, 1, 2)]);
      const corpus = folderWith(Object.fromEntries(files));
      const inputs = files.map(([name]) => join(corpus, name));
      return (await runFuzzer(program, inputs, { findings: folderWith({}), patience: fault === 3 ? 1 : 20 }))
        .finding;
    }

    it("accepts a decoder that keeps the contract", async () => assert.equal(await findingOf(1), undefined));

    const FAULTS = [
      [2, "hunger beyond LOOKAHEAD", /more than LOOKAHEAD/],
      [3, "a hang", /ALARM|timeout/],
      [4, "going back in a pushed file", /bytes that have gone by .*pushed/],
      [5, "a failed check", /a check failed at faulty\.kernel\.ts:\d+/],
      [6, "pixels that depend on the window", /pixels differ|replayed frame differs/],
      [7, "a run outside the picture", /a run is outside its frame/],
    ];
    for (const [fault, title, pattern] of FAULTS)
      it(`finds ${title}`, async () => assert.match(await findingOf(fault), pattern));
  });
});

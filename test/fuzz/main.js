// npm run fuzz
import { mkdirSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join, resolve } from "node:path";
import { runCommand, runProgram } from "../../dist/tools/cli.js";
import { Failure, UsageError } from "../../dist/tools/errors.js";
import { isFile, statOf, writeWhole } from "../../dist/tools/files.js";
import { ROOT, shown } from "../../dist/tools/paths.js";
import { formatCount } from "../../dist/tools/table.js";
import { REQUIREMENTS } from "../../scripts/requirements.js";
import { libraryKernels, translateAll } from "../support/kernels/build.js";
import { buildFuzzer, entryPoints, runFuzzer } from "./fuzzer.js";
import { makeSeeds } from "./seeds.js";

function count(given, option, otherwise) {
  if (given[option] === undefined) return otherwise;
  if (/^[1-9]\d{0,8}$/.test(given[option])) return Number(given[option]);
  throw new UsageError(`--${option} cannot be "${given[option]}". Give a whole number above 0.`);
}

function describe(name, { runs, decoded, edges, finding, input }) {
  if (!finding)
    return `${name}: no finding in ${formatCount(runs)} inputs (${formatCount(decoded)} decoded whole), ${edges} edges`;
  return `${name}: ${finding}${input ? `\nTo repeat it: npm run fuzz -- ${name} --replay ${shown(input)}` : ""}`;
}

const command = {
  operands: [],
  more: "READER",
  options: {
    seconds: { value: "N", help: "for each reader (default: 300)" },
    jobs: { value: "N", help: "readers at once (default: one for each core)" },
    also: { value: "DIR", help: "also starts from the files in this folder" },
    replay: { value: "FILE", help: "runs this one file instead" },
  },
  example: "npm run fuzz -- png gif --seconds 60",

  async run(operands, given) {
    const readers = await entryPoints("read");
    const names =
      operands.length > 0 ? [...new Set(operands.map((name) => name.toLowerCase()))] : [...readers.keys()];
    const unknown = names.find((name) => !readers.has(name));
    if (unknown)
      throw new UsageError(
        `There is no reader "${unknown}". Give any of: ${[...readers.keys()].join(", ")}.`,
      );
    const [seconds, jobs] = [count(given, "seconds", 300), count(given, "jobs", availableParallelism())];
    // npm runs a script in the package's folder, and says in INIT_CWD where the user was.
    const [also, replay] = [given.also, given.replay].map(
      (path) => path && resolve(process.env.INIT_CWD ?? "", path),
    );
    if (also && !statOf(also)?.isDirectory()) throw new Failure(`There is no folder ${shown(also)}.`);
    if (replay && !isFile(replay)) throw new Failure(`There is no file ${shown(replay)}.`);
    for (const name of replay ? ["libfuzzer"] : ["libfuzzer", "imagemagick"]) {
      if (!REQUIREMENTS[name].present())
        throw new Failure(`Fuzzing needs ${REQUIREMENTS[name].what}. Run "npm run setup -- ${name}".`);
    }

    const translation = translateAll(libraryKernels());
    const seeds = replay ? [] : await makeSeeds();
    let status = 0;
    async function fuzz(name) {
      const findings = join(ROOT, "out", "fuzz", name);
      const corpus = join(findings, "corpus");
      mkdirSync(corpus, { recursive: true });
      for (const [file, bytes] of seeds)
        if (readers.get(name).matches(bytes)) writeWhole(join(corpus, file), bytes);
      const program = await buildFuzzer(translation, readers.get(name));
      if (!replay) console.error(`Fuzzing ${name} for ${seconds} s.`);
      const result = await runFuzzer(program, replay ? [replay] : [corpus, ...(also ? [also] : [])], {
        findings,
        seconds,
      });
      console.log(describe(name, result));
      if (result.finding) status = 1;
    }
    const work = async () => {
      while (names.length > 0) await fuzz(names.shift());
    };
    await Promise.all(Array.from({ length: Math.min(jobs, names.length) }, work));
    return status;
  },
};

const SUMMARY = "Fuzzes the generated C of the image readers, with ASan and UBSan.";
await runProgram(() => runCommand("npm run fuzz --", SUMMARY, command, process.argv.slice(2)));

// Builds and runs a reader's libFuzzer program.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readFileSync, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { allFinished, execute, findProgram } from "../../dist/tools/native/programs.js";
import { DIST, ROOT } from "../../dist/tools/paths.js";
import { cName } from "../../dist/tools/translate/names.js";
import { memberPath } from "../../dist/tools/translate/print-c-expressions.js";
import { RUNTIME, SANITIZED, compile, fieldsOf, reached, stem } from "../support/kernels/build.js";

const HERE = join(ROOT, "test", "fuzz");
const INSTRUMENTED = [...SANITIZED, "-gline-tables-only", "-fsanitize=fuzzer-no-link"];
/** A loop's own comparisons tell the fuzzer nothing here, and would take most of its time. */
const UNGUIDED = /^(unpack|color|layout|palette|checksums)\.kernel$/;

/** The default export of each module in a folder of src/entry/, by its name. */
export async function entryPoints(folder) {
  const names = readdirSync(join(ROOT, "src", "entry", folder)).map((file) => file.replace(/\.ts$/, ""));
  const load = async (name) =>
    (await import(pathToFileURL(join(DIST, "src", "entry", folder, `${name}.js`)))).default;
  return new Map(await Promise.all(names.sort().map(async (name) => [name, await load(name)])));
}

/** C that makes a record, as its binding for XS would. */
function creation(record, name) {
  const preset = fieldsOf(record).filter(({ initial }) => initial !== 0);
  return [
    `${record.name} *${name} = new_record(&ggi_shape_${record.name});`,
    ...preset.map((field) => `${name}->${memberPath(record, field)} = ${field.initial};`),
  ];
}

function glue(modules, decoder, scratch) {
  const constants = modules
    .filter((module) => /^(status|decoder)\.kernel$/.test(stem(module)))
    .flatMap((module) => module.constants);
  const field = fieldsOf(decoder).find(({ name }) => name === "scratch");
  const place = field && `((${field.owner.name} *)decoder)->${cName(field.name)}`;
  return [
    ...modules.map((module) => `#include "${stem(module)}.h"`),
    `enum { ${constants.map(({ name, value }) => `${name} = ${value}`).join(", ")} };`,
    "static void *new_record(const ggi_shape *shape);",
    "static Decoder *new_decoder(void) {",
    ...creation(decoder, "decoder"),
    "return (Decoder *)decoder;\n}",
    "static void new_scratch(Decoder *decoder) {",
    ...(scratch ? [...creation(scratch, "scratch"), `${place} = (void *)scratch;`] : []),
    "}",
    '#line 1 "harness.c"',
    readFileSync(join(HERE, "harness.c"), "utf8"),
  ].join("\n");
}

/** `translation` holds the reader's kernels. Only the names of its `Decoder` and `Scratch` are used. */
export async function buildFuzzer(translation, { Decoder, Scratch }) {
  const clang = findProgram("clang", "to fuzz");
  const [decoder, scratch] = [Decoder, Scratch].map((type) =>
    translation.classes.find(({ name }) => name === type?.name),
  );
  const unpack = translation.modules.find((module) => stem(module) === "unpack.kernel");
  const modules = [
    ...new Set([decoder.module, scratch?.module ?? unpack, unpack].flatMap((module) => reached(module))),
  ];
  const unit = (flags, source, used) => compile(clang, flags, source, translation, used);
  const objects = await allFinished([
    ...modules.map((module) =>
      unit(UNGUIDED.test(stem(module)) ? SANITIZED : INSTRUMENTED, `#include "${stem(module)}.c"\n`, [
        module,
      ]),
    ),
    unit([...SANITIZED, "-gline-tables-only"], glue(modules, decoder, scratch), modules),
    unit(["-O2"], readFileSync(join(HERE, "mutator.c"), "utf8")),
    unit(SANITIZED, readFileSync(join(RUNTIME, "ggi_kernel.c"), "utf8")),
  ]);
  const program = join(translation.folder, `fuzz-${decoder.name}`);
  await execute("Linking the fuzzer", clang, [...SANITIZED, "-fsanitize=fuzzer", ...objects, "-o", program]);
  return program;
}

/** The report of a finding, without libFuzzer's own frames and advice. */
function excerpt(log) {
  const start = Math.max(0, log.search(/^(FINDING|ALARM|.*runtime error|==\d+== ?ERROR)/m));
  const [report] = log.slice(start).split(/^(?:NOTE|SUMMARY)/m);
  const isOurs = (line) => !/ in (fuzzer::|__|_start|main |abort|raise)|libc\.so|deadly signal/.test(line);
  return report.split("\n").filter(isOurs).slice(0, 16).join("\n").trim();
}

/**
 * Runs `program` on `inputs`: folders to fuzz from, the first of which gains what is found, or files to run once.
 * With `runs`, the same seed gives the same run. A finding's input is written into `findings`.
 */
export async function runFuzzer(program, inputs, { findings, seconds, runs, seed = 0, patience = 20 }) {
  mkdirSync(findings, { recursive: true });
  // Compared values include addresses, which differ from run to run.
  const length = runs
    ? [`-runs=${runs}`, "-use_cmp=0", "-reload=0"]
    : seconds
      ? [`-max_total_time=${seconds}`]
      : [];
  const flags = [
    ...length,
    `-seed=${seed}`,
    `-timeout=${patience}`,
    "-max_len=4096",
    "-detect_leaks=0",
    "-print_final_stats=1",
    "-print_funcs=0",
  ];
  const child = spawn(program, [...flags, `-artifact_prefix=${findings}${sep}`, ...inputs], {
    stdio: ["ignore", "ignore", "pipe"],
  });
  const stop = () => child.kill();
  process.once("exit", stop);
  let log = "";
  child.stderr.on("data", (text) => (log = (log + text).slice(-65536)));
  const [status] = await once(child, "close");
  process.off("exit", stop);
  const last = (pattern) => [...log.matchAll(pattern)].at(-1)?.[1];
  return {
    runs: Number(last(/number_of_executed_units: (\d+)/g) ?? 0),
    decoded: Number(last(/stat::decoded: (\d+)/g) ?? 0),
    edges: Number(last(/ cov: (\d+)/g) ?? 0),
    finding: status === 0 ? undefined : excerpt(log),
    input: last(/Test unit written to (.*)/g),
  };
}

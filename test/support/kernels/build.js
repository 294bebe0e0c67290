// Translates kernel files into one flat folder, and builds that for Node and as a sanitized C program.
import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { cached, hash } from "../../../dist/tools/cache.js";
import { allFinished, execute } from "../../../dist/tools/native/programs.js";
import { desktopToolchain } from "../../../dist/tools/native/toolchains.js";
import { DIST, ROOT } from "../../../dist/tools/paths.js";
import { Program, translate } from "../../../dist/tools/translate/index.js";
import { cType, memberPath } from "../../../dist/tools/translate/print-c-expressions.js";
import { printRoutine } from "../../../dist/tools/translate/print-js.js";
import { lineage } from "../../../dist/tools/translate/walk.js";
import { folderWith } from "../run.js";

export const RUNTIME = join(ROOT, "firmware", "kernel");
const HERE = join(ROOT, "test", "support", "kernels");
export const STRICT = ["-std=c99", "-Wall", "-Wextra", "-Werror", `-I${RUNTIME}`];
export const SANITIZED = ["-O1", "-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

const versions = new Map();

export const stem = (module) => basename(module.file, ".ts");
export const fieldsOf = (record) => lineage(record).flatMap(({ fields }) => fields);

/** Every kernel file of the library. */
export function libraryKernels() {
  return ["src", "drivers"]
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true }).map((file) => join(ROOT, folder, file)),
    )
    .filter((file) => file.endsWith(".kernel.ts"))
    .sort();
}

/** Kernels that a test wrote, by file name, as files. Each may use any intrinsic, and keeps its line numbers. */
export function kernelFiles(sources) {
  const names =
    "type Bytes, KernelRecord, alignment, asBytes, asInt16, asInt32, asUint16, below, copy, fill, mulDiv, mulShift, need, noBytes, slots, span, table";
  const texts = Object.entries(sources).map(([name, text]) => [
    name,
    `import { ${names} } from "./intrinsics.js"; ${text}`,
  ]);
  const folder = folderWith(Object.fromEntries(texts));
  return Object.keys(sources).map((name) => join(folder, name));
}

/** The model of `files`, which include all that they import, and a folder with each of their forms. */
export function translateAll(files) {
  const program = new Program();
  const modules = files.map((file) => program.module(file));
  const runtime = join(DIST, "src", "kernel");
  const forms = { "package.json": '{ "type": "module" }' };
  for (const module of modules) {
    for (const [ending, text] of Object.entries(translate(module, runtime))) {
      forms[stem(module) + ending] = text
        .replace(/(from|#include) "[^"]*\/([^"/]+\.kernel\.\w+)"/g, '$1 "./$2"')
        .replace(
          /from "[^"]*\/((?:checks|native)\.js)"/g,
          (_, name) => `from ${JSON.stringify(join(runtime, name))}`,
        );
    }
  }
  return {
    modules,
    forms,
    folder: folderWith(forms),
    routines: modules.flatMap(({ functions }) => functions.filter(({ abstract }) => !abstract)),
    classes: modules.flatMap(({ records }) => records.filter(({ abstract }) => !abstract)),
  };
}

/**
 * The Node form's exports. Each block of its code first calls `meter.step(number)`; `blocks` gives each routine's
 * numbers, the first being its entry.
 */
export async function loadMetered({ modules, forms, folder }, meter) {
  const blocks = new Map();
  let count = 0;
  const fileOf = (module) => join(folder, `${stem(module)}.metered.js`);
  for (const module of modules) {
    let text = forms[`${stem(module)}.js`].replaceAll('.kernel.js"', '.kernel.metered.js"');
    for (const routine of module.functions.filter(({ abstract }) => !abstract)) {
      const numbers = [];
      const plain = printRoutine(routine);
      const metered = plain.replace(
        /^(?!\s*(switch \(|\{)).*\{$/gm,
        (line) => (numbers.push(count), `${line} $meter.step(${count++});`),
      );
      text = text.replace(plain, () => metered);
      blocks.set(routine, numbers);
    }
    writeFileSync(fileOf(module), `import { $meter } from "./meter.js";\n${text}`);
  }
  writeFileSync(join(folder, "meter.js"), "export const $meter = {};");
  Object.assign((await import(pathToFileURL(join(folder, "meter.js")))).$meter, meter);
  const loaded = await Promise.all(modules.map((module) => import(pathToFileURL(fileOf(module)))));
  return { blocks, find: ({ module, symbol, name }) => loaded[modules.indexOf(module)][symbol ?? name] };
}

/** The module, and all that it imports. */
export function reached(module, found = new Set()) {
  found.add(module);
  for (const other of module.imports) reached(other, found);
  return [...found];
}

/** Compiles C that includes that of `modules`, or takes the object from the cache. */
export async function compile(compiler, flags, source, { forms, folder }, modules = []) {
  const headers = [join(RUNTIME, "ggi_kernel.h"), join(RUNTIME, "ggi_xs.h"), join(HERE, "driver.h")];
  const included = [
    ...headers.map((file) => readFileSync(file)),
    ...modules.map((module) => forms[`${stem(module)}.c`]),
    ...modules.flatMap((module) => reached(module)).map((module) => forms[`${stem(module)}.h`]),
  ];
  if (!versions.has(compiler))
    versions.set(compiler, execute(`Running ${compiler}`, compiler, ["--version"]));
  const key = hash(await versions.get(compiler), ...flags, source, ...included);
  const entry = await cached("test-objects", key, async (scratch) => {
    writeFileSync(join(scratch, "unit.c"), source);
    const args = [...STRICT, ...flags, `-I${folder}`, `-I${HERE}`, "-c", "unit.c", "-o", "unit.o"];
    await execute(`Compiling with ${compiler}`, compiler, args, scratch);
  });
  return join(entry, "unit.o");
}

function thunk(routine) {
  const types = [
    ...(routine.owner ? [{ kind: "record" }] : []),
    ...routine.parameters.map(({ type }) => type),
  ];
  const values = types.map((type, i) => {
    if (type.kind === "array") return `${cType(type)}_of(values[${i}].at, values[${i}].number)`;
    return `values[${i}].${type.kind === "int" || type.kind === "bool" ? "number" : "at"}`;
  });
  const call = `${routine.symbol}(${values.join(", ")})`;
  const body = {
    void: `${call};`,
    int: `put(${call});`,
    bool: `put(${call});`,
    port: `put(${call} != NULL);`,
    record: `put_record(${call});`,
    array: `put_memory(${cType(routine.result)}_memory(${call}));`,
  };
  return `void call_${routine.symbol}(const value *values) { ${body[routine.result.kind]} }`;
}

function description(record) {
  const fields = fieldsOf(record).map((field) => {
    const { type, length } = field;
    const path = memberPath(record, field);
    const kinds = { array: length ? "STORED" : "BUFFER", record: "RECORD", slots: "RECORD", port: "PORT" };
    return `{${kinds[type.kind] ?? "NUMBER"}, offsetof(${record.name}, ${path}), sizeof(((${record.name} *)0)->${path})}, `;
  });
  return `const described described_${record.name} = {&ggi_shape_${record.name}, (const member[]){${fields.join("")}{LAST, 0, 0}}};`;
}

/** The program of driver.c for these kernels. It can call every routine, private ones too. */
export async function buildDriver(translation) {
  const { modules, routines, classes, folder } = translation;
  const { compiler } = desktopToolchain(true);
  const unit = (source, module) => compile(compiler, SANITIZED, source, translation, module && [module]);
  const table = [
    '#include "driver.h"',
    ...routines.map(({ symbol }) => `void call_${symbol}(const value *);`),
    ...classes.map(({ name }) => `extern const described described_${name};`),
    `void (*const routines[])(const value *) = {${routines.map(({ symbol }) => `call_${symbol}, `).join("")}NULL};`,
    `const described *const classes[] = {${classes.map(({ name }) => `&described_${name}, `).join("")}NULL};`,
  ];
  const objects = await allFinished([
    ...modules.map((module) => {
      const own = (each) => each.module === module;
      const includes = [`#include "${stem(module)}.c"`, '#include "driver.h"'];
      return unit(
        [...includes, ...routines.filter(own).map(thunk), ...classes.filter(own).map(description), ""].join(
          "\n",
        ),
        module,
      );
    }),
    unit(table.join("\n")),
    unit(readFileSync(join(HERE, "driver.c"), "utf8")),
    unit(readFileSync(join(RUNTIME, "ggi_kernel.c"), "utf8")),
  ]);
  await execute("Linking the driver", compiler, [...SANITIZED, ...objects, "-o", "driver"], folder);
  return join(folder, "driver");
}

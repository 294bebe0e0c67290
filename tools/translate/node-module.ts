// The Node form of a kernel file: its code, and the functions and classes through which JavaScript reaches it.
// Members that end in `$` are the kernels' own; the rest convert and check arguments as the XS bindings do.
import { join } from "node:path";
import { mayCallPort } from "./effects.js";
import { ELEMENTS, type Field, type Module, type RecordClass, type Routine, type Type } from "./model.js";
import { localName, printRoutine, printTable } from "./print-js.js";
import { braces, importPath, isAccessible, isCallable } from "./printing.js";
import { recordSize } from "./records.js";
import { allExpressions } from "./walk.js";

function argument(name: string, type: Type, fixed: boolean): string {
  switch (type.kind) {
    case "int":
      return `${name} | 0`;
    case "array":
      return `$.bytesArgument(${name}, ${type.writable}, ${fixed})`;
    case "record":
      return `$.recordArgument(${name}, ${type.record.name}, ${type.nullable})`;
    case "port":
      return `$.portArgument(${name})`;
    default:
      return `!!${name}`;
  }
}

const self = (record: RecordClass): string => `$.recordArgument(this, ${record.name}, false)`;

function entry(head: string, routine: Routine): string[] {
  const virtual = routine.introduced !== undefined;
  const names = routine.parameters.map(localName);
  const values = routine.parameters.map(({ type }, index) =>
    argument(names[index], type, mayCallPort(routine, virtual)),
  );
  const object = routine.owner ? [self(routine.owner)] : [];
  const call = virtual
    ? `${object[0]}.${routine.name}$(${values.join(", ")})`
    : `${routine.symbol}(${[...object, ...values].join(", ")})`;
  return braces(`${head}(${names.join(", ")})`, ["$.enter();", `return ${call};`]);
}

function initial({ type, length, initial: value }: Field): string {
  if (type.kind === "array") return `new ${ELEMENTS[type.element].name}(${length ?? 0})`;
  if (type.kind === "slots") return `new Array(${length ?? 0}).fill(null)`;
  return type.kind === "int" ? String(value) : type.kind === "bool" ? String(value !== 0) : "null";
}

function accessors({ name, type, owner }: Field): string[] {
  const place = `${self(owner)}.${name}$`;
  return [
    `get ${name}() { $.enter(); return ${type.kind === "record" ? `$.live(${place})` : place}; }`,
    `set ${name}(value) { $.enter(); ${place} = ${argument("value", type, false)}; }`,
  ];
}

function printClass(record: RecordClass): string[] {
  const overrides = record.methods.filter((method) => method.introduced && !method.abstract);
  return braces(`export class ${record.name} extends ${record.parent?.name ?? "KernelRecord"}`, [
    `static get byteLength() { return ${recordSize(record)}; }`,
    ...record.fields.map((field) => `${field.name}$ = ${initial(field)};`),
    ...record.fields.filter(isAccessible).flatMap(accessors),
    ...record.methods.filter(isCallable).flatMap((method) => entry(method.name, method)),
    ...overrides.map(({ name, symbol, parameters }) => {
      const names = parameters.map(localName);
      return `${name}$(${names.join(", ")}) { return ${symbol}(${["this", ...names].join(", ")}); }`;
    }),
  ]);
}

function imports(module: Module): string[] {
  const names = new Map<Module, Set<string>>();
  const use = (from: Module, name: string): void => {
    if (from !== module) names.set(from, (names.get(from) ?? new Set<string>()).add(name));
  };
  for (const expression of module.functions.flatMap(allExpressions)) {
    if (expression.op === "table") use(expression.table.module, expression.table.symbol);
    if (expression.op === "call" && !expression.virtual)
      use(expression.routine.module, expression.routine.symbol);
  }
  const typed = [
    ...module.functions.filter(isCallable).flatMap((routine) => routine.parameters),
    ...module.records.flatMap((record) => record.fields.filter(isAccessible)),
  ];
  for (const { type } of typed) if (type.kind === "record") use(type.record.module, type.record.name);
  for (const { parent } of module.records) if (parent) use(parent.module, parent.name);
  return [...names].map(
    ([from, used]) =>
      `import { ${[...used].join(", ")} } from "${importPath(module.file, from.file.replace(/\.ts$/, ".js"))}";`,
  );
}

export function printConstants(module: Module): string[] {
  return module.constants
    .filter(({ exported }) => exported)
    .map(({ name, value }) => `export const ${name} = ${value};`);
}

/** `runtime` is the folder of checks.js and native.js. */
export function printNodeModule(module: Module, runtime: string): string {
  const needsBase = module.records.some(({ parent }) => !parent);
  return [
    `import * as $ from "${importPath(module.file, join(runtime, "checks.js"))}";`,
    ...(needsBase
      ? [`import { KernelRecord } from "${importPath(module.file, join(runtime, "native.js"))}";`]
      : []),
    ...imports(module),
    ...printConstants(module),
    ...module.tables.map((table) => `export ${printTable(table)}`),
    ...module.functions
      .filter((routine) => !routine.abstract)
      .map((routine) => `export ${printRoutine(routine)}`),
    ...module.functions
      .filter((routine) => !routine.owner && isCallable(routine))
      .flatMap((routine) => entry(`export function ${routine.name}`, routine)),
    ...module.records.flatMap(printClass),
    "",
  ].join("\n");
}

// The XS form of a kernel file: JavaScript in the Moddable SDK's `native(…)` style, and the host functions it names.
import { join } from "node:path";
import { banner, headerName } from "./c-module.js";
import { mayCallPort } from "./effects.js";
import type { Field, Local, Module, RecordClass, Routine } from "./model.js";
import { cName } from "./names.js";
import { printConstants } from "./node-module.js";
import { declaration, dispatcherName, memberPath } from "./print-c-expressions.js";
import { braces, importPath, isAccessible, isCallable } from "./printing.js";
import { recordSize } from "./records.js";
import { lineage } from "./walk.js";

/** One host function: how JavaScript declares it, and its C. */
interface Binding {
  readonly head: string;
  readonly parameters: readonly string[];
  readonly symbol: string;
  readonly body: readonly string[];
}

function takeArgument({ name, type }: Local, index: number, fixed: boolean): string {
  let value = `ggi_${type.kind === "int" ? "integer" : "boolean"}_argument(the, ${index})`;
  if (type.kind === "record")
    value = `ggi_record_argument(the, ${index}, &ggi_class_${type.record.name}, ${type.nullable})`;
  if (type.kind === "array") {
    const flags = [...(type.writable ? ["GGI_WRITABLE"] : []), ...(fixed ? ["GGI_FIXED"] : [])];
    value = `ggi_bytes_argument(the, ${index}, ${flags.join(" | ") || "0"})`;
  }
  return `${declaration(type, cName(name))} = ${value};`;
}

function routineBinding(routine: Routine): Binding {
  const { owner, parameters, result, name } = routine;
  const virtual = routine.introduced !== undefined;
  const take = (numbers: boolean): string[] =>
    parameters.flatMap((parameter, index) =>
      ["int", "bool"].includes(parameter.type.kind) === numbers
        ? [takeArgument(parameter, index, mayCallPort(routine, virtual))]
        : [],
    );
  const values = [...(owner ? ["self"] : []), ...parameters.map((parameter) => cName(parameter.name))];
  const call = `${virtual ? dispatcherName(routine) : routine.symbol}(${values.join(", ")})`;
  const kind = result.kind === "int" ? "integer" : result.kind === "bool" ? "boolean" : "record";
  return {
    head: owner ? name : `export function ${name}`,
    parameters: parameters.map((_, index) => `a${index}`),
    symbol: `xs_${routine.symbol}`,
    body: [
      ...take(true),
      "ggi_enter(the);",
      ...(owner ? [`${owner.name} *self = ggi_this(the, &ggi_class_${owner.name});`] : []),
      ...take(false),
      result.kind === "void" ? `${call};` : `ggi_return_${kind}(the, ${call});`,
    ],
  };
}

function fieldBindings({ name, owner, type }: Field): Binding[] {
  const kind = { int: "integer", bool: "boolean", array: "buffer" }[type.kind as string] ?? type.kind;
  const place = `the, &ggi_class_${owner.name}, offsetof(${owner.name}, ${cName(name)})`;
  const extra =
    type.kind === "record"
      ? `, &ggi_class_${type.record.name}`
      : type.kind === "array"
        ? `, ${type.writable}`
        : "";
  return [
    {
      head: `get ${name}`,
      parameters: [],
      symbol: `xs_get_${owner.name}_${name}`,
      body: [`ggi_get_${kind}(${place});`],
    },
    {
      head: `set ${name}`,
      parameters: ["a0"],
      symbol: `xs_set_${owner.name}_${name}`,
      body: [`ggi_set_${kind}(${place}${extra});`],
    },
  ];
}

function creation(record: RecordClass): Binding {
  const { name } = record;
  const preset = lineage(record).flatMap(({ fields }) => fields.filter(({ initial }) => initial !== 0));
  const body = [
    `${name} *self = ggi_create(the, &ggi_shape_${name});`,
    ...preset.map((field) => `self->${memberPath(record, field)} = ${field.initial};`),
  ];
  return { head: "$create", parameters: [], symbol: `xs_new_${name}`, body };
}

function recordBindings(record: RecordClass): Binding[] {
  return [
    ...(record.abstract ? [] : [creation(record)]),
    ...record.fields.filter(isAccessible).flatMap(fieldBindings),
    ...record.methods.filter(isCallable).map(routineBinding),
  ];
}

function functionBindings(module: Module): Binding[] {
  return module.functions.filter((routine) => !routine.owner && isCallable(routine)).map(routineBinding);
}

function stub({ head, parameters, symbol }: Binding): string {
  return `${head}(${parameters.join(", ")}) { return native("${symbol}").call(${["this", ...parameters].join(", ")}); }`;
}

/** `runtime` is the folder of native.js. */
export function printXsModule(module: Module, runtime: string): string {
  const imports = module.records.flatMap(({ parent }) => {
    if (parent?.module === module) return [];
    const file = parent ? parent.module.file.replace(/\.ts$/, ".js") : join(runtime, "native.js");
    return [`import { ${parent?.name ?? "KernelRecord"} } from "${importPath(module.file, file)}";`];
  });
  return [
    banner(module),
    ...new Set(imports),
    ...printConstants(module),
    ...functionBindings(module).map(stub),
    ...module.records.flatMap((record) =>
      braces(`export class ${record.name} extends ${record.parent?.name ?? "KernelRecord"}`, [
        // The default constructor spreads its arguments, which costs XS several times as much.
        "constructor() { super(); }",
        `static get byteLength() { return ${recordSize(record)}; }`,
        ...recordBindings(record).map(stub),
      ]),
    ),
    "",
  ].join("\n");
}

export function printHostFunctions(module: Module): string {
  const bindings = [...functionBindings(module), ...module.records.flatMap(recordBindings)];
  return [
    banner(module),
    '#include "ggi_xs.h"',
    `#include "${headerName(module)}"`,
    "",
    ...bindings.flatMap(({ symbol, body }) => [...braces(`void ${symbol}(ggi_machine *the)`, body), ""]),
  ].join("\n");
}

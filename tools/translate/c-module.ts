// The C form of a kernel file: a header and its source.
import { basename } from "node:path";
import type { Field, Module, RecordClass, Routine, Table } from "./model.js";
import { cName } from "./names.js";
import { parameterList, printFunction, prototype } from "./print-c.js";
import { cNumber, cType, declaration, dispatcherName } from "./print-c-expressions.js";
import { braces, importPath, rows } from "./printing.js";
import { layout, recordSize } from "./records.js";
import { allExpressions, findMethod, virtualMethods } from "./walk.js";

export function banner(module: Module): string {
  return `/* Generated from ${basename(module.file)}. */`;
}

export function headerName(module: Module): string {
  return basename(module.file).replace(/\.ts$/, ".h");
}

const isInline = (routine: Routine): boolean => routine.tags.has("inline") && !routine.introduced;

/** What other C files may refer to: the exports, virtual methods, and what the header's inline functions use. */
function shared(module: Module): Set<Routine | Table> {
  const used = module.functions
    .filter(isInline)
    .flatMap(allExpressions)
    .flatMap((each): (Routine | Table)[] =>
      each.op === "call" ? [each.routine] : each.op === "table" ? [each.table] : [],
    );
  const virtual = module.functions.filter(({ introduced }) => introduced);
  return new Set([
    ...used,
    ...virtual,
    ...[...module.functions, ...module.tables].filter(({ exported }) => exported),
  ]);
}

function member({ name, type, length }: Field): string {
  if (type.kind === "slots") return `${type.record.name} *${cName(name)}[${length ?? 0}];`;
  if (type.kind !== "array")
    return `${type.kind === "bool" ? `int32_t ${cName(name)}` : declaration(type, cName(name))};`;
  return length === undefined
    ? `ggi_buffer ${cName(name)};`
    : `GGI_ALIGNED ggi_${type.element} ${cName(name)}[${length}];`;
}

function structure(record: RecordClass): string[] {
  const { name, parent } = record;
  return [
    ...braces(
      `struct ${name}`,
      [`${parent?.name ?? "ggi_record"} base;`, ...layout(record).map(member)],
      ";",
    ),
    `GGI_RECORD_SIZE(${name}, ${recordSize(record)});`,
    `extern const ggi_class ggi_class_${name};`,
    ...(record.abstract ? [] : [`extern const ggi_shape ggi_shape_${name};`]),
    "",
  ];
}

function dispatcher(routine: Routine, owner: RecordClass): string[] {
  const method = `((ggi_record *)self)->shape->methods[${virtualMethods(owner).indexOf(routine)}]`;
  const values = ["self", ...routine.parameters.map(({ name }) => cName(name))].join(", ");
  const call = `((${cType(routine.result)} (*)(${parameterList(routine)}))${method})(${values});`;
  const body = routine.result.kind === "void" ? call : `return ${call}`;
  return [...braces(`GGI_INLINE ${prototype(routine, dispatcherName(routine))}`, [body]), ""];
}

function fieldKind({ type, length }: Field): string | undefined {
  if (type.kind === "record" || type.kind === "slots") return "GGI_RECORD_FIELD";
  if (type.kind === "array" && length === undefined)
    return type.writable ? "GGI_WRITE_FIELD" : "GGI_READ_FIELD";
  return type.kind === "port" ? "GGI_PORT_FIELD" : undefined;
}

/** What the runtime needs to know of a class: where its references are, and its methods. */
function description(record: RecordClass): string[] {
  const { name, parent } = record;
  const list = (type: string, items: string[]): string =>
    items.length > 0 ? `(const ${type}[]){${items.join(", ")}}` : "NULL";
  const fields = record.fields.flatMap((field) => {
    const kind = fieldKind(field);
    return kind ? [`{offsetof(${name}, ${cName(field.name)}), ${kind}, ${field.length ?? 1}}`] : [];
  });
  const methods = virtualMethods(record).map(
    (method) => `(ggi_method)${findMethod(record, method.name)?.symbol ?? ""}`,
  );
  const tables =
    methods.length > 0 ? [`static const ggi_method ggi_methods_${name}[] = {${methods.join(", ")}};`] : [];
  return [
    `const ggi_class ggi_class_${name} = {${parent ? `&ggi_class_${parent.name}` : "NULL"}, ${list("ggi_field", fields)}, ${fields.length}};`,
    ...(record.abstract
      ? []
      : [
          ...tables,
          `const ggi_shape ggi_shape_${name} = {&ggi_class_${name}, ${methods.length > 0 ? `ggi_methods_${name}` : "NULL"}, sizeof(${name})};`,
        ]),
    "",
  ];
}

const tableHead = ({ element, symbol, values }: Table): string =>
  `const GGI_ALIGNED ggi_${element} ${symbol}[${values.length}]`;
const failure = (module: Module): string => `ggi_${module.name}_failed`;
const useFailure = (module: Module): string[] => [
  "#undef GGI_FAIL",
  `#define GGI_FAIL ${failure(module)}`,
  "",
];

export function printHeader(module: Module): string {
  const guard = `GGI_${module.name.toUpperCase()}_KERNEL_H`;
  const visible = shared(module);
  const inline = module.functions.filter(isInline);
  return [
    banner(module),
    `#ifndef ${guard}`,
    `#define ${guard}`,
    "",
    '#include "ggi_kernel.h"',
    ...[...module.imports].map(
      (other) => `#include "${importPath(module.file, other.file.replace(/\.ts$/, ".h"))}"`,
    ),
    "",
    `GGI_FAILURE void ${failure(module)}(int32_t site);`,
    ...useFailure(module),
    ...module.records.map(({ name }) => `typedef struct ${name} ${name};`),
    ...module.records.flatMap(structure),
    ...module.ports.flatMap(({ methods }) =>
      methods.map(({ symbol }) => `extern const ggi_port_method ${symbol};`),
    ),
    ...module.tables.filter((table) => visible.has(table)).map((table) => `extern ${tableHead(table)};`),
    ...module.functions
      .filter((each) => visible.has(each) && !each.abstract && !isInline(each))
      .map((each) => `${prototype(each)};`),
    ...inline.map((routine) => `GGI_INLINE ${prototype(routine)};`),
    "",
    ...module.functions.flatMap((each) =>
      each.introduced === each && each.owner ? dispatcher(each, each.owner) : [],
    ),
    ...inline.flatMap((routine) => printFunction(routine, "GGI_INLINE ")),
    "#endif",
    "",
  ].join("\n");
}

export function printSource(module: Module): string {
  const visible = shared(module);
  const linkage = (each: Routine | Table): string => (visible.has(each) ? "" : "static ");
  const functions = module.functions.filter((routine) => !routine.abstract && !isInline(routine));
  return [
    banner(module),
    `#include "${headerName(module)}"`,
    "",
    ...useFailure(module),
    `void ${failure(module)}(int32_t site) { ggi_fail(${JSON.stringify(basename(module.file))}, site); }`,
    "",
    ...module.ports.flatMap(({ methods }) =>
      methods.flatMap(({ name, symbol }) => [
        `static int32_t ggi_id_${symbol};`,
        `const ggi_port_method ${symbol} = {"${name}", &ggi_id_${symbol}};`,
      ]),
    ),
    ...module.tables.flatMap((table) => [
      ...braces(`${linkage(table)}${tableHead(table)} =`, rows(table.values.map(cNumber)), ";"),
      "",
    ]),
    ...functions.filter((routine) => !visible.has(routine)).map((routine) => `static ${prototype(routine)};`),
    "",
    ...functions.flatMap((routine) =>
      printFunction(routine, linkage(routine) + (routine.tags.has("noinline") ? "GGI_NOINLINE " : "")),
    ),
    ...module.records.flatMap(description),
  ].join("\n");
}

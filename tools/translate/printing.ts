// What the C and the JavaScript printers share.
import { relative, dirname, sep } from "node:path";
import type { Field, Routine, Type } from "./model.js";
import { isBytes } from "./records.js";

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => (line === "" ? line : `  ${line}`));
}

export function braces(head: string, body: readonly string[], tail = ""): string[] {
  return [head === "" ? "{" : `${head} {`, ...indent(body), `}${tail}`];
}

/** The import path from one file to another. */
export function importPath(from: string, to: string): string {
  const path = relative(dirname(from), to).split(sep).join("/");
  return path.startsWith("../") ? path : `./${path}`;
}

/** Numbers, a line for each few. */
export function rows(values: readonly string[]): string[] {
  const lines: string[] = [];
  for (let at = 0; at < values.length; at += 12) lines.push(`${values.slice(at, at + 12).join(", ")},`);
  return lines;
}

function crosses(type: Type): boolean {
  return ["int", "bool", "record"].includes(type.kind);
}

/** Whether JavaScript can call it. XS hands C only arrays of bytes, and C makes no arrays. An override is reached
 * through the method that it overrides. */
export function isCallable(routine: Routine): boolean {
  return (
    routine.public &&
    (routine.introduced ?? routine) === routine &&
    (crosses(routine.result) || routine.result.kind === "void") &&
    routine.parameters.every(({ type }) => crosses(type) || isBytes(type))
  );
}

/** Whether JavaScript can read and write it. */
export function isAccessible(field: Field): boolean {
  return field.public && field.length === undefined;
}

// Reads constant tables, running `table(…)` entries at build time.
import ts from "typescript";
import * as checks from "../../src/kernel/checks.js";
import { quote, reject } from "./errors.js";
import { readConstant } from "./expressions.js";
import type { Element, Routine, Table } from "./model.js";
import { printRoutine, printTable } from "./print-js.js";
import { intrinsicCalled } from "./records.js";
import type { Scope } from "./scope.js";
import { elementNamed } from "./types.js";
import { allExpressions } from "./walk.js";

const CLASSES = { u8: Uint8Array, i8: Int8Array, u16: Uint16Array, i16: Int16Array, i32: Int32Array };

const MOST_ENTRIES = 65536;

/** The routine, and every routine and table that it uses. */
function closure(routine: Routine, found = new Set<Routine | Table>()): Set<Routine | Table> {
  found.add(routine);
  for (const expression of allExpressions(routine)) {
    if (expression.op === "table") found.add(expression.table);
    if (expression.op === "call" && !found.has(expression.routine)) closure(expression.routine, found);
  }
  return found;
}

function compute(node: ts.CallExpression, scope: Scope): number[] {
  const entry = node.arguments.length === 3 ? scope.find(node.arguments[2].getText()) : undefined;
  if (
    entry?.kind !== "routine" ||
    entry.result.kind !== "int" ||
    entry.parameters.map(({ type }) => type.kind).join() !== "int"
  ) {
    reject(
      node,
      "Write `table(Uint8Array, length, entry)`, where `entry` names a function from a number to a number.",
    );
  }
  scope.surroundings.complete(entry, node);
  const source = [...closure(entry)].map((each) =>
    each.kind === "table" ? printTable(each) : printRoutine(each),
  );
  const link = new Function("$", `${source.join("\n")}\nreturn ${entry.symbol};`);
  const run = link(checks) as (index: number) => number;
  const length = readConstant(node.arguments[1], scope);
  if (length > MOST_ENTRIES) reject(node, "A table has at most 65,536 entries. Make it smaller.");
  try {
    return Array.from({ length }, (_, index) => run(index));
  } catch (error) {
    return reject(node, `\`${entry.name}\` failed while the table was made: ${(error as Error).message}.`);
  }
}

/** The table that `node` makes, if it is `Uint8Array.of(…)`, `table(…)` or their like. */
export function readTable(
  node: ts.Expression,
  scope: Scope,
): { element: Element; values: number[] } | undefined {
  if (!ts.isCallExpression(node)) return undefined;
  const callee = node.expression;
  const isList = ts.isPropertyAccessExpression(callee) && callee.name.text === "of";
  if (!isList && intrinsicCalled(node, scope) !== "table") return undefined;
  const element = elementNamed(isList ? callee.expression : (node.arguments.at(0) ?? node));
  if (!element) reject(node, `${quote(node)} must make a typed array of 8, 16 or 32-bit integers.`);
  const values = isList ? node.arguments.map((each) => readConstant(each, scope)) : compute(node, scope);
  if (values.length === 0) reject(node, "A table needs at least one entry.");
  return { element, values: [...new CLASSES[element](values)] };
}

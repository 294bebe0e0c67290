// What evaluating an expression may do. C leaves the order of operands open, so a kernel must not depend on it.
import type ts from "typescript";
import { quote, reject } from "./errors.js";
import type { Expression, Routine } from "./model.js";
import { allExpressions, allStatements, subexpressions } from "./walk.js";

function writes(expression: Expression): boolean {
  switch (expression.op) {
    case "call":
      return expression.virtual || expression.routine.writes;
    case "intrinsic":
      return expression.name === "fill" || expression.name === "copy";
    default:
      return expression.op === "port";
  }
}

function reads(expression: Expression): boolean {
  switch (expression.op) {
    case "field":
      // A kernel can change neither which array a field is, nor which port.
      return ["int", "bool", "record"].includes(expression.type.kind);
    case "index":
      return expression.array.op !== "table";
    case "call":
      return (
        expression.routine.parameters.some(({ type }) => type.kind !== "int") || !!expression.routine.owner
      );
    default:
      return false;
  }
}

export function hasEffects(expression: Expression): boolean {
  return subexpressions(expression).some(writes);
}

/** Rejects operands whose results would depend on the order in which they are evaluated. */
export function requireAnyOrder(node: ts.Node, operands: readonly Expression[]): void {
  const writer = operands.find(hasEffects);
  const depends = (other: Expression): boolean =>
    other !== writer && subexpressions(other).some((part) => reads(part) || writes(part));
  if (writer && operands.some(depends)) {
    reject(
      node,
      `In ${quote(node)} a call may change what another part reads, and C may take them in any order. ` +
        "Put the call's result in a const first.",
    );
  }
}

/** Fills in what a routine's body does. */
export function summarise(routine: Routine): void {
  const expressions = allExpressions(routine);
  routine.writes =
    expressions.some(writes) ||
    allStatements(routine.body ?? []).some((each) => each.do === "assign" && each.target.op !== "local");
  routine.callsPort = expressions.some(
    (each) => each.op === "port" || (each.op === "call" && mayCallPort(each.routine, each.virtual)),
  );
}

/** A virtual method's overrides are not all known, so its declaration says whether they may call a port. */
export function mayCallPort(routine: Routine, virtual: boolean): boolean {
  return virtual ? (routine.introduced?.tags.has("port") ?? false) : routine.callsPort;
}

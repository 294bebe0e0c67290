// Traversals of the model.
import type { Expression, Field, RecordClass, Routine, Statement } from "./model.js";

export function operands(expression: Expression): readonly Expression[] {
  switch (expression.op) {
    case "field":
      return [expression.object];
    case "index":
      return [expression.array, expression.index];
    case "length":
    case "not":
    case "need":
    case "upcast":
      return [expression.operand];
    case "arithmetic":
    case "relation":
      return [expression.left, expression.right];
    case "choice":
      return [expression.test, expression.yes, expression.no];
    case "call":
    case "port":
    case "intrinsic":
      return expression.values;
    default:
      return [];
  }
}

/** The expression and all within it. */
export function subexpressions(expression: Expression): Expression[] {
  return [expression, ...operands(expression).flatMap(subexpressions)];
}

/** The expressions of the statement itself, without those of statements within it. */
export function ownExpressions(statement: Statement): Expression[] {
  switch (statement.do) {
    case "assign":
      return [statement.target, statement.value];
    case "declare":
    case "evaluate":
    case "return":
    case "switch":
      return statement.value ? [statement.value] : [];
    case "if":
    case "loop":
      return statement.test ? [statement.test] : [];
    default:
      return [];
  }
}

function children(statement: Statement): Statement[] {
  switch (statement.do) {
    case "block":
      return statement.body;
    case "if":
      return [...statement.yes, ...statement.no];
    case "switch":
      return statement.cases.flatMap((each) => each.body);
    case "loop":
      return [...statement.setup, ...statement.step, ...statement.body];
    default:
      return [];
  }
}

export function allStatements(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((statement) => [statement, ...allStatements(children(statement))]);
}

export function allExpressions(routine: Routine): Expression[] {
  return allStatements(routine.body ?? [])
    .flatMap(ownExpressions)
    .flatMap(subexpressions);
}

/** The class and its ancestors, nearest first. */
export function lineage(record: RecordClass | undefined): RecordClass[] {
  return record ? [record, ...lineage(record.parent)] : [];
}

export function findField(record: RecordClass | undefined, name: string): Field | undefined {
  return lineage(record)
    .flatMap((each) => each.fields)
    .find((field) => field.name === name);
}

export function findMethod(record: RecordClass | undefined, name: string): Routine | undefined {
  return lineage(record)
    .flatMap((each) => each.methods)
    .find((method) => method.name === name);
}

/** The virtual methods that the class and its ancestors introduce, in the order of its method table. */
export function virtualMethods(record: RecordClass): Routine[] {
  return lineage(record)
    .reverse()
    .flatMap((each) => each.methods.filter((method) => method.introduced === method));
}

// Reads expressions.
import ts from "typescript";
import { arithmetic, constant, rangeOf, spanning, within } from "./arithmetic.js";
import { readCall } from "./calls.js";
import { hasEffects, requireAnyOrder } from "./effects.js";
import { lineOf, quote, reject } from "./errors.js";
import {
  ANY,
  type Arithmetic,
  BOOL,
  ELEMENTS,
  type Expression,
  INT,
  type Relation,
  type Type,
} from "./model.js";
import type { Scope } from "./scope.js";
import { coerce, describe, present } from "./types.js";
import { findField, lineage } from "./walk.js";

export const ARITHMETIC: readonly string[] = ["+", "-", "*", "/", "%", "&", "|", "^", "<<", ">>", ">>>"];

export function readAs(node: ts.Expression, type: Type, scope: Scope): Expression {
  return coerce(node, readExpression(node, scope), type);
}

export function readConstant(node: ts.Expression, scope: Scope): number {
  const value = readAs(node, INT, scope);
  return value.op === "constant" ? value.value : reject(node, `${quote(node)} must be a constant.`);
}

function readName(node: ts.Identifier, scope: Scope): Expression {
  const line = lineOf(node);
  const meaning = scope.find(node.text);
  switch (meaning?.kind) {
    case "local": {
      const { local } = meaning;
      return { op: "local", local, type: local.type, line, range: local.range, length: local.length };
    }
    case "constant":
      return constant(meaning.value, line, meaning.name);
    case "table": {
      const { element, values } = meaning;
      const type: Type = { kind: "array", element, writable: false };
      return { op: "table", table: meaning, type, line, range: spanning(...values), length: values.length };
    }
    default:
      return reject(
        node,
        `${quote(node)} is not a value here. Use a variable, or a constant of a kernel file.`,
      );
  }
}

function readProperty(node: ts.PropertyAccessExpression, scope: Scope): Expression {
  const line = lineOf(node);
  const object = readExpression(node.expression, scope);
  if (node.name.text === "length" && (object.type.kind === "array" || object.type.kind === "slots")) {
    if (object.length !== undefined && object.op !== "intrinsic") {
      if (hasEffects(object))
        reject(
          node,
          `${quote(node)} is a constant, so its call would be lost. Put the call's result in a const first.`,
        );
      return constant(object.length, line);
    }
    return { op: "length", operand: object, type: INT, line, range: { min: 0, max: ANY.max } };
  }
  const field = object.type.kind === "record" ? findField(object.type.record, node.name.text) : undefined;
  if (!field || node.questionDotToken) {
    reject(node, `${describe(object.type)} has no \`${node.name.text}\` in a kernel. See docs/kernels.md.`);
  }
  return { op: "field", object: present(object), field, type: field.type, line, length: field.length };
}

/** Whether the expression can be printed twice: it does nothing and costs nothing. */
function isPlain(expression: Expression): boolean {
  if (expression.op === "field") return isPlain(expression.object);
  if (expression.op === "need") return isPlain(expression.operand);
  return ["local", "table", "this"].includes(expression.op);
}

function readIndex(node: ts.ElementAccessExpression, scope: Scope): Expression {
  const array = readExpression(node.expression, scope);
  const index = readAs(node.argumentExpression, INT, scope);
  if (!isPlain(array)) reject(node, `Put ${quote(node.expression)} in a const before indexing it.`);
  requireAnyOrder(node, [array, index]);
  const checked = array.length === undefined || !within(rangeOf(index), 0, array.length - 1);
  const common = { op: "index", array, index, checked, line: lineOf(node) } as const;
  const { type } = array;
  if (type.kind === "array")
    return { ...common, type: INT, range: array.range ?? ELEMENTS[type.element].range };
  if (type.kind === "slots")
    return { ...common, type: { kind: "record", record: type.record, nullable: true } };
  return reject(node, `${quote(node.expression)} is ${describe(type)}, not an array.`);
}

function readUnary(node: ts.PrefixUnaryExpression, scope: Scope): Expression {
  const line = lineOf(node);
  switch (node.operator) {
    case ts.SyntaxKind.ExclamationToken:
      return { op: "not", operand: readAs(node.operand, BOOL, scope), type: BOOL, line };
    case ts.SyntaxKind.MinusToken:
      return arithmetic("-", constant(0, line), readAs(node.operand, INT, scope));
    case ts.SyntaxKind.TildeToken:
      return arithmetic("^", readAs(node.operand, INT, scope), constant(-1, line));
    default:
      return reject(
        node,
        `${quote(node)} is not allowed inside an expression. Make it a statement of its own.`,
      );
  }
}

/** A type that both values can be given. */
function commonType(a: Type, b: Type): Type {
  if (a.kind === "null") return b.kind === "null" ? a : commonType(b, a);
  if (a.kind === "array" && b.kind === "array") return { ...a, writable: a.writable && b.writable };
  if (a.kind !== "record") return a;
  const others = b.kind === "record" ? lineage(b.record) : [];
  const record = lineage(a.record).find((each) => others.includes(each)) ?? a.record;
  return { kind: "record", record, nullable: true };
}

function readPair(a: ts.Expression, b: ts.Expression, scope: Scope): [Expression, Expression, Type] {
  const first = readExpression(a, scope);
  const second = readExpression(b, scope);
  const type = commonType(first.type, second.type);
  return [coerce(a, first, type), coerce(b, second, type), type];
}

function readBinary(node: ts.BinaryExpression, scope: Scope): Expression {
  const operator = node.operatorToken.getText();
  const relation = (left: Expression, right: Expression): Expression => {
    return { op: "relation", operator: operator as Relation, left, right, type: BOOL, line: lineOf(node) };
  };
  if (operator === "&&" || operator === "||") {
    return relation(readAs(node.left, BOOL, scope), readAs(node.right, BOOL, scope));
  }
  if (operator === "===" || operator === "!==") {
    const [left, right, type] = readPair(node.left, node.right, scope);
    if (type.kind === "array") reject(node, "Arrays cannot be compared. Compare their lengths or elements.");
    requireAnyOrder(node, [left, right]);
    return relation(left, right);
  }
  const isOrder = ["<", "<=", ">", ">="].includes(operator);
  if (!isOrder && !ARITHMETIC.includes(operator)) {
    const assigns = operator.endsWith("=") && operator !== "==" && operator !== "!=";
    const remedy = assigns
      ? "Make the assignment a statement of its own."
      : "See docs/kernels.md for those it has.";
    reject(node, `A kernel's expressions have no \`${operator}\`. ${remedy}`);
  }
  const left = readAs(node.left, INT, scope);
  const right = readAs(node.right, INT, scope);
  requireAnyOrder(node, [left, right]);
  return isOrder ? relation(left, right) : arithmetic(operator as Arithmetic, left, right);
}

function readChoice(node: ts.ConditionalExpression, scope: Scope): Expression {
  const test = readAs(node.condition, BOOL, scope);
  const [yes, no, type] = readPair(node.whenTrue, node.whenFalse, scope);
  const [a, b] = [rangeOf(yes), rangeOf(no)];
  const range = type.kind === "int" ? spanning(a.min, a.max, b.min, b.max) : undefined;
  return { op: "choice", test, yes, no, type, line: lineOf(node), range };
}

function readNumber(node: ts.NumericLiteral): Expression {
  const value = Number(node.text);
  if (!Number.isInteger(value) || value > 0xffffffff) {
    reject(node, `${quote(node)} is not a 32-bit integer. Use fixed point.`);
  }
  return constant(value, lineOf(node));
}

export function readExpression(node: ts.Expression, scope: Scope): Expression {
  const line = lineOf(node);
  const owner = scope.surroundings.routine?.owner;
  if (ts.isParenthesizedExpression(node)) return readExpression(node.expression, scope);
  if (ts.isNumericLiteral(node)) return readNumber(node);
  if (ts.isIdentifier(node)) return readName(node, scope);
  if (ts.isPropertyAccessExpression(node)) return readProperty(node, scope);
  if (ts.isElementAccessExpression(node)) return readIndex(node, scope);
  if (ts.isPrefixUnaryExpression(node)) return readUnary(node, scope);
  if (ts.isBinaryExpression(node)) return readBinary(node, scope);
  if (ts.isConditionalExpression(node)) return readChoice(node, scope);
  if (ts.isCallExpression(node)) return readCall(node, scope);
  if (node.kind === ts.SyntaxKind.TrueKeyword) return { op: "constant", value: 1, type: BOOL, line };
  if (node.kind === ts.SyntaxKind.FalseKeyword) return { op: "constant", value: 0, type: BOOL, line };
  if (node.kind === ts.SyntaxKind.NullKeyword) return { op: "null", type: { kind: "null" }, line };
  if (node.kind === ts.SyntaxKind.ThisKeyword && owner) {
    return { op: "this", type: { kind: "record", record: owner, nullable: false }, line };
  }
  if (ts.isPostfixUnaryExpression(node)) {
    reject(node, `${quote(node)} is not allowed inside an expression. Make it a statement of its own.`);
  }
  if (ts.isNewExpression(node) || ts.isArrayLiteralExpression(node) || ts.isObjectLiteralExpression(node)) {
    reject(node, "A kernel cannot allocate. Let the caller bring the memory, or make it a field.");
  }
  return reject(node, `${quote(node)} is outside the kernel subset. Use integers, typed arrays and records.`);
}

// Reads calls: of functions, methods, ports and intrinsics.
import ts from "typescript";
import { rangeOf } from "./arithmetic.js";
import { requireAnyOrder } from "./effects.js";
import { lineOf, quote, reject } from "./errors.js";
import { readAs, readExpression } from "./expressions.js";
import {
  type ArrayType,
  BOOL,
  ELEMENTS,
  type Element,
  type Expression,
  INT,
  type Intrinsic,
  type Range,
  type Routine,
  type Type,
  VOID,
} from "./model.js";
import type { Scope } from "./scope.js";
import { coerce, describe, present } from "./types.js";
import { findMethod } from "./walk.js";

const VIEWS: Readonly<Record<string, Element | undefined>> = {
  asBytes: "u8",
  asUint16: "u16",
  asInt16: "i16",
  asInt32: "i32",
};

/** The intrinsics that take numbers alone, and how many. */
const NUMERIC: Readonly<Record<string, number | undefined>> = {
  below: 2,
  mulDiv: 3,
  mulShift: 3,
  "Math.min": 2,
  "Math.max": 2,
  "Math.abs": 1,
  "Math.clz32": 1,
};

function readArguments(node: ts.CallExpression, types: readonly Type[], scope: Scope): Expression[] {
  if (node.arguments.length !== types.length) {
    reject(
      node,
      `${quote(node.expression)} takes ${types.length} arguments in a kernel. Give exactly those.`,
    );
  }
  return node.arguments.map((argument, index) => readAs(argument, types[index], scope));
}

function numericRange(name: string, [a, b]: readonly Range[]): Range | undefined {
  if (name === "min") return { min: Math.min(a.min, b.min), max: Math.min(a.max, b.max) };
  if (name === "max") return { min: Math.max(a.min, b.min), max: Math.max(a.max, b.max) };
  if (name === "abs" && a.min > -0x80000000) return { min: 0, max: Math.max(-a.min, a.max) };
  return name === "clz32" ? { min: 0, max: 32 } : undefined;
}

function readArrayIntrinsic(node: ts.CallExpression, name: string, scope: Scope): Expression {
  const first = node.arguments.length > 0 ? readExpression(node.arguments[0], scope) : undefined;
  if (first?.type.kind !== "array") reject(node, `The first argument of \`${name}\` must be a typed array.`);
  const array: ArrayType = first.type;
  const writable: Type = { ...array, writable: true };
  const make = (intrinsic: Intrinsic, types: Type[], type: Type): Expression & { op: "intrinsic" } => {
    return {
      op: "intrinsic",
      name: intrinsic,
      values: readArguments(node, types, scope),
      type,
      line: lineOf(node),
    };
  };
  const element = VIEWS[name];
  if (element) {
    const size = (first.length ?? NaN) * ELEMENTS[array.element].size;
    const length = Number.isNaN(size) ? undefined : Math.floor(size / ELEMENTS[element].size);
    return { ...make("view", [array], { ...array, element }), length };
  }
  switch (name) {
    case "span": {
      const call = make("span", [array, INT, INT], array);
      const length = call.values[2];
      return { ...call, range: first.range, length: length.op === "constant" ? length.value : undefined };
    }
    case "alignment":
      return { ...make("alignment", [array], INT), range: { min: 0, max: 3 } };
    case "fill":
      return make("fill", [writable, INT], VOID);
    case "copy":
      return make("copy", [writable, { ...array, writable: false }], VOID);
    default:
      return reject(node, `\`${name}\` may only give a constant or a field its first value.`);
  }
}

function readIntrinsic(node: ts.CallExpression, name: string, scope: Scope): Expression {
  if (name === "need" && node.arguments.length === 1)
    return present(readExpression(node.arguments[0], scope));
  const count = NUMERIC[name];
  if (count === undefined) return readArrayIntrinsic(node, name, scope);
  const values = readArguments(node, new Array<Type>(count).fill(INT), scope);
  const short = name.replace("Math.", "") as Intrinsic;
  const range = numericRange(short, values.map(rangeOf));
  return {
    op: "intrinsic",
    name: short,
    values,
    type: name === "below" ? BOOL : INT,
    line: lineOf(node),
    range,
  };
}

function call(
  node: ts.CallExpression,
  routine: Routine,
  self: Expression[],
  virtual: boolean,
  scope: Scope,
): Expression {
  if (!virtual) scope.surroundings.complete(routine, node);
  const types = routine.parameters.map((parameter) => parameter.type);
  const values = [...self, ...readArguments(node, types, scope)];
  return { op: "call", routine, virtual, values, type: routine.result, line: lineOf(node) };
}

function readMethodCall(
  node: ts.CallExpression,
  callee: ts.PropertyAccessExpression,
  scope: Scope,
): Expression {
  const line = lineOf(node);
  const name = callee.name.text;
  const owner = scope.surroundings.routine?.owner;
  const isSuper = callee.expression.kind === ts.SyntaxKind.SuperKeyword && owner !== undefined;
  const object: Expression = isSuper
    ? { op: "this", type: { kind: "record", record: owner, nullable: false }, line }
    : present(readExpression(callee.expression, scope));
  if (object.type.kind === "port") {
    const method = object.type.port.methods.find((each) => each.name === name);
    if (method) {
      const values = [object, ...readArguments(node, method.parameters, scope)];
      return { op: "port", method, values, type: method.result, line };
    }
  }
  const method =
    object.type.kind === "record" ? findMethod(isSuper ? owner.parent : object.type.record, name) : undefined;
  const record = (method?.introduced ?? method)?.owner;
  if (!method || !record || (isSuper && method.abstract) || callee.questionDotToken) {
    return reject(
      node,
      `${describe(object.type)} has no method \`${name}\` in a kernel. See docs/kernels.md.`,
    );
  }
  const self = coerce(callee.expression, object, { kind: "record", record, nullable: false });
  return call(node, method, [self], method.introduced !== undefined && !isSuper, scope);
}

function readCallee(node: ts.CallExpression, scope: Scope): Expression {
  const callee = node.expression;
  const text = callee.getText();
  if (text.startsWith("Math.")) {
    if (NUMERIC[text]) return readIntrinsic(node, text, scope);
    reject(
      node,
      `A kernel has no \`${text}\`. It has Math.min, max, abs and clz32, and its \`/\` truncates.`,
    );
  }
  if (ts.isPropertyAccessExpression(callee)) return readMethodCall(node, callee, scope);
  const meaning = ts.isIdentifier(callee) ? scope.find(text) : undefined;
  if (meaning?.kind === "intrinsic") return readIntrinsic(node, meaning.name, scope);
  if (meaning?.kind === "routine") return call(node, meaning, [], false, scope);
  return reject(node, `${quote(callee)} is not a kernel function. Define it in a .kernel.ts file.`);
}

export function readCall(node: ts.CallExpression, scope: Scope): Expression {
  const result = readCallee(node, scope);
  if ("values" in result) requireAnyOrder(node, result.values);
  return result;
}

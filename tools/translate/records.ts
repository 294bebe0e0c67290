// Reads kernel classes and ports, and lays records out.
import ts from "typescript";
import { quote, reject } from "./errors.js";
import { readExpression } from "./expressions.js";
import { ELEMENTS, type Field, type Port, type PortMethod, type RecordClass, type Type } from "./model.js";
import { requireSymbolName } from "./names.js";
import type { Scope } from "./scope.js";
import { readLength } from "./statements.js";
import { coerce, elementNamed, readType } from "./types.js";
import { findField, findMethod } from "./walk.js";

export function hasModifier(node: ts.Declaration, flags: ts.ModifierFlags): boolean {
  return (ts.getCombinedModifierFlags(node) & flags) !== 0;
}

export function isBytes(type: Type): boolean {
  return type.kind === "array" && type.element === "u8";
}

/** The intrinsic that `node` calls, if it is such a call. */
export function intrinsicCalled(node: ts.Expression, scope: Scope): string | undefined {
  const meaning = ts.isCallExpression(node) ? scope.find(node.expression.getText()) : undefined;
  return meaning?.kind === "intrinsic" ? meaning.name : undefined;
}

function readStorage(
  node: ts.PropertyDeclaration,
  value: ts.Expression,
  scope: Scope,
): Pick<Field, "type" | "length" | "initial"> {
  const declared = node.type && readType(node.type, scope);
  const element = ts.isNewExpression(value) ? elementNamed(value.expression) : undefined;
  if (element && ts.isNewExpression(value)) {
    return { type: { kind: "array", element, writable: true }, length: readLength(value, scope), initial: 0 };
  }
  const intrinsic = intrinsicCalled(value, scope);
  if (intrinsic === "noBytes") {
    if (!declared || !isBytes(declared)) reject(node, "Declare this field as `Uint8Array` or `Bytes`.");
    return { type: declared, initial: 0 };
  }
  if (intrinsic === "slots" && ts.isCallExpression(value)) {
    const item = value.typeArguments && readType(value.typeArguments[0], scope);
    const length = readLength(value, scope);
    if (item?.kind !== "record" || length > 255)
      reject(node, "Write `slots<SomeRecord>(n)`, with n up to 255.");
    return { type: { kind: "slots", record: item.record }, length, initial: 0 };
  }
  const initial = readExpression(value, scope);
  if (initial.op !== "constant" && !(initial.op === "null" && declared)) {
    reject(
      node,
      `A field starts as a constant, or as null with a declared type. ${quote(value)} is neither.`,
    );
  }
  const type = declared ?? initial.type;
  coerce(value, initial, type);
  return { type, initial: initial.op === "constant" ? initial.value : 0 };
}

export function readField(node: ts.PropertyDeclaration, owner: RecordClass, scope: Scope): Field {
  if (!ts.isIdentifier(node.name) || !node.initializer || hasModifier(node, ts.ModifierFlags.Static)) {
    reject(node, "A field needs a plain name and a first value, and cannot be static.");
  }
  const name = node.name.text;
  requireSymbolName(node, name, true);
  if (findField(owner, name) ?? findMethod(owner, name))
    reject(node, `\`${name}\` is already a member. Rename it.`);
  const isPublic = !hasModifier(node, ts.ModifierFlags.NonPublicAccessibilityModifier);
  return { name, owner, public: isPublic, ...readStorage(node, node.initializer, scope) };
}

export function readPortMethod(node: ts.TypeElement, port: Port, scope: Scope): PortMethod {
  const problem =
    "A port has only methods. They take numbers, booleans and at most one Uint8Array or Bytes, and return a number or nothing.";
  if (!ts.isMethodSignature(node) || !ts.isIdentifier(node.name) || !node.type) reject(node, problem);
  requireSymbolName(node, node.name.text, true);
  const parameters = node.parameters.map(({ type }) =>
    type ? readType(type, scope) : reject(node, problem),
  );
  const result = readType(node.type, scope);
  const others = parameters.filter(({ kind }) => kind !== "int" && kind !== "bool");
  if (others.length > 1 || !others.every(isBytes) || !["int", "void"].includes(result.kind))
    reject(node, problem);
  return { name: node.name.text, symbol: `${port.name}_${node.name.text}`, parameters, result };
}

function fieldSize({ type, length }: Field): number {
  if (type.kind === "array")
    return length === undefined ? 16 : 4 * Math.ceil((length * ELEMENTS[type.element].size) / 4);
  return 4 * (length ?? 1);
}

/** The size of an instance on a 32-bit chip. The generated C asserts it. */
export function recordSize(record: RecordClass | undefined): number {
  const HEADER = 16;
  return record
    ? record.fields.reduce((sum, field) => sum + fieldSize(field), recordSize(record.parent))
    : HEADER;
}

/** The fields in memory order: small ones first, where short instructions reach them. */
export function layout(record: RecordClass): Field[] {
  return [...record.fields].sort((a, b) => fieldSize(a) - fieldSize(b));
}

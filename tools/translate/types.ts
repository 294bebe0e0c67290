// Type annotations, and which values may go where.
import ts from "typescript";
import { quote, reject } from "./errors.js";
import { BOOL, ELEMENTS, type Element, type Expression, INT, type Type, VOID } from "./model.js";
import type { Scope } from "./scope.js";
import { lineage } from "./walk.js";

/** The element type of the typed array class that `node` names, if it names one of the subset. */
export function elementNamed(node: ts.Node): Element | undefined {
  return (Object.keys(ELEMENTS) as Element[]).find((element) => ELEMENTS[element].name === node.getText());
}

function namedType(node: ts.TypeReferenceNode, scope: Scope): Type | undefined {
  const element = elementNamed(node.typeName);
  if (element) return { kind: "array", element, writable: true };
  const [argument] = node.typeArguments ?? [];
  if (node.typeName.getText() === "Readonly" && argument) {
    const type = readType(argument, scope);
    return type.kind === "array" ? { ...type, writable: false } : undefined;
  }
  const meaning = scope.find(node.typeName.getText());
  if (meaning?.kind === "record") return { kind: "record", record: meaning, nullable: false };
  if (meaning?.kind === "port") return { kind: "port", port: meaning };
  if (meaning?.kind === "intrinsic" && meaning.name === "Bytes") {
    return { kind: "array", element: "u8", writable: false };
  }
  return undefined;
}

export function readType(node: ts.TypeNode, scope: Scope): Type {
  if (node.kind === ts.SyntaxKind.NumberKeyword) return INT;
  if (node.kind === ts.SyntaxKind.BooleanKeyword) return BOOL;
  if (node.kind === ts.SyntaxKind.VoidKeyword) return VOID;
  if (ts.isUnionTypeNode(node) && node.types.length === 2 && node.types[1].getText() === "null") {
    const type = readType(node.types[0], scope);
    if (type.kind === "record") return { ...type, nullable: true };
    if (type.kind === "port") return type;
  }
  return (
    (ts.isTypeReferenceNode(node) ? namedType(node, scope) : undefined) ??
    reject(
      node,
      `${quote(node)} is not a kernel type. Use number, boolean, Bytes, a typed array of 8, 16 or 32-bit ` +
        "integers (not Uint32Array), a kernel class or a port.",
    )
  );
}

export function describe(type: Type): string {
  switch (type.kind) {
    case "int":
      return "a number";
    case "bool":
      return "a boolean";
    case "array":
      return `a ${type.writable ? "" : "read-only "}${ELEMENTS[type.element].name}`;
    case "record":
      return `a ${type.record.name}`;
    case "port":
      return `a ${type.port.name}`;
    default:
      return type.kind;
  }
}

export function sameType(a: Type, b: Type): boolean {
  const nullable = (type: Type): boolean => type.kind === "record" && type.nullable;
  return a.kind === b.kind && describe(a) === describe(b) && nullable(a) === nullable(b);
}

/** The record or port, checked not to be null. */
export function present(value: Expression): Expression {
  const { type, line } = value;
  if (type.kind === "record" && type.nullable) {
    return { op: "need", operand: value, type: { ...type, nullable: false }, line };
  }
  return type.kind === "port" && value.op !== "need" ? { op: "need", operand: value, type, line } : value;
}

/** `value` as a `wanted`, or a build error. */
export function coerce(node: ts.Node, value: Expression, wanted: Type): Expression {
  const { type, line } = value;
  if (type.kind === "array" && wanted.kind === "array" && type.element === wanted.element) {
    if (type.writable || !wanted.writable) return value;
    reject(node, `${quote(node)} may be in flash, so it cannot be written. Take it as Readonly<…> or Bytes.`);
  }
  if (type.kind === "record" && wanted.kind === "record" && lineage(type.record).includes(wanted.record)) {
    const operand = wanted.nullable ? value : present(value);
    return type.record === wanted.record ? operand : { op: "upcast", operand, type: wanted, line };
  }
  if (type.kind === "null" && (wanted.kind === "port" || (wanted.kind === "record" && wanted.nullable))) {
    return value;
  }
  if (sameType(type, wanted) && type.kind !== "void" && type.kind !== "slots") return value;
  const hint = type.kind === "int" && wanted.kind === "bool" ? " Compare it with 0." : "";
  return reject(node, `${quote(node)} is ${describe(type)}, but ${describe(wanted)} is needed.${hint}`);
}

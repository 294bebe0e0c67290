// Prints expressions as C99, on the macros and inline functions of firmware/kernel/ggi_kernel.h.
import { rangeOf, within } from "./arithmetic.js";
import type { Expression, Field, RecordClass, Routine, Type } from "./model.js";
import { cName } from "./names.js";
import { lineage } from "./walk.js";

export function cType(type: Type): string {
  switch (type.kind) {
    case "int":
      return "int32_t";
    case "bool":
    case "void":
      return type.kind;
    case "array":
      return `ggi_${type.element}s`;
    case "record":
      return `${type.record.name} *`;
    default:
      return "void *";
  }
}

export function declaration(type: Type, name: string): string {
  const text = cType(type);
  return text.endsWith("*") ? text + name : `${text} ${name}`;
}

export function cNumber(value: number): string {
  if (value === -0x80000000) return "INT32_MIN";
  const isMask = value >= 255 && ((value & (value + 1)) === 0 || value > 0xffffff);
  return isMask ? `0x${value.toString(16)}` : String(value);
}

/** The way to a field from a record of class `from`. */
export function memberPath(from: RecordClass, field: Field): string {
  return "base.".repeat(lineage(from).indexOf(field.owner)) + cName(field.name);
}

export function dispatcherName(routine: Routine): string {
  return `${(routine.introduced ?? routine).symbol}_dispatch`;
}

type Arithmetic = Expression & { op: "arithmetic" };

/** Text, with its outermost operator if it has one. */
interface Printed {
  readonly text: string;
  readonly operator?: string;
}

function enclosed({ text, operator }: Printed): string {
  return operator ? `(${text})` : text;
}

function infix(left: Printed, operator: string, right: Printed): Printed {
  const isSum = (inner?: string): boolean => inner === "+" || inner === "-";
  const isComparison = (inner = ""): boolean => /^([<>]=?|[=!]=)$/.test(inner);
  const bindsTighter = (inner?: string): boolean =>
    (inner === "*" && isSum(operator)) ||
    ((inner === "*" || isSum(inner)) && isComparison(operator)) ||
    (isComparison(inner) && (operator === "&&" || operator === "||"));
  const chains =
    (isSum(operator) && isSum(left.operator)) || (left.operator === operator && !isComparison(operator));
  const a = chains || bindsTighter(left.operator) ? left.text : enclosed(left);
  return {
    text: `${a} ${operator} ${bindsTighter(right.operator) ? right.text : enclosed(right)}`,
    operator,
  };
}

export class ExpressionPrinter {
  constructor(private readonly routine: Routine) {}

  text(node: Expression): string {
    return this.print(node).text;
  }

  /** Whether C would overflow, or shift a negative number, if this were done on signed numbers. */
  private needsUnsigned(node: Expression): boolean {
    if (node.op !== "arithmetic") return false;
    const shiftsSign = (node.operator === "<<" || node.operator === ">>>") && rangeOf(node.left).min < 0;
    return node.wraps || shiftsSign;
  }

  private count(node: Expression): Printed {
    return within(rangeOf(node), 0, 31) ? this.print(node) : infix(this.print(node), "&", { text: "31" });
  }

  private unsigned(node: Expression): Printed {
    if (!this.needsUnsigned(node)) return { text: `U(${this.text(node)})` };
    const { operator, left, right } = node as Arithmetic;
    if (operator === "<<" || operator === ">>>")
      return infix(this.unsigned(left), operator.slice(0, 2), this.count(right));
    return infix(
      this.unsigned(left),
      operator,
      this.needsUnsigned(right) ? this.unsigned(right) : this.print(right),
    );
  }

  private arithmetic(node: Arithmetic): Printed {
    const { operator, left, right, line } = node;
    if (this.needsUnsigned(node)) return { text: `I(${this.unsigned(node).text})` };
    if ((operator === "/" || operator === "%") && rangeOf(right).min <= 0) {
      const name = operator === "/" ? "ggi_divide" : "ggi_remainder";
      return { text: `${name}(${this.text(left)}, ${this.text(right)}, GGI_AT(${line}))` };
    }
    const isShift = operator === "<<" || operator.startsWith(">>");
    return infix(this.print(left), operator.slice(0, 2), isShift ? this.count(right) : this.print(right));
  }

  private intrinsic({ name, values, type, line }: Expression & { op: "intrinsic" }): Printed {
    const texts = values.map((value) => this.text(value));
    const [list, at, array] = [texts.join(", "), `GGI_AT(${line})`, cType(values[0].type)];
    switch (name) {
      case "span":
      case "copy":
        return { text: `${array}_${name}(${list}, ${at})` };
      case "fill":
        return { text: `${array}_fill(${list})` };
      case "view":
        return { text: `${cType(type)}_view(${array}_memory(${list}), ${at})` };
      case "alignment":
        return { text: `I((uintptr_t)${this.elements(values[0])} & 3)` };
      case "below":
        return { text: `U(${texts[0]}) < U(${texts[1]})`, operator: "<" };
      case "mulDiv":
        return { text: `ggi_mul_div(${list}, ${at})` };
      case "mulShift":
        return { text: `ggi_mul_shift(${list})` };
      default:
        return { text: `ggi_${name}(${list})` };
    }
  }

  private member({ object, field }: Expression & { op: "field" }): string {
    const from = object.type.kind === "record" ? object.type.record : field.owner;
    return `${enclosed(this.print(object))}->${memberPath(from, field)}`;
  }

  /** A pointer to an array's first element. */
  private elements(array: Expression): string {
    if (array.op === "table") return array.table.symbol;
    if (array.op === "field" && array.length !== undefined) return this.member(array);
    return `${enclosed(this.print(array))}.at`;
  }

  length(array: Expression): string {
    const isKnown = array.length !== undefined && array.op !== "intrinsic";
    return isKnown ? String(array.length) : `${enclosed(this.print(array))}.length`;
  }

  private port({ method, values }: Expression & { op: "port" }): string {
    const [port, ...rest] = values;
    const list = rest.map((value, index) => {
      const type = method.parameters[index];
      if (type.kind === "array")
        return `{${type.writable ? "GGI_WRITE_BYTES" : "GGI_READ_BYTES"}, ${this.text(value)}}`;
      return `{${type.kind === "int" ? "GGI_INTEGER" : "GGI_BOOLEAN"}, {NULL, ${this.text(value)}}}`;
    });
    const array = list.length > 0 ? `(ggi_argument[]){${list.join(", ")}}` : "NULL";
    return `ggi_call_port(${this.text(port)}, &${method.symbol}, ${list.length}, ${array})`;
  }

  private print(node: Expression): Printed {
    const at = `GGI_AT(${node.line})`;
    switch (node.op) {
      case "constant":
        if (node.type.kind === "bool") return { text: String(node.value !== 0) };
        return {
          text:
            (node.value < 0 ? `(${cNumber(node.value)})` : cNumber(node.value)) +
            (node.name ? ` /* ${node.name} */` : ""),
        };
      case "null":
        return { text: "NULL" };
      case "this":
        return { text: "self" };
      case "local":
        return { text: cName(node.local.name) };
      case "table":
        return { text: `${cType(node.type)}_of(${this.elements(node)}, ${this.length(node)})` };
      case "field":
        if (node.type.kind !== "array") return { text: this.member(node) };
        if (node.length !== undefined)
          return { text: `${cType(node.type)}_of(${this.member(node)}, ${node.length})` };
        return {
          text: this.routine.callsPort
            ? `ggi_fixed(&${this.member(node)}, ${at})`
            : `${this.member(node)}.bytes`,
        };
      case "index": {
        const index = this.text(node.index);
        return {
          text: `${this.elements(node.array)}[${node.checked ? `ggi_index(${index}, ${this.length(node.array)}, ${at})` : index}]`,
        };
      }
      case "length":
        return { text: this.length(node.operand) };
      case "not":
        return { text: `!${enclosed(this.print(node.operand))}`, operator: "!" };
      case "need":
        return { text: `(${cType(node.type)})ggi_need(${this.text(node.operand)}, ${at})`, operator: "cast" };
      case "upcast":
        return { text: `(${cType(node.type)})${enclosed(this.print(node.operand))}`, operator: "cast" };
      case "arithmetic":
        return this.arithmetic(node);
      case "relation":
        return infix(this.print(node.left), node.operator.slice(0, 2), this.print(node.right));
      case "choice": {
        const [test, yes, no] = [node.test, node.yes, node.no].map((part) => enclosed(this.print(part)));
        return { text: `${test} ? ${yes} : ${no}`, operator: "?" };
      }
      case "call": {
        const name = node.virtual ? dispatcherName(node.routine) : node.routine.symbol;
        return { text: `${name}(${node.values.map((value) => this.text(value)).join(", ")})` };
      }
      case "port":
        return { text: this.port(node) };
      case "intrinsic":
        return this.intrinsic(node);
    }
  }
}

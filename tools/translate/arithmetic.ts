// Builds arithmetic: folds constants and works out bounds, which spare index checks and casts.
import { ANY, type Arithmetic, type Expression, INT, type Range } from "./model.js";

export function constant(value: number, line: number, name?: string): Expression {
  const range = { min: value | 0, max: value | 0 };
  return { op: "constant", value: value | 0, type: INT, line, range, ...(name ? { name } : {}) };
}

export function rangeOf(expression: Expression): Range {
  return expression.range ?? ANY;
}

export function within(range: Range, min: number, max: number): boolean {
  return range.min >= min && range.max <= max;
}

export function spanning(...values: number[]): Range {
  return { min: Math.min(...values), max: Math.max(...values) };
}

const FOLD: Readonly<Record<Arithmetic, (a: number, b: number) => number>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": Math.imul,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  ">>>": (a, b) => a >>> b,
};

function corners(a: Range, b: Range, combine: (a: number, b: number) => number): Range {
  return spanning(combine(a.min, b.min), combine(a.min, b.max), combine(a.max, b.min), combine(a.max, b.max));
}

/** The bounds of the exact result, which may pass 32 bits. */
function exactRange(operator: Arithmetic, a: Range, b: Range): Range {
  const shift = within(b, 0, 31) ? b : { min: 0, max: 31 };
  switch (operator) {
    case "+":
    case "-":
      return corners(a, b, FOLD[operator]);
    case "*":
      return corners(a, b, (x, y) => x * y);
    case "/":
      return b.min > 0 ? corners(a, b, (x, y) => Math.trunc(x / y)) : ANY;
    case "%":
      return b.min > 0 ? { min: a.min < 0 ? 1 - b.max : 0, max: b.max - 1 } : ANY;
    case "&":
      if (a.min < 0 && b.min < 0) return ANY;
      return { min: 0, max: Math.min(a.min < 0 ? ANY.max : a.max, b.min < 0 ? ANY.max : b.max) };
    case "|":
    case "^":
      return a.min < 0 || b.min < 0 ? ANY : { min: 0, max: 2 ** (32 - Math.clz32(a.max | b.max)) - 1 };
    case "<<":
      return corners(a, shift, (x, y) => x * 2 ** y);
    case ">>":
      return corners(a, shift, FOLD[">>"]);
    case ">>>":
      return corners(a.min < 0 ? { min: 0, max: 0xffffffff } : a, shift, FOLD[">>>"]);
  }
}

export function arithmetic(operator: Arithmetic, left: Expression, right: Expression): Expression {
  const { line } = left;
  const dividesByZero =
    (operator === "/" || operator === "%") && right.op === "constant" && right.value === 0;
  if (left.op === "constant" && right.op === "constant" && !dividesByZero) {
    return constant(FOLD[operator](left.value, right.value), line);
  }
  const exact = exactRange(operator, rangeOf(left), rangeOf(right));
  const wraps = !within(exact, ANY.min, ANY.max);
  return { op: "arithmetic", operator, left, right, wraps, type: INT, line, range: wraps ? ANY : exact };
}

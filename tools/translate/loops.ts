// Moves index checks out of counted loops: `for (let i = start; i < end; i += step)`.
import { arithmetic, constant, rangeOf } from "./arithmetic.js";
import {
  ANY,
  type Expression,
  type Guard,
  type Indexing,
  type Local,
  type Loop,
  type Statement,
} from "./model.js";
import { allStatements, operands, ownExpressions } from "./walk.js";

function isLocal(expression: Expression, local: Local): boolean {
  return expression.op === "local" && expression.local === local;
}

function countedForm({
  setup,
  test,
  step,
}: Loop): { counter: Local; start: Expression; end: Expression; step: Expression } | undefined {
  const [first] = setup;
  const [next] = step;
  if (setup.length !== 1 || step.length !== 1 || first.do !== "declare" || next.do !== "assign")
    return undefined;
  const counter = first.local;
  if (test?.op !== "relation" || test.operator !== "<" || !isLocal(test.left, counter)) return undefined;
  const { target, value } = next;
  if (!isLocal(target, counter) || value.op !== "arithmetic" || value.operator !== "+") return undefined;
  if (!isLocal(value.left, counter) || rangeOf(value.right).max < 1) return undefined;
  return { counter, start: first.value, end: test.right, step: value.right };
}

/** Gives a counter that the body leaves alone the bounds that it has there. */
export function counterRange(loop: Loop, bodyAssigns: (name: string) => boolean): void {
  const form = countedForm(loop);
  if (!form || bodyAssigns(form.counter.name)) return;
  const { counter, start, end, step } = form;
  const [min, max] = [rangeOf(start).min, rangeOf(end).max - 1];
  if (rangeOf(step).min < 0 || max + rangeOf(step).max > ANY.max || min > max) return;
  counter.range = { min, max };
  const target: Expression = {
    op: "local",
    local: counter,
    type: counter.type,
    line: loop.line,
    range: counter.range,
  };
  loop.step = [{ do: "assign", target, value: arithmetic("+", target, step) }];
}

/** Whether the expression has one value throughout the loop, and can be evaluated before it without failing. */
function isInvariant(expression: Expression, changing: ReadonlySet<Local>): boolean {
  switch (expression.op) {
    case "constant":
    case "table":
    case "this":
      return true;
    case "local":
      return !changing.has(expression.local);
    case "field":
      return expression.field.length !== undefined && isInvariant(expression.object, changing);
    case "length":
      return isInvariant(expression.operand, changing);
    case "arithmetic": {
      const mayFail = "/%".includes(expression.operator) && rangeOf(expression.right).min <= 0;
      return !mayFail && operands(expression).every((each) => isInvariant(each, changing));
    }
    default:
      return false;
  }
}

/** An index as `stride * counter + terms + offset`. */
interface Linear {
  readonly stride: number;
  readonly offset: number;
  readonly terms: readonly { readonly factor: number; readonly value: Expression }[];
}

/** Keeps strides and offsets so small that their sums and differences cannot wrap. */
const LIMIT = 1 << 24;

function scaled({ stride, offset, terms }: Linear, by: number): Linear {
  return {
    stride: stride * by,
    offset: offset * by,
    terms: terms.map((term) => ({ ...term, factor: term.factor * by })),
  };
}

function linear(index: Expression, counter: Local, changing: ReadonlySet<Local>): Linear | undefined {
  const form = combine(index, counter, changing);
  const parts = form ? [form.stride, form.offset, ...form.terms.map((term) => term.factor)] : [];
  if (form && parts.every((part) => Math.abs(part) < LIMIT)) return form;
  return isInvariant(index, changing)
    ? { stride: 0, offset: 0, terms: [{ factor: 1, value: index }] }
    : undefined;
}

function combine(index: Expression, counter: Local, changing: ReadonlySet<Local>): Linear | undefined {
  if (isLocal(index, counter)) return { stride: 1, offset: 0, terms: [] };
  if (index.op === "constant") return { stride: 0, offset: index.value, terms: [] };
  if (index.op !== "arithmetic") return undefined;
  const left = linear(index.left, counter, changing);
  const right = linear(index.right, counter, changing);
  if (!left || !right) return undefined;
  if (index.operator === "+" || index.operator === "-") {
    const { stride, offset, terms } = scaled(right, index.operator === "+" ? 1 : -1);
    return { stride: left.stride + stride, offset: left.offset + offset, terms: [...left.terms, ...terms] };
  }
  if (index.operator === "*" && index.left.op === "constant") return scaled(right, index.left.value);
  if (index.right.op !== "constant") return undefined;
  if (index.operator === "*") return scaled(left, index.right.value);
  return index.operator === "<<" ? scaled(left, 2 ** (index.right.value & 31)) : undefined;
}

/** The indexings that are made whenever the expression is evaluated. */
function certain(expression: Expression): Indexing[] {
  const isShortCircuit = expression.op === "relation" && ["&&", "||"].includes(expression.operator);
  const parts = operands(expression).slice(0, expression.op === "choice" || isShortCircuit ? 1 : undefined);
  return [...(expression.op === "index" ? [expression] : []), ...parts.flatMap(certain)];
}

function everyTurn(body: readonly Statement[]): Indexing[] {
  return body.flatMap((statement) => {
    if (statement.do === "block") return everyTurn(statement.body);
    return statement.do === "loop" ? [] : ownExpressions(statement).flatMap(certain);
  });
}

/** Equal for invariant expressions of the same value. */
function signature(expression: Expression): string {
  const own = ["value", "operator", "local", "table", "field"].map((key) => {
    const part = (expression as unknown as Record<string, { name?: string; symbol?: string } | undefined>)[
      key
    ];
    return part?.symbol ?? part?.name ?? part;
  });
  return `${expression.op}(${own.join()};${operands(expression).map(signature).join()})`;
}

function firstIndex({ stride, terms }: Linear, offset: number, counter: Local, line: number): Expression {
  const start: Expression = { op: "local", local: counter, type: counter.type, line };
  const parts = [{ factor: stride, value: start }, ...terms]
    .filter(({ factor }) => factor !== 0)
    .map(({ factor, value }) => (factor === 1 ? value : arithmetic("*", value, constant(factor, line))));
  if (offset !== 0 || parts.length === 0) parts.push(constant(offset, line));
  return parts.reduce((sum, part) => arithmetic("+", sum, part));
}

/**
 * An index that is linear in the counter and used in every turn is checked once, before the loop. A loop that
 * this check refuses would have failed anyway; it only fails sooner.
 */
export function hoistChecks(loop: Loop): void {
  const form = countedForm(loop);
  if (!form || loop.interrupted) return;
  const { counter, end, step } = form;
  const changing = new Set<Local>();
  for (const statement of allStatements(loop.body)) {
    if (statement.do === "declare") changing.add(statement.local);
    if (statement.do === "assign" && statement.target.op === "local") changing.add(statement.target.local);
  }
  if (changing.has(counter)) return;
  changing.add(counter);
  if (!isInvariant(end, changing) || !isInvariant(step, changing)) return;

  const groups = new Map<string, { array: Expression; index: Linear; offsets: number[]; line: number }>();
  for (const access of everyTurn(loop.body)) {
    const { array, line } = access;
    const index = access.checked && isInvariant(array, changing) && linear(access.index, counter, changing);
    if (!index) continue;
    const key = [
      signature(array),
      index.stride,
      ...index.terms.map((term) => term.factor + signature(term.value)),
    ].join();
    const group = groups.get(key) ?? { array, index, offsets: [], line };
    groups.set(key, group);
    group.offsets.push(index.offset);
    access.checked = false;
  }
  const guards = [...groups.values()].map(({ array, index, offsets, line }): Guard => {
    const lowest = Math.min(...offsets);
    const first = firstIndex(index, lowest, counter, line);
    return { array, first, extent: Math.max(...offsets) - lowest, stride: index.stride, line };
  });
  if (guards.length > 0) loop.counted = { counter, end, step, guards };
}

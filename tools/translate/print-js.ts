// Prints a kernel's code as JavaScript that wraps and checks exactly as its C does. `$` is src/kernel/checks.ts.
import { basename } from "node:path";
import { rangeOf } from "./arithmetic.js";
import {
  ELEMENTS,
  type Expression,
  type Local,
  type Loop,
  type Routine,
  type Statement,
  type Table,
} from "./model.js";
import { braces, indent, rows } from "./printing.js";
import { endsInJump } from "./statements.js";

/** Keeps a kernel's names apart from globals, from other kernels' symbols and from `self`. */
export function localName({ name }: Local): string {
  return `${name}$`;
}

class RoutinePrinter {
  constructor(private readonly routine: Routine) {}

  site(line: number): string {
    return JSON.stringify(`${basename(this.routine.module.file)}:${line}`);
  }

  private arithmetic(node: Expression & { op: "arithmetic" }): string {
    const { operator, wraps } = node;
    const [left, right] = [this.expression(node.left), this.expression(node.right)];
    if (operator === "*") return `$.imul(${left}, ${right})`;
    if (operator === "/" || operator === "%") {
      if (rangeOf(node.right).min > 0) return `((${left} ${operator} ${right}) | 0)`;
      return `$.${operator === "/" ? "divide" : "remainder"}(${left}, ${right}, ${this.site(node.line)})`;
    }
    return wraps && operator !== "<<"
      ? `((${left} ${operator} ${right}) | 0)`
      : `(${left} ${operator} ${right})`;
  }

  private intrinsic(node: Expression & { op: "intrinsic" }): string {
    const values = node.values.map((value) => this.expression(value));
    const [first, second] = values;
    switch (node.name) {
      case "view":
        return `$.view(${node.type.kind === "array" ? ELEMENTS[node.type.element].name : ""}, ${first}, ${this.site(node.line)})`;
      case "alignment":
        return `(${first}.byteOffset & 3)`;
      case "below":
        return `(${first} >>> 0 < ${second} >>> 0)`;
      case "abs":
        return `($.abs(${first}) | 0)`;
      case "min":
      case "max":
      case "clz32":
        return `$.${node.name}(${values.join(", ")})`;
      default:
        return `$.${node.name}(${values.join(", ")}, ${this.site(node.line)})`;
    }
  }

  /** A variable, field or element, as it is assigned. */
  private place(node: Expression): string {
    if (node.op === "field") return `${this.expression(node.object)}.${node.field.name}$`;
    if (node.op !== "index") return this.expression(node);
    const [array, index] = [this.expression(node.array), this.expression(node.index)];
    return `${array}[${node.checked ? `$.index(${index}, ${array}.length, ${this.site(node.line)})` : index}]`;
  }

  expression(node: Expression): string {
    const print = (part: Expression): string => this.expression(part);
    switch (node.op) {
      case "constant":
        return node.type.kind === "bool"
          ? String(node.value !== 0)
          : node.value < 0
            ? `(${node.value})`
            : String(node.value);
      case "null":
        return "null";
      case "this":
        return "self";
      case "local":
        return localName(node.local);
      case "table":
        return node.table.symbol;
      case "field":
      case "index": {
        const isBuffer = node.type.kind === "array" && node.length === undefined;
        if (isBuffer && this.routine.callsPort)
          return `$.fixed(${this.place(node)}, ${this.site(node.line)})`;
        return node.type.kind === "record" ? `$.live(${this.place(node)})` : this.place(node);
      }
      case "length":
        return `${print(node.operand)}.length`;
      case "not":
        return `(!${print(node.operand)})`;
      case "need":
        return `$.need(${print(node.operand)}, ${this.site(node.line)})`;
      case "upcast":
        return print(node.operand);
      case "arithmetic":
        return this.arithmetic(node);
      case "relation":
        return `(${print(node.left)} ${node.operator} ${print(node.right)})`;
      case "choice":
        return `(${print(node.test)} ? ${print(node.yes)} : ${print(node.no)})`;
      case "call": {
        const values = node.values.map(print);
        if (node.virtual) return `${values[0]}.${node.routine.name}$(${values.slice(1).join(", ")})`;
        return `${node.routine.symbol}(${values.join(", ")})`;
      }
      case "port": {
        const [port, ...values] = node.values.map(print);
        return `($.callPort(${[port, `"${node.method.name}"`, ...values].join(", ")}) | 0)`;
      }
      case "intrinsic":
        return this.intrinsic(node);
    }
  }

  private guards({ counted, line }: Loop): string[] {
    if (!counted) return [];
    const [counter, end] = [localName(counted.counter), this.expression(counted.end)];
    return braces(`if (${counter} < ${end})`, [
      `const distance = $.distance(${counter}, ${end}, ${this.expression(counted.step)}, ${this.site(line)});`,
      ...counted.guards.map(
        (guard) =>
          `$.indices(${this.expression(guard.array)}.length, ${this.expression(guard.first)}, ${guard.extent}, ` +
          `${guard.stride}, distance, ${this.site(guard.line)});`,
      ),
    ]);
  }

  private loop(node: Loop): string[] {
    const label = node.label ? `${node.label}: ` : "";
    const test = node.test ? this.expression(node.test) : "";
    const body = this.statements(node.body);
    if (node.form === "do") return braces(`${label}do`, body, ` while (${test});`);
    const step = this.statements(node.step).map((line) => line.slice(0, -1));
    const loop = braces(`${label}for (; ${test}; ${step.join(", ")})`, body);
    return node.setup.length === 0
      ? loop
      : braces("", [...this.statements(node.setup), ...this.guards(node), ...loop]);
  }

  private statement(node: Statement): string[] {
    switch (node.do) {
      case "declare":
        return [
          `${node.local.mutable ? "let" : "const"} ${localName(node.local)} = ${this.expression(node.value)};`,
        ];
      case "array": {
        const { type } = node.local;
        return [
          `const ${localName(node.local)} = new ${type.kind === "array" ? ELEMENTS[type.element].name : ""}(${node.length});`,
        ];
      }
      case "assign":
        return [`${this.place(node.target)} = ${this.expression(node.value)};`];
      case "evaluate":
        return [`${this.expression(node.value)};`];
      case "return":
        return [node.value ? `return ${this.expression(node.value)};` : "return;"];
      case "break":
      case "continue":
        return [node.label ? `${node.do} ${node.label};` : `${node.do};`];
      case "block":
        return braces("", this.statements(node.body));
      case "if":
        return [
          ...braces(`if (${this.expression(node.test)})`, this.statements(node.yes)),
          ...(node.no.length > 0 ? braces("else", this.statements(node.no)) : []),
        ];
      case "switch":
        return braces(
          `switch (${this.expression(node.value)})`,
          node.cases.flatMap(({ labels, body }) =>
            braces(
              labels.map((label) => (label ? `case ${this.expression(label)}:` : "default:")).join(" "),
              this.statements(body),
            ),
          ),
        );
      case "loop":
        return this.loop(node);
    }
  }

  statements(nodes: readonly Statement[]): string[] {
    return nodes.flatMap((node) => this.statement(node));
  }
}

export function printRoutine(routine: Routine): string {
  const printer = new RoutinePrinter(routine);
  const statements = routine.body ?? [];
  const body = printer.statements(statements);
  if (routine.result.kind !== "void" && !endsInJump(statements))
    body.push(`$.fail("no result", ${printer.site(routine.line)});`);
  const parameters = [...(routine.owner ? ["self"] : []), ...routine.parameters.map(localName)];
  return braces(`function ${routine.symbol}(${parameters.join(", ")})`, body).join("\n");
}

export function printTable({ symbol, element, values }: Table): string {
  return [
    `const ${symbol} = /*#__PURE__*/ ${ELEMENTS[element].name}.from([`,
    ...indent(rows(values.map(String))),
    "]);",
  ].join("\n");
}

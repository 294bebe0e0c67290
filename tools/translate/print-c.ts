// Prints functions and their statements as C99.
import { rangeOf, within } from "./arithmetic.js";
import { ELEMENTS, type Loop, type Routine, type Statement } from "./model.js";
import { cName } from "./names.js";
import { ExpressionPrinter, cType, declaration } from "./print-c-expressions.js";
import { braces } from "./printing.js";
import { endsInJump } from "./statements.js";
import { allStatements, subexpressions } from "./walk.js";

/** GCC refuses the pragma on a loop with no test, and warns if the test branches. */
function takesPragma({ test }: Loop): boolean {
  return (
    test !== undefined &&
    subexpressions(test).every((part) => {
      if (part.op === "relation") return part.operator !== "&&" && part.operator !== "||";
      return part.op !== "choice";
    })
  );
}

class StatementPrinter {
  private readonly expressions: ExpressionPrinter;
  /** The C name of each label that is in scope. TypeScript lets two loops in turn have the same one. */
  private readonly labels = new Map<string, string>();
  private labelCount = 0;

  constructor(routine: Routine) {
    this.expressions = new ExpressionPrinter(routine);
  }

  private guards({ counted, line }: Loop): string[] {
    if (!counted) return [];
    const { expressions } = this;
    const [counter, end] = [cName(counted.counter.name), expressions.text(counted.end)];
    return braces(`if (${counter} < (${end}))`, [
      `const uint32_t ggi_reach = ggi_distance(${counter}, ${end}, ${expressions.text(counted.step)}, GGI_AT(${line}));`,
      ...counted.guards.map(
        (guard) =>
          `ggi_indices(${expressions.length(guard.array)}, ${expressions.text(guard.first)}, ${guard.extent}, ` +
          `${guard.stride}, ggi_reach, GGI_AT(${guard.line}));`,
      ),
    ]);
  }

  private loop(node: Loop): string[] {
    const label = `${cName(node.label ?? "")}_${this.labelCount}`;
    if (node.label) {
      this.labels.set(node.label, label);
      this.labelCount++;
    }
    const target = (jump: "break" | "continue"): string[] => {
      const isUsed = allStatements(node.body).some(
        (each) => each.do === jump && each.label !== undefined && each.label === node.label,
      );
      return isUsed ? [`${jump}_${label}:;`] : [];
    };
    const test = node.test ? this.expressions.text(node.test) : "";
    const body = [...this.statements(node.body), ...target("continue")];
    const step = this.statements(node.step).map((line) => line.slice(0, -1));
    const loop = [
      ...(node.unroll && takesPragma(node) ? [`GGI_UNROLL(${node.unroll})`] : []),
      ...(node.form === "do"
        ? braces("do", body, ` while (${test});`)
        : braces(node.form === "while" ? `while (${test})` : `for (; ${test}; ${step.join(", ")})`, body)),
      ...target("break"),
    ];
    return node.setup.length === 0
      ? loop
      : braces("", [...this.statements(node.setup), ...this.guards(node), ...loop]);
  }

  private assignment({ target, value }: Statement & { do: "assign" }): string {
    const array = target.op === "index" ? target.array.type : undefined;
    const limits = array?.kind === "array" ? ELEMENTS[array.element].range : undefined;
    const narrows = array?.kind === "array" && limits && !within(rangeOf(value), limits.min, limits.max);
    const text = this.expressions.text(value);
    return `${this.expressions.text(target)} = ${narrows ? `(ggi_${array.element})(${text})` : text};`;
  }

  private choice(node: Statement & { do: "if" }): string[] {
    const lines = braces(`if (${this.expressions.text(node.test)})`, this.statements(node.yes));
    if (node.no.length === 0) return lines;
    const [only] = node.no;
    const [head, ...rest] =
      node.no.length === 1 && only.do === "if" ? this.choice(only) : braces("", this.statements(node.no));
    return [...lines.slice(0, -1), `} else ${head}`, ...rest];
  }

  private statement(node: Statement): string[] {
    const { expressions } = this;
    switch (node.do) {
      case "declare":
        return [`${declaration(node.local.type, cName(node.local.name))} = ${expressions.text(node.value)};`];
      case "array": {
        const [name, type] = [cName(node.local.name), cType(node.local.type)];
        return [
          `GGI_ALIGNED ${type.slice(0, -1)} ggi_storage_${name}[${node.length}] = {0};`,
          `${type} ${name} = ${type}_of(ggi_storage_${name}, ${node.length});`,
        ];
      }
      case "assign":
        return [this.assignment(node)];
      case "evaluate": {
        const isCall = node.value.op === "call" || node.value.type.kind === "void";
        return [isCall ? `${expressions.text(node.value)};` : `(void)(${expressions.text(node.value)});`];
      }
      case "return":
        return [node.value ? `return ${expressions.text(node.value)};` : "return;"];
      case "break":
      case "continue":
        return [node.label ? `goto ${node.do}_${this.labels.get(node.label) ?? ""};` : `${node.do};`];
      case "block":
        return braces("", this.statements(node.body));
      case "if":
        return this.choice(node);
      case "switch":
        return braces(
          `switch (I(${expressions.text(node.value)}))`,
          node.cases.flatMap(({ labels, body }) =>
            braces(
              labels.map((label) => (label ? `case ${expressions.text(label)}:` : "default:")).join(" "),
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

/** An override takes its record as the class that introduced the method, which is what the method table holds. */
function receiver(routine: Routine): string[] {
  const record = (routine.introduced ?? routine).owner;
  return record ? [`${record.name} *${record === routine.owner ? "self" : "base"}`] : [];
}

export function parameterList(routine: Routine): string {
  const parameters = routine.parameters.map(({ type, name }) => declaration(type, cName(name)));
  return [...receiver(routine), ...parameters].join(", ") || "void";
}

export function prototype(routine: Routine, name = routine.symbol): string {
  return `${declaration(routine.result, name)}(${parameterList(routine)})`;
}

export function printFunction(routine: Routine, qualifiers: string): string[] {
  const { owner, comment, body = [] } = routine;
  const lines = new StatementPrinter(routine).statements(body);
  if (owner && (routine.introduced ?? routine) !== routine)
    lines.unshift(`${owner.name} *self = (${owner.name} *)base;`);
  if (routine.result.kind !== "void" && !endsInJump(body))
    lines.push(`GGI_FAIL(GGI_SITE(${routine.line}, GGI_NO_RESULT));`);
  const note = comment.replace(/\/\*|\?\?|\\/g, " ").replace(/\n/g, "\n   ");
  return [...(note ? [`/* ${note} */`] : []), ...braces(qualifiers + prototype(routine), lines), ""];
}

// Writes random kernels, and works out what each should give. Every piece is `{ text, run }`: its TypeScript, and
// its meaning by the rules of docs/kernels.md, in BigInt and with every index checked. That meaning owes nothing to
// the translator, whose two outputs share one range analysis and so could be wrong alike.
import { EDGES } from "./random.js";

export const FAILS = Symbol("fails");
export const TOO_LONG = Symbol("too long");

const wrap = (value) => Number(BigInt.asIntN(32, value));
const nonZero = (value) => {
  if (value === 0n) throw FAILS;
  return value;
};
const OPERATORS = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / nonZero(b),
  "%": (a, b) => a % nonZero(b),
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
  "<<": (a, b) => a << (b & 31n),
  ">>": (a, b) => a >> (b & 31n),
  ">>>": (a, b) => BigInt.asUintN(32, a) >> (b & 31n),
};
const FUNCTIONS = {
  "Math.min": (a, b) => (a < b ? a : b),
  "Math.max": (a, b) => (a > b ? a : b),
  "Math.abs": (a) => (a < 0n ? -a : a),
  "Math.clz32": (a) => BigInt(a === 0n ? 32 : 32 - BigInt.asUintN(32, a).toString(2).length),
  mulDiv: (a, b, c) => (a * b) / nonZero(c),
  mulShift: (a, b, c) => (a * b) >> (c & 63n),
};
const RELATIONS = {
  "<": (a, b) => a < b,
  "<=": (a, b) => a <= b,
  ">": (a, b) => a > b,
  ">=": (a, b) => a >= b,
  "===": (a, b) => a === b,
  "!==": (a, b) => a !== b,
};
const TABLE = [3, -7, 0, 15, 16, 1, 2, 9];
export const PARAMETERS = {
  bytes: Uint8Array,
  signed: Int8Array,
  halves: Uint16Array,
  shorts: Int16Array,
  words: Int32Array,
};
export const NUMBERS = ["a", "b", "c"];

const literal = (value) => ({ text: value < 0 ? `(${value})` : `${value}`, run: () => value });
const variable = (name) => ({ text: name, run: (state) => state[name] });
const apply = (meaning, parts) => (state) => wrap(meaning(...parts.map(({ run }) => BigInt(run(state)))));
const binary = (left, operator, right) => ({
  text: `(${left.text} ${operator} ${right.text})`,
  run: apply(OPERATORS[operator], [left, right]),
});

function checked(array, index) {
  if (index < 0 || index >= array.length) throw FAILS;
  return index;
}

/** A statement's `run` gives nothing, or the jump that it makes. */
function sequence(statements) {
  return {
    text: statements.map(({ text }) => text).join("\n"),
    run(state) {
      for (const { run } of statements) {
        const jump = run(state);
        if (jump) return jump;
      }
      return undefined;
    },
  };
}

class Writer {
  names = 0;

  constructor(random) {
    this.random = random;
  }

  constant() {
    const { random } = this;
    return literal(random.oneIn(4) ? random.pick(EDGES) : random.below(20) - 3);
  }

  number(scope, depth = 3) {
    const { random } = this;
    const part = () => this.number(scope, depth - 1);
    const kind = depth <= 0 ? random.below(3) : random.below(14);
    if (kind === 0) return this.constant();
    if (kind < 3) return variable(random.pick(scope.numbers));
    if (kind < 5) return this.element(scope, depth - 1);
    if (kind < 10) {
      const operator = random.pick(Object.keys(OPERATORS));
      const right = random.oneIn(2) ? this.constant() : part();
      return binary(
        part(),
        operator,
        "/%".includes(operator) && !random.oneIn(8) ? binary(right, "|", literal(1)) : right,
      );
    }
    if (kind === 10) {
      const [sign, operand] = [random.pick(["-", "~"]), part()];
      return {
        text: `(${sign}${operand.text})`,
        run: apply((value) => (sign === "-" ? -value : -value - 1n), [operand]),
      };
    }
    if (kind === 11) {
      const [test, yes, no] = [this.condition(scope, depth - 1), part(), part()];
      return {
        text: `(${test.text} ? ${yes.text} : ${no.text})`,
        run: (state) => (test.run(state) ? yes : no).run(state),
      };
    }
    if (kind === 12 && random.oneIn(2)) {
      const array = random.pick(scope.arrays);
      return { text: `${array}.length`, run: (state) => state[array].length };
    }
    const [name, meaning] = random.pick(Object.entries(FUNCTIONS));
    const parts = Array.from({ length: meaning.length }, part);
    return { text: `${name}(${parts.map(({ text }) => text).join(", ")})`, run: apply(meaning, parts) };
  }

  condition(scope, depth = 2) {
    const { random } = this;
    if (depth > 0 && random.oneIn(3)) {
      const [left, right] = [this.condition(scope, depth - 1), this.condition(scope, depth - 1)];
      return random.pick([
        { text: `(${left.text} && ${right.text})`, run: (state) => left.run(state) && right.run(state) },
        { text: `(${left.text} || ${right.text})`, run: (state) => left.run(state) || right.run(state) },
        { text: `(${left.text} === ${right.text})`, run: (state) => left.run(state) === right.run(state) },
        { text: `(!${left.text})`, run: (state) => !left.run(state) },
      ]);
    }
    const [left, right] = [this.number(scope, depth), this.number(scope, depth - 1)];
    if (random.oneIn(8))
      return {
        text: `below(${left.text}, ${right.text})`,
        run: (state) => left.run(state) >>> 0 < right.run(state) >>> 0,
      };
    const [operator, holds] = random.pick(Object.entries(RELATIONS));
    return {
      text: `(${left.text} ${operator} ${right.text})`,
      run: (state) => holds(left.run(state), right.run(state)),
    };
  }

  /** Mostly of the forms whose checks the translator drops or moves, and often just past an array's end. */
  index(scope, depth) {
    const { random } = this;
    if (scope.counters.length > 0 && !random.oneIn(3)) {
      const counter = variable(random.pick(scope.counters));
      const rest = random.oneIn(3) ? variable(random.pick(scope.numbers)) : literal(random.below(4));
      return random.pick([
        counter,
        binary(counter, "+", rest),
        binary(binary(literal(random.below(4)), "*", counter), "+", rest),
        binary(binary(counter, "<<", literal(random.pick([1, 33]))), "+", rest),
        binary(literal(random.pick([7, 15, 16])), "-", counter),
        binary(binary(counter, "-", rest), "*", literal(random.pick([-1, 2]))),
      ]);
    }
    const any = this.number(scope, depth);
    if (random.oneIn(10)) return any;
    if (!random.oneIn(4)) return binary(any, "&", literal(random.pick([3, 7])));
    const [operator, amounts] = random.pick([
      ["&", [8, 15, 16]],
      [">>>", [27, 28, 29]],
      ["%", [8, 9, 16, 17]],
      [">>", [4, 5, 28]],
    ]);
    return binary(any, operator, literal(random.pick(amounts)));
  }

  element(scope, depth, array = this.random.pick([...scope.arrays, "TABLE"])) {
    const index = this.index(scope, depth);
    return {
      text: `${array}[${index.text}]`,
      run: (state) => state[array][checked(state[array], index.run(state))],
      store: (state, value) => void (state[array][checked(state[array], index.run(state))] = value),
    };
  }

  assignment(scope) {
    const { random } = this;
    const name = random.pick(scope.mutable);
    const target = random.oneIn(2)
      ? this.element(scope, 1, random.pick(scope.arrays))
      : { ...variable(name), store: (state, value) => void (state[name] = value) };
    const operator = random.oneIn(2) ? "" : random.pick(["+", "-", "*", "^", "|", "&", "<<", ">>", ">>>"]);
    const value = this.number(scope);
    const { run } = operator ? binary(target, operator, value) : value;
    return {
      text: `${target.text} ${operator}= ${value.text};`,
      run: (state) => target.store(state, run(state)),
    };
  }

  declaration(scope) {
    const { random } = this;
    const name = `v${this.names++}`;
    if (random.oneIn(3)) {
      const array = random.pick(scope.arrays);
      const start = binary(this.number(scope, 1), "&", literal(3));
      const length = random.oneIn(2)
        ? literal(random.pick([8, 8, 9, 12]))
        : binary(this.number(scope, 1), "|", literal(8));
      scope.arrays.push(name);
      const run = (state) => {
        const [from, count] = [start.run(state), length.run(state)];
        if (count < 0 || from + count > state[array].length) throw FAILS;
        state[name] = state[array].subarray(from, from + count);
      };
      return { text: `const ${name} = span(${array}, ${start.text}, ${length.text});`, run };
    }
    const value = this.number(scope);
    const keyword = random.pick(["const", "const", "let"]);
    scope.numbers.push(name);
    if (keyword === "let") scope.mutable.push(name);
    return {
      text: `${keyword} ${name} = ${value.text};`,
      run: (state) => void (state[name] = value.run(state)),
    };
  }

  loop(scope, depth) {
    const { random } = this;
    const name = `i${this.names++}`;
    const small = (limit) =>
      random.oneIn(2) ? literal(random.below(limit)) : binary(this.number(scope, 1), "&", literal(7));
    const start = random.oneIn(8) ? this.number(scope, 1) : small(2);
    const end = random.oneIn(6) ? this.number(scope, 1) : small(10);
    const step = random.oneIn(3) ? binary(small(3), "+", literal(1)) : literal(1);
    const [relation, form] = [random.oneIn(6) ? "<=" : "<", random.below(8)];
    const body = this.block(scope, depth - 1, (inner) => {
      inner.numbers.push(name);
      inner.counters.push(name);
      inner.labels.push(`${name}Loop`);
      if (random.oneIn(10)) inner.mutable.push(name);
    });
    const next = binary(variable(name), "+", step);
    const test = `${name} ${relation} ${end.text}`;
    const label = `${random.oneIn(5) ? "// @unroll 4\n" : ""}${name}Loop:`;
    const advance = `${name} += ${step.text};`;
    const text =
      [
        `{ let ${name} = ${start.text};\n${label} while (${test}) {\n${advance}\n${body.text}\n} }`,
        `{ let ${name} = ${start.text};\n${label} do {\n${advance}\n${body.text}\n} while (${test}); }`,
      ][form] ??
      `\n${label} for (let ${name} = ${start.text}; ${test}; ${name} += ${step.text}) {\n${body.text}\n}`;
    const run = (state) => {
      state[name] = start.run(state);
      for (
        let turn = 0;
        (form === 1 && turn === 0) || RELATIONS[relation](state[name], end.run(state));
        turn++
      ) {
        if (++state.turns > 2000) throw TOO_LONG;
        if (form < 2) state[name] = next.run(state);
        const jump = body.run(state);
        if (jump && jump.label && jump.label !== `${name}Loop`) return jump;
        if (jump?.kind === "break") break;
        if (form >= 2) state[name] = next.run(state);
      }
      return undefined;
    };
    return { text, run };
  }

  jump(scope) {
    const { random } = this;
    if (scope.labels.length === 0 || random.oneIn(5)) {
      const value = this.number(scope, 2);
      return {
        text: `return ${value.text};`,
        run: (state) => ({ label: "function", value: value.run(state) }),
      };
    }
    const jump = {
      kind: random.pick(["break", "continue"]),
      label: random.oneIn(2) ? random.pick(scope.labels) : "",
    };
    return { text: `${jump.kind} ${jump.label};`, run: () => jump };
  }

  choice(scope, depth) {
    const value = binary(this.number(scope, 1), "%", literal(4));
    const [first, second, other] = [0, 1, 2].map(() => this.block(scope, depth - 1));
    return {
      text: `switch (${value.text}) {\ncase 0: case -1: {\n${first.text}\nbreak; }\ndefault: {\n${other.text}\nbreak; }\ncase 2: {\n${second.text}\n} }`,
      run(state) {
        const jump = ({ 0: first, "-1": first, 2: second }[value.run(state)] ?? other).run(state);
        return jump?.kind === "break" && !jump.label ? undefined : jump;
      },
    };
  }

  statement(scope, depth) {
    const { random } = this;
    const kind = random.below(depth > 0 ? 14 : 7);
    if (kind < 2) return this.declaration(scope);
    if (kind < 7) return this.assignment(scope);
    if (kind < 11) return this.loop(scope, depth);
    if (kind === 11) return this.choice(scope, depth);
    const test = this.condition(scope);
    const [yes, no] = [kind === 12 ? this.jump(scope) : this.block(scope, depth - 1), this.block(scope, 0)];
    return {
      text: `if (${test.text}) {\n${yes.text}\n} else {\n${no.text}\n}`,
      run: (state) => (test.run(state) ? yes : no).run(state),
    };
  }

  block(outer, depth, prepare) {
    const scope = structuredClone(outer);
    prepare?.(scope);
    return sequence(Array.from({ length: 1 + this.random.below(2) }, () => this.statement(scope, depth)));
  }

  function(name) {
    const scope = {
      numbers: [...NUMBERS],
      mutable: [...NUMBERS],
      arrays: [...Object.keys(PARAMETERS), "stack"],
      counters: [],
      labels: [],
    };
    const body = sequence([0, 1, 2].map(() => this.statement(scope, 2)));
    const result = scope.numbers
      .map(variable)
      .reduce(
        (sum, each) => binary(binary(sum, "*", literal(31)), "+", each),
        this.element(scope, 1, "stack"),
      );
    const parameters = [
      ...NUMBERS.map((each) => `${each}: number`),
      ...Object.entries(PARAMETERS).map(([each, type]) => `${each}: ${type.name}`),
    ];
    return {
      name,
      text: `export function ${name}(${parameters.join(", ")}): number {\nconst stack = new Int16Array(16);\n${body.text}\nreturn ${result.text};\n}`,
      run(...values) {
        const given = [...NUMBERS, ...Object.keys(PARAMETERS)].map((each, i) => [each, values[i]]);
        const state = { ...Object.fromEntries(given), TABLE, stack: new Int16Array(16), turns: 0 };
        return body.run(state)?.value ?? result.run(state);
      },
    };
  }
}

/** A kernel file of `count` functions. Each one's `run` takes its arguments, and may throw FAILS or TOO_LONG. */
export function randomKernel(random, count) {
  const functions = Array.from({ length: count }, (_, i) => new Writer(random).function(`f${i}`));
  return {
    functions,
    text: [`const TABLE = Int8Array.of(${TABLE});`, ...functions.map(({ text }) => text)].join("\n"),
  };
}

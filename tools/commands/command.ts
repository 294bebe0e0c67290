import { UsageError } from "../errors.js";
import { didYouMean } from "../near.js";

export interface Option {
  /** What the help calls its value. An option without one is a switch. */
  readonly value?: string;
  readonly help: string;
  /** Given again, it adds to its value after a comma. Otherwise the last value counts. */
  readonly repeats?: boolean;
}

/** The options that were given: a value for each that takes one, and "" for a switch. */
export type Given = Readonly<Record<string, string | undefined>>;

export interface Command {
  /** What the help calls each operand. All are required. */
  readonly operands: readonly string[];
  /** What the help calls further operands, if any number may follow. */
  readonly more?: string;
  /** The operands as the help shows them, where those two cannot say it. */
  readonly usage?: string;
  readonly options: Readonly<Record<string, Option>>;
  readonly example: string;
  /** Resolves to the exit status, or throws a Failure. */
  run(operands: readonly string[], given: Given): Promise<number>;
}

/** The one of `choices` that an option's value names, in any letter case. */
export function choice<T extends string>(given: Given, option: string, choices: readonly T[]): T | undefined {
  const value = given[option];
  const chosen = choices.find((each) => each === value?.toLowerCase());
  if (value === undefined || chosen) return chosen;
  throw new UsageError(`--${option} cannot be "${value}". Give one of: ${choices.join(", ")}.`);
}

/** Reads `--name value`, `--name=value` and operands, in any order. After `--`, all are operands. */
export function parseArguments(command: Command, args: readonly string[]): [string[], Given] {
  const operands: string[] = [];
  const given: Record<string, string> = {};
  const rest = [...args];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    if (word === "--") operands.push(...rest.splice(0));
    else if (!/^-./.test(word)) operands.push(word);
    else {
      const [, flag, attached] = /^([^=]*)(?:=(.*))?$/s.exec(word) ?? [];
      const flags = Object.keys(command.options).map((name) => `--${name}`);
      if (!flags.includes(flag))
        throw new UsageError(`There is no option ${flag}.${didYouMean(flag, flags)}`);
      const name = flag.slice(2);
      const { value, repeats } = command.options[name];
      const before = repeats ? given[name] : undefined;
      if (!value && attached !== undefined) throw new UsageError(`${flag} takes no value.`);
      given[name] = value ? (attached ?? (rest[0]?.startsWith("--") ? "" : rest.shift()) ?? "") : "";
      if (value && !given[name]) throw new UsageError(`${flag} needs a value: ${flag} ${value}.`);
      if (before) given[name] = `${before},${given[name]}`;
    }
  }
  const wanted = command.operands;
  if (operands.length < wanted.length) throw new UsageError(`${wanted[operands.length]} is missing.`);
  if (operands.length > wanted.length && !command.more) {
    throw new UsageError(
      `"${operands[wanted.length]}" is one argument too many. Put a path with spaces in quotes.`,
    );
  }
  return [operands, given];
}

// Most tests are JavaScript, so what the types would catch is checked here.
import { fileURLToPath } from "node:url";
import { inspect } from "node:util";
import type { Path } from "../../types/testing.js";
import { didYouMean } from "../near.js";

export function pathOf(path: Path): string {
  if (path instanceof URL || (typeof path === "string" && path.startsWith("file:")))
    return fileURLToPath(path);
  if (typeof path === "string" && path !== "") return path;
  throw new TypeError(`${inspect(path)} does not name a file. Give a path or a file: URL.`);
}

export function checkKeys(call: string, options: object, known: readonly string[]): void {
  if (typeof options !== "object" || !options)
    throw new TypeError(`The options of ${call} are an object with any of: ${known.join(", ")}.`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  throw new TypeError(
    `${call} has no option "${unknown}".${didYouMean(unknown, known)} It has: ${known.join(", ")}.`,
  );
}

export function checkChoice(name: string, value: unknown, choices: readonly unknown[]): void {
  if (value !== undefined && !choices.includes(value))
    throw new RangeError(`The ${name} cannot be ${inspect(value)}. Use one of: ${choices.join(", ")}.`);
}

export function microsecondsOf(ms: number): number {
  if (Number.isFinite(ms) && ms >= 0) return Math.round(ms * 1000);
  throw new RangeError(`${inspect(ms)} is not a time. Give a number of milliseconds, 0 or more.`);
}

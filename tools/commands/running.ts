// What `ggi sim` and `ggi profile` share: the options of a run, and how its news is shown.
import type { Rotation } from "../../drivers/boards/description.js";
import { DEFAULT_BOARD } from "../boards.js";
import { UsageError } from "../errors.js";
import { OutputFile } from "../files.js";
import type { BuildOptions, RunOptions, RunResult } from "../run.js";
import { choice, type Given, type Option } from "./command.js";

const SLOW_MS = 5000;

export const RUN_OPTIONS: Readonly<Record<string, Option>> = {
  board: { value: "NAME", help: `one of "ggi boards", or a board's .ts file (default: ${DEFAULT_BOARD})` },
  rotation: { value: "0|90|180|270", help: "turns the picture clockwise" },
  for: { value: "MS", help: "ends after this much virtual time (default: when nothing is pending)" },
  script: {
    value: "FILE",
    help: "runs these steps, one a line: wait, tap, drag, touch, lift, press, release, turn, tilt, screenshot",
  },
  settings: { value: "FILE.json", help: "keeps the board's settings, such as its calibration, between runs" },
  trace: { value: "OUT.jsonl", help: "writes all that reaches the panel, a JSON object a line" },
};

export function notice(text: string): void {
  process.stderr.write(`${text}\n`);
}

export function runOptions(given: Given): BuildOptions & RunOptions {
  const rotation = choice(given, "rotation", ["0", "90", "180", "270"]);
  if (given.for !== undefined && !/^\d{1,12}(\.\d+)?$/.test(given.for)) {
    throw new UsageError(`--for cannot be "${given.for}". Give a number of milliseconds, such as 2000.`);
  }
  return {
    board: given.board,
    rotation: rotation === undefined ? undefined : (Number(rotation) as Rotation),
    forMs: given.for === undefined ? undefined : Number(given.for),
    script: given.script,
    settings: given.settings,
    onNotice: notice,
    onProblem: ({ severity, t, message }) =>
      notice(`Panel ${severity} at ${(t / 1000).toFixed(3)} ms: ${message}`),
  };
}

/** Calls `run` with the listener that writes --trace. A run that fails leaves an existing trace as it was. */
export async function withTrace<T extends Pick<RunResult, "error">>(
  given: Given,
  run: (options: RunOptions) => Promise<T>,
): Promise<T> {
  const file = given.trace === undefined ? undefined : new OutputFile(given.trace);
  const remedy = given.for === undefined ? "An app that never ends needs --for MS. " : "";
  const slow = setTimeout(() => notice(`The app is still running. ${remedy}Ctrl-C stops it.`), SLOW_MS);
  try {
    const result = await run({ onTrace: (entry) => file?.write(`${JSON.stringify(entry)}\n`) });
    if (result.error) throw result.error;
    file?.finish();
    return result;
  } finally {
    clearTimeout(slow);
    file?.abandon();
  }
}

/** 1 if the app broke a rule of the hardware, which has been printed already. */
export function statusOf({ problems }: Pick<RunResult, "problems">): number {
  return problems.some(({ severity }) => severity === "error") ? 1 : 0;
}

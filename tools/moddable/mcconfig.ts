// Runs the SDK's mcconfig. It works on a copy of the project, because its makefiles cannot take a path with spaces.
import { spawn } from "node:child_process";
import { lstatSync, mkdirSync, realpathSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { cachePath } from "../cache.js";
import { causeOf, Failure } from "../errors.js";
import { writeWhole } from "../files.js";
import { type Sdk, suitsMake } from "./sdk.js";

const LINES_SHOWN = 25;

/** A folder that lasts from one build to the next, and whose path make can take. */
export function workFolder(name: string): string {
  const { uid } = userInfo();
  for (const base of [cachePath("firmware"), join(tmpdir(), `ggi-xs-${uid}`), `/tmp/ggi-xs-${uid}`]) {
    if (!suitsMake(base)) continue;
    try {
      mkdirSync(base, { recursive: true, mode: 0o700 });
      // Anyone could have made a folder of this name among the temporary files.
      if (lstatSync(base).uid !== uid || !suitsMake(realpathSync(base))) continue;
      mkdirSync(join(base, name), { recursive: true });
      return realpathSync(join(base, name));
    } catch {
      // The next place may do.
    }
  }
  throw new Failure(
    "There is no folder to build in. Set GGI_CACHE to one that you can write, without spaces or accents.",
  );
}

export interface ToolRun {
  readonly ok: boolean;
  /** Standard output and error together. */
  readonly lines: readonly string[];
}

/** Runs a program with the SDK's environment. It and all that it starts are stopped if this process exits first. */
export function runTool(
  { env }: Sdk,
  program: string,
  args: readonly string[],
  cwd: string,
  onLine?: (line: string) => void,
): Promise<ToolRun> {
  const child = spawn(program, args, { cwd, env, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  const stop = (): void => void (child.pid && process.kill(-child.pid, "SIGTERM"));
  process.once("exit", stop);
  const lines: string[] = [];
  for (const input of [child.stdout, child.stderr]) {
    createInterface({ input }).on("line", (line) => (lines.push(line), onLine?.(line)));
  }
  return new Promise((resolve) => {
    child.on("error", (error) => lines.push(`Cannot run ${program}: ${causeOf(error)}.`));
    child.on("close", (status) => {
      process.off("exit", stop);
      resolve({ ok: status === 0, lines });
    });
  });
}

/** Keeps a failed run's output in `log`, and tells its first errors, or else how it ended. */
export function toolFailure(summary: string, { lines }: ToolRun, log: string): Failure {
  writeWhole(log, `${lines.join("\n")}\n`);
  const first = lines.findIndex((line) => /\berror\b|\*\*\*/i.test(line));
  const shown =
    first < 0 ? lines.slice(-LINES_SHOWN) : lines.slice(Math.max(0, first - 3)).slice(0, LINES_SHOWN);
  return new Failure(
    `${shown.join("\n")}\n\n${summary} All of its output is in ${log}. "ggi doctor" checks the tools.`.trim(),
  );
}

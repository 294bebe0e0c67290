// The compilers and emulators that the XS engines need.
import { execFile } from "node:child_process";
import { availableParallelism } from "node:os";
import { delimiter, join } from "node:path";
import { Failure } from "../errors.js";
import { isFile } from "../files.js";
import { remedyFor } from "../remedies.js";

/** The full path of a program. `purpose` completes "It is needed …". */
export function findProgram(name: string, purpose: string): string {
  const folders = (process.env.PATH ?? "").split(delimiter).filter(Boolean);
  const found = (name.includes("/") ? [name] : folders.map((folder) => join(folder, name))).find(isFile);
  if (found) return found;
  throw new Failure(`${name} is not installed. It is needed ${purpose}. ${remedyFor(name)}`);
}

/** Output is read by a program here, so it must not be translated. */
const env = { ...process.env, LC_ALL: "C" };

let free = availableParallelism();
const waiting: (() => void)[] = [];

/** Runs a program, no more at once than there are cores, and returns its output. `doing` completes "… failed". */
export async function execute(
  doing: string,
  program: string,
  args: readonly string[],
  cwd?: string,
): Promise<string> {
  if (free > 0) free--;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await new Promise((resolve, reject) => {
      execFile(
        program,
        args,
        { cwd, env, maxBuffer: 2 ** 28, timeout: 10 * 60_000 },
        (error, stdout, stderr) => {
          if (error) reject(new Failure(`${doing} failed:\n${stderr.trim() || error.message}`));
          else resolve(stdout);
        },
      );
    });
  } finally {
    const next = waiting.shift();
    if (next) next();
    else free++;
  }
}

/** As Promise.all, but nothing is still running when it fails. */
export async function allFinished<T>(jobs: readonly Promise<T>[]): Promise<T[]> {
  await Promise.allSettled(jobs);
  return Promise.all(jobs);
}

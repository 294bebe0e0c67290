// What the scripts share. They run before anything is installed, so they import only from Node.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** A failure that has been explained well enough to need no stack trace. */
export class Failure extends Error {}

/**
 * Tells the user what is going on. Standard output is left to the programs that are run.
 * @param {string} message
 */
export function say(message) {
  process.stderr.write(`${message}\n`);
}

/**
 * Runs a program in the project's folder, in the user's sight, and returns its exit status.
 * @param {string} program
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} [options]
 */
export function run(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: ROOT, stdio: "inherit", ...options });
  if (error) say(`Could not run ${program}: ${error.message}`);
  return status ?? 1;
}

/**
 * Runs npm, with all it prints on standard error, and returns whether it succeeded.
 * @param {...string} args
 */
export function npm(...args) {
  // JOBS lets node-gyp compile on every core. The level of "npm test --silent" would hide why an install failed.
  const env = { JOBS: "max", ...process.env, npm_config_loglevel: "notice" };
  // On Windows npm is a batch file, which needs a shell.
  return run("npm", args, { env, stdio: ["ignore", 2, 2], shell: process.platform === "win32" }) === 0;
}

/**
 * Runs a program out of sight. Returns its output, or undefined if it is missing or fails.
 * @param {string} program
 * @param {string[]} args
 * @param {string} [input]
 */
export function ask(program, args, input) {
  const { status, stdout } = spawnSync(program, args, {
    cwd: ROOT,
    input,
    encoding: "utf8",
    timeout: 60_000,
  });
  return status === 0 ? stdout : undefined;
}

/**
 * Runs a script's body, which returns the exit status.
 * @param {(args: string[]) => number} body
 */
export function main(body) {
  try {
    process.exitCode = body(process.argv.slice(2));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}

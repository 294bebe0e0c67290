// What is built once and kept outside the package. Entries are named by a hash of all that went into them
// and appear by a rename, so any number of processes can share the folder, and it can be deleted at will.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { causeOf, codeOf, Failure } from "./errors.js";
import { readBytes, removeScratch, scratchPath, statOf, writeWhole } from "./files.js";
import { DIST } from "./paths.js";

const LAYOUT = "v1";
const LOCK_POLL_MS = 100;
const LOCK_STALE_MS = 5 * 60_000;

export function cachePath(...parts: string[]): string {
  const { GGI_CACHE, XDG_CACHE_HOME } = process.env;
  return resolve(GGI_CACHE || join(XDG_CACHE_HOME || join(homedir(), ".cache"), "ggi-xs"), LAYOUT, ...parts);
}

export function hash(...parts: (string | Uint8Array)[]): string {
  const digest = createHash("sha256");
  for (const part of parts) digest.update(`${part.length}:`).update(part);
  return digest.digest("hex").slice(0, 24);
}

const codeHashes = new Map<string, string>();

/** A hash of the JavaScript in some folders of dist/, for results that depend on it. */
export function hashOfCode(folders: readonly string[]): string {
  const filesIn = (folder: string): string[] =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".js"))
      .sort()
      .map((name) => join(folder, name));
  const key = folders.join();
  if (!codeHashes.has(key))
    codeHashes.set(key, hash(...folders.flatMap((folder) => filesIn(join(DIST, folder))).map(readBytes)));
  return codeHashes.get(key) as string;
}

/** A note that only saves time. One that is missing or damaged is undefined. */
export function recall(kind: string, key: string): unknown {
  try {
    return JSON.parse(readFileSync(cachePath(kind, key), "utf8"));
  } catch {
    return undefined;
  }
}

/** Keeps a note for `recall`, if the cache can be written. */
export function remember(kind: string, key: string, value: unknown): void {
  try {
    writeWhole(cachePath(kind, key), JSON.stringify(value));
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
  }
}

function unusable(path: string, error: unknown): Failure {
  return new Failure(
    `Cannot use the cache at ${path}: ${causeOf(error)}. Set GGI_CACHE to a folder you can write.`,
  );
}

function isAbandoned(lock: string): boolean {
  try {
    if (Date.now() - (statOf(lock)?.mtimeMs ?? Date.now()) > LOCK_STALE_MS) return true;
    const owner = Number(readFileSync(lock, "utf8"));
    if (owner) process.kill(owner, 0);
    return false;
  } catch (error) {
    return codeOf(error) === "ESRCH";
  }
}

/** The lock only saves work: if two builders ever pass it, one result replaces its equal. */
function tryLock(lock: string): boolean {
  try {
    writeFileSync(lock, String(process.pid), { flag: "wx" });
    return true;
  } catch (error) {
    if (codeOf(error) !== "EEXIST") throw unusable(dirname(lock), error);
    if (isAbandoned(lock)) rmSync(lock, { force: true });
    return false;
  }
}

/** The folder `kind/name` of the cache. If it is not there yet, `build` fills an empty folder that becomes it. */
export async function cached(
  kind: string,
  name: string,
  build: (folder: string) => Promise<void>,
): Promise<string> {
  const entry = cachePath(kind, name);
  if (existsSync(entry)) return entry;
  try {
    mkdirSync(dirname(entry), { recursive: true });
  } catch (error) {
    throw unusable(dirname(entry), error);
  }
  const lock = `${entry}.lock`;
  while (!tryLock(lock)) await sleep(LOCK_POLL_MS);
  const scratch = scratchPath(dirname(entry));
  try {
    if (existsSync(entry)) return entry;
    mkdirSync(scratch);
    await build(scratch);
    try {
      renameSync(scratch, entry);
    } catch (error) {
      if (!existsSync(entry)) throw unusable(entry, error);
    }
    return entry;
  } finally {
    removeScratch(scratch);
    rmSync(lock, { force: true });
  }
}

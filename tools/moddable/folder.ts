// Writing a set of files into a folder: one of our own, or one that a user named.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join, sep } from "node:path";
import { hash } from "../cache.js";
import { causeOf, Failure } from "../errors.js";
import { isFile, readBytes, statOf, writeWhole } from "../files.js";
import { isInside, shown } from "../paths.js";
import { jsonText } from "./host.js";

/** Contents by relative path, with "/" between folders. */
export type Files = ReadonlyMap<string, string | Uint8Array>;

export const RECORD = "ggi-build.json";
const RECORD_VERSION = 1;
/** What file managers leave in a folder that looks empty. */
const LITTER = [".DS_Store", "Thumbs.db", "desktop.ini"];

const digest = (contents: string | Uint8Array): string => hash(Buffer.from(contents));

/** Files that are already right keep their dates, so that make has less to do. */
function writeChanged(folder: string, files: Files): void {
  for (const [name, contents] of files) {
    const path = join(folder, name);
    if (!isFile(path) || !readBytes(path).equals(Buffer.from(contents))) writeWhole(path, contents);
  }
}

/** Makes a folder of our own hold `files` and no others. */
export function mirror(folder: string, files: Files): void {
  for (const name of statOf(folder) ? readdirSync(folder, { recursive: true, encoding: "utf8" }) : []) {
    const path = join(folder, name);
    if (isFile(path) && !files.has(name.split(sep).join("/"))) rmSync(path);
  }
  writeChanged(folder, files);
}

function refuse(problem: string): never {
  throw new Failure(`${problem} Nothing was changed.`);
}

/** The files that an earlier build left in `folder`, with their digests. Throws if the folder is someone else's. */
function earlierFiles(folder: string): Map<string, string> {
  const other = "Name a new or empty folder with --out.";
  const stats = statOf(folder);
  if (stats && !stats.isDirectory()) refuse(`${shown(folder)} is a file. ${other}`);
  let names: string[] = [];
  try {
    if (stats) names = readdirSync(folder);
  } catch (error) {
    refuse(`Cannot read ${shown(folder)}: ${causeOf(error)}. ${other}`);
  }
  if (names.every((name) => LITTER.includes(name))) return new Map();
  let record: { version?: number; files?: Record<string, string> } | null = null;
  try {
    record = JSON.parse(readFileSync(join(folder, RECORD), "utf8")) as typeof record;
  } catch {
    // It is refused below.
  }
  const { version, files } =
    record ?? ({} as NonNullable<{ version?: number; files?: Record<string, string> }>);
  if (!files) refuse(`${shown(folder)} holds files that ggi build did not write. ${other}`);
  if (version !== RECORD_VERSION) refuse(`${shown(folder)} was written by another version of ggi. ${other}`);
  return new Map(Object.entries(files).filter(([name]) => isInside(folder, join(folder, name))));
}

/**
 * Writes `files` and a record of them into a folder that is new, empty or ours. What an earlier build wrote is
 * replaced. What the user added stays, and if the user changed a file of ours, nothing is written.
 */
export function writeProject(folder: string, files: Files, facts: object): void {
  const earlier = earlierFiles(folder);
  const digests = new Map([...files].map(([name, contents]) => [name, digest(contents)]));
  for (const name of new Set([...earlier.keys(), ...files.keys()])) {
    const path = join(folder, name);
    if (!statOf(path)) continue;
    const present = isFile(path) ? digest(readBytes(path)) : "a folder";
    if (present === earlier.get(name) || present === digests.get(name)) continue;
    refuse(
      `${shown(path)} is not as ggi build wrote it. Move it away or delete it, or name another folder with --out.`,
    );
  }
  const record = new Map([
    [RECORD, jsonText({ version: RECORD_VERSION, ...facts, files: Object.fromEntries(digests) })],
  ]);
  // In this order, a build that is stopped half-way leaves a folder that the next one accepts.
  if (earlier.size === 0) writeChanged(folder, record);
  for (const name of earlier.keys()) if (!files.has(name)) rmSync(join(folder, name), { force: true });
  writeChanged(folder, files);
  writeChanged(folder, record);
}

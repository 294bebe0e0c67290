// Brings node_modules and dist/ up to date, and does nothing when they are.
import { createHash } from "node:crypto";
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, relative } from "node:path";
import { Failure, npm, ROOT, say } from "./shell.js";

export const MODULES = join(ROOT, "node_modules");
const BUILD_STAMP = join(ROOT, "dist", ".cache", "build.json");
const SOURCE_FOLDERS = ["src", "drivers", "firmware", "host-sim", "tools", "bench", "scripts"];
const CONFIGURATION = /^(package(-lock)?\.json|tsconfig.*\.json|rollup\.config\.js)$/;

/**
 * @param {string} file
 * @returns {unknown} Undefined if the file is missing or damaged.
 */
function readJson(file) {
  try {
    return JSON.parse(readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}

/**
 * The files under a folder of the project, but for hidden ones.
 * @param {string} folder
 * @returns {string[]}
 */
export function filesIn(folder) {
  if (!existsSync(join(ROOT, folder))) return [];
  return readdirSync(join(ROOT, folder), { withFileTypes: true })
    .filter((entry) => !entry.name.startsWith("."))
    .flatMap((entry) =>
      entry.isDirectory() ? filesIn(join(folder, entry.name)) : [join(folder, entry.name)],
    )
    .sort();
}

/** A linked node_modules belongs to another checkout, and `npm ci` would empty it. */
export function modulesAreLinked() {
  return lstatSync(MODULES, { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
}

/** Whether an install ran to its end, and left each package at the version of the lock file. */
function modulesAreCurrent() {
  const lock =
    /** @type {{ packages?: Record<string, { version: string, optional?: boolean }> } | undefined} */ (
      readJson(join(ROOT, "package-lock.json"))
    );
  if (!lock?.packages || !existsSync(join(MODULES, ".package-lock.json"))) return false;
  return Object.entries(lock.packages).every(([folder, { version, optional }]) => {
    const found = /** @type {{ version: string } | undefined} */ (
      readJson(join(ROOT, folder, "package.json"))
    );
    return folder === "" || (found ? found.version === version : optional);
  });
}

export function installModules() {
  say("Installing the npm packages (npm ci). If node-canvas has to be compiled, this takes a minute or two.");
  if (!npm("ci", "--include=dev", "--include=optional")) {
    throw new Failure('"npm ci" failed. See to the error above, then try again.');
  }
}

/** Returns whether it had to install. */
export function ensureModules() {
  if (modulesAreLinked() || modulesAreCurrent()) return false;
  installModules();
  return true;
}

/** Changes when any input of the build is edited, added, removed or renamed. */
function fingerprint() {
  const hash = createHash("sha256");
  const configuration = readdirSync(ROOT).filter((name) => CONFIGURATION.test(name));
  for (const file of [...configuration.sort(), ...SOURCE_FOLDERS.flatMap(filesIn)]) {
    const stats = statSync(join(ROOT, file), { throwIfNoEntry: false });
    hash.update(`${file}\0${stats?.size}\0${stats?.mtimeMs}\0`);
  }
  return hash.digest("hex");
}

/** Deletes what was built from a source that is gone, which would otherwise be packed, or taken for an entry point. */
function removeOrphans() {
  for (const file of SOURCE_FOLDERS.flatMap((folder) => filesIn(join("dist", folder)))) {
    const stem = relative("dist", file)
      .replace(/\.(d\.ts|js\.map|js|c|h)$/, "")
      .replace(/\.kernel\.xs$/, ".kernel");
    if (![".ts", ".js"].some((ending) => existsSync(join(ROOT, stem + ending)))) rmSync(join(ROOT, file));
  }
}

export function ensureBuild() {
  const inputs = fingerprint();
  const stamp = /** @type {{ version: number, inputs: string, outputs: string[] } | undefined} */ (
    readJson(BUILD_STAMP)
  );
  const current = stamp?.version === 1 && stamp.inputs === inputs;
  if (current && stamp.outputs.every((file) => existsSync(join(ROOT, file)))) return;

  say("Building dist/.");
  rmSync(BUILD_STAMP, { force: true });
  removeOrphans();
  // npm sets this while it installs from git. Its user needs the declarations, but not the check of the types.
  const unchecked = process.env._PACOTE_NO_PREPARE_ ? ["--", "--noCheck"] : [];
  if (!npm("run", "--silent", "build", ...unchecked)) {
    throw new Failure("The build failed. See to the error above, then try again.");
  }
  mkdirSync(dirname(BUILD_STAMP), { recursive: true });
  writeFileSync(BUILD_STAMP, JSON.stringify({ version: 1, inputs, outputs: filesIn("dist") }));
}

// Makes a project of template/ and of a tarball of this very package, which no registry could supply.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { causeOf, Failure } from "../errors.js";
import { isFile, readBytes, removeScratch, scratchPath } from "../files.js";
import { execute, findProgram } from "../native/programs.js";
import { ownManifest, ROOT, shown } from "../paths.js";

const TEMPLATE = join(ROOT, "template");

/** The nearest to a folder's name that npm accepts for a package which depends on ours. */
export function packageName(folder: string): string {
  const words = basename(folder)
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .match(/[a-z\d]+/g);
  const name = words?.join("-").slice(0, 100) ?? "app";
  return name === "ggi-xs" ? "ggi-xs-app" : name;
}

function manifestFor(folder: string, tarball: string): string {
  const { engines, dependencies, allowScripts } = ownManifest();
  const manifest = {
    name: packageName(folder),
    version: "0.1.0",
    private: true,
    type: "module",
    engines,
    scripts: {
      start: "ggi sim .",
      test: "node --test",
      check: "tsc",
      profile: "ggi profile .",
      build: "ggi build .",
      flash: "ggi flash .",
    },
    dependencies: { "ggi-xs": `file:${tarball}` },
    devDependencies: { typescript: dependencies.typescript },
    allowScripts,
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

function templateFiles(): [string, Buffer][] {
  return (
    fs
      .readdirSync(TEMPLATE, { recursive: true, encoding: "utf8" })
      .filter((name) => isFile(join(TEMPLATE, name)))
      // npm leaves a .gitignore out of a package.
      .map((name) => [name === "gitignore" ? ".gitignore" : name, readBytes(join(TEMPLATE, name))])
  );
}

async function packSelf(): Promise<Buffer> {
  const scratch = scratchPath(tmpdir());
  try {
    fs.mkdirSync(scratch);
    const args = ["pack", "--ignore-scripts", "--dry-run=false", "--loglevel=error", "--pack-destination"];
    await execute("Packing ggi-xs", findProgram("npm", "to pack ggi-xs"), [...args, scratch], ROOT);
    return readBytes(join(scratch, fs.readdirSync(scratch)[0]));
  } catch (error) {
    throw error instanceof Failure
      ? error
      : new Failure(`Cannot pack ggi-xs in ${tmpdir()}: ${causeOf(error)}.`);
  } finally {
    removeScratch(scratch);
  }
}

function cannotMake(folder: string, error: unknown): Failure {
  return new Failure(`Cannot make a project in ${shown(folder)}: ${causeOf(error)}. Name another folder.`);
}

/** A link to nowhere is in the way too. */
function refuseToOverwrite(folder: string, names: readonly string[]): void {
  let taken: string[];
  try {
    if (fs.existsSync(folder)) fs.readdirSync(folder);
    taken = names.filter((name) => fs.lstatSync(join(folder, name), { throwIfNoEntry: false }));
  } catch (error) {
    throw cannotMake(folder, error);
  }
  if (taken.length > 0)
    throw new Failure(
      `${shown(folder)} already has ${taken.join(", ")}. Nothing was written. Name a new folder.`,
    );
}

/** Writes all of the files, or leaves none. */
function writeNew(folder: string, files: ReadonlyMap<string, string | Buffer>): void {
  const made: string[] = [];
  try {
    for (const [name, contents] of files) {
      const file = join(folder, name);
      const first = fs.mkdirSync(dirname(file), { recursive: true });
      if (first) made.push(first);
      const descriptor = fs.openSync(file, "wx");
      made.push(file);
      try {
        fs.writeFileSync(descriptor, contents);
      } finally {
        fs.closeSync(descriptor);
      }
    }
  } catch (error) {
    for (const path of made.reverse()) fs.rmSync(path, { force: true, recursive: true });
    throw cannotMake(folder, error);
  }
}

/** `folder` is absolute. It may exist, and may hold other files than the project's. */
export async function createProject(folder: string): Promise<void> {
  const tarball = `vendor/ggi-xs-${ownManifest().version}.tgz`;
  const files = new Map<string, string | Buffer>(templateFiles());
  files.set("package.json", manifestFor(folder, tarball));
  refuseToOverwrite(folder, [...files.keys(), tarball]);
  files.set(tarball, await packSelf());
  writeNew(folder, files);
}

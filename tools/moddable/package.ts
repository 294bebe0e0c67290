// Writes dist/moddable/: every entry point as a module that the SDK can preload, and a manifest for each that brings in
// just the modules and the C that it needs. Nothing here names a library, so a new entry point is picked up as it is.
import { join, posix, relative, resolve, sep } from "node:path";
import type { OutputChunk, Plugin } from "rollup";
import { bindingOf, BOARD_MODULE, entryPoints, xsForm } from "../app/resolve.js";
import { isFile } from "../files.js";
import { kernelSources, withHeaders } from "../native/build.js";
import { DIST, isInside } from "../paths.js";
import { rollup } from "../rollup.js";
import { mirror } from "./folder.js";
import { hostManifest, jsonText, type Manifest } from "./host.js";
import { OUTPUT, sealed, withSpecifiers } from "./preload.js";

export const PACKAGE = join(DIST, "moddable");

const CORE = "ggi-xs";

function pathFrom(folder: string, file: string): string {
  const path = relative(join(PACKAGE, folder), file).split(sep).join("/");
  return path.startsWith("../") ? path : `./${path}`;
}

/** Where in PACKAGE a module's manifest is. */
const folderOf = (specifier: string): string => specifier.slice(CORE.length + 1);

const modulePath = (specifier: string): string => join(PACKAGE, "modules", specifier);

const xsForms: Plugin = {
  name: "xs-forms",
  resolveId(specifier, importer) {
    // The library imports its own fonts as an app would.
    if (specifier.startsWith(`${CORE}/fonts/`)) return join(DIST, `${specifier.slice(CORE.length)}.js`);
    return xsForm(importer ? resolve(importer, "..", specifier) : specifier, importer);
  },
};

function entries(): Record<string, string> {
  const built = [...entryPoints()].filter(([name, { file }]) => name !== BOARD_MODULE && isFile(file));
  return Object.fromEntries(built.map(([name, { file }]) => [name, file]));
}

/** The C of a chunk's kernels: sources and headers, but not the runtime's. */
function cOf({ moduleIds, code }: OutputChunk): string[] {
  const natives = [...code.matchAll(/\b[nN]ative\("(\w+)"\)/g)].map(([, name]) => name);
  const sources = kernelSources({ bindings: moduleIds.flatMap((id) => bindingOf(id) ?? []), natives });
  return sources.flatMap((source) => [...withHeaders(source).keys()]).filter((file) => isInside(DIST, file));
}

/** A module, or its declarations, that passes on all that another exports. */
function passOn(specifier: string, { exports }: OutputChunk): string {
  const from = `from ${JSON.stringify(specifier)};\n`;
  return `export * ${from}${exports.includes("default") ? `export { default } ${from}` : ""}`;
}

export async function writePackage(): Promise<void> {
  const input = entries();
  const build = await rollup({
    input,
    plugins: [xsForms],
    treeshake: { manualPureFunctions: ["Native"] },
    onLog() {},
  });
  const { output } = await build.generate({
    ...OUTPUT,
    entryFileNames: "[name].js",
    // The SDK cuts a module's name at a dot.
    chunkFileNames: ({ name }) => `ggi-xs/internal/${name.replace(/\..*/, "")}-part.js`,
  });
  const nameOf = (fileName: string): string => fileName.replace(/\.js$/, "");
  const chunks = new Map(
    output.flatMap((chunk) => (chunk.type === "chunk" ? [[nameOf(chunk.fileName), chunk]] : [])),
  );
  const c = new Map([...chunks].map(([name, chunk]) => [name, cOf(chunk)]));
  const files = new Map<string, string>();

  function needs(name: string, found = new Set<string>()): Set<string> {
    if (found.has(name)) return found;
    found.add(name);
    for (const imported of chunks.get(name)?.imports ?? []) needs(nameOf(imported), found);
    return found;
  }

  /** mcconfig is slow over a file that is listed again, so a chunk leaves to its imports all that they list. */
  function ownC(name: string): string[] {
    const below = [...needs(name)].filter((other) => !needs(other).has(name));
    const listed = new Set(below.flatMap((other) => c.get(other) ?? []));
    return [...new Set(c.get(name))].filter((file) => !listed.has(file)).sort();
  }

  for (const [name, chunk] of chunks) {
    const home = posix.dirname(name);
    const folder = folderOf(name);
    const at = (file: string): string => pathFrom(folder, file);
    const included = [name === CORE ? "ggi-xs/host" : CORE, ...chunk.imports.map(nameOf)];
    const isInternal = !Object.hasOwn(input, name);
    const modules: Manifest["modules"] = { [name]: at(modulePath(name)), "*": ownC(name).map(at) };
    files.set(`modules/${name}.js`, sealed(withSpecifiers(chunk.code, (path) => posix.join(home, path))));
    if (!isInternal)
      files.set(`modules/${name}.d.ts`, passOn(pathFrom(`modules/${home}`, input[name]), chunk));
    if (folder.startsWith("boards/")) {
      // So that an app of `ggi` also builds as it is.
      files.set(`${folder}/board.js`, passOn(name, chunk));
      files.set(`${folder}/board.d.ts`, passOn(at(input[name]), chunk));
      modules[BOARD_MODULE] = "./board";
    }
    const manifest: Manifest = {
      include: included
        .slice(isInternal ? 1 : 0)
        .map((other) => at(join(PACKAGE, folderOf(other), "manifest.json"))),
      modules,
      preload: Object.keys(modules).filter((key) => key !== "*"),
    };
    files.set(posix.join(folder, "manifest.json"), jsonText(manifest));
  }
  files.set("host/manifest.json", jsonText(hostManifest((file) => pathFrom("host", file))));
  mirror(PACKAGE, files);
}

// Writes dist/moddable/: every entry point as a module that the SDK can preload, and a manifest for each that lists
// just the modules and the C that it needs. Nothing here names a library, so a new entry point is picked up as it is.
import { join, posix, relative, resolve, sep } from "node:path";
import { type OutputChunk, type Plugin, rollup } from "rollup";
import { bindingOf, BOARD_MODULE, entryPoints, xsForm } from "../app/resolve.js";
import { allBoards } from "../boards.js";
import { isFile } from "../files.js";
import { kernelSources, withHeaders } from "../native/build.js";
import { DIST, isInside } from "../paths.js";
import { mirror } from "./folder.js";
import { hostManifest, jsonText, type Manifest } from "./host.js";
import { OUTPUT, sealed, withSpecifiers } from "./preload.js";

export const PACKAGE = join(DIST, "moddable");

const CORE = "ggi-xs";

function pathFrom(folder: string, file: string): string {
  const path = relative(join(PACKAGE, folder), file).split(sep).join("/");
  return path.startsWith("../") ? path : `./${path}`;
}

const modulePath = (specifier: string): string => join(PACKAGE, "modules", specifier);

const xsForms: Plugin = {
  name: "xs-forms",
  resolveId: (specifier, importer) =>
    xsForm(importer ? resolve(importer, "..", specifier) : specifier, importer),
};

async function entries(): Promise<Record<string, string>> {
  const exported = [...entryPoints()].map(([specifier, { file }]) => [specifier, file]);
  const boards = (await allBoards()).map(({ name }) => [
    `ggi-xs/boards/${name}`,
    join(DIST, "drivers", "boards", `${name}.js`),
  ]);
  const all = [...boards, ...exported].filter(([name, file]) => name !== BOARD_MODULE && isFile(file));
  return Object.fromEntries(all) as Record<string, string>;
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
  const input = await entries();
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

  function manifestOf(
    entry: string,
    folder: string,
  ): Manifest & Required<Pick<Manifest, "modules" | "preload">> {
    const names = [...needs(entry)];
    const sources = new Set(names.flatMap((name) => c.get(name) ?? []));
    return {
      modules: {
        ...Object.fromEntries(names.map((name) => [name, pathFrom(folder, modulePath(name))])),
        "*": [...sources].sort().map((file) => pathFrom(folder, file)),
      },
      preload: names,
    };
  }

  for (const [name, chunk] of chunks) {
    const home = posix.dirname(name);
    files.set(`modules/${name}.js`, sealed(withSpecifiers(chunk.code, (path) => posix.join(home, path))));
    if (!Object.hasOwn(input, name)) continue;
    files.set(`modules/${name}.d.ts`, passOn(pathFrom(`modules/${home}`, input[name]), chunk));
    const folder = name.slice(CORE.length + 1);
    const manifest = manifestOf(name, folder);
    if (name === CORE) {
      files.set("host/manifest.json", jsonText(hostManifest((file) => pathFrom("host", file))));
    } else if (folder.startsWith("boards/")) {
      // So that an app of `ggi` also builds as it is.
      files.set(`${folder}/board.js`, passOn(name, chunk));
      files.set(`${folder}/board.d.ts`, passOn(pathFrom(folder, input[name]), chunk));
      manifest.modules[BOARD_MODULE] = "./board";
      manifest.preload.push(BOARD_MODULE);
    }
    const include = [
      name === CORE ? "./host/manifest.json" : pathFrom(folder, join(PACKAGE, "manifest.json")),
    ];
    files.set(posix.join(folder, "manifest.json"), jsonText({ include, ...manifest }));
  }
  mirror(PACKAGE, files);
}

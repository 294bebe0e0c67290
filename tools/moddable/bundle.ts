// An app as modules for the SDK: the part of the library that it uses, which is preloaded, and its own code, which is not.
import { join, posix } from "node:path";
import type { OutputChunk, Plugin } from "rollup";
import { Flash } from "../app/assets.js";
import { appPlugin, ASSET, BOARD, MAIN, plainly, START } from "../app/bundle.js";
import { dropUnusedNatives } from "../app/natives.js";
import { BOARD_MODULE, entryPoints, RUN_MODULE } from "../app/resolve.js";
import { Failure } from "../errors.js";
import { kernelSources } from "../native/build.js";
import { DIST, isInside } from "../paths.js";
import { rollup } from "../rollup.js";
import { OUTPUT, sealed, withSpecifiers } from "./preload.js";

export const LIBRARY_MODULE = "ggi-library";
export const APP_MODULE = "app";

export interface FirmwareBundle {
  readonly library: string;
  /** The app's modules by specifier: APP_MODULE, and any that it imports dynamically. */
  readonly app: ReadonlyMap<string, string>;
  /** The entry points that the library holds something of. */
  readonly entryPoints: readonly string[];
  readonly kernels: readonly string[];
  readonly assets: readonly (Uint8Array | undefined)[];
  readonly warnings: readonly string[];
}

const isPreloaded = (id: string): boolean =>
  id === BOARD || (!id.startsWith("\0") && (isInside(DIST, id) || id.endsWith(".xs.js")));

export async function bundleFirmware(entry: string, board: string): Promise<FirmwareBundle> {
  const flash = new Flash("xs");
  const bindings = new Set<string>();
  const warnings: string[] = [];
  /** The modules that each entry point, if the app imports it, is a face over. */
  const faces = new Map<string, readonly string[]>();
  /** Files, and all that imports one, as the UI's sizes do fonts. A file can be read only once the board runs. */
  const readers = new Set<string>();
  const firmware: Plugin = {
    name: "ggi-firmware",
    resolveId(specifier) {
      if (specifier !== RUN_MODULE) return null;
      throw new Failure(`"${RUN_MODULE}" exists only in the simulator. An app for a board cannot import it.`);
    },
    load: (id) => (id === START ? "" : null),
    buildEnd() {
      for (const id of this.getModuleIds()) if (id.startsWith(ASSET)) readers.add(id);
      for (const id of readers)
        for (const importer of this.getModuleInfo(id)?.importers ?? []) readers.add(importer);
      for (const [specifier, { file }] of entryPoints()) {
        const id = specifier === BOARD_MODULE ? BOARD : file;
        const module = this.getModuleInfo(id);
        if (!module?.importers.some((importer) => !isPreloaded(importer))) continue;
        faces.set(specifier, [id, ...module.importedIds]);
      }
    },
  };
  try {
    const build = await rollup({
      input: { [APP_MODULE]: MAIN },
      plugins: [firmware, appPlugin({ entry, target: "xs", board, inputs: [] }, flash, bindings, warnings)],
      treeshake: { manualPureFunctions: ["Native"] },
      preserveEntrySignatures: false,
      onLog() {},
    });
    const { output } = await build.generate({
      ...OUTPUT,
      dir: join(DIST, "app"),
      manualChunks: (id) => (isPreloaded(id) && !readers.has(id) ? LIBRARY_MODULE : undefined),
      chunkFileNames: ({ name }) => (name === LIBRARY_MODULE ? "[name].js" : `${APP_MODULE}-part.js`),
    });
    const chunks = output as OutputChunk[];
    const library = chunks.find(({ name }) => name === LIBRARY_MODULE);
    const app = new Map(
      chunks
        .filter((chunk) => chunk !== library)
        .map(({ fileName, code }) => [
          posix.basename(fileName, ".js"),
          withSpecifiers(code, posix.normalize),
        ]),
    );
    const { code, natives } = dropUnusedNatives(library?.code ?? "export {};\n", [...app.values()]);
    const isHeld = (id: string): boolean => (library?.modules[id]?.renderedLength ?? 0) > 0;
    return {
      library: sealed(code),
      app,
      entryPoints: [...faces].flatMap(([specifier, ids]) => (ids.some(isHeld) ? [specifier] : [])).sort(),
      kernels: kernelSources({ bindings: [...bindings].sort(), natives }),
      assets: flash.usedBy([code, ...app.values()].join()),
      warnings,
    };
  } catch (error) {
    throw plainly(error);
  }
}

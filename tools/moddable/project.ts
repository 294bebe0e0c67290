// The Moddable project of one app. It needs the SDK, and nothing of this package.
import { basename, dirname } from "node:path";
import type { BoardDescription, Rotation } from "../../drivers/boards/description.js";
import { checkTypes } from "../app/check.js";
import { findEntry, isTypeScript } from "../app/resolve.js";
import { chooseBoard, DEFAULT_BOARD } from "../boards.js";
import { readBytes } from "../files.js";
import { withHeaders } from "../native/build.js";
import { APP_MODULE, bundleFirmware, LIBRARY_MODULE } from "./bundle.js";
import type { Files } from "./folder.js";
import { type Creation, fitHeap } from "./heap.js";
import { hostManifest, jsonText, type Manifest } from "./host.js";

export interface ProjectOptions {
  readonly board?: string;
  readonly rotation?: Rotation;
  onNotice?(text: string): void;
}

export interface Project {
  /** The app's name, in the letters that are safe in a makefile. */
  readonly name: string;
  readonly board: BoardDescription;
  /** The entry points that it holds. */
  readonly modules: readonly string[];
  readonly creation: Creation;
  readonly assetBytes: number;
  readonly files: Files;
}

/** The SDK starts `main`, and would not report an error after an `await` in it. In a release build it reports none. */
const MAIN = `// Starts the app, and logs the error that ends it before the board restarts.
globalThis.abort = (reason, error) => {
  ggiHost.log(\`The app has stopped (\${reason})\${error === undefined ? "." : \`: \${error?.stack ?? error}\`}\`);
  ggiHost.delay(3000);
};

import("${APP_MODULE}").catch((error) => {
  ggiHost.setTimer(() => { throw error; }, 0, 0);
});
`;

/** An SDK target's set-up claims the board's pins for the SDK's own drivers, and may join a network. */
const SDK_SETUP = ["$(SUBPLATFORMDIRECTORY)/setup*", "$(MODDABLE)/build/devices/esp32/setup/*"];

function nameOf(entry: string): string {
  const stem = basename(entry).replace(/\.\w+$/, "");
  const name = (stem.toLowerCase() === "main" ? basename(dirname(entry)) : stem).normalize("NFD");
  return (
    name
      .replace(/\p{M}/gu, "")
      .match(/[a-z\d]+/gi)
      ?.join("-")
      .toLowerCase()
      .slice(0, 40) ?? "app"
  );
}

/** Checks and bundles `app`, a source file or a folder with a main.ts. Throws a Failure. */
export async function makeProject(app: string, options: ProjectOptions = {}): Promise<Project> {
  const { description: board, source } = await chooseBoard(options.board ?? DEFAULT_BOARD, options.rotation);
  const entry = findEntry(app);
  if (isTypeScript(entry)) checkTypes(entry);
  const bundle = await bundleFirmware(entry, source);
  for (const warning of bundle.warnings) options.onNotice?.(warning);
  const files = new Map<string, string | Uint8Array>();

  function add(path: string, contents: string | Uint8Array): string {
    if ((files.get(path) ?? contents) !== contents)
      throw new Error(`Two files of the project are named ${path}.`);
    files.set(path, contents);
    return `./${path}`;
  }

  /** The SDK keeps objects by their base names, so these are unique, and the C can lie in one folder. */
  function place(file: string): string {
    const text = readBytes(file).toString();
    if (file.endsWith(".js"))
      return add(`ggi/${basename(file)}`, text.replace(/^\/\/# sourceMappingURL.*\n?/m, ""));
    return add(`c/${basename(file)}`, text.replace(/^(#include ")\.[^"]*\//gm, "$1"));
  }

  const host = hostManifest(place);
  const kernels = bundle.kernels.flatMap((file) => [...withHeaders(file).keys()]);
  const c = new Set([host.modules["*"], [...new Set(kernels)].map(place)].flat());
  const name = nameOf(entry);
  const creation = fitHeap(bundle.app.values(), bundle.entryPoints.includes("ggi-xs/ui"));
  const manifest: Manifest = {
    build: { NAME: name },
    include: ["$(MODDABLE)/examples/manifest_base.json"],
    modules: {
      main: add("main.js", MAIN),
      ...Object.fromEntries([...bundle.app].map(([module, code]) => [module, add(`${module}.js`, code)])),
      [LIBRARY_MODULE]: add("ggi/library.js", bundle.library),
      ...host.modules,
      "*": [...c].sort(),
    },
    preload: [...host.preload, LIBRARY_MODULE],
    data: {
      "*": bundle.assets.flatMap((bytes, index) => (bytes ? add(`assets/ggi-${index}.bin`, bytes) : [])),
    },
    config: { screen: "", touch: "" },
    defines: { xs: { abortHook: 1 } },
    creation,
    platforms: {
      ...host.platforms,
      esp32: { ...host.platforms.esp32, modules: { ...host.platforms.esp32.modules, "~": SDK_SETUP } },
    },
  };
  add("manifest.json", jsonText(manifest));
  const assetBytes = bundle.assets.reduce((sum, bytes) => sum + (bytes?.length ?? 0), 0);
  return { name, board, modules: bundle.entryPoints, creation, assetBytes, files };
}

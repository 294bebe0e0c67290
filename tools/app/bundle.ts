// Makes one module of an app and the parts of the library that it uses.
import { join, resolve } from "node:path";
import type { OutputOptions, Plugin, PluginContext, RollupBuild, RollupError } from "rollup";
import { Failure } from "../errors.js";
import { readText } from "../files.js";
import { missingCharacters } from "../fonts/missing.js";
import { DIST, isInside, shown } from "../paths.js";
import { rollup } from "../rollup.js";
import { Flash, loadAsset } from "./assets.js";
import { bindNatives } from "./natives.js";
import { bindingOf, BOARD_MODULE, isTypeScript, resolveImport, RUN_MODULE, xsForm } from "./resolve.js";
import { transpile } from "./typescript.js";

export type Target = "node" | "xs";

export interface BundleOptions {
  readonly entry: string;
  readonly target: Target;
  /** The source of "ggi-xs/board". */
  readonly board: string;
  /** The `inputs` of "ggi:run". */
  readonly inputs: readonly Uint8Array[];
}

export interface Bundle {
  /** One module, without imports or exports. */
  readonly code: string;
  readonly flash: readonly Uint8Array[];
  /** The C functions that `code` names. */
  readonly natives: readonly string[];
  /** The C files beside the XS forms that were bundled. */
  readonly bindings: readonly string[];
  /** What will not stop the app, but is probably a mistake. */
  readonly warnings: readonly string[];
  /** Made only when there is an error to place. */
  sourceMap(): Promise<string>;
}

export const MAIN = "\0main";
export const START = "\0start";
export const BOARD = "\0board";
const RUN = "\0run";
export const ASSET = "\0asset:";
const INPUT = "\0input:";

export const OUTPUT: OutputOptions = { format: "es", inlineDynamicImports: true, file: join(DIST, "app.js") };

/** Whether firmware would hold a module in flash, ready made, before the app starts. */
function isLibrary(id: string): boolean {
  return id.startsWith("\0") || isInside(DIST, id) || id.endsWith(".xs.js");
}

/** The library's modules first, so that the meter can start between them and the app's first statement. */
async function mainModule(context: PluginContext, entry: string): Promise<string> {
  const modules = new Set([entry]);
  for (const id of modules) {
    if (isLibrary(id)) continue;
    const { importedIds } = await context.load({ id, resolveDependencies: true });
    for (const imported of importedIds) modules.add(imported);
  }
  return [...[...modules].filter(isLibrary), START, entry]
    .map((id) => `import ${JSON.stringify(id)};`)
    .join("\n");
}

function runModule(inputs: readonly Uint8Array[]): string {
  return [
    ...inputs.map((_, i) => `import input${i} from ${JSON.stringify(INPUT + i)};`),
    `export const inputs = [${inputs.map((_, i) => `input${i}`).join(", ")}];`,
    "export function output(bytes) { ggiHost.output(bytes); }",
    "export function liveHeap() { return ggiHost.liveHeap?.(); }",
  ].join("\n");
}

export function appPlugin(
  { entry, target, board, inputs }: BundleOptions,
  flash: Flash,
  bindings: Set<string>,
  warnings: string[],
): Plugin {
  const assets = new Map<string, Uint8Array>();

  async function resolveFile(specifier: string, importer: string): Promise<string> {
    const { kind, file, conversion } = resolveImport(specifier, importer);
    if (kind === "asset") {
      const id = ASSET + JSON.stringify([file, conversion]);
      if (!assets.has(id)) assets.set(id, await loadAsset(file, conversion));
      return id;
    }
    const twin = target === "xs" ? xsForm(file, importer) : file;
    const binding = bindingOf(twin);
    if (binding) bindings.add(binding);
    return twin;
  }

  return {
    name: "ggi-app",
    async resolveId(specifier, importer = MAIN) {
      if (specifier.startsWith("\0") || importer === MAIN) return specifier;
      if (specifier === BOARD_MODULE) return BOARD;
      if (specifier === RUN_MODULE) return RUN;
      try {
        return await resolveFile(specifier, importer);
      } catch (error) {
        if (!(error instanceof Failure) || importer.startsWith("\0")) throw error;
        const line = readText(importer).split(specifier)[0].split("\n").length;
        throw new Failure(`${shown(importer)}:${line}: ${error.message}`);
      }
    },
    load(id) {
      if (id === MAIN) return mainModule(this, entry);
      if (id === START) return "ggiHost.start();";
      if (id === BOARD) return board;
      if (id === RUN) return runModule(inputs);
      if (id.startsWith(INPUT)) return flash.add(inputs[Number(id.slice(INPUT.length))]);
      if (id.startsWith(ASSET)) return flash.add(assets.get(id) as Uint8Array);
      // Rollup would drop even an endless loop that changes nothing, and the profile would not see it.
      return { code: readText(id), moduleSideEffects: id === entry ? "no-treeshake" : true };
    },
    transform: (source, id) => (isTypeScript(id) && !id.startsWith("\0") ? transpile(source, id) : null),
    async buildEnd(error) {
      const sources = error ? [] : [...this.getModuleIds()].filter((id) => !isLibrary(id));
      warnings.push(...(await missingCharacters(this, sources, assets)));
    },
    resolveImportMeta: (property) => (property ? "undefined" : "({})"),
  };
}

export function plainly(error: unknown): unknown {
  if (error instanceof Failure) return new Failure(error.message.replace(/^Could not load .*?\): /s, ""));
  const { code, loc, message } = error as RollupError;
  if (!loc && code !== "MISSING_EXPORT") return error;
  const place = loc?.file ? `${shown(resolve(loc.file))}:${loc.line}: ` : "";
  return new Failure(place + message.replace(/^.*? \(\d+:\d+\): /, "").replace(/ \(Note that .*\)$/, ""));
}

/** The map of what `build` generates with these options. Its sources are whole paths. */
export async function sourceMapOf(build: RollupBuild, options: OutputOptions): Promise<string> {
  const { output } = await build.generate({
    ...options,
    sourcemap: "hidden",
    sourcemapPathTransform: (source) => resolve(DIST, source),
  });
  return String(output[0].map);
}

export async function bundleApp(options: BundleOptions): Promise<Bundle> {
  const flash = new Flash(options.target);
  const bindings = new Set<string>();
  const warnings: string[] = [];
  try {
    const build = await rollup({
      input: MAIN,
      plugins: [appPlugin(options, flash, bindings, warnings)],
      treeshake: { manualPureFunctions: ["Native"] },
      onLog() {},
    });
    const { code } = (await build.generate(OUTPUT)).output[0];
    return {
      ...(options.target === "xs" ? bindNatives(code) : { code, natives: [] }),
      flash: flash.usedBy(code).map((bytes) => bytes ?? new Uint8Array(0)),
      bindings: [...bindings].sort(),
      warnings,
      sourceMap: () => sourceMapOf(build, OUTPUT),
    };
  } catch (error) {
    throw plainly(error);
  }
}

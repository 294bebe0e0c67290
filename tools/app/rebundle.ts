// Bundles an app again and again. The library takes most of a bundle's time, so it is bundled apart, once.
import { AnyMap, encodedMap } from "@jridgewell/trace-mapping";
import type { OutputChunk, Plugin, ResolveIdHook, RollupBuild } from "rollup";
import { DIST, isInside } from "../paths.js";
import { rollup } from "../rollup.js";
import { Flash } from "./assets.js";
import {
  appPlugin,
  type Bundle,
  bundleApp,
  type BundleOptions,
  MAIN,
  OUTPUT,
  plainly,
  sourceMapOf,
} from "./bundle.js";
import { bindNatives } from "./natives.js";

const NAME = "ggi$library";
/** The library has assets too, such as fonts. In flash they follow the app's. */
const FLASH_BASE = "ggi$flashBase";
const LIBRARY_OUTPUT = { ...OUTPUT, generatedCode: { constBindings: true } };
const KEPT = 16;

/** All that some of the library's modules export, as code that sets NAME to an array of their namespaces. */
interface Library extends Pick<Bundle, "code" | "flash" | "natives" | "bindings" | "sourceMap"> {
  readonly target: BundleOptions["target"];
  readonly modules: readonly string[];
  readonly exports: readonly (readonly string[])[];
}

async function bundleLibrary(options: BundleOptions, modules: readonly string[]): Promise<Library> {
  const { target } = options;
  const flash = new Flash(target, FLASH_BASE);
  const bindings = new Set<string>();
  const source = [
    ...modules.map((id, index) => `import * as m${index} from ${JSON.stringify(id)};`),
    `${NAME} = [${modules.map((_, index) => `m${index}`).join(", ")}];`,
  ].join("\n");
  let exports: string[][] = [];
  const main: Plugin = {
    name: "ggi-library",
    load: (id) => (id === MAIN ? source : null),
    buildEnd() {
      exports = modules.map((id) => this.getModuleInfo(id)?.exports ?? []);
    },
  };
  const build = await rollup({
    input: MAIN,
    plugins: [main, appPlugin(options, flash, bindings, [])],
    treeshake: { manualPureFunctions: ["Native"] },
    onLog() {},
  });
  const { code } = (await build.generate(LIBRARY_OUTPUT)).output[0];
  let map: Promise<string> | undefined;
  return {
    ...(target === "xs" ? bindNatives(code, true) : { code, natives: [] }),
    target,
    modules,
    exports,
    flash: flash.files,
    bindings: [...bindings],
    sourceMap: () => (map ??= sourceMapOf(build, LIBRARY_OUTPUT)),
  };
}

/** The app's own modules, which import the library's. */
async function bundleOwn(plugin: Plugin): Promise<[RollupBuild, OutputChunk]> {
  const resolveId: Plugin["resolveId"] = async function (...args) {
    const id = (await (plugin.resolveId as ResolveIdHook).apply(this, args)) as string;
    return { id, external: !id.startsWith("\0") && isInside(DIST, id) };
  };
  const build = await rollup({
    input: MAIN,
    plugins: [{ ...plugin, resolveId }],
    makeAbsoluteExternalsRelative: false,
    onLog() {},
  });
  return [build, (await build.generate(OUTPUT)).output[0]];
}

/** Turns the imports, with which Rollup starts a chunk, into constants. Every line keeps its number. */
function linked({ code }: OutputChunk, { modules }: Library): string {
  const link = (_: string, clause = "", path: string): string => {
    const namespace = `${NAME}[${modules.indexOf(path.replace(/\\(.)/g, "$1"))}]`;
    const parts = clause.match(/\{.*\}|\* as [^\s,]+|[^\s,]+/g) ?? [];
    const patterns = parts.map((part) =>
      part.startsWith("{")
        ? part.replaceAll(" as ", ": ")
        : part.startsWith("*")
          ? part.slice(5)
          : `{ default: ${part} }`,
    );
    return patterns.map((pattern) => `const ${pattern} = ${namespace};`).join(" ");
  };
  return code.replace(/^(import .*\n)*/, (head) => head.replace(/^import (?:(.*?) from )?'(.*)';$/gm, link));
}

/** Returns a function like `bundleApp`. Its bundles are larger, since they have whole modules of the library. */
export function rebundler(): typeof bundleApp {
  let libraries: Library[] = [];

  async function libraryWith(options: BundleOptions, wanted: readonly string[]): Promise<Library> {
    const suits = ({ target, modules }: Library): boolean =>
      target === options.target && wanted.every((id) => modules.includes(id));
    const library = libraries.find(suits) ?? (await bundleLibrary(options, wanted));
    libraries = [library, ...libraries.filter((other) => other !== library)].slice(0, KEPT);
    return library;
  }

  return async (options) => {
    const flash = new Flash(options.target);
    const bindings = new Set<string>();
    const warnings: string[] = [];
    const [build, own] = await bundleOwn(appPlugin(options, flash, bindings, warnings)).catch(
      (error: unknown) => {
        throw plainly(error);
      },
    );
    const library = await libraryWith(options, own.imports);
    const isLinked = Object.entries(own.importedBindings).every(([id, names]) => {
      const exported = library.exports[library.modules.indexOf(id)];
      return names.every((name) => name === "*" || exported.includes(name) || exported.includes("*"));
    });
    // A whole bundle says where a wrong name is, and takes in what is imported late or has C of the app's own.
    if (!isLinked || own.dynamicImports.length > 0 || [...bindings].some((file) => !isInside(DIST, file)))
      return bundleApp(options);
    return {
      // XS binds C only in a module's own statements, so the library is in a block and not in a function.
      code: `let ${NAME}; const ${FLASH_BASE} = ${flash.files.length}; { ${library.code}\n} await (async () => { ${linked(own, library)}\n})();`,
      natives: library.natives,
      flash: [...flash.files, ...library.flash],
      bindings: [...new Set([...library.bindings, ...bindings])].sort(),
      warnings,
      async sourceMap() {
        const sections = [
          { offset: { line: 0, column: 0 }, map: await library.sourceMap() },
          {
            offset: { line: library.code.split("\n").length, column: 0 },
            map: await sourceMapOf(build, OUTPUT),
          },
        ];
        return JSON.stringify(encodedMap(new AnyMap({ version: 3, sections })));
      },
    };
  };
}

// Builds an engine for one app: XS, a platform, and the kernels that the app's bundle names.
import { readdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import type { Bundle } from "../app/bundle.js";
import { cached, hash } from "../cache.js";
import { isFile, readBytes } from "../files.js";
import { ROOT, shown } from "../paths.js";
import { allFinished, execute } from "./programs.js";
import type { Toolchain } from "./toolchains.js";
import { XS_VERSION, xsSources } from "./xs-sources.js";

const FIRMWARE = join(ROOT, "firmware");
const OUR_INCLUDES = [join(FIRMWARE, "kernel"), join(FIRMWARE, "simulated")];
const PLATFORM_HEADER = join(FIRMWARE, "simulated", "ggi_xs_platform.h");
const XS_DEFINES = [
  "-DINCLUDE_XSPLATFORM",
  `-DXSPLATFORM="${basename(PLATFORM_HEADER)}"`,
  "-DmxParse=1",
  "-DmxRun=1",
];
const XS_LEFT_OUT = ["xsSnapshot.c", "xsProfile.c", "xsLockdown.c"];

export interface BuiltEngine {
  readonly program: string;
  /** The objects that would be in a board's firmware too: the kernels and their runtime. */
  readonly libraryObjects: readonly string[];
}

function cFilesIn(folder: string): string[] {
  return readdirSync(folder)
    .filter((name) => name.endsWith(".c"))
    .sort()
    .map((name) => join(folder, name));
}

/** A C file and every header of ours that it includes, with their text. */
export function withHeaders(file: string, found = new Map<string, string>()): Map<string, string> {
  if (found.has(file)) return found;
  const text = readBytes(file).toString();
  found.set(file, text);
  for (const [, name] of text.matchAll(/^\s*#\s*include\s+"([^"]+)"/gm)) {
    const header = [dirname(file), ...OUR_INCLUDES].map((folder) => resolve(folder, name)).find(isFile);
    if (header) withHeaders(header, found);
  }
  return found;
}

/** The host functions that the bundle needs, and the kernels whose headers they or other kernels include. */
export function kernelSources({ bindings, natives }: Pick<Bundle, "bindings" | "natives">): string[] {
  const sources = new Set(
    bindings.filter((file) => {
      const words = new Set(readBytes(file).toString().match(/\w+/g));
      return natives.some((name) => words.has(name));
    }),
  );
  for (const source of sources) {
    for (const header of withHeaders(source).keys()) {
      if (header.endsWith(".kernel.h")) sources.add(header.replace(/\.h$/, ".c"));
    }
  }
  return [...sources];
}

function nativeTable(natives: readonly string[]): string {
  return [
    '#include "engine.h"',
    ...natives.map((name) => `void ${name}(void);`),
    "const ggi_native ggi_natives[] = {",
    ...natives.map((name) => `  {"${name}", ${name}},`),
    "  {NULL, NULL},\n};\n",
  ].join("\n");
}

/**
 * XS's interpreter holds its current frame in a register, where the sampler cannot find it. This is the same
 * interpreter with the frame in the machine.
 */
function withVisibleFrame(interpreter: string): string {
  const text = readBytes(interpreter).toString();
  const changed = text.replace("#define mxFrame frame", "#define mxFrame (the->frame)");
  if (changed === text) throw new Error(`${interpreter} no longer defines mxFrame.`);
  return changed;
}

/** With `isSampled`, the engine is one whose hotspots can be measured, and whose instructions must not be counted. */
export async function buildEngine(
  toolchain: Toolchain,
  bundle: Pick<Bundle, "bindings" | "natives">,
  onNotice?: (text: string) => void,
  isSampled = false,
): Promise<BuiltEngine> {
  const { compiler, flags, xsFlags, xsFileFlags = {}, ourFlags, linkFlags, platform } = toolchain;
  const xs = await xsSources();
  const includes = [
    ...OUR_INCLUDES.map((folder) => `-I${folder}`),
    ...["includes", "platforms", "sources"].flatMap((folder) => ["-isystem", join(xs, folder)]),
  ];
  const common = [...flags, ...XS_DEFINES];
  const base = hash(toolchain.identity, XS_VERSION, readBytes(PLATFORM_HEADER), ...common);

  const compile = (source: string, object: string, more: readonly string[]): Promise<string> =>
    execute(`Compiling ${shown(source)}`, compiler, [
      ...common,
      ...includes,
      ...more,
      "-c",
      source,
      "-o",
      object,
    ]);

  async function ourObject(source: string): Promise<string> {
    const key = hash(base, ...ourFlags, ...withHeaders(source).values());
    const folder = await cached("objects", `${basename(source, ".c")}-${key}`, async (scratch) => {
      await compile(source, join(scratch, "object.o"), ourFlags);
    });
    return join(folder, "object.o");
  }

  const xsFiles = cFilesIn(join(xs, "sources")).filter((file) => !XS_LEFT_OUT.includes(basename(file)));
  const xsObject = (folder: string, source: string): string => join(folder, `${basename(source, ".c")}.o`);
  const xsFolder = await cached(
    "xs",
    `${platform}-${hash(base, ...xsFlags, ...Object.entries(xsFileFlags).flat())}`,
    async (scratch) => {
      onNotice?.(
        `Building XS for ${platform === "rv32" ? "RV32" : "this computer"}. This is done once, and takes up to a minute.`,
      );
      await allFinished(
        xsFiles.map((source) =>
          compile(source, xsObject(scratch, source), xsFlags.concat(xsFileFlags[basename(source)] ?? [])),
        ),
      );
    },
  );

  const xsObjects = xsFiles.map((source) => xsObject(xsFolder, source));
  if (isSampled) {
    const interpreter = join(xs, "sources", "xsRun.c");
    const text = withVisibleFrame(interpreter);
    const sampled = await cached(
      "xs",
      `${platform}-sampled-${hash(base, ...xsFlags, text)}`,
      async (scratch) => {
        writeFileSync(join(scratch, "xsRun.c"), text);
        await compile(join(scratch, "xsRun.c"), xsObject(scratch, interpreter), xsFlags);
      },
    );
    xsObjects[xsFiles.indexOf(interpreter)] = xsObject(sampled, interpreter);
  }

  const librarySources = [...cFilesIn(join(FIRMWARE, "kernel")), ...kernelSources(bundle)];
  const platformSources = [...cFilesIn(join(FIRMWARE, "simulated")), ...cFilesIn(join(FIRMWARE, platform))];
  const ours = await allFinished([...librarySources, ...platformSources].map(ourObject));
  const objects = [...ours, ...xsObjects];

  const table = nativeTable(bundle.natives);
  const folder = await cached(
    "engines",
    `${platform}-${hash(table, ...linkFlags, ...objects)}`,
    async (scratch) => {
      writeFileSync(join(scratch, "natives.c"), table);
      const args = [...flags, ...includes, "natives.c", ...objects, ...linkFlags, "-o", "engine"];
      await execute("Linking the engine", compiler, args, scratch);
    },
  );
  return { program: join(folder, "engine"), libraryObjects: ours.slice(0, librarySources.length) };
}

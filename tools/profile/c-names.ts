// Names addresses of an RV32 program: by C function, by C line, and by the kernel that the C was made from.
import { basename, dirname, join, relative } from "node:path";
import type { Bundle } from "../app/bundle.js";
import { kernelSources } from "../native/build.js";
import { allFinished, execute, findProgram } from "../native/programs.js";
import { DIST, isInside, ROOT, shown } from "../paths.js";
import type { Named } from "./function-names.js";

/** So many addresses fit any system's command line. */
const BATCH = 2000;

export interface CNames {
  readonly function: Named;
  readonly line: Named;
  /** Absent in XS, the C library and the platform. */
  readonly kernel?: Named;
}

/**
 * The kernel function that a C function is, by the translator's names. An object file is shared between folders, so
 * the folder that it remembers may be another's; `sources` has the right one for each name.
 */
function kernelOf(symbol: string, cFile: string, sources: ReadonlyMap<string, string>): Named | undefined {
  if (cFile === "ggi_kernel.c")
    return { name: symbol.startsWith("ggi_fill") ? "fill" : "copy", file: "(intrinsic)" };
  if (cFile === "ggi_xs.c" || cFile.endsWith(".kernel.xs.c"))
    return { name: "(calls into and out of kernels)" };
  const source = sources.get(cFile)?.replace(/\.c$/, ".ts");
  if (!source || !cFile.endsWith(".kernel.c")) return undefined;
  // The compiler's copies of a function end in ".part.0" and the like.
  const plain = symbol.split(".")[0];
  const name = plain.startsWith("ggi_") ? plain.replace(/^ggi_\w+?__/, "") : plain.replace("_", ".");
  return { name, file: shown(isInside(DIST, dirname(source)) ? join(ROOT, relative(DIST, source)) : source) };
}

export async function nameAddresses(
  program: string,
  bundle: Bundle,
  addresses: readonly number[],
): Promise<Map<number, CNames>> {
  const addr2line = findProgram("riscv64-unknown-elf-addr2line", "to name hotspots");
  const hex = [...new Set(addresses)].map((address) => address.toString(16));
  const batches = Array.from({ length: Math.ceil(hex.length / BATCH) }, (_, i) =>
    hex.slice(i * BATCH, (i + 1) * BATCH),
  );
  const texts = await allFinished(
    batches.map((batch) =>
      execute("Naming hotspots", addr2line, ["-a", "-f", "-i", "-e", program, ...batch]),
    ),
  );
  const sources = new Map(kernelSources(bundle).map((file) => [basename(file), file]));
  const names = new Map<number, CNames>();
  for (const block of texts.join("").split(/^0x/m).slice(1)) {
    // The address, and then a function and its place for each level of inlining, innermost first.
    const [address, ...lines] = block.trimEnd().split("\n");
    const [inner, outer] = [lines[0], lines[lines.length - 2]];
    const [file, line] = basename(lines[1]).split(":");
    names.set(parseInt(address, 16), {
      function: { name: inner === outer ? inner : `${outer} > ${inner}` },
      line: { name: inner, file, line: parseInt(line) || undefined },
      kernel: kernelOf(outer, basename(lines[lines.length - 1]).split(":")[0], sources),
    });
  }
  return names;
}

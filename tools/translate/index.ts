// The kernel translator: from a `*.kernel.ts` file to its C and its two JavaScript forms. See docs/kernels.md.
import { printHeader, printSource } from "./c-module.js";
import type { Module } from "./model.js";
import { printNodeModule } from "./node-module.js";
import { printHostFunctions, printXsModule } from "./xs-module.js";

export { KernelError } from "./errors.js";
export { Program } from "./program.js";

/** The endings that take the place of a kernel file's `.ts`. */
export type Ending = ".js" | ".xs.js" | ".h" | ".c" | ".xs.c";

/**
 * Every form of a module of a `Program`. They refer to other files by relative paths, as if they lay beside their
 * source. `runtime` is the folder that holds native.js and checks.js.
 */
export function translate(module: Module, runtime: string): Record<Ending, string> {
  return {
    ".js": printNodeModule(module, runtime),
    ".xs.js": printXsModule(module, runtime),
    ".h": printHeader(module),
    ".c": printSource(module),
    ".xs.c": printHostFunctions(module),
  };
}

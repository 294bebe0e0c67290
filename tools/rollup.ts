// Rollup's native parser is an optional dependency of its own. Where npm has left it out, as --omit=optional does, the
// same Rollup runs on WebAssembly, more slowly. Both packages claim the command `rollup`, so the build names its file.
import { createRequire } from "node:module";
import type * as Rollup from "rollup";
import type * as Parser from "rollup/parseAst";

function hasNativeParser(): boolean {
  try {
    createRequire(import.meta.url)("rollup/parseAst");
    return true;
  } catch {
    return false;
  }
}

const PACKAGE = hasNativeParser() ? "rollup" : "@rollup/wasm-node";

export const { rollup } = (await import(PACKAGE)) as typeof Rollup;
export const { parseAst } = (await import(`${PACKAGE}/parseAst`)) as typeof Parser;

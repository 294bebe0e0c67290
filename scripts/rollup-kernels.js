// A rollup plugin that translates kernels. The Node form becomes the module; the others are written beside it.
import { relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";

/** @returns {import("rollup").Plugin} */
export function kernels() {
  /** @type {typeof import("../tools/translate/index.js")} */
  let translator;
  /** @type {import("../tools/translate/index.js").Program} */
  let program;
  return {
    name: "kernels",
    async buildStart() {
      translator = await import(pathToFileURL(resolve("dist/tools/translate/index.js")).href);
      program = new translator.Program();
    },
    transform(_, id) {
      if (!id.endsWith(".kernel.ts")) return null;
      const { ".js": code, ...others } = translator.translate(program.module(id), resolve("src/kernel"));
      const stem = relative(".", id).split(sep).join("/").replace(/\.ts$/, "");
      for (const [ending, source] of Object.entries(others)) {
        this.emitFile({ type: "asset", fileName: stem + ending, source });
      }
      return { code, map: { mappings: "" } };
    },
  };
}

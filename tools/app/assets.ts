// Files that an app imports and that are not source. Their bytes stay in flash.
import { join } from "node:path";
import { readBytes } from "../files.js";
import { DIST } from "../paths.js";
import type { Target } from "./bundle.js";

/** An app's flash: numbered files, which the engine hands out as `ggiHost.flash(number)`. */
export class Flash {
  readonly files: Uint8Array[] = [];
  readonly #target: Target;

  constructor(target: Target) {
    this.#target = target;
  }

  /** Adds a file, and returns the source of a module whose default export is its bytes. */
  add(bytes: Uint8Array): string {
    const read = `/* @__PURE__ */ ggiHost.flash(${this.files.push(bytes) - 1})`;
    if (this.#target === "xs") return `export default ${read};`;
    return [
      `import { markFlash } from ${JSON.stringify(join(DIST, "src", "kernel", "native.js"))};`,
      `const bytes = ${read};`,
      "markFlash(bytes);",
      "export default bytes;",
    ].join("\n");
  }
}

/** The source of the module that stands for an imported file. */
export function loadAsset(file: string, flash: Flash): string {
  return flash.add(readBytes(file));
}

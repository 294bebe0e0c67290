// Files that an app imports and that are not source. Their bytes stay in flash.
import { join } from "node:path";
import { readBytes } from "../files.js";
import { compileFontAsset } from "../fonts/asset.js";
import { DIST } from "../paths.js";
import type { Target } from "./bundle.js";
import type { Resolved } from "./resolve.js";

/** An app's flash: numbered files, which the engine hands out as `ggiHost.flash(number)`. */
export class Flash {
  readonly files: Uint8Array[] = [];
  readonly #target: Target;
  readonly #offset: string;

  /** `base` names a variable that holds the number of the first file, if that is not 0. */
  constructor(target: Target, base?: string) {
    this.#offset = base ? `${base} + ` : "";
    this.#target = target;
  }

  /** The files by their numbers, without those that `code` never reads: the fonts of an unused theme, say. */
  usedBy(code: string): (Uint8Array | undefined)[] {
    const used = new Set([...code.matchAll(/ggiHost\.flash\((\d+)\)/g)].map(([, number]) => Number(number)));
    return this.files.map((bytes, number) => (used.has(number) ? bytes : undefined));
  }

  /** Adds a file, and returns the source of a module whose default export is its bytes. */
  add(bytes: Uint8Array): string {
    const read = `/* @__PURE__ */ ggiHost.flash(${this.#offset}${this.files.push(bytes) - 1})`;
    if (this.#target === "xs") return `export default ${read};`;
    return [
      `import { markFlash } from ${JSON.stringify(join(DIST, "src", "kernel", "native.js"))};`,
      `const bytes = ${read};`,
      "markFlash(bytes);",
      "export default bytes;",
    ].join("\n");
  }
}

/** The bytes that an import of `file` stands for. */
export async function loadAsset(file: string, conversion: Resolved["conversion"]): Promise<Uint8Array> {
  if (!conversion) return readBytes(file);
  if ("font" in conversion) return compileFontAsset(file, conversion.font);
  // The readers are loaded only for apps that convert something.
  const { convertAsset } = await import("../assets/convert.js");
  return convertAsset(file, conversion);
}

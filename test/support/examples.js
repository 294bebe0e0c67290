import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../../dist/tools/paths.js";

/** Every app in examples/, with the board that its source or README first names after `--board`, and its script. */
export function examples() {
  return readdirSync(join(ROOT, "examples")).flatMap((name) => {
    const app = join(ROOT, "examples", name);
    if (!existsSync(join(app, "main.ts"))) return [];
    const files = readdirSync(app).map((file) => join(app, file));
    const text = files
      .filter((file) => /(main\.ts|README\.md)$/.test(file))
      .map((file) => readFileSync(file, "utf8"));
    const board = /--board ([\w-]+)/.exec(text.join("\n"))?.[1];
    return [{ name, app, board, script: files.find((file) => /(\.script|(script|steps)\.txt)$/.test(file)) }];
  });
}

import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { DIST } from "../../dist/tools/paths.js";
import { runApp } from "../../dist/tools/run.js";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "ggi-test-")));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Writes `files`, contents by relative path, into a new folder that is removed at exit. */
export function folderWith(files) {
  const folder = mkdtempSync(join(scratch, "app é "));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** A module of dist/ as an import's specifier, in its quotes: `import { log } from ${dist("src/platform/index.js")}`. */
export function dist(path) {
  return JSON.stringify(join(DIST, path));
}

/**
 * Runs JavaScript as an app, with `files` beside it. The other options, and the result, are those of
 * `runApp` in tools/run.ts. An app that throws does not reject: look at the result's `error`.
 */
export function runSource(source, { files, ...options } = {}) {
  return runApp(join(folderWith({ ...files, "main.js": source }), "main.js"), options);
}

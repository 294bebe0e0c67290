// A rollup plugin that strips types a file at a time. `tsc` checks them separately.
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, relative, resolve } from "node:path";

const CACHE = "dist/.cache/modules";

/**
 * @param {string} source
 * @param {string} fileName
 * @returns {{ code: string, map: string | undefined }}
 */
function transpile(source, fileName) {
  /** @type {typeof import("typescript")} */
  const ts = createRequire(import.meta.url)("typescript");
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source, {
    fileName,
    reportDiagnostics: true,
    compilerOptions: {
      target: ts.ScriptTarget.ES2022,
      module: ts.ModuleKind.ES2022,
      verbatimModuleSyntax: true,
      sourceMap: true,
    },
  });
  const [first] = diagnostics ?? [];
  if (first?.file) {
    const { line } = first.file.getLineAndCharacterOfPosition(first.start ?? 0);
    throw new Error(`${fileName}:${line + 1}: ${ts.flattenDiagnosticMessageText(first.messageText, " ")}`);
  }
  return { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), map: sourceMapText };
}

/** @returns {import("rollup").Plugin} */
export function typescript() {
  return {
    name: "typescript",
    resolveId(id, importer) {
      if (!importer || !id.startsWith(".")) return null;
      const file = resolve(dirname(importer), id.replace(/\.js$/, ".ts"));
      return existsSync(file) ? file : null;
    },
    transform(source, id) {
      if (!id.endsWith(".ts") || id.endsWith(".kernel.ts")) return null;
      const cached = join(
        CACHE,
        createHash("sha256").update(relative(".", id)).update(source).digest("hex").slice(0, 32),
      );
      if (existsSync(cached)) return JSON.parse(readFileSync(cached, "utf8"));
      const result = transpile(source, id);
      mkdirSync(CACHE, { recursive: true });
      writeFileSync(cached, JSON.stringify(result));
      return result;
    },
  };
}

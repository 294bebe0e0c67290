import { createRequire } from "node:module";
import type TypeScript from "typescript";
import { hash, recall, remember } from "../cache.js";
import { Failure } from "../errors.js";
import { shown } from "../paths.js";

const require = createRequire(import.meta.url);

export const TYPESCRIPT_VERSION = (require("typescript/package.json") as { version: string }).version;

/** The compiler takes longer to load than a small app takes to run, so it is loaded only when needed. */
export function typescript(): typeof TypeScript {
  return require("typescript") as typeof TypeScript;
}

/** "file:line:column: message". */
export function formatDiagnostic({ file, start = 0, messageText }: TypeScript.Diagnostic): string {
  const message = typescript().flattenDiagnosticMessageText(messageText, "\n");
  if (!file) return message;
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return `${shown(file.fileName)}:${line + 1}:${character + 1}: ${message}`;
}

interface Transpiled {
  code: string;
  map: string | undefined;
}

/** A TypeScript module as JavaScript, with a source map. */
export function transpile(source: string, file: string): Transpiled {
  const key = hash(TYPESCRIPT_VERSION, source);
  const known = recall("modules", key) as Transpiled | undefined;
  if (known) return known;
  const ts = typescript();
  const { outputText, sourceMapText, diagnostics } = ts.transpileModule(source, {
    fileName: file.replace(/\.m?ts$/i, (extension) => extension.toLowerCase()),
    reportDiagnostics: true,
    compilerOptions: { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022, sourceMap: true },
  });
  if (diagnostics?.length) throw new Failure(formatDiagnostic(diagnostics[0]));
  const result = { code: outputText.replace(/\/\/# sourceMappingURL=.*$/, ""), map: sourceMapText };
  remember("modules", key, result);
  return result;
}

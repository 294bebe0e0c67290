// Type-checks an app as device code: strict, with the language's own library and nothing of Node or the DOM.
import { join } from "node:path";
import type TypeScript from "typescript";
import { hash, recall, remember } from "../cache.js";
import { Failure } from "../errors.js";
import { isFile, readText } from "../files.js";
import { ROOT, shown } from "../paths.js";
import { isTypeScript, resolveImport, RUN_MODULE } from "./resolve.js";
import { formatDiagnostic, typescript, TYPESCRIPT_VERSION } from "./typescript.js";

const MAX_SHOWN = 20;

/** What a check that passed depended on. While all of it is the same, the check need not be repeated. */
interface Passed {
  /** Each file that was read, with its hash. */
  readonly files: [string, string][];
  /** Each import: its specifier, its importer and the file that gave its types. */
  readonly imports: [string, string, string][];
}

/** The file that gives an import its types, or "" for untyped JavaScript. */
function typesOf(specifier: string, importer: string): string {
  if (specifier === RUN_MODULE) return join(ROOT, "types", "run.d.ts");
  // Declarations import one another by the names of their JavaScript.
  const sibling = join(importer, "..", specifier.replace(/\.js$/, ".d.ts"));
  if (sibling.endsWith(".d.ts") && isFile(sibling)) return sibling;
  const { kind, file, types } = resolveImport(specifier, importer);
  if (kind === "asset") return join(ROOT, "types", "bytes.d.ts");
  return types ?? (isTypeScript(file) ? file : "");
}

function stillHolds({ files, imports }: Passed): boolean {
  try {
    return (
      files.every(([file, digest]) => hash(readText(file)) === digest) &&
      imports.every(([specifier, importer, types]) => typesOf(specifier, importer) === types)
    );
  } catch (error) {
    if (error instanceof Failure) return false;
    throw error;
  }
}

/** The language's library, parsed once in a process. */
const libraries = new Map<string, TypeScript.SourceFile>();

function check(entry: string): Passed {
  const ts = typescript();
  const options: TypeScript.CompilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ES2022,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    moduleDetection: ts.ModuleDetectionKind.Force,
    lib: ["lib.es2022.d.ts"],
    types: [],
    strict: true,
    isolatedModules: true,
    allowImportingTsExtensions: true,
    allowNonTsExtensions: true,
    skipLibCheck: true,
    noEmit: true,
  };
  const passed: Passed = { files: [], imports: [] };
  const missing: string[] = [];
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  const libraryFolder = host.getDefaultLibLocation?.();

  host.getSourceFile = (file, version) => {
    const library = libraries.get(file);
    if (library || !isFile(file)) return library;
    const text = readText(file);
    const parsed = ts.createSourceFile(file, text, version);
    if (libraryFolder && file.startsWith(libraryFolder)) libraries.set(file, parsed);
    else passed.files.push([file, hash(text)]);
    return parsed;
  };

  host.resolveModuleNameLiterals = (literals, importer, _reference, _options, source) =>
    literals.map((literal) => {
      try {
        const types = typesOf(literal.text, importer);
        passed.imports.push([literal.text, importer, types]);
        if (!types) return { resolvedModule: { resolvedFileName: literal.text, extension: ts.Extension.Js } };
        const extension = /\.d\.m?ts$/.test(types) ? ts.Extension.Dts : ts.Extension.Ts;
        return { resolvedModule: { resolvedFileName: types, extension } };
      } catch (error) {
        if (!(error instanceof Failure)) throw error;
        const { line } = source.getLineAndCharacterOfPosition(literal.end);
        missing.push(`${shown(importer)}:${line + 1}: ${error.message}`);
        return { resolvedModule: undefined };
      }
    });

  const program = ts.createProgram([entry], options, host);
  if (missing.length) throw new Failure(missing.join("\n"));
  let diagnostics: readonly TypeScript.Diagnostic[] = program.getSyntacticDiagnostics();
  if (!diagnostics.length) diagnostics = program.getSemanticDiagnostics();
  if (!diagnostics.length) return passed;

  const lines = diagnostics.slice(0, MAX_SHOWN).map((diagnostic) => withAdvice(formatDiagnostic(diagnostic)));
  if (diagnostics.length > MAX_SHOWN) lines.push(`… and ${diagnostics.length - MAX_SHOWN} more type errors.`);
  throw new Failure(lines.join("\n"));
}

/** TypeScript's advice, to add the types of the DOM or of Node, would not help on a board. */
function withAdvice(message: string): string {
  const match = /^(.*Cannot find name '(\w+)'\.)(.*)$/s.exec(message);
  if (!match) return message;
  const [, cause, name, advice] = match;
  if (name === "console") return `${cause} A board has no console: import { log } from "ggi-xs".`;
  if (/^(set|clear)(Timeout|Interval)$/.test(name)) return `${cause} Add: import { ${name} } from "ggi-xs".`;
  return /'dom'|@types\/node/.test(advice)
    ? `${cause} A board has neither Node's globals nor a browser's.`
    : message;
}

/** Throws a Failure that lists the app's missing imports, or else its type errors. */
export function checkTypes(entry: string): void {
  const key = hash(TYPESCRIPT_VERSION, ROOT, entry);
  const before = recall("checks", key) as Passed | undefined;
  if (!before || !stillHolds(before)) remember("checks", key, check(entry));
}

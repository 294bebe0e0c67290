// Makes bundled library code ready for the SDK's linker, which runs it and keeps the result in flash.
import type { OutputOptions } from "rollup";
import { parseAst } from "rollup/parseAst";

export const SEAL_MODULE = "ggi-xs/internal/seal";

/** The linker warns of each `var`, which is what rollup declares by default. */
export const OUTPUT: OutputOptions = {
  format: "es",
  generatedCode: { constBindings: true },
  minifyInternalExports: false,
  hoistTransitiveImports: false,
};

interface Pattern {
  readonly type: string;
  readonly name?: string;
  readonly id?: Pattern;
  readonly left?: Pattern;
  readonly value?: Pattern;
  readonly argument?: Pattern;
  readonly elements?: readonly (Pattern | null)[];
  readonly properties?: readonly Pattern[];
  readonly declarations?: readonly Pattern[];
}

function namesIn(node: Pattern | null | undefined): string[] {
  if (!node) return [];
  if (node.type === "Identifier") return [node.name as string];
  const parts = node.declarations ?? node.elements ?? node.properties;
  return parts ? parts.flatMap(namesIn) : namesIn(node.id ?? node.left ?? node.value ?? node.argument);
}

/** The variables and classes that a module declares at its top level. */
export function topLevelNames(code: string): string[] {
  const body = parseAst(code).body as unknown as Pattern[];
  return body.filter(({ type }) => /^(Variable|Class)Declaration$/.test(type)).flatMap(namesIn);
}

/** A chunk that freezes what it made, when it has run. */
export function sealed(code: string): string {
  const names = topLevelNames(code);
  if (names.length === 0) return code;
  return `import ggiSeal from "${SEAL_MODULE}";\n${code}\nggiSeal([${names.join(", ")}]);\n`;
}

/**
 * A chunk that imports other chunks by their specifiers in a manifest: rollup's relative paths, less their ending,
 * go through `specifier`.
 */
export function withSpecifiers(code: string, specifier: (path: string) => string): string {
  return code.replace(
    /(^(?:import|export)\b[^\n'"]*|\bimport\()'(\.\.?\/[^']+)\.js'/gm,
    (_, before: string, path: string) => `${before}"${specifier(path)}"`,
  );
}

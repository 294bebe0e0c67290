// Makes bundled library code ready for the SDK's linker, which runs it and keeps the result in flash.
import MagicString from "magic-string";
import type { OutputOptions } from "rollup";
import { walk } from "../app/natives.js";
import { parseAst } from "../rollup.js";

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
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly params?: readonly Pattern[];
  readonly body?: Pattern;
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

const statementsOf = (code: string): Pattern[] => parseAst(code).body as unknown as Pattern[];

function declaredNames(statements: readonly Pattern[]): string[] {
  return statements.filter(({ type }) => /^(Variable|Class)Declaration$/.test(type)).flatMap(namesIn);
}

/** The variables and classes that a module declares at its top level. */
export function topLevelNames(code: string): string[] {
  return declaredNames(statementsOf(code));
}

/**
 * A function may run while preloading and leave a closure over its parameter, which the linker takes for a variable.
 * So such a parameter is copied to a constant and sealed, unless anything of its name is assigned or declared.
 */
function keepParameters({ params = [], body }: Pattern, text: MagicString): void {
  const captured = new Set<unknown>();
  const changed = new Set<unknown>();
  const collect = (node: unknown, names: Set<unknown>): void =>
    walk(node, ({ name }) => (names.add(name), true));
  for (const parameter of params) if (parameter.type !== "Identifier") collect(parameter, changed);
  walk(body, (node) => {
    const { type, left, argument, id } = node as Pattern;
    if (type.includes("Function")) collect(node, captured);
    const target = type === "UpdateExpression" ? argument : /^(Assignment|For)/.test(type) ? left : id;
    for (const name of namesIn(target)) changed.add(name);
    return true;
  });
  for (const { name, end } of params) {
    if (!name || !captured.has(name) || changed.has(name)) continue;
    text
      .appendLeft(end, "$given")
      .appendLeft((body as Pattern).start + 1, ` const ${name} = ggiKept(${name}$given);`);
  }
}

/** A chunk that leaves only constants, all frozen, when it has run. */
export function sealed(code: string): string {
  const statements = statementsOf(code);
  const text = new MagicString(code);
  for (const node of statements) if (node.type === "FunctionDeclaration") keepParameters(node, text);
  const names = declaredNames(statements);
  if (names.length > 0 || text.hasChanged())
    text
      .prepend(`import ggiSeal, { kept as ggiKept } from "${SEAL_MODULE}";\n`)
      .append(`\nggiSeal([${names.join(", ")}]);\n`);
  return text.toString();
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

// The public API as text, read from the declarations that the package ships.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { entryPoints } from "../app/resolve.js";
import { COMMANDS } from "../cli.js";
import { isInside, ROOT } from "../paths.js";

export const REPORT = join(ROOT, "api.txt");

const HEADER = `# The public API of ggi-xs. "npm run api" renews this file, and a test compares it with the build.
# A line that goes or changes may break a program.`;

const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const byName = <T>([a]: [string, T], [b]: [string, T]): number => (a < b ? -1 : a > b ? 1 : 0);

/** A declaration without comments, private members, or the path of the file that a type comes from. */
function print(node: ts.Node): string {
  const isVariable = ts.isVariableDeclaration(node);
  const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
  return (isVariable ? `const ${text};` : text)
    .replace(/^(export |default |declare )+/, "")
    .replace(/^ +(#private|private (?!constructor).*);\n/gm, "")
    .replace(/import\("[^"]*"\)\./g, "");
}

class Declarations {
  readonly #program: ts.Program;
  readonly #checker: ts.TypeChecker;
  /** The entry point under which each symbol has been printed. */
  readonly #homes = new Map<ts.Symbol, string>();

  constructor(files: readonly string[]) {
    const options = { module: ts.ModuleKind.NodeNext, lib: ["lib.es2022.d.ts"], types: [] };
    const host = ts.createCompilerHost(options);
    host.jsDocParsingMode = ts.JSDocParsingMode.ParseNone;
    this.#program = ts.createProgram(files, options, host);
    this.#checker = this.#program.getTypeChecker();
  }

  #target(symbol: ts.Symbol): ts.Symbol {
    return symbol.flags & ts.SymbolFlags.Alias ? this.#checker.getAliasedSymbol(symbol) : symbol;
  }

  #text(symbol: ts.Symbol): string {
    return (symbol.declarations ?? []).map(print).join("\n");
  }

  /** What a module exports. A name that was printed before is only pointed to. */
  exportsOf(specifier: string, file: string): string[] {
    const source = this.#program.getSourceFile(file);
    const module = source && this.#checker.getSymbolAtLocation(source);
    if (!module) throw new Error(`${specifier} has no types. Run "npm run build".`);
    const named = this.#checker
      .getExportsOfModule(module)
      .map((each): [string, ts.Symbol] => [each.name, each]);
    return named.sort(byName).map(([name, exported]) => {
      const symbol = this.#target(exported);
      if (!symbol.declarations) throw new Error(`${specifier} exports ${name}, which is marked @internal.`);
      const home = this.#homes.get(symbol);
      this.#homes.set(symbol, home ?? specifier);
      const text = this.#text(symbol);
      // What a constant is called in its own file, and which modules share it, is not promised.
      if (symbol.flags & ts.SymbolFlags.Variable) return text.replace(/^const [\w$]+/, `const ${name}`);
      if (home) return `${name}: as in ${home}`;
      const isTypeOnly =
        symbol.flags & ts.SymbolFlags.Value && exported.declarations?.some(ts.isTypeOnlyExportDeclaration);
      return `${isTypeOnly ? "type only: " : ""}${symbol.name === name ? "" : `${name}: `}${text}`;
    });
  }

  /** The types that public signatures lead to, and that no entry point exports. */
  unnamed(): string[] {
    const reached = new Set(this.#homes.keys());
    const visit = (node: ts.Node): void => {
      const found = ts.isIdentifier(node) ? this.#checker.getSymbolAtLocation(node) : undefined;
      const symbol = found && this.#target(found);
      const [first] = symbol?.declarations ?? [];
      if (symbol && first && this.#isOurs(first)) reached.add(symbol);
      ts.forEachChild(node, visit);
    };
    for (const symbol of reached) symbol.declarations?.forEach(visit);
    return [...reached]
      .filter((symbol) => !this.#homes.has(symbol))
      .map((symbol): [string, string] => [`${symbol.name} ${this.#text(symbol)}`, this.#text(symbol)])
      .sort(byName)
      .map(([, text]) => text);
  }

  #isOurs(node: ts.Declaration): boolean {
    const source = node.getSourceFile();
    const isTopLevel = node.parent === source || ts.isVariableDeclaration(node);
    return isTopLevel && ["dist", "types"].some((folder) => isInside(join(ROOT, folder), source.fileName));
  }
}

async function commands(): Promise<string[]> {
  const lines: string[] = [];
  for (const [name, listing] of [...COMMANDS].sort(byName)) {
    const { operands, more, usage, options } = (await listing.load()).command;
    lines.push(
      ["ggi", name, ...(usage ? [usage] : [...operands, ...(more ? [`[${more}…]`] : [])])].join(" "),
    );
    for (const [option, { value = "" }] of Object.entries(options).sort(byName))
      lines.push(`    --${option} ${value}`.trimEnd());
  }
  return lines;
}

export async function apiReport(): Promise<string> {
  const modules = [...entryPoints()].map(([name, { types }]): [string, string] => [name, types ?? ""]);
  modules.push(["ggi-xs/testing", join(ROOT, "types", "testing.d.ts")]);
  const declarations = new Declarations(modules.map(([, file]) => file));
  const assets = readFileSync(join(ROOT, "types", "assets.d.ts"), "utf8").match(
    /(?<=^declare )module ".*"/gm,
  );
  const sections: [string, string[]][] = [
    ["Commands", await commands()],
    ...modules
      .sort(byName)
      .map(([name, file]): [string, string[]] => [name, declarations.exportsOf(name, file)]),
    ["ggi-xs/assets", [...(assets ?? [])].sort()],
    ["Types that those lead to, which cannot be imported", declarations.unnamed()],
  ];
  return `${[HEADER, ...sections.map(([title, lines]) => [`## ${title}`, ...lines].join("\n"))].join("\n\n")}\n`;
}

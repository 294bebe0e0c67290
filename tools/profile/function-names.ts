// Names XS's functions, of which the engine knows only the line in the bundle, by their TypeScript source.
import { TraceMap } from "@jridgewell/trace-mapping";
import { placeOf } from "../app/app-error.js";
import { type Node, walk } from "../app/natives.js";
import { shown } from "../paths.js";
import { parseAst } from "../rollup.js";
import type { BuiltApp } from "../run.js";

export interface Named {
  readonly name: string;
  readonly file?: string;
  readonly line?: number;
}

/** A function of the bundle. XS gives it one of the lines from `first` to `last`, where its first statement ends. */
interface Declared {
  readonly name: string;
  readonly first: number;
  readonly column: number;
  readonly last: number;
}

type Syntax = Node & Partial<Record<"id" | "init" | "left" | "right", Node | null>>;

const FUNCTION = /^(Arrow)?Function(Expression|Declaration)$/;
const CLASS = /^Class(Expression|Declaration)$/;

/** A name as the source has it: Rollup tells two alike apart by "$1". */
function spell(node: Node | null | undefined): string | undefined {
  const name =
    node?.name?.replace(/\$\d+$/, "") ?? (typeof node?.value === "string" ? node.value : undefined);
  return node?.type === "PrivateIdentifier" ? `#${name}` : node?.property ? spell(node.property) : name;
}

/** The functions, with each class's implicit constructor and initialiser of fields, in the order that they start. */
function declaredIn(bundle: string): Declared[] {
  // XS's syntax for a native body becomes JavaScript's, of the same length.
  const code = bundle.replace(/(class )?@ "\w+"/g, (all, isClass?: string) =>
    (isClass ?? "{}").padEnd(all.length),
  );
  const starts = [0, ...[...code.matchAll(/\n/g)].map(({ index }) => index + 1)];
  const lineOf = (offset: number): number => {
    let [low, high] = [0, starts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle;
    }
    return low + 1;
  };
  const declared: Declared[] = [];
  const given = new Map<unknown, string | undefined>();
  const declare = (name: string, start: number, end: number): void => {
    const first = lineOf(start);
    declared.push({ name, first, column: start - starts[first - 1], last: lineOf(end) });
  };

  function visit(root: unknown, outer: string | undefined): void {
    walk(root, (node: Syntax) => {
      const target = node.init ?? node.right ?? (node.key && node.value);
      if (target && !given.has(target)) given.set(target, spell(node.id ?? node.left ?? node.key));
      const name = spell(node.id) ?? given.get(node);
      if (CLASS.test(node.type)) {
        const members = (node.body as Node).body as Node[];
        for (const { kind, key, value } of members) {
          const accessor = kind === "get" || kind === "set" ? `${kind} ` : "";
          given.set(value, `${accessor}${name ?? "(class)"}.${spell(key) ?? "(computed)"}`);
        }
        if (!members.some(({ kind }) => kind === "constructor"))
          declare(`${name ?? "(class)"}.constructor`, node.start, (node.body as Node).start);
        if (members.some(({ type, key }) => type !== "MethodDefinition" || key?.type === "PrivateIdentifier"))
          declare(`${name ?? "(class)"} (fields)`, node.start, (node.body as Node).start);
      }
      if (!FUNCTION.test(node.type)) return true;
      const body = node.body as Node;
      const first = Array.isArray(body.body) ? (body.body.at(0) ?? body) : body;
      declare(name ?? (outer ? `(anonymous in ${outer})` : "(anonymous)"), node.start, first.end);
      visit([node.params, node.body], name ?? outer);
      return false;
    });
  }

  visit(parseAst(code), undefined);
  return declared;
}

/** Names each bytecode address. `lines` has the bundle's line for each, in the order of the bytecode. */
export async function nameFunctions(
  { bundle, entry }: BuiltApp,
  lines: ReadonlyMap<number, number>,
): Promise<(address: number) => Named | undefined> {
  const map = new TraceMap(await bundle.sourceMap());
  const declared = declaredIn(bundle.code);
  // Functions that share a line are compiled in the order that they start.
  const taken = new Set<Declared | undefined>();
  const matches = new Map<number, Declared | undefined>();
  for (const [address, line] of lines) {
    const candidates = declared.filter(({ first, last }) => first <= line && line <= last);
    const found = candidates.find((each) => !taken.has(each)) ?? candidates.at(-1);
    taken.add(found);
    matches.set(address, found);
  }

  function nameOf(line: number, found: Declared | undefined): Named {
    if (line === 0) return { name: "(top level)", file: shown(entry) };
    const place = placeOf(map, found?.first ?? line, found?.column ?? 0);
    return { name: found?.name ?? "(anonymous)", file: place && shown(place.file), line: place?.line };
  }

  const known = new Map<number, Named>();
  return (address) => {
    const line = lines.get(address);
    if (line !== undefined && !known.has(address)) known.set(address, nameOf(line, matches.get(address)));
    return known.get(address);
  };
}

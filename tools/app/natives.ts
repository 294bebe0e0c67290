// Rewrites the Moddable SDK's way of binding C, `native("name").call(this, …)`, into the `@ "name"` that
// the XS from npm knows. Every line keeps its number.
import MagicString from "magic-string";
import { parseAst } from "../rollup.js";

/** The parts of an ESTree node that are looked at here. */
export interface Node {
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly name?: string;
  readonly value?: unknown;
  readonly kind?: string;
  readonly computed?: boolean;
  readonly key?: Node;
  readonly body?: Node | Node[];
  readonly params?: Node[];
  readonly argument?: Node;
  readonly expression?: Node;
  readonly callee?: Node;
  readonly arguments?: Node[];
  readonly object?: Node;
  readonly property?: Node;
}

/** Visits each node, and its children unless `visit` returns false. */
export function walk(node: unknown, visit: (node: Node) => boolean): void {
  if (typeof node !== "object" || node === null) return;
  if ("type" in node && !visit(node as Node)) return;
  for (const child of Object.values(node)) walk(child, visit);
}

/** The C name in `native("name")` or `Native("name")`. */
function boundName(node: Node | undefined, binder: "native" | "Native"): string | undefined {
  const name = node?.type === "CallExpression" && node.callee?.name === binder && node.arguments?.[0]?.value;
  return typeof name === "string" && /^[A-Za-z_]\w*$/.test(name) ? name : undefined;
}

/** The C name of a function whose whole body passes its own parameters on to C. */
function wholeBodyName(node: Node): string | undefined {
  if (node.type !== "FunctionExpression" && node.type !== "FunctionDeclaration") return undefined;
  const statements = (node.body as Node).body as Node[];
  const call = statements.length === 1 ? (statements[0].argument ?? statements[0].expression) : undefined;
  if (call?.type !== "CallExpression" || call.callee?.property?.name !== "call") return undefined;
  const [self, ...passed] = call.arguments ?? [];
  const spell = (nodes: Node[]): string =>
    nodes.map((each) => each.name ?? (each.argument?.name ? `...${each.argument.name}` : each.start)).join();
  if (self?.type !== "ThisExpression" || spell(passed) !== spell(node.params ?? [])) return undefined;
  return boundName(call.callee.object, "native");
}

/** The name of a native method or accessor that may be dropped when nothing mentions it. */
function droppableName(node: Node): string | undefined {
  if (node.type !== "MethodDefinition" || node.kind === "constructor" || node.computed) return undefined;
  const name = node.key?.name;
  return name && !name.startsWith("$") && wholeBodyName(node.value as Node) ? name : undefined;
}

function mentionedNames(program: unknown): Set<unknown> {
  const names = new Set<unknown>();
  walk(program, (node) => {
    names.add(node.type === "Literal" ? node.value : node.name);
    return !droppableName(node);
  });
  return names;
}

/** `library` without the native methods that neither it nor `users` mention, and the C functions that it still needs. */
export function dropUnusedNatives(
  library: string,
  users: readonly string[],
): { code: string; natives: string[] } {
  const program = parseAst(library);
  const mentioned = mentionedNames([program, ...users.map((code) => parseAst(code))]);
  const text = new MagicString(library);
  const natives = new Set<string>();
  walk(program, (node) => {
    const method = droppableName(node);
    if (method && !mentioned.has(method)) return !text.remove(node.start, node.end);
    const name = boundName(node, "native") ?? boundName(node, "Native");
    if (name) natives.add(name);
    return true;
  });
  return { code: text.toString(), natives: [...natives].sort() };
}

/** The bundle in XS's syntax, and the C functions that it needs. `keepsAll` is for a part of a bundle. */
export function bindNatives(code: string, keepsAll = false): { code: string; natives: string[] } {
  if (!/\b[nN]ative\(/.test(code)) return { code, natives: [] };
  const program = parseAst(code);
  const mentioned = mentionedNames(program);
  const text = new MagicString(code);
  const natives = new Set<string>();
  const hoisted = new Set<string>();
  const replace = ({ start, end }: Node, replacement: string): false => {
    text.overwrite(start, end, replacement + code.slice(start, end).replace(/[^\n]/g, ""));
    return false;
  };
  const at = (name: string): string => (natives.add(name), `@ "${name}"`);

  walk(program, (node) => {
    const method = droppableName(node);
    if (method && !keepsAll && !mentioned.has(method)) return replace(node, ";");
    const whole = wholeBodyName(node);
    if (whole) return replace(node.body as Node, at(whole));
    const destructor = boundName(node, "Native");
    if (destructor) return replace(node, `(class ${at(destructor)} {})`);
    const inline = boundName(node, "native");
    if (!inline) return true;
    // XS can make a host function only while a module's own statements run.
    hoisted.add(`const $native_${inline} = function () ${at(inline)}; `);
    return replace(node, `$native_${inline}`);
  });
  return { code: [...hoisted].join("") + text.toString(), natives: [...natives].sort() };
}

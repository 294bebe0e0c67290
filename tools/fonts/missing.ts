// Finds the characters in an app's string literals that would be drawn as stand-ins.
import type { PluginContext } from "rollup";
import { GgiError } from "../../src/error.js";
import type { Font } from "../../src/text/font.js";
import { MAGIC } from "../../src/text/format.kernel.js";
import { type Node, walk } from "../app/natives.js";
import { readText } from "../files.js";
import { shown } from "../paths.js";
import { describeCharacters } from "./characters.js";

/** More parts of an ESTree node. */
interface Syntax extends Node {
  readonly id?: Node;
  readonly init?: Node;
  readonly local?: Node;
  readonly source?: Node;
  readonly specifiers?: Syntax[];
}

/** Calls whose strings are not for the screen. */
const UNSEEN = /^(log|mark|has|RegExp|\w*Error)$/;
/** Calls that take a font and then a text, with the font's place. */
const FONT_AT = new Map([
  ["drawText", 1],
  ["measureText", 0],
  ["textWidth", 0],
]);

const isCompiledFont = (bytes: Uint8Array): boolean =>
  bytes.length >= 4 && Buffer.from(bytes.subarray(0, 4)).readInt32LE() === MAGIC;

function textOf({ type, value }: Node): string | undefined {
  if (type === "TemplateElement") return (value as { cooked?: string }).cooked;
  return type === "Literal" && typeof value === "string" ? value : undefined;
}

/** The bytes in each of a module's `const font = openFont(a, b)`, where all are imports and the name is used once. */
async function openedFonts(
  context: PluginContext,
  id: string,
  program: unknown,
  fonts: ReadonlyMap<string, Uint8Array>,
): Promise<Map<unknown, Uint8Array[] | undefined>> {
  const imports: Syntax[] = [];
  const declared: Syntax[] = [];
  const parameters = new Set<unknown>();
  walk(program, (node) => {
    if (node.type === "ImportDeclaration") imports.push(node);
    if (node.type === "VariableDeclarator") declared.push(node);
    for (const { name } of node.params ?? []) parameters.add(name);
    return true;
  });
  const imported = new Map<unknown, Uint8Array | undefined>();
  for (const { source, specifiers } of imports) {
    const resolved = await context.resolve(String(source?.value), id, { skipSelf: false });
    imported.set(specifiers?.[0]?.local?.name, fonts.get(resolved?.id ?? ""));
  }
  const opened = new Map<unknown, Uint8Array[] | undefined>();
  for (const { id: variable, init } of declared) {
    const name = variable?.name;
    const chain =
      init?.callee?.name === "openFont"
        ? (init.arguments ?? []).map((each) => each.name && imported.get(each.name))
        : [];
    const isKnown = chain.length > 0 && chain.every(Boolean) && !opened.has(name) && !parameters.has(name);
    opened.set(name, isKnown ? (chain as Uint8Array[]) : undefined);
  }
  opened.delete(undefined);
  return opened;
}

/**
 * A warning for each line of `sources` that has any. Where a call shows which font a string is for, that one must have
 * its characters. Any other string may not be for the screen at all, so only its characters beyond ASCII count, and any of
 * the app's fonts will do.
 */
export async function missingCharacters(
  context: PluginContext,
  sources: readonly string[],
  assets: ReadonlyMap<string, Uint8Array>,
): Promise<string[]> {
  const fonts = new Map([...assets].filter(([, bytes]) => isCompiledFont(bytes)));
  if (fonts.size === 0) return [];
  const { openFont } = await import("../../src/text/font.js");
  const chains = new Map<readonly Uint8Array[], Font>();
  const all = [...fonts.values()];
  const warnings = new Set<string>();

  function check(id: string, text: string, chain: readonly Uint8Array[]): void {
    const font = chains.get(chain) ?? openFont(chain[0], ...chain.slice(1));
    chains.set(chain, font);
    const lacking = (text.normalize().match(/\P{M}\p{M}*/gu) ?? []).filter(
      (cluster) => (chain !== all || /[^\0-\x7f]/.test(cluster)) && !font.has(cluster),
    );
    const characters = [...new Set(lacking.join(""))].filter((character) => !font.has(character));
    if (characters.length === 0) return;
    // Types have been stripped from the tree, so its places are not the file's.
    const source = readText(id);
    const at = [text, characters[0]].map((part) => source.indexOf(part)).find((index) => index >= 0);
    const place = shown(id) + (at === undefined ? "" : `:${source.slice(0, at).split("\n").length}`);
    const names = describeCharacters(characters.map((character) => character.codePointAt(0) as number));
    warnings.add(
      `${place}: warning: ${chain === all ? "none of the app's fonts has" : "the font lacks"} ${names}, so a stand-in will show. ` +
        "Import a font with the `chars` or `text` that it needs, and give it to openFont as the font or a fallback.",
    );
  }

  try {
    for (const id of sources) {
      const program = context.parse(context.getModuleInfo(id)?.code ?? "");
      const opened = await openedFonts(context, id, program, fonts);
      const direct = new Map<Node, readonly Uint8Array[]>();
      walk(program, (node) => {
        const name = node.callee?.name ?? node.callee?.property?.name ?? "";
        const at = FONT_AT.get(name) ?? -1;
        const [font, string] = at < 0 ? [] : (node.arguments?.slice(at) ?? []);
        const chain = opened.get(font?.name);
        const parts =
          string?.type === "TemplateLiteral" ? (string as Node & { quasis: Node[] }).quasis : [string];
        if (chain) for (const part of parts) direct.set(part, chain);
        const text = textOf(node);
        if (text) check(id, text, direct.get(node) ?? all);
        return node.type !== "ImportDeclaration" && !UNSEEN.test(name);
      });
    }
  } catch (error) {
    // A font that cannot be opened is reported where the app opens it.
    if (!(error instanceof GgiError)) throw error;
  }
  return [...warnings];
}

// The manual's Markdown pages, and their order. index.md is the only list of them.
import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { lexer, marked, type Token, type Tokens } from "marked";
import { readText } from "../files.js";

export const INDEX = "index.md";

export interface Page {
  /** From the manual's folder, such as "formats/png.md". */
  readonly path: string;
  readonly text: string;
  readonly tokens: Token[];
  readonly title: string;
  /** The heading of the index that it stands under. */
  group?: string;
  /** The first page on its subject, or else the index. For a page that is not listed, the first that links to it. */
  up?: Page;
  /** The last cell of its row in the index. */
  summary?: string;
  /** The code in that row: the entry point that it describes, or the name of its man page. */
  subject?: string;
  /** Further entry points in that row. */
  also?: string[];
}

export function tokensOf<T extends Token>(tokens: Token[], type: T["type"]): T[] {
  const found: T[] = [];
  void marked.walkTokens(tokens, (token) => void (token.type === type && found.push(token as T)));
  return found;
}

/** Inline Markdown without its marks. */
export function plain(tokens: readonly Token[]): string {
  return tokens
    .map((token) =>
      "tokens" in token && token.tokens ? plain(token.tokens) : "text" in token ? token.text : "",
    )
    .join("");
}

export const isExternal = (href: string): boolean => /^[a-z]+:/i.test(href);

/** Where a relative link on the page at `from` leads: a path from the manual's folder, and an anchor. */
export function follow(from: string, href: string): [string, string | undefined] {
  const [path, anchor] = href.split("#") as [string, string?];
  return [path ? posix.join(posix.dirname(from), decodeURI(path)) : from, anchor];
}

export function readPage(folder: string, path: string): Page {
  const text = readText(join(folder, path));
  const tokens = lexer(text);
  const [heading] = tokensOf<Tokens.Heading>(tokens, "heading");
  return { path, text, tokens, title: heading ? plain(heading.tokens) : path };
}

/** Every page, in reading order. Those that no link leads to come last, and have no `up`. */
export function readPages(folder: string): Page[] {
  const paths = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".md"),
  );
  const left = new Map(
    paths.sort().map((name) => [name.replaceAll("\\", "/"), readPage(folder, name.replaceAll("\\", "/"))]),
  );

  /** The pages that `tokens` are the first to link to. */
  const claim = (from: Page, tokens: Token[], group?: string): Page[] =>
    tokensOf<Tokens.Link>(tokens, "link").flatMap(({ href }) => {
      const page = left.get(follow(from.path, href)[0]);
      return page && left.delete(page.path) ? [Object.assign(page, { up: from, group })] : [];
    });

  const index = left.get(INDEX) ?? readPage(folder, INDEX);
  left.delete(INDEX);
  const listed: Page[] = [];
  let group: string | undefined;
  for (const token of index.tokens) {
    if (token.type === "heading") group = plain(token.tokens ?? []);
    if (token.type !== "table") continue;
    for (const [first, ...rest] of (token as Tokens.Table).rows) {
      const codes = tokensOf<Tokens.Codespan>(rest.length > 1 ? rest[0].tokens : [], "codespan");
      const [subject, ...also] = codes.map(({ text }) => text);
      const summary = plain(rest.at(-1)?.tokens ?? []);
      const up = listed.find((page) => subject && page.subject === subject) ?? index;
      for (const page of claim(index, first.tokens, group))
        listed.push(Object.assign(page, { subject, also, summary, up }));
    }
  }
  const withChildren = (page: Page): Page[] => [
    page,
    ...claim(page, page.tokens, page.group).flatMap(withChildren),
  ];
  return [index, ...listed.flatMap(withChildren), ...left.values()];
}

/** The entry point or man page that a page belongs to. */
export function subjectOf(page: Page | undefined): string | undefined {
  return page && (page.subject ?? subjectOf(page.up));
}

/** The pages that describe an entry point or a stored format. */
export function pagesAbout(subject: string, pages: readonly Page[]): Page[] {
  return pages.filter((page) => subjectOf(page) === subject || page.also?.includes(subject));
}

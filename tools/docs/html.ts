// The bodies of the site's pages: Markdown, a library's reference, and source files.
import { posix } from "node:path";
import highlighter from "highlight.js/lib/common";
import { lexer, Parser, Renderer, type Token, type Tokens } from "marked";
import { hash } from "../cache.js";
import { type Export, KINDS, type Library } from "./api.js";
import type { Names } from "./names.js";
import { follow, isExternal, plain } from "./pages.js";
import type { Outcome } from "./samples.js";

export interface Section {
  readonly id: string;
  readonly title: string;
  /** 2 and 3 are in the page's table of contents. */
  readonly depth: number;
  /** What the search finds it by. */
  text: string;
}

export interface Body {
  readonly html: string;
  readonly sections: readonly Section[];
}

export interface Context {
  /** The page's path from the site's root. */
  readonly path: string;
  readonly names: Names;
  /** The library that the page is about. */
  readonly subject?: string;
  readonly outcomes?: ReadonlyMap<Tokens.Code, Outcome>;
}

export function escape(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A link from the page at `from`, to a path from the site's root. */
export function relative(from: string, to: string): string {
  const [path, anchor] = to.split("#") as [string, string?];
  const start =
    path === from && anchor ? "" : encodeURI(posix.relative(`/${posix.dirname(from)}`, `/${path}`));
  return escape(anchor ? `${start}#${anchor}` : start);
}

/** Where the site has a file that is named from the manual's folder. */
export function sitePath(path: string): string {
  if (path.startsWith("../"))
    return `source/${path.slice(3).replace(/\/$/, "")}${isPicture(path) ? "" : ".html"}`;
  return path.replace(/\.md$/, ".html");
}

export const isPicture = (path: string): boolean => /\.(png|gif|jpe?g|svg)$/i.test(path);
export const picturePath = (png: string): string => `pictures/${hash(png)}.png`;

/** The anchor that GitHub gives a heading, so that a link works in the repository too. */
export function slug(title: string, taken: readonly string[]): string {
  const stem = title
    .toLowerCase()
    .replace(/[^\p{L}\p{N}_ -]/gu, "")
    .replaceAll(" ", "-");
  let id = stem;
  for (let n = 1; taken.includes(id); n++) id = `${stem}-${n}`;
  return id;
}

/** Coloured code, in which each word that `find` knows is a link. */
function highlight(
  code: string,
  language: string,
  path: string,
  find: (word: string) => string | undefined,
): string {
  if (!highlighter.getLanguage(language)) return escape(code);
  const words =
    /<span class="hljs-(?:string|comment|attr|property)">.*?<\/span>|\.<span[^>]*>\w+|<[^>]*>|&#?\w+;|\.?\w+/gs;
  return highlighter.highlight(code, { language }).value.replace(words, (word) => {
    const href = /^\w/.test(word) ? find(word) : undefined;
    return href ? `<a href="${relative(path, href)}">${word}</a>` : word;
  });
}

function codeBlock(code: string, language: string, { path, names }: Context): string {
  const imported = new Map<string, string | undefined>();
  for (const [, list, specifier] of code.matchAll(/^import .*?\{([^}]*)\} from "(.*?)"/gm))
    for (const name of list.match(/\w+/g) ?? []) imported.set(name, names.exported(name, specifier));
  return `<pre><code>${highlight(code, language, path, (word) => imported.get(word))}</code></pre>\n`;
}

function outcomeFigure({ picture, board, log }: Outcome, path: string): string {
  if (!picture && log.length === 0) return "";
  const zoom = picture && Math.max(picture.width, picture.height) <= 160 ? 2 : 1;
  const glass = picture
    ? `<img src="${relative(path, picturePath(picture.png))}" width="${picture.width * zoom}" height="${picture.height * zoom}" alt="The screen that this sample draws">`
    : "";
  const lines = log.length > 0 ? `<pre><samp>${escape(log.slice(0, 12).join("\n"))}</samp></pre>` : "";
  return `<figure>${glass}${lines}<figcaption>Run in the simulator, on ${escape(board)}</figcaption></figure>\n`;
}

const heading = ({ id, depth }: Section, html: string): string =>
  `<h${depth} id="${escape(id)}">${html}<a class="anchor" href="#${escape(id)}" aria-label="Link to this section"></a></h${depth}>\n`;

class PageRenderer extends Renderer {
  readonly sections: Section[] = [];
  readonly #context: Context;
  #isInLink = false;

  constructor(context: Context) {
    super();
    this.#context = context;
  }

  #unlinked(tokens: Token[]): string {
    this.#isInLink = true;
    const html = this.parser.parseInline(tokens);
    this.#isInLink = false;
    return html;
  }

  #address(href: string): string {
    if (isExternal(href)) return escape(href);
    const { path } = this.#context;
    const [target, anchor] = follow(path, href);
    return relative(path, sitePath(target) + (anchor === undefined ? "" : `#${anchor}`));
  }

  override heading({ tokens, depth }: Tokens.Heading): string {
    const title = plain(tokens);
    const section = {
      id: slug(
        title,
        this.sections.map(({ id }) => id),
      ),
      title,
      depth,
      text: "",
    };
    this.sections.push(section);
    return heading(section, this.#unlinked(tokens));
  }

  override link({ href, tokens }: Tokens.Link): string {
    return `<a href="${this.#address(href)}">${this.#unlinked(tokens)}</a>`;
  }

  override image({ href, text }: Tokens.Image): string {
    return `<img src="${this.#address(href)}" alt="${escape(text)}">`;
  }

  override codespan({ text }: Tokens.Codespan): string {
    const { path, names, subject } = this.#context;
    const href = this.#isInLink ? undefined : names.find(text, subject);
    const code = `<code>${escape(text)}</code>`;
    return href ? `<a href="${relative(path, href)}">${code}</a>` : code;
  }

  override code(token: Tokens.Code): string {
    const outcome = this.#context.outcomes?.get(token);
    const block = codeBlock(token.text, token.lang?.split(" ")[0] ?? "", this.#context);
    const figure = outcome ? outcomeFigure(outcome, this.#context.path) : "";
    return figure ? `<div class="sample">${block}${figure}</div>\n` : block;
  }

  override html({ text }: Tokens.HTML | Tokens.Tag): string {
    return text.startsWith("<!--") ? "" : escape(text);
  }

  override table(token: Tokens.Table): string {
    return `<div class="table">${super.table(token)}</div>\n`;
  }
}

export function markdownBody(tokens: Token[], context: Context): Body {
  const renderer = new PageRenderer(context);
  const parser = new Parser({ renderer });
  const parts = tokens.map((token) => {
    const html = parser.parse([token]);
    const section = renderer.sections.at(-1);
    if (section && token.type !== "heading" && token.type !== "code")
      section.text += token.raw.replace(/\]\([^)]*\)|[[`*|]|:?---+:?/g, "").replace(/\s+/g, " ");
    return html;
  });
  return { html: parts.join(""), sections: renderer.sections };
}

/** `guides` are the pages that explain the library, as their titles and paths. */
export function referenceBody(
  { specifier, exports }: Library,
  guides: [string, string][],
  context: Context,
): Body {
  const { path, names } = context;
  const sections: Section[] = [];
  const add = (id: string, title: string, depth: number, text = ""): Section => {
    sections.push({ id, title, depth, text });
    return sections[sections.length - 1];
  };
  const prose = (comment: string): string => markdownBody(lexer(comment), context).html;
  const code = (signature: string, own: string): string =>
    highlight(signature, "ts", path, (word) =>
      /^[A-Z]/.test(word) && word !== own
        ? (names.exported(word, specifier) ?? names.exported(word))
        : undefined,
    );
  const entry = ({ name, signature, comment, members }: Export): string => {
    const title = heading(add(name, name, 3, comment), `<code>${escape(name)}</code>`);
    const rows = members.map((member) => {
      const { id } = add(`${name}.${member.name}`, `${name}.${member.name}`, 4, member.comment);
      return `<dt id="${escape(id)}"><code>${code(member.signature, "")}</code></dt><dd>${prose(member.comment)}</dd>\n`;
    });
    const list = rows.length > 0 ? `<dl>${rows.join("")}</dl>` : "";
    return `<section class="entry">${title}<pre><code>${code(signature, name)}</code></pre>${prose(comment)}${list}</section>\n`;
  };
  const links = guides.map(([title, guide]) => `<a href="${relative(path, guide)}">${escape(title)}</a>`);
  const parts = [heading(add("top", specifier, 1), escape(specifier))];
  if (links.length > 0)
    parts.push(`<p>Every name that this module exports. See also: ${links.join(", ")}.</p>`);
  for (const [kind, title] of Object.entries(KINDS)) {
    const items = exports.filter((item) => item.kind === kind);
    if (items.length > 0)
      parts.push(heading(add(`all-${title.toLowerCase()}`, title, 2), title), ...items.map(entry));
  }
  return { html: parts.join(""), sections };
}

/** A file of the repository, or the files of a folder, as their names and texts. */
export function sourceBody(title: string, files: [string, string][], context: Context): Body {
  const blocks = files.map(
    ([name, text]) =>
      (files.length > 1 ? `<h2>${escape(name)}</h2>` : "") +
      codeBlock(text, posix.extname(name).slice(1), context),
  );
  return { html: `<h1>${escape(title)}</h1>${blocks.join("")}`, sections: [] };
}

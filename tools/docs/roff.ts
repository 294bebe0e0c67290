// Markdown as the man(7) macros. Everything here gives lines.
import type { MarkedToken, Token, Tokens } from "marked";
import { isExternal, plain } from "./pages.js";

/** mandoc frowns on longer lines of input, and a table must fit a terminal beside its indent. */
const WIDTH = 70;

/** Text that roff takes for nothing else. */
export function literal(text: string): string {
  const named: Record<string, string> = {
    "\\": "\\e",
    "-": "\\-",
    "'": "\\(aq",
    '"': "\\(dq",
    "`": "\\(ga",
    "^": "\\(ha",
    "~": "\\(ti",
    "\t": "    ",
  };
  const unicode = (character: string): string =>
    `\\[u${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}]`;
  return text.replace(/[\\\-'"`^~\t]|[^\n -~]/gu, (character) => named[character] ?? unicode(character));
}

export const bold = (text: string): string => `\\fB${literal(text)}\\fR`;
const guarded = (line: string): string => line.replace(/^(?=\.|T\})/, "\\&");

/** Running text, which has been through `literal`. */
export function filled(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/).filter(Boolean)) {
    if (lines.length > 0 && lines[lines.length - 1].length + word.length < WIDTH)
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(guarded(word));
  }
  return lines;
}

export function example(code: string): string[] {
  const lines = code.split("\n").map((line) => guarded(literal(line).trimEnd()));
  return [".PP", ".RS 4", ".EX", ...lines, ".EE", ".RE"];
}

/** A term, and the lines that explain it. */
export function item(term: string, lines: string[]): string[] {
  const tag = filled(term);
  if (lines.length === 0) return [".PP", ...tag];
  // The tag of .TP is one line of input.
  return tag.length === 1 ? [".TP", ...tag, ...lines] : [".PP", ...tag, ".RS", ...lines, ".RE"];
}

export class Roff {
  readonly #seeAlso: (href: string) => string | undefined;

  /** `seeAlso` names the man page that a relative link leads to, if that is another one. */
  constructor(seeAlso: (href: string) => string | undefined = () => undefined) {
    this.#seeAlso = seeAlso;
  }

  inline(tokens: readonly Token[]): string {
    const each = (token: MarkedToken): string => {
      switch (token.type) {
        case "codespan":
          return bold(token.text);
        case "strong":
          return bold(plain(token.tokens));
        case "em":
          return `\\fI${literal(plain(token.tokens))}\\fR`;
        case "link": {
          const target = isExternal(token.href) ? token.href : this.#seeAlso(token.href);
          return this.inline(token.tokens) + (target ? ` [${bold(target)}]` : "");
        }
        case "image":
          return "";
        default:
          return "tokens" in token && token.tokens ? this.inline(token.tokens) : literal(plain([token]));
      }
    };
    return (tokens as MarkedToken[]).map(each).join("");
  }

  /** A table that is too wide for a terminal becomes a list, with an item for each row. */
  #table({ header, rows, align }: Tokens.Table): string[] {
    const cells = (row: Tokens.TableCell[]): string[] => row.map(({ tokens }) => this.inline(tokens));
    const widths = header.map((_, at) =>
      Math.max(...[header, ...rows].map((row) => plain(row[at].tokens).length)),
    );
    const titles = header.map(({ tokens }) => plain(tokens));
    if (
      widths.reduce((sum, width) => sum + width + 3, 0) <= WIDTH &&
      !rows.flatMap(cells).join().includes(" [\\fB")
    ) {
      const layout = align.map((side) => (side === "right" ? "r" : "l")).join(" ");
      const lines = [titles.map(bold), ...rows.map(cells)].map((row) =>
        row.map((cell) => `\\&${cell}`).join("\t"),
      );
      return [".PP", ".TS", `${layout}.`, ...lines, ".TE"];
    }
    return rows.flatMap((row) => {
      const [first, ...rest] = cells(row);
      const isLabelled = rest.length > 1;
      const facts = rest.flatMap((text, at) =>
        text
          ? [filled(isLabelled && titles[at + 1] ? `\\fI${literal(titles[at + 1])}:\\fR ${text}` : text)]
          : [],
      );
      const term = /^\d+$/.test(first) ? `${literal(titles[0])} ${first}` : first || "\\&";
      return item(
        term,
        facts.flatMap((lines, at) => (at > 0 ? [".br", ...lines] : lines)),
      );
    });
  }

  /** Headings down to `sectionDepth` start sections, and deeper ones subsections. */
  blocks(tokens: readonly Token[], sectionDepth = 2): string[] {
    return (tokens as MarkedToken[]).flatMap((token) => {
      switch (token.type) {
        case "heading": {
          const title = plain(token.tokens);
          return token.depth <= sectionDepth
            ? [`.SH ${literal(title.toUpperCase())}`]
            : [`.SS ${literal(title)}`];
        }
        case "code":
          return example(token.text);
        case "table":
          return this.#table(token);
        case "blockquote":
          return this.blocks(token.tokens);
        case "list":
          return token.items.flatMap((entry, at) => [
            token.ordered ? `.IP ${Number(token.start) + at}. 4` : ".IP \\(bu 2",
            ...this.indented(entry.tokens),
          ]);
        case "paragraph":
        case "text": {
          const lines = filled(this.inline(token.tokens ?? [token]));
          return lines.length > 0 ? [".PP", ...lines] : [];
        }
        default:
          return [];
      }
    });
  }

  /** Blocks that keep the indent of the item that they are in. */
  indented(tokens: readonly Token[]): string[] {
    return this.blocks(tokens).flatMap((line, at) => (line !== ".PP" ? [line] : at > 0 ? [".sp"] : []));
  }
}

// The man pages: ggi(1) from the commands, a page (3) for each library and a page (5) for each stored format.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { lexer, type Token } from "marked";
import { COMMANDS, usageOf } from "../cli.js";
import { ROOT } from "../paths.js";
import { KINDS, type Library } from "./api.js";
import type { Files } from "./output.js";
import { follow, type Page, pagesAbout, subjectOf } from "./pages.js";
import { bold, example, filled, item, literal, Roff } from "./roff.js";

const COMMAND = "ggi(1)";

/** "ggi-xs/gpf" is ggi-xs-gpf(3). A format's subject is the name of its page already. */
function manName(subject: string): string {
  return subject.endsWith(")") ? subject : `${subject.replaceAll("/", "-")}(3)`;
}

function whole(name: string, summary: string, body: string[], seeAlso: Iterable<string>): [string, string] {
  const [title, section] = name.split(/[()]/);
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as { version: string };
  const date = new Date(Number(process.env.SOURCE_DATE_EPOCH) * 1000 || Date.now())
    .toISOString()
    .slice(0, 10);
  const others = [...new Set(seeAlso)].filter((other) => other !== name).sort();
  const lines = [
    `.TH ${title.toUpperCase()} ${section} ${date} "ggi-xs ${version}" "ggi-xs manual"`,
    ".nh",
    ".ad l",
    ".SH NAME",
    ...filled(
      `${literal(title)} \\- ${literal(summary.replace(/^[A-Z](?=[a-z ])/, (first) => first.toLowerCase()))}`,
    ),
    ...body,
    ".SH SEE ALSO",
    ...filled(others.map(bold).join(", ")),
  ];
  // A heading starts a paragraph by itself. The first line asks man to run tbl.
  const text = lines.join("\n").replace(/^(\.S[HS] .*)\n\.PP$/gm, "$1");
  return [`${title}.${section}`, `'\\" t\n${text}\n`];
}

/** The part of a page under one of its headings. */
function sectionOf(page: Page | undefined, title: string): Token[] {
  const tokens = page?.tokens ?? [];
  const start = tokens.findIndex((token) => token.type === "heading" && token.text === title);
  const end = tokens.findIndex((token, at) => at > start && token.type === "heading" && token.depth <= 2);
  return start < 0 ? [] : tokens.slice(start, end < 0 ? undefined : end);
}

async function commandPage(pages: readonly Page[], others: string[]): Promise<[string, string]> {
  const synopsis: string[] = [];
  const details: string[] = [];
  for (const [name, listing] of COMMANDS) {
    const { command } = await listing.load();
    synopsis.push(`${bold(`ggi ${name}`)} ${literal(usageOf(command))}`);
    details.push(`.SS ${literal(`ggi ${name} ${usageOf(command)}`)}`, ...filled(literal(listing.summary)));
    for (const [option, { value, help }] of Object.entries(command.options))
      details.push(
        ...item(bold(`--${option}`) + (value ? ` \\fI${literal(value)}\\fR` : ""), filled(literal(help))),
      );
    details.push(...example(command.example));
  }
  const guide = pages.find(({ path }) => path === "commands.md");
  const prose = ["Apps", "Engines", "Environment", "Exit status"].flatMap((title) =>
    new Roff().blocks(sectionOf(guide, title)),
  );
  const body = [".SH SYNOPSIS", ".nf", ...synopsis, ".fi", ".SH COMMANDS", ...details, ...prose];
  return whole(
    COMMAND,
    "simulate, profile, build and flash graphical apps for microcontrollers",
    body,
    others,
  );
}

function reference({ exports }: Library): string[] {
  const roff = new Roff();
  return Object.entries(KINDS).flatMap(([kind, title]) => {
    const entries = exports
      .filter((each) => each.kind === kind)
      .flatMap(({ signature, comment, members }) => {
        const inner = members.flatMap((member) => declaration(member.signature, member.comment));
        return [...declaration(signature, comment), ...(inner.length > 0 ? [".RS", ...inner, ".RE"] : [])];
      });
    return entries.length > 0 ? [`.SH EXPORTED ${title.toUpperCase()}`, ...entries] : [];
  });

  function declaration(signature: string, comment: string): string[] {
    const forms = signature
      .split("\n")
      .flatMap((form, at) => [at > 0 ? ".br" : ".PP", ...filled(bold(form))]);
    return comment ? [...forms, ".RS 4", ...roff.indented(lexer(comment)), ".RE"] : forms;
  }
}

function subjectPage(
  subject: string,
  pages: readonly Page[],
  library: Library | undefined,
): [string, string] {
  const own = pagesAbout(subject, pages);
  const seeAlso = [COMMAND];
  const body = own.flatMap((page, at) => {
    const roff = new Roff((href) => {
      const [path] = follow(page.path, href);
      const other = path === "commands.md" ? COMMAND : subjectOf(pages.find((each) => each.path === path));
      if (!other || other === subject) return undefined;
      seeAlso.push(manName(other));
      return manName(other);
    });
    return at === 0 ? [".SH DESCRIPTION", ...roff.blocks(page.tokens.slice(1))] : roff.blocks(page.tokens, 1);
  });
  const values = library?.exports.filter(({ kind }) => kind !== "type").map(({ name }) => name) ?? [];
  const synopsis = library
    ? [".SH SYNOPSIS", ...filled(bold(`import { ${values.join(", ")} } from "${subject}";`))]
    : [];
  return whole(
    manName(subject),
    own[0].summary ?? "",
    [...synopsis, ...body, ...(library ? reference(library) : [])],
    seeAlso,
  );
}

/** A page for the command, and one for each subject that the index names. */
export async function manPages(pages: readonly Page[], libraries: readonly Library[]): Promise<Files> {
  const subjects = [
    ...new Set(pages.flatMap(({ subject, also = [] }) => (subject ? [subject, ...also] : []))),
  ];
  return new Map([
    await commandPage(pages, subjects.map(manName)),
    ...subjects.map((subject) =>
      subjectPage(
        subject,
        pages,
        libraries.find(({ specifier }) => specifier === subject),
      ),
    ),
  ]);
}

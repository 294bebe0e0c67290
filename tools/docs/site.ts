// Puts the static site together, checks its links, and writes the files that changed.
import { readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import type { Tokens } from "marked";
import { hash, hashOfCode, recall, remember } from "../cache.js";
import { Failure } from "../errors.js";
import { isFile, readBytes, readText, statOf } from "../files.js";
import { DIST, ROOT, shown } from "../paths.js";
import type { Library } from "./api.js";
import {
  type Body,
  isPicture,
  markdownBody,
  picturePath,
  referenceBody,
  sitePath,
  slug,
  sourceBody,
} from "./html.js";
import { layOut, type Place } from "./layout.js";
import { Names, referencePath } from "./names.js";
import { type Files, updateFolder } from "./output.js";
import {
  follow,
  INDEX,
  isExternal,
  type Page,
  pagesAbout,
  plain,
  readPage,
  readPages,
  subjectOf,
  tokensOf,
} from "./pages.js";
import { runSamples } from "./samples.js";

const require = createRequire(import.meta.url);
const HOME = sitePath(INDEX);

export interface SiteReport {
  readonly pages: number;
  readonly rendered: number;
  readonly samples: number;
  readonly ran: number;
  /** The files that were written. */
  readonly written: readonly string[];
}

const linksOf = ({ tokens }: Page): string[] =>
  [...tokensOf<Tokens.Link>(tokens, "link"), ...tokensOf<Tokens.Image>(tokens, "image")]
    .map(({ href }) => href)
    .filter((href) => !isExternal(href));

function themeFiles(): Files {
  const font = (name: string): Buffer => readBytes(require.resolve(`@fontsource/jetbrains-mono/${name}`));
  return new Map<string, string | Buffer>([
    ["theme/style.css", readBytes(join(ROOT, "tools", "docs", "theme", "style.css"))],
    [
      "theme/search.js",
      readText(join(DIST, "tools", "docs", "theme", "search.js")).replace(/^\/\/# sourceMap.*/m, ""),
    ],
    ["theme/icon.svg", readBytes(join(ROOT, "host-sim", "window", "page", "icon.svg"))],
    ["theme/minisearch.js", readBytes(join(dirname(require.resolve("minisearch")), "..", "umd", "index.js"))],
    [
      "theme/minisearch-license.txt",
      readBytes(join(dirname(require.resolve("minisearch")), "..", "..", "LICENSE.txt")),
    ],
    ["theme/mono.woff2", font("files/jetbrains-mono-latin-400-normal.woff2")],
    ["theme/mono-license.txt", font("LICENSE")],
  ]);
}

/** A text file, or those of a folder, as names and texts. */
function sourcesAt(path: string): [string, string][] {
  const files = isFile(path) ? [path] : readdirSync(path).map((name) => join(path, name));
  return files
    .filter((file) => isFile(file) && !isPicture(file))
    .map((file) => [basename(file), readText(file)]);
}

/** Links that lead to no file or to no heading, and pages that no link leads to. */
function brokenLinks(folder: string, pages: readonly Page[]): string[] {
  const anchorsOf = (path: string): string[] => {
    const page = pages.find((each) => join(folder, each.path) === join(folder, path));
    const ids: string[] = [];
    for (const { tokens } of tokensOf<Tokens.Heading>(page?.tokens ?? [], "heading"))
      ids.push(slug(plain(tokens), ids));
    return ids;
  };
  return pages.flatMap((page) => {
    const file = shown(join(folder, page.path));
    const faults = linksOf(page).flatMap((href) => {
      const [path, anchor] = follow(page.path, href);
      const start = `${file}:${page.text.split(`](${href}`)[0].split("\n").length}: the link "${href}" is broken`;
      if (!statOf(join(folder, path))) return [`${start}: there is no ${shown(join(folder, path))}.`];
      if (anchor === undefined) return [];
      const ids = anchorsOf(path);
      if (ids.includes(anchor)) return [];
      return [`${start}: that page's anchors are ${ids.join(", ") || "none"}.`];
    });
    const isLost = !page.up && page.path !== INDEX && !page.path.startsWith("../");
    return isLost ? [...faults, `${file}: no page links to it. Give it a row in ${INDEX}.`] : faults;
  });
}

/** Builds the manual in `folder` into `out`. Throws a Failure, and writes nothing, if a link or a sample is broken. */
export async function buildSite(
  folder: string,
  libraries: readonly Library[],
  out: string,
): Promise<SiteReport> {
  const pages = readPages(folder);
  const readme = isFile(join(folder, "..", "README.md")) ? [readPage(folder, "../README.md")] : [];
  const faults = brokenLinks(folder, [...pages, ...readme]);
  if (faults.length > 0) throw new Failure(faults.join("\n"));

  const names = new Names(libraries);
  const { outcomes, ran } = await runSamples(folder, [...pages, ...readme]);
  const files = themeFiles();
  const bodies = new Map<string, Body>();
  const common = hash(hashOfCode(["tools/docs"]), JSON.stringify(libraries));
  let rendered = 0;
  const addBody = (path: string, inputs: unknown, render: () => Body): void => {
    const key = hash(common, path, JSON.stringify(inputs));
    let body = recall("pages", key) as Body | undefined;
    if (!body) {
      remember("pages", key, (body = render()));
      rendered++;
    }
    bodies.set(path, body);
  };

  const order: Place[] = [];
  for (const page of pages) {
    const [path, subject] = [sitePath(page.path), subjectOf(page)];
    const shows = tokensOf<Tokens.Code>(page.tokens, "code").map((token) => outcomes.get(token));
    addBody(path, [page.text, subject, shows], () =>
      markdownBody(page.tokens, { path, names, subject, outcomes }),
    );
    order.push({ path, title: page.title, group: page.group, up: page.up && sitePath(page.up.path) });
  }
  for (const library of libraries) {
    const [path, subject] = [referencePath(library.specifier), library.specifier];
    const guides = pagesAbout(subject, pages).map((page): [string, string] => [
      page.title,
      sitePath(page.path),
    ]);
    addBody(path, guides, () => referenceBody(library, guides, { path, names, subject }));
    order.push({ path, title: subject, group: "Reference", up: HOME });
  }

  const search = order.flatMap(({ path, title: page }) =>
    (bodies.get(path)?.sections ?? []).map(({ id, title, text }) => ({
      id: `${path}#${id}`,
      page,
      title,
      text,
    })),
  );
  files.set("theme/sections.js", `window.manualSections = ${JSON.stringify(search)};\n`);
  for (const { picture } of outcomes.values())
    if (picture) files.set(picturePath(picture.png), Buffer.from(picture.png, "base64"));

  // What else the pages link to: pictures are copied, and the repository's files get pages of their own.
  const places = [...order];
  for (const target of new Set(
    pages.flatMap((page) => linksOf(page).map((href) => follow(page.path, href)[0])),
  )) {
    const path = sitePath(target);
    if (bodies.has(path)) continue;
    if (target.startsWith("../") && !isPicture(target)) {
      const [title, sources] = [target.slice(3), sourcesAt(join(folder, target))];
      addBody(path, sources, () => sourceBody(title, sources, { path, names }));
      places.push({ path, title, group: "Source", up: HOME });
    } else files.set(path, readBytes(join(folder, target)));
  }
  for (const place of places) files.set(place.path, layOut(place, bodies.get(place.path) as Body, order));
  return { pages: places.length, rendered, samples: outcomes.size, ran, written: updateFolder(out, files) };
}

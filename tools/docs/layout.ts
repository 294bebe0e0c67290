// What surrounds each page of the site: the search, the list of pages, and previous, next and up.
import { type Body, escape, relative } from "./html.js";

export interface Place {
  /** From the site's root. */
  readonly path: string;
  readonly title: string;
  readonly group?: string;
  /** The path of the page above it. */
  readonly up?: string;
}

const HOME = "index.html";

function contents(here: Place, order: readonly Place[]): string {
  let group: string | undefined;
  const lines = order.slice(1).map((place) => {
    const title = place.group === group ? "" : `<h2>${escape((group = place.group) ?? "")}</h2>`;
    const marks =
      (place.up === HOME ? "" : ' class="child"') + (place === here ? ' aria-current="page"' : "");
    return `${title}<a href="${relative(here.path, place.path)}"${marks}>${escape(place.title)}</a>`;
  });
  return lines.join("\n");
}

/** A whole page. `order` is the pages in reading order, which need not hold `here`. */
export function layOut(here: Place, { html, sections }: Body, order: readonly Place[]): string {
  const to = (path: string): string => relative(here.path, path);
  const at = order.indexOf(here);
  const neighbours: [string, string, Place | undefined][] = [
    ["prev", "Previous", order[at - 1]],
    ["up", "Up", order.find(({ path }) => path === here.up)],
    ["next", "Next", at < 0 ? undefined : order[at + 1]],
  ];
  const turns = neighbours.map(([rel, word, place]) =>
    place
      ? `<a rel="${rel}" href="${to(place.path)}"><small>${word}</small>${escape(place.title)}</a>`
      : "<span></span>",
  );
  const outline = sections
    .filter(({ depth }) => depth === 2 || depth === 3)
    .map(
      ({ id, title, depth }) =>
        `<a href="#${escape(id)}"${depth === 3 ? ' class="child"' : ""}>${escape(title)}</a>`,
    );
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escape(here.path === HOME ? here.title : `${here.title} · ggi-xs`)}</title>
<link rel="icon" href="${to("theme/icon.svg")}">
<link rel="stylesheet" href="${to("theme/style.css")}">
<script defer src="${to("theme/search.js")}"></script>
<header>
<a class="home" href="${to(HOME)}"><img src="${to("theme/icon.svg")}" alt="" width="28" height="28">ggi-xs</a>
<form role="search"><input type="search" placeholder="Search the manual (press /)" aria-label="Search" autocomplete="off"><div id="results" hidden></div></form>
</header>
<main>
${here.group ? `<p class="group">${escape(here.group)}</p>` : ""}${html}<nav class="turns" aria-label="Nearby pages">${turns.join("")}</nav>
</main>
<nav class="pages" aria-label="Pages">
${contents(here, order)}
</nav>
<nav class="outline" aria-label="On this page">${outline.length > 1 ? `<h2>On this page</h2>${outline.join("\n")}` : ""}</nav>
</html>
`;
}

// The search. Its index comes as a script, on first use, so that the site works from a disk too.
type Index = import("minisearch").default;

/** What those scripts define. */
declare const MiniSearch: typeof import("minisearch").default;
declare const manualSections: object[];

const theme = new URL(".", (document.currentScript as HTMLScriptElement).src);
const form = document.querySelector("form") as HTMLFormElement;
const input = form.querySelector("input") as HTMLInputElement;
const results = document.querySelector("#results") as HTMLElement;
let loading: Promise<Index> | undefined;

function load(name: string): Promise<unknown> {
  return new Promise((onload, onerror) => {
    document.head.append(
      Object.assign(document.createElement("script"), { src: new URL(name, theme), onload, onerror }),
    );
  });
}

async function makeIndex(): Promise<Index> {
  await Promise.all([load("minisearch.js"), load("sections.js")]);
  const index = new MiniSearch({
    fields: ["title", "text", "page"],
    storeFields: ["title", "text", "page"],
    tokenize: (text) => text.split(/[^\p{L}\p{N}_]+/u),
    searchOptions: { boost: { title: 4 }, prefix: true, fuzzy: 0.15, combineWith: "AND" },
  });
  index.addAll(manualSections);
  return index;
}

function element(tag: string, textContent: string): HTMLElement {
  return Object.assign(document.createElement(tag), { textContent });
}

function resultLink({ id, title, page, text, terms }: import("minisearch").SearchResult): HTMLElement {
  const start = text.lastIndexOf(" ", Math.max(0, text.toLowerCase().indexOf(terms[0]) - 40)) + 1;
  const words = text.slice(start).replace(/^(.{150}\S*)\s.*/s, "$1…");
  const link = Object.assign(element("a", ""), { href: new URL(`../${id}`, theme) });
  link.append(element("b", title), element("small", page), element("span", (start > 1 ? "…" : "") + words));
  return link;
}

async function search(): Promise<void> {
  const found = (await (loading ??= makeIndex())).search(input.value).slice(0, 12);
  results.replaceChildren(...(found.length ? found.map(resultLink) : [element("p", "Nothing was found.")]));
  results.hidden = input.value.trim() === "";
}

input.addEventListener("input", search);
input.addEventListener("focus", search);
form.addEventListener("submit", async (event) => {
  event.preventDefault();
  await search();
  const first = results.querySelector("a");
  if (first) location.href = first.href;
  results.hidden = Boolean(first);
});
document.addEventListener("click", ({ target }) => (results.hidden ||= target !== input));
document.addEventListener("keydown", (event) => {
  const stops = [input, ...results.querySelectorAll("a")];
  const step = results.hidden ? undefined : { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (event.key === "Escape") results.hidden = true;
  else if (event.key === "/" && event.target !== input) input.focus();
  else if (step) stops[stops.indexOf(event.target as HTMLInputElement) + step]?.focus();
  else return;
  event.preventDefault();
});

const pages = document.querySelector(".pages") as HTMLElement;
pages.scrollTop =
  (pages.querySelector<HTMLElement>("[aria-current]")?.offsetTop ?? 0) - pages.clientHeight / 2;

// The real manual. Building it checks every link, and compiles and runs every sample.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { COMMANDS } from "../../../dist/tools/cli.js";
import { readLibraries } from "../../../dist/tools/docs/api.js";
import { manPages } from "../../../dist/tools/docs/man.js";
import { Names } from "../../../dist/tools/docs/names.js";
import { updateFolder } from "../../../dist/tools/docs/output.js";
import { readPages, tokensOf } from "../../../dist/tools/docs/pages.js";
import { buildSite } from "../../../dist/tools/docs/site.js";
import { ROOT } from "../../../dist/tools/paths.js";
import { findChromium, needs } from "../../support/needs.js";

const DOCS = join(ROOT, "docs");

describe("the manual", function () {
  this.timeout(600_000);
  let folder, libraries;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), "ggi-manual-"));
    libraries = await readLibraries();
  });
  after(() => rmSync(folder, { recursive: true, force: true }));

  it("has a doc comment for every export", () => {
    const bare = libraries.flatMap(({ specifier, exports }) =>
      exports.filter(({ comment }) => !comment).map(({ name }) => `${name} of ${specifier}`),
    );
    assert.deepEqual(bare, []);
    assert.deepEqual(
      libraries.filter(({ exports }) => exports.length === 0),
      [],
    );
  });

  it("shows what an app can use, and nothing internal", () => {
    const find = (name) =>
      libraries.find(({ specifier }) => specifier === "ggi-xs").exports.find((each) => each.name === name);
    assert.equal(find("open").signature, "function open(board: Board, mode?: string | ModeRequest): Visual");
    assert.equal(find("Visual").signature, "interface Visual extends Canvas");
    const members = find("Visual").members.map(({ name }) => name);
    assert.ok(members.includes("flush"));
    for (const name of ["constructor", "screen", "drawBox"]) assert.ok(!members.includes(name), name);
  });

  it("gives names that exist for GGI's", () => {
    const names = new Names(libraries);
    const { tokens } = readPages(DOCS).find(({ path }) => path === "ggi-names.md");
    const cells = tokensOf(tokens, "table").flatMap(({ rows }) => rows.flatMap((row) => row[1].tokens));
    const ours = tokensOf(cells, "codespan")
      .map(({ text }) => text)
      .filter((text) => /^[A-Z]\w+\.|[a-z][A-Z]/.test(text));
    assert.ok(ours.length > 150);
    assert.deepEqual(
      ours.filter((name) => !names.find(name)?.endsWith(`#${name}`)),
      [],
    );
  });

  describe("as man pages", () => {
    let man;
    const mandoc = (...args) => spawnSync("mandoc", args, { cwd: join(folder, "man"), encoding: "utf8" });
    // Bold is a character, a backspace and the character again.
    const shown = (name) => mandoc("-T", "utf8", "-O", "width=200", name).stdout.replace(/.[\b]/g, "");

    before(async () => {
      man = await manPages(readPages(DOCS), libraries);
      updateFolder(join(folder, "man"), man);
    });

    it("has one for each library, and package.json lists them all", () => {
      for (const { specifier } of libraries)
        assert.ok(man.has(`${specifier.replaceAll("/", "-")}.3`), specifier);
      const listed = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).man;
      assert.deepEqual(listed.map((file) => basename(file)).sort(), [...man.keys()].sort());
    });

    it("passes mandoc's lint", function () {
      needs(this, "mandoc");
      const { status, stdout, stderr } = mandoc("-T", "lint", ...man.keys());
      assert.deepEqual([stdout + stderr, status], ["", 0]);
    });

    it("has every option of every command in ggi(1)", async function () {
      needs(this, "mandoc");
      const parts = shown("ggi.1").split(/^ {3}ggi /m);
      for (const [name, { load }] of COMMANDS) {
        const { options, example } = (await load()).command;
        const part = parts.find((each) => each.startsWith(`${name} `));
        for (const words of [example, ...Object.keys(options).map((option) => `--${option}`)])
          assert.ok(part.includes(words), `${name}: ${words}`);
      }
      for (const heading of ["APPS", "ENGINES", "ENVIRONMENT", "EXIT STATUS"])
        assert.ok(parts.at(-1).includes(`\n${heading}\n`), heading);
    });

    it("keeps backslashes, quotes and signs as they were written", function () {
      needs(this, "mandoc");
      const text = shown("ggi-xs.3");
      for (const words of [
        'out.write("Joined the network\\n");',
        "6×8 dots",
        'import board from "ggi-xs/board";',
      ])
        assert.ok(text.includes(words), words);
    });
  });

  describe("as a site", () => {
    let site;
    before(() => buildSite(DOCS, libraries, (site = join(folder, "site"))));

    it("has only relative links, and each leads to a file and an anchor", () => {
      const pages = readdirSync(site, { recursive: true }).filter((name) => name.endsWith(".html"));
      const texts = new Map(pages.map((name) => [join(site, name), readFileSync(join(site, name), "utf8")]));
      const broken = [];
      for (const [file, text] of texts) {
        for (const [, href] of text.matchAll(/ (?:href|src)="(?!https:)([^"]*)"/g)) {
          const url = new URL(href, pathToFileURL(file));
          const target = fileURLToPath(url);
          const isThere = url.hash
            ? texts.get(target)?.includes(` id="${decodeURI(url.hash.slice(1))}"`)
            : texts.has(target) || existsSync(target);
          if (!isThere || !target.startsWith(site)) broken.push(`${file}: ${href}`);
        }
      }
      assert.deepEqual(broken, []);
    });

    it("can be searched and leafed through from a disk", async function () {
      needs(this, "chromium");
      const { chromium } = await import("playwright-core");
      const browser = await chromium.launch({ executablePath: findChromium() });
      try {
        const page = await browser.newPage();
        const errors = [];
        page.on("pageerror", (error) => errors.push(error));
        await page.goto(pathToFileURL(join(site, "formats", "png.html")).href);
        await page.keyboard.press("/");
        await page.keyboard.insertText("drawroundedbox");
        await page.keyboard.press("Enter");
        await page.waitForURL(/reference\/ggi-xs-shapes\.html#drawRoundedBox$/);
        await page.click("a[rel=up]");
        await page.click("a[rel=next]");
        await page.waitForURL(/tutorial\.html$/);
        assert.equal(
          await page
            .locator("figure img")
            .first()
            .evaluate((image) => image.naturalWidth),
          320,
        );
        assert.deepEqual(errors, []);
      } finally {
        await browser.close();
      }
    });
  });
});

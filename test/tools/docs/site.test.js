// The tools, on small manuals of their own.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PNG } from "pngjs";
import { Names } from "../../../dist/tools/docs/names.js";
import { buildSite } from "../../../dist/tools/docs/site.js";
import { writeWhole } from "../../../dist/tools/files.js";

const INDEX = "# Home\n\n## Part\n\n| Page | About |\n|---|---|\n| [B](b.md) | b |\n| [A](a.md) | a |\n";
const entry = (name, signature, members = []) => ({ name, signature, members, comment: "", kind: "type" });
const LIBRARIES = [
  {
    specifier: "ggi-xs",
    exports: [
      entry("open", "function open()"),
      entry("Visual", "interface Visual", [entry("flush", "flush()"), entry("width", "width: number")]),
    ],
  },
  { specifier: "ggi-xs/a", exports: [entry("key", "function key()"), entry("makeIt", "function makeIt()")] },
  { specifier: "ggi-xs/b", exports: [entry("makeIt", "function makeIt()")] },
];
const sample = (code, words = "") => `# A\n\n\`\`\`ts${words}\n${code}\n\`\`\`\n`;

describe("the site's builder", () => {
  let root;
  const read = (path) => readFileSync(join(root, "site", path), "utf8");
  function build(pages = {}) {
    for (const [path, text] of Object.entries({
      "index.md": INDEX,
      "a.md": "# A\n",
      "b.md": "# B\n",
      ...pages,
    }))
      writeWhole(join(root, "docs", path), text);
    return buildSite(join(root, "docs"), LIBRARIES, join(root, "site"));
  }

  beforeEach(() => (root = mkdtempSync(join(tmpdir(), "ggi-site-"))));
  afterEach(() => rmSync(root, { recursive: true, force: true }));

  it("orders pages as the index does, with an unlisted one under the page that links to it", async () => {
    await build({
      "b.md": "# B\n\n[c](deep/c.md#the-ggi-part)\n",
      "deep/c.md": "\ufeff# C\r\n\r\n## The `ggi` part!\r\n",
    });
    const turns = [...read("deep/c.html").matchAll(/rel="(prev|up|next)" href="(.*?)"/g)].map(([, ...turn]) =>
      turn.join(" "),
    );
    assert.deepEqual(turns, ["prev ../b.html", "up ../b.html", "next ../a.html"]);
  });

  it("names each broken link, anchor and picture, and each lost page, and writes nothing", async () => {
    const pages = {
      "a.md": "# A\n\n[x](gone.md)\n[y](b.md#nowhere)\n![z](gone.png)\n",
      "lost.md": "# Lost\n",
      "../README.md": "[m](docs/b.md#no)\n",
    };
    const faults = [
      /a\.md:3: .*no .*gone\.md/,
      /a\.md:4: .*anchors are b\./,
      /a\.md:5: .*gone\.png/,
      /lost\.md: no page links/,
      /README\.md:1: /,
    ];
    await assert.rejects(build(pages), ({ message }) => faults.every((fault) => fault.test(message)));
    assert.ok(!existsSync(join(root, "site")));
  });

  it("builds only what changed, and removes what is gone", async () => {
    await build({ "../x.ts": "1", "a.md": "# A\n\n[x](../x.ts)\n" });
    assert.ok(existsSync(join(root, "site/source/x.ts.html")));
    const changed = { "a.md": `# A\n\n${root}\n` };
    const { rendered, written } = await build(changed);
    assert.deepEqual([rendered, written.sort()], [1, ["a.html", "theme/sections.js"]]);
    assert.ok(!existsSync(join(root, "site/source/x.ts.html")));
    const again = await build(changed);
    assert.deepEqual([again.rendered, again.written], [0, []]);
  });

  it("keeps text as text", async () => {
    await build({ "a.md": "# A <b>\n\n`<i>` <u>\n" });
    assert.doesNotMatch(read("a.html") + read("b.html"), /<[biu]>/);
  });

  it("links a name unless it is in doubt", () => {
    const names = new Names(LIBRARIES);
    for (const [code, subject, wanted] of [
      ["open(board)", "ggi-xs/a", "ggi-xs.html#open"],
      ["vis.flush()", undefined, "ggi-xs.html#Visual.flush"],
      ["Visual.width", undefined, "ggi-xs.html#Visual.width"],
      ["width", "ggi-xs", undefined],
      ["flush", "ggi-xs", undefined],
      ["key", "ggi-xs/a", "ggi-xs-a.html#key"],
      ["key", "ggi-xs/b", undefined],
      ["makeIt", "ggi-xs/b", "ggi-xs-b.html#makeIt"],
      ["makeIt", undefined, undefined],
      ["ggi-xs/b", undefined, "ggi-xs-b.html"],
    ])
      assert.equal(names.find(code, subject)?.replace("reference/", ""), wanted, `${code} in ${subject}`);
  });

  it("shows what a sample draws and logs, on its board, and runs it once", async () => {
    const code = `import { log, open } from "ggi-xs";\nimport board from "ggi-xs/board"; // ${root}
const vis = open(board);\nvis.foreground = 0xff0000;\nvis.drawBox(0, 0, 1, 1);\nvis.flush();\nlog(6 * 7);`;
    const pages = { "a.md": sample(code, " board=st7735") };
    assert.deepEqual([(await build(pages)).ran, (await build(pages)).ran], [1, 0]);
    const [name] = readdirSync(join(root, "site/pictures"));
    const { width, data } = PNG.sync.read(readFileSync(join(root, "site/pictures", name)));
    assert.deepEqual([width, ...data.subarray(0, 8)], [128, 255, 0, 0, 255, 0, 0, 0, 255]);
    assert.match(read("a.html"), new RegExp(`pictures/${name}.*<samp>42</samp>`));
    assert.match(read("a.html"), /<a href="reference\/ggi-xs.html#open">open<\/a>/);
  });

  it("gives the page and line of a sample that is wrong", async () => {
    await assert.rejects(build({ "a.md": sample("\nconst n: number = 'one';") }), /a\.md:5:7: Type 'string'/);
    await assert.rejects(
      build({ "a.md": sample("throw new Error('no');") }),
      /a\.md:3: the sample failed.*no/s,
    );
    await assert.rejects(
      build({ "a.md": sample("export function f(): number {\n  return 0.5;\n}", " kernel") }),
      /a\.md:5:/,
    );
    await assert.rejects(build({ "a.md": sample("", " bored=x") }), /a\.md:3: write the fence as/);
  });
});

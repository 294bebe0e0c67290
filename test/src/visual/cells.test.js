import assert from "node:assert/strict";
import { createRequire } from "node:module";
import { openConsole, openMemory } from "../../../dist/src/index.js";
import { needs } from "../../support/needs.js";
import { openPanel, smallBoard } from "../../support/panel.js";
import { runSource } from "../../support/run.js";

const font = createRequire(import.meta.url)("oled-font-5x7");

/** Lines of characters as the font's package has them, white on black. */
function expected(lines, width, height) {
  return Array.from({ length: width * height }, (_, i) => {
    const [x, y] = [i % width, Math.floor(i / width)];
    const character = lines[y >> 3]?.[Math.floor(x / 6)] ?? " ";
    const column = x % 6 < 5 ? font.fontData[5 * font.lookup.indexOf(character) + (x % 6)] : 0;
    return (column >> (y & 7)) & 1 ? 0xffffff : 0;
  });
}

/** The codes in a T16 visual's cells, a string a row. */
function cellsOf(vis) {
  const cell = (x, y) => String.fromCharCode(vis.getPixel(x, y) & 255 || 32);
  return Array.from({ length: vis.height }, (_, y) =>
    Array.from({ length: vis.width }, (_, x) => cell(x, y)).join(""),
  );
}

describe("characters in cells", () => {
  for (const mode of ["F0", "[K1]", "[P4]", "[C16]", "[C24]", "[T16]", "[T32]"]) {
    it(`are the font's glyphs in ${mode}`, () => {
      const { vis, glass } = openPanel(mode, smallBoard(32, 17));
      const { width, height } = vis.charSize;
      vis.putString(0, 0, "Hi 7\nä!");
      vis.putChar(2 * width, height, "Q");
      vis.putChar(3 * width, height, 0x3f);
      vis.flush();
      assert.deepEqual(glass(), expected(["Hi 7", "ä!Q?"], 32, 17));
    });
  }

  it("are clipped, however long the string and far its start", () => {
    const { vis, glass } = openPanel("F0", smallBoard(18, 8));
    vis.putString(-6 * 298, 0, `${"x".repeat(298)}abc${"y".repeat(300)}`);
    vis.putString(1e12, -Infinity, "far");
    vis.flush();
    assert.deepEqual(glass(), expected(["abc"], 18, 8));
    assert.throws(() => vis.putString(NaN, 0, "a"), { code: "argument" });
    for (const bad of ["", -1, 1.5, 0x110000])
      assert.throws(() => vis.putChar(0, 0, bad), { code: "argument" });
  });

  it("take one cell for any character, and none for a combining accent", () => {
    const vis = openMemory("6x1[T16]");
    vis.putString(0, 0, "e\u0301€😀°\0.");
    assert.deepEqual(cellsOf(vis), ["e\x7f\x7f°. "]);
  });

  it("keep their colours in a text mode's pixel", () => {
    const vis = openMemory("2x1[T16]");
    const palette = vis.getPalette();
    [vis.foreground, vis.background] = [palette[14], palette[1]];
    vis.putChar(1, 0, "A");
    assert.equal(vis.getPixel(1, 0), 0x1e41);
  });
});

describe("a console", () => {
  function written(...texts) {
    const vis = openMemory("10x3[T16]");
    const out = openConsole(vis);
    for (const text of texts) out.write(text);
    return cellsOf(vis).map((row) => row.trimEnd());
  }

  it("wraps, and leaves no blank line after a full one", () => {
    assert.deepEqual(written("01234", "56789abc"), ["0123456789", "abc", ""]);
    assert.deepEqual(written("0123456789\nabc"), ["0123456789", "abc", ""]);
  });

  it("scrolls only when there is something to show", () => {
    assert.deepEqual(written("a\r\nb\nc\n"), ["a", "b", "c"]);
    assert.deepEqual(written("a\nbbb\nccc\nd"), ["bbb", "ccc", "d"]);
    assert.deepEqual(written("a\nb\nc\n\n\nd"), ["", "", "d"]);
  });

  it("obeys tabs, returns and backspaces", () => {
    assert.deepEqual(written("a\tb\n50%\r9\n\bxy\bz\x07"), ["a       b", "90%", "xz"]);
  });

  it("scrolls a sub-visual of pixels, and nothing around it", () => {
    const { vis, glass } = openPanel("[K1]", smallBoard(18, 24));
    vis.putString(0, 0, "top");
    const out = openConsole(vis.subVisual(0, 8, 18, 16));
    out.write("gone");
    out.clear();
    out.moveTo(1, 99);
    out.write("ab\nc");
    vis.flush();
    assert.deepEqual(glass(), expected(["top", " ab", "c"], 18, 24));
  });

  it("refuses a visual with no frame, or no room", () => {
    assert.throws(() => openConsole(openPanel("F0").vis), { code: "mode" });
    assert.throws(() => openConsole(openMemory("5x20[K8]")), /at least 6×8/);
  });

  it("fills a 320×240 panel from about 3 KB", () => {
    assert.equal(openPanel("[T16]").vis.directBuffer().bytes.length, 53 * 30 * 2);
  });

  it("sends the same bytes on XS", async function () {
    needs(this, "cc");
    const source = `
      import { open, openConsole } from "ggi-xs";
      import board from "ggi-xs/board";
      const vis = open(board, "[T32]");
      const out = openConsole(vis);
      for (let i = 0; i < 40; i++) { vis.foreground = i * 0x061a2b; out.write(i + "\\t21°C 😀 e\\u0301\\n"); }
      vis.flush();
      vis.setMode("F0");
      vis.putString(-3, 5, "Grüße\\naus XS");
      vis.flush();`;
    const [node, xs] = [
      await runSource(source, { engine: "node" }),
      await runSource(source, { engine: "xs" }),
    ];
    assert.ok(node.trace.length > 50);
    assert.deepEqual(xs.trace, node.trace);
  });
});

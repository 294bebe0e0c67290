import assert from "node:assert/strict";
import sans14 from "../../../dist/fonts/sans-14.js";
import sans20 from "../../../dist/fonts/sans-20.js";
import { drawText, measureText, openFont, textWidth } from "../../../dist/src/entry/text.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { openMemory } from "../../../dist/src/index.js";
import { compileFont } from "../../../dist/tools/fonts/compile.js";
import { assertPicture, openPanel, smallBoard } from "../../support/panel.js";
import { GLYPHS, bdfOf, tinyFont } from "./tiny.js";

function assertDrawn(font, text, x, y, layout, picture) {
  const rows = picture.trim().split(/\s+/);
  const panel = openPanel({ frames: 0 }, smallBoard(rows[0].length, rows.length));
  drawText(panel.vis, font, text, x, y, layout);
  panel.vis.flush();
  assertPicture(panel, rows.join("\n"));
}

function pixelsOf(font, text, layout, x = 0, y = 0) {
  const vis = openMemory({ visible: { width: 96, height: 48 }, graphType: "K8" });
  drawText(vis, font, text, x, y, layout);
  const pixels = vis.getBox(0, 0, 96, 48);
  vis.close();
  return pixels;
}

describe("setting text", () => {
  let tiny, sans;
  before(() => {
    openPanel().vis.close();
    [tiny, sans] = [tinyFont(), sans14].map((bytes) => openFont(bytes));
  });

  /** Text that is laid out looks like `lines`, which have their own breaks. */
  function assertLines(text, layout, lines, font = tiny) {
    assert.deepEqual(pixelsOf(font, text, layout), pixelsOf(font, lines), `${text} as ${lines}`);
    assert.deepEqual(measureText(font, text, layout), measureText(font, lines), `${text} as ${lines}`);
  }

  it("hangs lines from their corner, and takes every kind of line break", () => {
    for (const newline of ["\n", "\r\n", "\r", "\u2028"]) {
      assertDrawn(
        tiny,
        `LT${newline}😀 o`,
        1,
        1,
        undefined,
        `
        ............
        .#...###....
        .#....#.....
        .###..#.....
        ............
        .#.#........
        .........##.
        .###.....##.`,
      );
    }
  });

  it("aligns in a box, or about a point", () => {
    const box = { width: 12, height: 8 };
    for (const [layout, x, y] of [
      [{ ...box, align: "center", verticalAlign: "middle" }, 24, 22],
      [{ ...box, align: "right", verticalAlign: "bottom" }, 28, 24],
      [{ align: "center", verticalAlign: "middle" }, 18, 18],
      [{ align: "right", verticalAlign: "bottom" }, 16, 16],
      [{ verticalAlign: "baseline" }, 20, 17],
    ]) {
      assert.deepEqual(pixelsOf(tiny, "L", layout, 20, 20), pixelsOf(tiny, "L", undefined, x, y));
    }
    assertDrawn(
      tiny,
      "LL T",
      0,
      0,
      { width: 8, align: "right", lineHeight: 3 },
      `
      #...#...
      #...#...
      ###.###.
      ....###.
      .....#..
      .....#..`,
    );
  });

  it("wraps between words, after hyphens, and inside a word that is too long", () => {
    assertLines("LL TT oo", { width: 20 }, "LL TT\noo");
    assertLines("LL   TT", { width: 19 }, "LL\nTT");
    assertLines("LL-TT", { width: 16 }, "LL-\nTT");
    assertLines("L TTTTT", { width: 12 }, "L\nTTT\nTT");
    assertLines("L T\u00a0T", { width: 16 }, "L\nT T");
    assertLines("LL\u200bTT", { width: 12 }, "LL\nTT");
    assertLines("LL    \nT", { width: 8 }, "LL\nT");
    assertLines("LT", { width: 0 }, "L\nT");
  });

  it("wraps Japanese anywhere but before a stop or after an opening bracket", () => {
    const font = openFont(tinyFont({ 温: GLYPHS.L, "。": GLYPHS.o, "「": GLYPHS.T }));
    assertLines("温温温温", { width: 12 }, "温温温\n温", font);
    assertLines("温温温。", { width: 12 }, "温温\n温。", font);
    assertLines("温温「温", { width: 12 }, "温温\n「温", font);
  });

  it("ends in an ellipsis only if something is left out", () => {
    assertLines("LL TT", { width: 20, maxLines: 1 }, "LL TT");
    assertLines("LL TTT", { width: 20, maxLines: 1 }, "LL T…");
    assertLines("LLL TT", { width: 20, maxLines: 1 }, "LLL…");
    assertLines("L\nT\no", { height: 11 }, "L\nT…");
    assertLines("L\nT", { height: 1 }, "L…");
    assertLines("L\n", { maxLines: 1 }, "L");
    assertLines("LL TTT", { width: 20, maxLines: 1, ellipsis: false }, "LL");
    const stops = openFont(tinyFont({ L: GLYPHS.L, ".": GLYPHS.o }));
    assertLines("LLLLLL", { width: 20, maxLines: 1 }, "LL...", stops);
  });

  it("measures", () => {
    assert.deepEqual(measureText(tiny, ""), { width: 0, height: 4, lines: 1 });
    assert.deepEqual(measureText(tiny, "L \n\nTTT", { lineHeight: 10 }), { width: 12, height: 24, lines: 3 });
    assert.deepEqual(
      ["21°C", " ", "😀", "L\u200d\ufe0f\0", 21.5].map((text) => textWidth(tiny, text)),
      [16, 4, 4, 4, 16],
    );
  });

  it("draws a decomposed letter as the composed one", () => {
    assertLines("Äpfel, Łódź, ñ".normalize("NFD"), undefined, "Äpfel, Łódź, ñ", sans);
    const font = openFont(tinyFont({ ệ: GLYPHS.L, 한: GLYPHS.T, が: GLYPHS.o }));
    assertLines("e\u0323\u0302e\u0302\u0323ê\u0323\u1112\u1161\u11abか\u3099", undefined, "ệệệ한が", font);
    assertLines("T\u0308", undefined, "?");
  });

  it("puts an accent that it cannot compose over its letter", () => {
    const marked = bdfOf({ o: GLYPHS.o, "\u0301": "#.. ... ..." }).replace(/(769\nDWIDTH) 4/, "$1 0");
    const font = openFont(compileFont(Buffer.from(marked), { chars: ["all"] }));
    assertDrawn(font, "o\u0301o", 0, 0, undefined, "#....... ##..##.. ##..##..");
  });

  it("takes what it lacks from a fallback, and otherwise shows a box", () => {
    const font = openFont(
      tinyFont({ L: GLYPHS.L }),
      tinyFont({ o: GLYPHS.o }),
      tinyFont({ L: GLYPHS.T, ö: GLYPHS.ö }),
    );
    assertDrawn(
      font,
      "o\u0308Lo?L",
      0,
      1,
      undefined,
      `
      .............###.....
      #.#.#........#.#.#...
      ##..#...##...#.#.#...
      ##..###.##...###.###.`,
    );
    assert.deepEqual(
      ["Loö\n", "T", "L\ud83d"].map((text) => font.has(text)),
      [true, false, false],
    );
  });

  it("has the ready-made fonts' baselines 13 and 18 pixels down", () => {
    for (const [bytes, size, baseline] of [
      [sans14, 14, 13],
      [sans20, 20, 18],
    ]) {
      const font = openFont(bytes);
      const lastInk = pixelsOf(font, "HEL").findLastIndex((level) => level > 0);
      assert.deepEqual([font.size, font.baseline, Math.floor(lastInk / 96) + 1], [size, baseline, baseline]);
    }
  });

  it("sets a long text with memory that it gives back", () => {
    const { used } = memory();
    const text = "LT o ".repeat(4000);
    assert.equal(textWidth(tiny, text), 80000);
    assert.deepEqual(pixelsOf(tiny, text, { width: 16 }, 0, -12000), pixelsOf(tiny, "LT o\n".repeat(12)));
    assert.deepEqual(pixelsOf(tiny, text, undefined, -70000), pixelsOf(tiny, "LT o ".repeat(5)));
    assert.equal(memory().used, used);
  });

  it("clips hostile coordinates, and refuses what is not a number", () => {
    const blank = pixelsOf(sans, "");
    for (const far of [2 ** 31, 2 ** 31 - 1, -(2 ** 31), 65536, -65536, 1e300, -Infinity]) {
      for (const layout of [undefined, { align: "center", verticalAlign: "bottom" }]) {
        assert.deepEqual(pixelsOf(sans, "Wg\nWg", layout, far, 20), blank);
        assert.deepEqual(pixelsOf(sans, "Wg\nWg", layout, 20, far), blank);
      }
    }
    assert.deepEqual(
      pixelsOf(sans, "Wg", { width: Infinity, height: 1e20 }, -0.5, 2.9),
      pixelsOf(sans, "Wg", undefined, -1, 2),
    );
    assertLines("LT", { width: -5 }, "L\nT");
    const { vis } = openPanel();
    const layouts = [
      { width: NaN },
      { height: "9" },
      { align: "centre" },
      { verticalAlign: 1 },
      { maxLines: 0 },
      { lineHeight: -1 },
    ];
    for (const call of [
      [sans, "a", NaN, 0],
      [sans14, "a", 0, 0],
      [undefined, "a", 0, 0],
      ...layouts.map((layout) => [sans, "a", 0, 0, layout]),
    ])
      assert.throws(() => drawText(vis, ...call), { code: "argument" });
  });
});

import assert from "node:assert/strict";
import pixel12 from "../../../dist/fonts/pixel-12.js";
import sans14 from "../../../dist/fonts/sans-14.js";
import sans20 from "../../../dist/fonts/sans-20.js";
import { createBlit } from "../../../dist/src/entry/blt.js";
import { drawText, openFont } from "../../../dist/src/entry/text.js";
import { openMemory } from "../../../dist/src/index.js";
import { needs } from "../../support/needs.js";
import { assertPicture, openPanel, smallBoard } from "../../support/panel.js";
import { runSource } from "../../support/run.js";
import { random } from "../visual/scenes.js";
import { tinyFont } from "./tiny.js";

const [WIDTH, HEIGHT] = [61, 43];
const TYPES = "P1 P2H P4 P8 K1G K2 K4H K8 C8 C12 C15R C16 C16R C24 C24/32 Y24".split(" ");
const TEXTS = ["21.5°C", "AVA To fjord", "a\u0308 ž → 😀", "one two\nthree four five", "W          W", ""];

function scene(seed) {
  const next = random(seed);
  return Array.from({ length: 12 }, () => ({
    color: next(1 << 24) | (next(3) === 0 ? next(256) << 24 : 0),
    clip: next(4) === 0 ? [next(30), next(20), next(60), next(40)] : [],
    box: next(3) === 0 && [next(50), next(30), next(30), next(30)],
    text: [next(2), TEXTS[next(TEXTS.length)], next(70) - 20, next(55) - 15],
    layout: [undefined, { width: next(70), maxLines: 2 }, { align: "center", verticalAlign: "middle" }][
      next(3)
    ],
    flushes: next(3) === 0,
  }));
}

/** It has no imports, so that its source can be put in an app. */
function play(vis, steps, fonts, draw) {
  for (const { color, clip, box, text, layout, flushes } of steps) {
    vis.foreground = color;
    vis.setClip(...clip);
    if (box) vis.drawBox(...box);
    else draw(vis, fonts[text[0]], ...text.slice(1), layout);
    if (flushes) vis.flush();
  }
  vis.flush();
}

const openFonts = () => [openFont(sans14, pixel12), openFont(pixel12, sans20)];

describe("painting text", () => {
  it("gives the same pixels with a frame and without, at each depth", () => {
    const fonts = openFonts();
    TYPES.forEach((graphType, index) => {
      for (let seed = 3 * index; seed < 3 * index + 3; seed++) {
        const [listed, framed] = [0, 1].map((frames) => {
          const panel = openPanel({ graphType, frames }, smallBoard(WIDTH, HEIGHT));
          play(panel.vis, scene(seed), fonts, drawText);
          return panel.glass();
        });
        assert.deepEqual(listed, framed, `${graphType}, seed ${seed}`);
      }
    });
  });

  it("blends by each pixel's coverage, whatever the ground", () => {
    const font = openFont(sans20);
    const drawn = (graphType, prepare) => {
      const panel = openPanel({ graphType, frames: 1 }, smallBoard(WIDTH, HEIGHT));
      prepare(panel.vis);
      drawText(panel.vis, font, "S@g8", -3, 4);
      return panel.vis;
    };
    const coverage = drawn("K8", () => {}).getBox(0, 0, WIDTH, HEIGHT);
    assert.ok(new Set(coverage).size > 12);
    const groundAt = (x) => [0x000000, 0xff00ff, 0x00ff00][x % 3];
    for (const [graphType, tolerance] of [
      ["C24", 1],
      ["C16", 5],
    ]) {
      const vis = drawn(graphType, (target) => {
        for (let x = 0; x < WIDTH; x++) {
          target.foreground = groundAt(x);
          target.drawVLine(x, 0, HEIGHT);
        }
        target.foreground = 0xffff00;
      });
      coverage.forEach((amount, at) => {
        const color = vis.unmapPixel(vis.getPixel(at % WIDTH, Math.floor(at / WIDTH)));
        for (const shift of [0, 8, 16]) {
          const [got, ink, under] = [color, 0xffff00, groundAt(at % WIDTH)].map(
            (each) => (each >> shift) & 255,
          );
          assert.ok(
            Math.abs(got - (under + ((ink - under) * amount) / 255)) <= tolerance,
            `${graphType} at ${at}`,
          );
        }
      });
    }
  });

  it("sends red as F8 00, and only the glyphs' own box", () => {
    for (const bits of [1, 2, 4]) {
      const { vis, sent } = openPanel({ frames: 0 });
      vis.flush();
      vis.foreground = 0xff0000;
      drawText(vis, openFont(tinyFont(undefined, { bits })), " - ", 10, 20);
      assert.deepEqual(
        sent(() => vis.flush()),
        [{ x: 14, width: 3, y: 21, height: 1, data: "f800f800f800" }],
      );
    }
  });

  it("inks only the shape of a black icon in 1 bit", () => {
    const panel = openPanel("[K1]", smallBoard(9, 5));
    panel.vis.fillScreen();
    panel.vis.foreground = 0;
    drawText(panel.vis, openFont(tinyFont({ "\uf1eb": "#.# .#. #.." }, { bits: 4 })), "\uf1eb", 6, 1);
    panel.vis.flush();
    assertPicture(panel, "#########\n######.#.\n#######.#\n######.##\n#########");
  });

  it("draws glyphs that are far apart, and far out on a wide visual", () => {
    openPanel().vis.close();
    const vis = openMemory({ visible: { width: 16000, height: 4 }, graphType: "K1" });
    drawText(vis, openFont(tinyFont()), `T${" ".repeat(3998)}T`, 0, 0);
    assert.deepEqual(
      [1, 15995, 15997].map((x) => vis.getPixel(x, 2)),
      [1, 0, 1],
    );
  });

  it("is one row of a blit, which can be replaced, emptied and moved in from outside", () => {
    const font = openFont(sans20);
    const direct = (text, x, y) => {
      const panel = openPanel({ frames: 1 }, smallBoard(WIDTH, HEIGHT));
      drawText(panel.vis, font, text, x, y);
      panel.vis.flush();
      return panel.glass();
    };
    const expected = [direct("21.6\n°C", 2, 1), direct("", 0, 0), direct("Away", -3, 5)];
    const { vis, glass } = openPanel({ frames: 0 }, smallBoard(WIDTH, HEIGHT));
    const blit = createBlit(vis, { rows: 1 });
    drawText(blit, font, "21.5", 2, 1);
    blit.show();
    vis.flush();
    const shown = [
      ["21.6\n°C", 0],
      ["", 0],
      ["Away", -16000],
    ].map(([text, far]) => {
      blit.setIdx(0);
      drawText(blit, font, text, 2 + far, 1 + far);
      if (far) blit.moveRows(0, 1, -far - 5, -far + 4);
      vis.flush();
      return glass();
    });
    assert.deepEqual(shown, expected);
  });

  it("gives the same pixels on XS as on Node", async function () {
    needs(this, "cc");
    const modes = ["K1", "P4", "C16", "C24"].flatMap((graphType) =>
      [0, 1].map((frames) => ({ graphType, frames })),
    );
    const source = `
      import { open } from "ggi-xs";
      import board from "ggi-xs/board";
      import pixel12 from "ggi-xs/fonts/pixel-12";
      import sans14 from "ggi-xs/fonts/sans-14";
      import sans20 from "ggi-xs/fonts/sans-20";
      import { drawText, openFont } from "ggi-xs/text";
      import { output } from "ggi:run";
      const fonts = (${openFonts})();
      for (const [mode, steps] of ${JSON.stringify(modes.map((mode, seed) => [mode, scene(seed)]))}) {
        const vis = open({ ...board, glass: { ...board.glass, width: ${HEIGHT}, height: ${WIDTH} } }, mode);
        (${play})(vis, steps, fonts, drawText);
        output(vis.getBox(0, 0, ${WIDTH}, ${HEIGHT}));
        vis.close();
      }`;
    const [node, xs] = [await runSource(source), await runSource(source, { engine: "xs" })];
    assert.ifError(node.error ?? xs.error);
    assert.ok(new Set(node.output).size > 100);
    assert.deepEqual(xs.output, node.output);
    assert.deepEqual(
      xs.trace.map(({ cmd, data }) => cmd ?? data),
      node.trace.map(({ cmd, data }) => cmd ?? data),
    );
  });
});

import assert from "node:assert/strict";
import pngjs from "pngjs";
import * as blt from "../../../dist/src/entry/blt.js";
import { createImage, openImage } from "../../../dist/src/entry/gpf.js";
import png from "../../../dist/src/entry/read/png.js";
import pix from "../../../dist/src/entry/write/pix.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { openMemory } from "../../../dist/src/index.js";
import { markFlash } from "../../../dist/src/kernel/native.js";
import { assertPicture, openPanel, shown, smallBoard } from "../../support/panel.js";
import { random } from "../visual/scenes.js";

const { createBob, drawBob, drawNineSlice, drawScaled, drawTiles } = blt;
const LEGEND = { ".": 0, "#": 0xffffff, r: 0xff0000, g: 0x00ff00, b: 0x0000ff };

/** A bob from rows of LEGEND's characters. */
function bobOf(picture) {
  const rows = picture.split(" ");
  const pixels = Uint8Array.from(rows.join(""), (name) => Object.keys(LEGEND).indexOf(name));
  const palette = Object.values(LEGEND);
  return createBob({ width: rows[0].length, height: rows.length, format: "palette8", pixels, palette });
}

function assertDraws(draw, picture, mode = { frames: 0 }) {
  const rows = picture.split(" ");
  const panel = openPanel(mode, smallBoard(rows[0].length, rows.length));
  draw(panel.vis);
  panel.vis.flush();
  assertPicture(panel, rows.join("\n"), LEGEND);
}

/** The colour that a bob of one pixel leaves on blue. */
function overBlue(description, style) {
  const vis = openMemory("1x1 F1 [C24]");
  vis.putPixel(0, 0, 0x0000ff);
  drawBob(vis, createBob({ width: 1, height: 1, ...description }), 0, 0, style);
  return vis.getPixel(0, 0);
}

describe("a bob", () => {
  it("of 37×52 pixels of 4 bits is right at x = 0 and x = 1, keyed, flipped and clipped", () => {
    const next = random(4);
    const pixels = markFlash(Uint8Array.from({ length: 19 * 52 }, () => next(256)));
    const palette = Array.from({ length: 16 }, () => next(1 << 24));
    for (const mode of ["F1 [P4]", "F0 [P4]", "F1 [P8]", "F0 [C16]", "F1 [C24]"]) {
      for (let turn = 0; turn < 12; turn++) {
        const [x, flipX, from, key] = [turn & 1, turn >= 8, (turn >> 1) & 1, turn < 4 ? undefined : 5];
        const { vis, glass } = openPanel(mode, smallBoard(40, 52));
        if (mode.includes("P")) vis.setPalette(0, [...palette].reverse());
        vis.foreground = palette[2];
        vis.fillScreen();
        vis.setClip(from, 0, 40, 52);
        const bob = createBob({ width: 37, height: 52, format: "palette4", pixels, palette, key });
        drawBob(vis, bob, x, 0, { flipX });
        vis.flush();
        const expected = Array.from({ length: 40 * 52 }, (_, i) => {
          const column = flipX ? 36 - ((i % 40) - x) : (i % 40) - x;
          const index = (pixels[19 * Math.floor(i / 40) + (column >> 1)] >> (column & 1 ? 0 : 4)) & 15;
          return shown(palette[column < 0 || column > 36 || i % 40 < from || index === key ? 2 : index]);
        });
        assert.ok(glass().join() === expected.join(), `${mode}, turn ${turn}`);
      }
    }
  });

  it("that is red is F8 00 on the wire, whatever its format", () => {
    for (const [format, bytes, palette] of [
      ["rgb565be", [0xf8, 0]],
      ["rgb565le", [0, 0xf8]],
      ["rgba5658be", [0xf8, 0, 255]],
      ["bgra8888", [0, 0, 255, 255]],
      ["rgb332", [0xe0]],
      ["rgb16", [255, 255, 0, 0, 0, 0]],
      ["palette1", [0x80], [0, 0xff0000]],
      ["a1", [0x80]],
    ]) {
      const { vis, sent } = openPanel({ frames: 0 }, smallBoard(2, 2));
      vis.flush();
      vis.foreground = format === "a1" ? 0xff0000 : 0;
      drawBob(vis, createBob({ width: 1, height: 1, format, pixels: Uint8Array.from(bytes), palette }), 1, 1);
      assert.equal(sent(() => vis.flush())[0].data, "f800", format);
    }
  });

  it("that is a black icon on a clear ground inks only its shape in 1 bit", () => {
    for (const [format, bytes, palette] of [
      ["rgba8888", [0, 0, 0, 0, 0, 0, 0, 255, 0, 0, 0, 200, 0, 0, 0, 40]],
      ["palette2", [0b00011011], [0xff000000, 0, 0x37000000, 0xd7000000]],
      ["a4", [0x0f, 0xc2]],
    ]) {
      const draw = (vis) => {
        vis.drawBox(0, 0, 4, 1);
        vis.foreground = 0;
        const icon = createBob({ width: 4, height: 1, format, pixels: Uint8Array.from(bytes), palette });
        for (const y of [0, 1]) drawBob(vis, icon, 0, y);
      };
      for (const frames of [0, 1]) assertDraws(draw, "#..# ....", { graphType: "K1", frames });
    }
  });

  it("is blended by its alpha, its mask and an opacity", () => {
    const red = { format: "rgb888", pixels: Uint8Array.of(255, 0, 0) };
    const mask = (format) => createBob({ width: 1, height: 1, format, pixels: Uint8Array.of(0x33) });
    assert.equal(overBlue({ format: "rgba8888", pixels: Uint8Array.of(255, 0, 0, 0x33) }), 0x3300cc);
    assert.equal(overBlue({ format: "palette8", palette: [0xccff0000] }), 0x3300cc);
    assert.equal(overBlue(red, { opacity: 0x33 }), 0x3300cc);
    assert.equal(overBlue({ ...red, mask: mask("a4") }), 0x3300cc);
    assert.equal(overBlue({ ...red, mask: mask("gray8") }, { opacity: 85 }), 0x1100ee);
    assert.equal(overBlue({ ...red, key: 0xff0000 }), 0x0000ff);
  });

  it("is cut into parts, flipped and tiled", () => {
    const bob = bobOf("..... .r#g. .b##.").part(1, 1, 3, 2);
    assertDraws((vis) => drawBob(vis, bob, 1, 0, { flipX: true }), ".g#r .##b");
    assertDraws((vis) => drawBob(vis, bob, -1, 0, { flipY: true }), "##.. #g..");
    assertDraws(
      (vis) => drawTiles(vis, bob, 1, 0, 5, 3, { offsetX: -1, offsetY: 1 }),
      ".#b##b .gr#gr .#b##b",
    );
  });

  it("keeps its corners as a nine-slice, and shares out a box that is too small", () => {
    const bob = bobOf("r#.g #gb# b##r");
    assertDraws((vis) => drawNineSlice(vis, bob, 0, 0, 6, 4, { border: 1 }), "r##..g #ggbb# #ggbb# b####r");
    assertDraws((vis) => drawNineSlice(vis, bob, 0, 0, 2, 2, { border: [2, 1, 1, 1] }), "rg. br.");
  });

  it("is scaled, and turned clockwise about its middle or a pivot", () => {
    const bob = bobOf("rg b#");
    assertDraws((vis) => drawScaled(vis, bob, 0, 0, 6, 2), "rrrggg bbb###");
    assertDraws((vis) => drawScaled(vis, bob, 0, 1, 4, 2, { angle: 90 }), ".br. .br. .#g. .#g.");
    assertDraws((vis) => drawScaled(vis, bob, 0, 0, 2, 2, { angle: -180, smooth: true }), "#b gr");
    assertDraws(
      (vis) => drawScaled(vis, bob, 0, 2, 2, 2, { angle: 270, pivotX: 0, pivotY: 0 }),
      "g#. rb. ...",
    );
  });

  it("is smoothed between its pixels, without the colour of clear ones, and keeps its area at any angle", () => {
    const vis = openMemory("40x40 F1 [K8]");
    const ramp = createBob({
      width: 2,
      height: 1,
      format: "graya88",
      pixels: Uint8Array.of(255, 0, 200, 255),
    });
    drawScaled(vis, ramp, 0, 0, 4, 1, { smooth: true });
    assert.deepEqual([...vis.getHLine(0, 0, 4)], [0, 50, 150, 200]);
    for (const angle of [17, 45, 133, 301.5]) {
      vis.foreground = 0;
      vis.fillScreen();
      drawScaled(vis, bobOf("#"), 5, 15, 30, 10, { angle, smooth: true });
      const area = vis.getBox(0, 0, 40, 40).reduce((sum, level) => sum + level / 255, 0);
      assert.ok(Math.abs(area - 300) < 2, `${area} at ${angle}`);
      const [x, y] = [Math.cos, Math.sin].map((part) => 20 + 13 * part((angle * Math.PI) / 180));
      assert.equal(vis.getPixel(x, y), 255);
    }
  });

  it("comes from an image, from PIX in flash with its frames, and from a visual", () => {
    const picture = Object.assign(new pngjs.PNG({ width: 2, height: 1 }), {
      data: Buffer.of(255, 0, 0, 255, 9, 9, 9, 0),
    });
    const image = openImage(pngjs.PNG.sync.write(picture), [png]);
    assertDraws((vis) => (vis.fillScreen(), drawBob(vis, blt.bobFromImage(image), 0, 0)), "r# ##");

    const rows = Uint8Array.of(0xf8, 0, 0, 0x1f, 0x07, 0xe0, 0xff, 0xff);
    const file = [];
    const options = { width: 2, height: 1, format: "rgb565be", frames: 2 };
    createImage(pix, (bytes) => file.push(...bytes), options).write(rows);
    assertDraws((vis) => {
      const bob = blt.openBob(markFlash(Uint8Array.from(file)));
      for (let frame = 0; frame < bob.frames; frame++) drawBob(vis, bob.frame(frame), 0, frame);
    }, "rb g#");

    assertDraws((vis) => {
      const page = openMemory("4x1 F1 [P2]");
      const blit = blt.createBlit(vis, { rows: 1 });
      drawBob(blit, blt.bobFromVisual(page.subVisual(1, 0, 2, 1)), 0, 0);
      blit.show();
      vis.flush();
      page.setPalette(1, [0x00ff00]);
      page.putPixel(2, 0, 1);
      blit.invalidateRows(0, 1);
    }, ".g ..");
  });

  it("without a palette keeps its indices, and with one can be given another", () => {
    const vis = openMemory("2x1 F1 [P4]");
    vis.setPalette(0, new Array(16).fill(0));
    drawBob(vis, createBob({ width: 2, height: 1, format: "palette4", pixels: Uint8Array.of(0x7c) }), 0, 0);
    assert.deepEqual([...vis.getHLine(0, 0, 2)], [7, 12]);
    const draw = (vis) => {
      const bob = bobOf("r#");
      drawBob(vis, bob, 0, 0);
      bob.setPalette(1, [0x0000ff]);
      drawBob(vis, bob, 0, 1);
    };
    assertDraws(draw, "r# rb", { frames: 1 });
  });

  it("that is closed while a row holds it shows as black", () => {
    assertDraws((vis) => {
      const bob = bobOf("r");
      vis.fillScreen();
      drawBob(vis, bob, 0, 0);
      bob.close();
      assert.throws(() => drawBob(vis, bob, 0, 0), { code: "closed" });
    }, ".# ##");
  });

  it("is clipped when it is far off, and refuses what makes no sense without keeping memory", () => {
    const draw = (vis) => {
      const bob = bobOf("rgb rgb rgb");
      for (const far of [1e12, -1e12, 2 ** 31 - 1, -(2 ** 31), 65536, Infinity]) {
        drawBob(vis, bob, far, far);
        drawScaled(vis, bob, far, 0, 9, 9, { angle: 30 });
        drawNineSlice(vis, bob, 0, far, 9, 9, { border: 1 });
      }
      drawScaled(vis, bob, 0, 0, -3, 2);
      drawTiles(vis, bob, -3e6, 0, Infinity, 1);
      drawBob(vis, bob, -1.5, 1.5);
      const { used } = memory();
      const gray = { width: 2, height: 2, format: "gray4" };
      for (const wrong of [
        () => drawBob(vis, bob, NaN, 0),
        () => drawBob(vis, {}, 0, 0),
        () => drawBob(vis, bob, 0, 0, { opacity: 256 }),
        () => drawScaled(vis, bob, 0, 0, 1e6, 1),
        () => drawScaled(vis, bob, 0, 0, 1, 1, { angle: NaN }),
        () => drawNineSlice(vis, bob, 0, 0, 9, 9, { border: 2 }),
        () => drawNineSlice(vis, bob, 0, 0, 9, 9),
        () => bob.part(2, 0, 2, 1),
        () => bob.frame(1),
        () => bob.setPalette(4, [0, 0]),
        () => createBob({ ...gray, width: 0 }),
        () => createBob({ ...gray, pixels: new Uint8Array(1) }),
        () => createBob({ ...gray, key: 16 }),
        () => createBob({ ...gray, mask: bob }),
        () => createBob({ ...gray, palette: [0] }),
        () => blt.openBob(new Uint8Array(40)),
        () => blt.bobFromVisual(vis),
      ])
        assert.throws(wrong, { code: "argument" }, String(wrong));
      assert.equal(memory().used, used);
    };
    assertDraws(draw, "rgb b..");
  });
});

import assert from "node:assert/strict";
import { createBlit, createBob, drawBob, rops } from "../../../dist/src/entry/blt.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { openMemory } from "../../../dist/src/index.js";
import { assertPicture, openPanel, shown, smallBoard } from "../../support/panel.js";

const LEGEND = { ".": 0, "#": 0xffffff, r: 0xff0000, b: 0x0000ff };

function start(options, mode = { frames: 0 }, width = 6, height = 2) {
  const panel = openPanel(mode, smallBoard(width, height));
  panel.vis.flush();
  const shows = (picture) => {
    panel.vis.flush();
    assertPicture(panel, picture.replaceAll(" ", "\n"), LEGEND);
  };
  return { ...panel, shows, blit: createBlit(panel.vis, { rows: 4, ...options }) };
}

describe("a blit", () => {
  it("stores rows at its index, and runs the range that it is asked to", () => {
    const { blit, shows } = start();
    for (const x of [0, 2, 4]) blit.drawPixel(x, 0);
    blit.setIdx(1);
    blit.drawPixel(2, 1);
    assert.deepEqual([blit.getIdx(), blit.length], [2, 3]);
    blit.go(1, 0);
    assert.equal(blit.at(), 1);
    shows("...... ......");
    blit.go(1, 3);
    assert.equal(blit.at(), 4);
    shows("....#. ..#...");
  });

  it("uses up a row for a call that draws nothing, and fills the gap before a later index", () => {
    const { blit, shows } = start();
    blit.show();
    blit.drawPixel(0, 0);
    blit.setIdx(0);
    blit.drawBox(0, 0, 0, 9);
    assert.equal(blit.getIdx(), 1);
    blit.setIdx(3);
    blit.drawPixel(5, 1);
    assert.equal(blit.length, 4);
    shows("...... .....#");
  });

  it("takes clip and colours as a row is drawn if they are sticky, and as it is run if not", () => {
    for (const [options, picture] of [
      [{}, "rr.... rr...."],
      [{ stickyClip: false }, "...... rrrrrr"],
      [{ stickyColors: false }, "bb.... bb...."],
    ]) {
      for (const run of ["go", "show"]) {
        const { vis, blit, shows } = start(options);
        blit.setClip(0, 0, 2, 2);
        blit.foreground = 0xff0000;
        blit.fillScreen();
        vis.setClip(0, 1, 6, 1);
        vis.foreground = 0x0000ff;
        blit[run]();
        shows(picture);
      }
    }
  });

  it("is run on a visual of another format, and on part of one", () => {
    const { vis, blit, shows } = start();
    blit.foreground = 0xff0000;
    blit.drawLine(0, 0, 1, 1);
    blit.putPixel(2, 0, vis.mapColor(0x0000ff));
    const other = openMemory("4x2 F1 [C24]");
    blit.go(0, 2, other);
    assert.deepEqual([other.getPixel(1, 1), other.getPixel(2, 0)], [0xff0000, 0x0000ff]);
    blit.go(0, 2, vis.subVisual(3, 0, 2, 2));
    blit.go();
    shows("r.br.. .r..r.");
  });

  it("sends only what a row left and took, and nothing for a row that is drawn the same", () => {
    for (const frames of [0, 1]) {
      const { vis, blit, sent } = start({}, { frames }, 40, 30);
      const pixels = (change) =>
        sent(() => (change(), vis.flush())).reduce((sum, { width, height }) => sum + width * height, 0);
      const redraw = (width) => () => (blit.setIdx(1), blit.drawBox(2, 2, width, 5));
      blit.drawBox(30, 20, 5, 5);
      blit.drawBox(2, 2, 4, 5);
      assert.equal(
        pixels(() => blit.show()),
        45,
      );
      assert.equal(pixels(redraw(4)), 0);
      assert.equal(pixels(redraw(6)), 30);
      assert.equal(
        pixels(() => blit.moveRows(1, 1, 1, 0)),
        35,
      );
      assert.equal(
        pixels(() => blit.moveRows(1, 1, 1, 1)),
        60 - 20,
      );
      assert.equal(
        pixels(() => blit.placeRows(1, 1, 20, 10)),
        60,
      );
      assert.deepEqual(blit.getRowBox(1), { x: 20, y: 10, width: 6, height: 5 });
      assert.equal(
        pixels(() => blit.recolorRows(0, 2, 0xffffff)),
        0,
      );
      assert.equal(
        pixels(() => blit.hideRows(0, 1)),
        25,
      );
      assert.equal(
        pixels(() => blit.moveRows(0, 1, 1, 1)),
        0,
      );
    }
  });

  it("scrolls rows from outside the picture through a window that stays", () => {
    const { blit, shows } = start();
    blit.drawHLine(0, 0, 6);
    blit.drawLine(0, 50, 1, 51);
    blit.clipRows(0, 2, 1, 0, 4, 2);
    blit.show();
    shows(".####. ......");
    blit.moveRows(0, 2, 0, -50);
    shows("...... .#....");
  });

  it("lies over those that were shown before it, unless it is put under one", () => {
    const { vis, blit, shows } = start();
    const other = createBlit(vis, { rows: 1 });
    blit.drawBox(0, 0, 4, 1);
    other.foreground = 0xff0000;
    other.drawBox(2, 0, 4, 1);
    blit.show();
    other.show();
    shows("##rrrr ......");
    other.show(blit);
    shows("####rr ......");
    blit.close();
    shows("..rrrr ......");
  });

  it("as an overlay has the panel's colours and dots, over a doubled frame of 1 bit", () => {
    const { blit, shows } = start({ overlay: true }, "F1 D2x2 [K1]");
    blit.foreground = 0xff0000;
    blit.drawBox(1, 1, 2, 1);
    blit.show();
    shows("...... .rr...");
    blit.moveRows(0, 1, 3, -1);
    shows("....rr ......");
  });

  it("follows the visual's palette, and flushes if that is synchronous", () => {
    const { vis, blit, glass } = start({}, "F1 [P2]");
    blit.foreground = 0xff0000;
    vis.setPalette(2, [0xff0000]);
    vis.synchronous = true;
    blit.show();
    blit.drawPixel(0, 0);
    assert.equal(glass()[0], shown(0xff0000));
  });

  it("holds 256 different bobs, and has room again when rows go", () => {
    const { vis, blit, glass } = start({ grows: true }, { frames: 0 }, 16, 16);
    const dot = (i) => createBob({ width: 1, height: 1, format: "rgb888", pixels: Uint8Array.of(i, 0, 0) });
    for (let i = 0; i < 256; i++) drawBob(blit, dot(i), i & 15, i >> 4);
    assert.throws(() => drawBob(blit, dot(0), 0, 0), { code: "memory", message: /256 different/ });
    blit.removeRows(100, 1);
    drawBob(blit, dot(100), 4, 6);
    blit.trim();
    blit.show();
    vis.flush();
    assert.deepEqual(
      glass(),
      Array.from({ length: 256 }, (_, i) => shown(i << 16)),
    );
  });

  it("when full names a size that is enough, and is left as it was", () => {
    const { blit, shows } = start({ rows: 2 });
    blit.drawPixel(0, 0);
    blit.drawPixel(1, 0);
    assert.throws(() => blit.drawPixel(2, 0), { code: "memory", message: /`rows: 3`/ });
    assert.throws(() => blit.insertRows(0, 5), { code: "memory", message: /`rows: 7`/ });
    blit.go();
    shows("##.... ......");
    const fill = (bytes) => {
      const { blit } = start({ bytes });
      for (let i = 0; i < 4; i++) blit.drawPixel(i, 0);
    };
    assert.throws(() => fill(100), { code: "memory", message: /`bytes: 176`/ });
    fill(176);
  });

  it("clips places that are far off or have fractions, and refuses the rest", () => {
    const { vis, blit, shows } = start();
    blit.show();
    blit.drawBox(-1e12, 0.9, Infinity, 1);
    blit.drawLine(0, 1, 1, 2);
    for (const far of [1e12, -1e12, 2 ** 31 - 1, -(2 ** 31), 40000]) {
      blit.placeRows(1, 1, far, far);
      blit.moveRows(1, 1, far, 0);
      shows("###### ......");
    }
    blit.placeRows(1, 1, 2.7, 1.2);
    shows("###### ..#...");
    for (const wrong of [
      () => blit.moveRows(0, 1, NaN, 0),
      () => blit.moveRows(1, 2, 0, 0),
      () => blit.hideRows(-1, 1),
      () => blit.removeRows(0.5, 1),
      () => blit.clipRows(0, NaN),
      () => blit.getRowBox(2),
      () => blit.setIdx(5),
      () => blit.go(0, 5),
      () => blit.go(0, 1, blit),
      () => (blit.rop = rops.xor),
      () => (blit.opacity = 3),
      () => createBlit(vis),
      () => createBlit(vis, { rows: 0 }),
      () => createBlit(vis, { rows: 1, rops: ["xor"] }),
    ])
      assert.throws(wrong, { code: "argument" }, String(wrong));
  });

  it("says so when it would uncover what a visual has forgotten", () => {
    const { vis, blit } = start({}, { frames: 0, listBytes: 64 }, 8, 8);
    vis.putBox(0, 0, 8, 8, new Uint8Array(128));
    blit.drawBox(0, 0, 2, 2);
    blit.show();
    assert.throws(() => blit.moveRows(0, 1, 4, 4), { code: "forgotten" });
  });

  it("flushes by itself when its changes could only be joined over what is forgotten", () => {
    const { vis, blit, glass, sent } = start({ rows: 26 }, { frames: 0, listBytes: 64 }, 60, 3);
    // The last two rows lie alone, each side of the pixels that are forgotten.
    const places = [...Array.from({ length: 24 }, (_, i) => [2 * (i >> 1), 2 * (i & 1)]), [40, 1], [56, 1]];
    for (const x of [28, 46]) vis.putBox(x, 0, 4, 3, new Uint8Array(24).fill(255));
    for (const [x, y] of places) blit.drawPixel(x, y);
    assert.equal(sent(() => blit.show()).length, 24);
    vis.flush();
    const expected = glass().map((_, i) => {
      const [x, y] = [i % 60, Math.floor(i / 60)];
      const isLit =
        (x >= 28 && x < 32) || (x >= 46 && x < 50) || places.some((at) => `${at}` === `${x},${y}`);
      return isLit ? 0xffffff : 0;
    });
    assert.deepEqual(glass(), expected);
  });

  it("is of no use once it or its visual is closed, and gives all its memory back", () => {
    const { vis, blit } = start();
    const other = createBlit(vis, { rows: 1 });
    other.close();
    other.close();
    blit.drawPixel(0, 0);
    blit.show();
    vis.close();
    for (const each of [blit, other]) {
      for (const use of [
        () => each.drawPixel(0, 0),
        () => each.moveRows(0, 0, 1, 1),
        () => each.go(),
        () => each.show(),
      ])
        assert.throws(use, { code: "closed" }, String(use));
    }
    blit.close();
    assert.equal(memory().used, 0);
  });
});

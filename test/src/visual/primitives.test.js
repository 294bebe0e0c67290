import assert from "node:assert/strict";
import { crc32, deflateSync } from "node:zlib";
import pngjs from "pngjs";
import { openImage, showImage } from "../../../dist/src/entry/gpf.js";
import png from "../../../dist/src/entry/read/png.js";
import { openMemory, rgb, rgba } from "../../../dist/src/index.js";
import { assertPicture, openPanel, shown, smallBoard } from "../../support/panel.js";
import { random } from "./scenes.js";

const RED = rgb(255, 0, 0);

for (const frames of [0, 1]) {
  describe(`primitives with ${frames} frames`, () => {
    const small = (graphType, width = 9, height = 4) =>
      openPanel({ frames, graphType }, smallBoard(width, height));

    it("clip a box at the right edge of a 1-bit row", () => {
      const panel = small("K1");
      panel.vis.drawBox(6, 1, 5, 2);
      panel.vis.flush();
      assertPicture(
        panel,
        `
        .........
        ......###
        ......###
        .........`,
      );
    });

    it("draw 100 pixels from x = 3 of a 1-bit row", () => {
      const { vis } = small("K1G", 120, 2);
      vis.drawHLine(3, 0, 100);
      assert.deepEqual([...vis.getHLine(0, 0, 120)], [0x1f, ...Array(11).fill(0xff), 0xfe, 0, 0]);
      vis.putHLine(3, 1, 100, new Uint8Array(13).fill(0xff));
      assert.deepEqual(vis.getHLine(0, 1, 120), vis.getHLine(0, 0, 120));
    });

    it("put red on the wire as F8 00, from a fill, a pixel, a buffer and an image", () => {
      const file = new pngjs.PNG({ width: 1, height: 1 });
      file.data.set([255, 0, 0, 255]);
      for (const type of ["C16", "C16R", "C24", "C8", "P4"]) {
        const { vis, sent } = small(type);
        vis.flush();
        vis.foreground = RED;
        for (const draw of [
          () => vis.drawPixel(1, 1),
          () => vis.putPixel(1, 1, vis.mapColor(RED)),
          () => vis.putBox(1, 1, 1, 1, vis.packColors([RED])),
          () => showImage(vis, openImage(pngjs.PNG.sync.write(file), [png]), 1, 1),
        ]) {
          draw();
          assert.deepEqual(
            sent(() => vis.flush()).map(({ data }) => data),
            ["f800"],
            type,
          );
        }
      }
    });

    it("keep to the clip, and to a sub-visual's own area", () => {
      const panel = small("C16");
      const part = panel.vis.subVisual(2, 1, 6, 3).subVisual(1, 0, 5, 2);
      part.setClip(-4, 0, 7, 9);
      assert.deepEqual(part.getClip(), { x: 0, y: 0, width: 3, height: 2 });
      part.fillScreen();
      part.setClip();
      part.foreground = RED;
      part.drawVLine(4, -5, 50);
      part.flush();
      assertPicture(
        panel,
        `
        .........
        ...###.r.
        ...###.r.
        .........`,
        { ".": 0, "#": 0xffffff, r: RED },
      );
      assert.equal(part.getPixel(4, 1), 0xf800);
      assert.throws(() => part.getPixel(5, 1), { code: "argument" });
    });

    it("clip or refuse negative, huge, fractional and NaN coordinates", () => {
      const panel = small("P2");
      const { vis } = panel;
      vis.drawBox(2 ** 32 + 1, 0, 3, 3);
      vis.drawBox(0x7ffffffe, 0, 0x7fffffff, 3);
      vis.drawBox(-0x80000000, 0, 5, 3);
      vis.drawBox(4, 1, -3, 2);
      vis.drawBox(-1e15, 3, 1e15 + 2, Infinity);
      vis.drawBox(6.7, 0.2, 1.5, 1);
      vis.putBox(-1e10, 0, 1, 1, Uint8Array.of(3));
      vis.copyBox(0, 0, 9, 4, 1e10, -1e10);
      vis.drawLine(-3e9, 2, 3e9, 2);
      for (const bad of [NaN, undefined, "1", null]) {
        assert.throws(() => vis.drawBox(bad, 0, 1, 1), { code: "argument" });
        assert.throws(() => vis.drawBox(0, 0, 1, bad), { code: "argument" });
        assert.throws(() => vis.drawLine(0, bad, 1, 1), { code: "argument" });
        assert.throws(() => (vis.foreground = bad), { code: "argument" });
      }
      assert.throws(() => vis.putBox(0, 0, 3, 3, new Uint8Array(8)), {
        code: "argument",
        message: /9 bytes/,
      });
      vis.flush();
      assertPicture(
        panel,
        `
        ......##.
        .........
        #########
        ##.......`,
      );
    });

    it("draw a line within half a pixel of the true one, from either end, however far off its ends are", () => {
      const next = random(7);
      const { vis } = small("K8", 24, 24);
      for (let turn = 0; turn < 200; turn++) {
        const reach = turn % 4 === 0 ? 1 << 22 : 30;
        const [dx, dy] = [next(2 * reach) - reach, next(2 * reach) - reach];
        const [x0, y0, x1, y1] = [12 - dx, 12 - dy, 11 + dx + next(3), 11 + dy + next(3)];
        const draw = (...ends) => {
          vis.foreground = 0;
          vis.fillScreen();
          vis.foreground = 0xffffff;
          vis.drawLine(...ends);
          return vis.getBox(0, 0, 24, 24);
        };
        const pixels = draw(x0, y0, x1, y1);
        assert.deepEqual(draw(x1, y1, x0, y0), pixels);
        const isFlat = Math.abs(x1 - x0) >= Math.abs(y1 - y0);
        const [a0, b0, a1, b1] = isFlat ? [x0, y0, x1, y1] : [y0, x0, y1, x1];
        for (let a = 0; a < 24; a++) {
          const lit = [...Array(24).keys()].filter((b) => pixels[isFlat ? 24 * b + a : 24 * a + b] !== 0);
          const b = a0 === a1 ? b0 : b0 + ((a - a0) * (b1 - b0)) / (a1 - a0);
          if (a < Math.min(a0, a1) || a > Math.max(a0, a1)) assert.deepEqual(lit, []);
          else assert.ok(b > 0 && b < 23 ? lit.length === 1 : lit.length <= 1);
          assert.ok(lit.every((at) => Math.abs(at - b) <= 0.5 + 1e-6));
        }
      }
    });

    it("copy overlapping boxes as if through a buffer, at every depth", () => {
      const next = random(3);
      for (const type of ["K1", "K2H", "K4", "K8"]) {
        const { vis } = small(type, 27, 9);
        for (let turn = 0; turn < 60; turn++) {
          const before = Uint8Array.from({ length: 27 * 9 }, () => next(1 << vis.format.bitsPerPixel));
          const [x, y, width, height, toX, toY] = [
            next(9),
            next(3),
            next(30),
            next(9),
            next(12) - 2,
            next(5) - 1,
          ];
          vis.putBox(0, 0, 27, 9, before);
          vis.copyBox(x, y, width, height, toX, toY);
          const expected = before.map((pixel, i) => {
            const [dx, dy] = [(i % 27) - toX, Math.floor(i / 27) - toY];
            const isCopied =
              dx >= 0 && dy >= 0 && dx < Math.min(width, 27 - x) && dy < Math.min(height, 9 - y);
            return isCopied ? before[(y + dy) * 27 + x + dx] : pixel;
          });
          assert.deepEqual(vis.getBox(0, 0, 27, 9), expected);
        }
      }
    });

    it("put and get a column as a row of pixels", () => {
      const { vis } = small("K2G");
      vis.putVLine(3, 0, 4, Uint8Array.of(0b11100100));
      assert.deepEqual(
        [0, 1, 2, 3].map((y) => vis.getPixel(3, y)),
        [3, 2, 1, 0],
      );
      assert.deepEqual([...vis.getVLine(3, 1, 3)], [0b10010000]);
    });

    it("convert colours between visuals", () => {
      const panel = small("C16", 4, 2);
      const source = openMemory({ frames, graphType: "P2", visible: { width: 3, height: 2 } });
      source.setPalette(0, [0, RED, 0x0000ff, 0xffffff]);
      source.putBox(0, 0, 3, 2, Uint8Array.of(1, 2, 3, 3, 2, 1));
      panel.vis.crossBlit(source, 0, 0, 3, 2, 2, 0);
      source.close();
      panel.vis.flush();
      assertPicture(panel, "..rb\n..#b", { ".": 0, "#": 0xffffff, r: RED, b: 0x0000ff });
    });

    it("blend a colour that is not opaque", () => {
      const { vis } = small("C24");
      vis.foreground = rgb(0, 0, 200);
      vis.fillScreen();
      vis.foreground = rgba(255, 100, 0, 51);
      vis.drawPixel(0, 0);
      assert.equal(vis.unmapPixel(vis.getPixel(0, 0)), rgb(51, 20, 160));
    });

    it("blend a palette PNG whose tRNS is shorter than its palette over blue", () => {
      const { vis } = small("C24");
      vis.foreground = 0x0000ff;
      vis.fillScreen();
      showImage(vis, openImage(shortTransparency(), [png]), 0, 0);
      assert.deepEqual(vis.unpackPixels(vis.getHLine(0, 0, 3), 3), [0x0000ff, 0x3300cc, 0x00ff00]);
    });

    it("recolour with the palette, without redrawing", () => {
      const { vis, glass } = small("P2");
      vis.foregroundPixel = 2;
      vis.drawPixel(0, 0);
      vis.flush();
      assert.equal(vis.setPalette(undefined, [RED, 0x00ff00]), 2);
      assert.equal(vis.foreground, RED);
      vis.drawPixel(1, 0);
      vis.flush();
      assert.deepEqual(glass().slice(0, 3), [RED, RED, 0]);
      assert.throws(() => vis.setPalette(3, [0, 0]), { code: "argument" });
    });

    it("send a region alone, and the rest later; overlapping regions change nothing", () => {
      const panel = small("P4");
      const { vis } = panel;
      vis.flush();
      vis.drawBox(0, 1, 9, 2);
      const before = vis.getBox(0, 0, 9, 4);
      vis.flushRegion(1, 0, 3, 2);
      vis.flushRegion(2, 1, 3, 1);
      assertPicture(panel, ".........\n.####....\n.........\n.........");
      vis.flush();
      assertPicture(panel, ".........\n#########\n#########\n.........");
      assert.deepEqual(vis.getBox(0, 0, 9, 4), before);
      assert.deepEqual(
        panel.sent(() => vis.flush()),
        [],
      );
    });

    it("show each call at once when synchronous", () => {
      const { vis, glass } = small("C16");
      vis.synchronous = true;
      vis.drawPixel(2, 0);
      assert.equal(glass()[2], 0xffffff);
    });

    it("bend channels by the gamma", () => {
      const { vis, glass } = small("C16");
      vis.foreground = rgb(66, 65, 66); // levels 8 of 31, 16 of 63 and 8 of 31
      vis.fillScreen();
      vis.setGamma(2, 1, 0.5);
      vis.flush();
      assert.deepEqual(
        new Set(glass()),
        new Set([shown(rgb(255 * Math.sqrt(8 / 31), 65, 255 * (8 / 31) ** 2))]),
      );
      assert.deepEqual(vis.getGamma(), [2, 1, 0.5]);
      assert.equal(vis.getGammaMap().green[63], 255);
    });
  });
}

describe("palettes", () => {
  it("start with black and white, all entries different, and map a colour to its nearest", () => {
    const next = random(5);
    for (const bits of [1, 2, 4, 8]) {
      const { vis } = openPanel(`[P${bits}]`, smallBoard(8, 8));
      const palette = vis.getPalette();
      assert.equal(new Set(palette).size, 2 ** bits);
      assert.ok(palette.includes(0) && palette.includes(0xffffff));
      const distance = (a, b) =>
        [0, 8, 16].reduce((sum, at) => sum + (((a >> at) & 255) - ((b >> at) & 255)) ** 2, 0);
      for (let turn = 0; turn < 100; turn++) {
        const color = next(1 << 24);
        assert.equal(
          distance(palette[vis.mapColor(color)], color),
          Math.min(...palette.map((each) => distance(each, color))),
        );
      }
    }
  });

  it("cannot be changed where they are static or absent", () => {
    for (const mode of ["[SP4]", "[K4]"])
      assert.throws(() => openPanel(mode).vis.setPalette(0, [0]), { code: "mode" });
  });
});

describe("frames", () => {
  it("are drawn on, read and shown independently", () => {
    const panel = openPanel("F2[K1]", smallBoard(4, 1));
    const { vis } = panel;
    vis.drawPixel(0, 0);
    vis.flush();
    vis.writeFrame = 1;
    assert.deepEqual(
      panel.sent(() => (vis.copyBox(0, 0, 1, 1, 2, 0), vis.flush())),
      [],
    );
    assert.equal(vis.getPixel(2, 0), 0);
    vis.displayFrame = 1;
    assertPicture(panel, "..#.");
    assert.deepEqual([vis.readFrame, vis.writeFrame, vis.displayFrame], [0, 1, 1]);
    assert.throws(() => (vis.readFrame = 2), { code: "argument", message: /frames 0 to 1/ });
  });

  it("can be written directly", () => {
    const panel = openPanel("F1[K1H]", smallBoard(9, 2));
    panel.vis.flush();
    const { bytes, stride } = panel.vis.directBuffer();
    bytes[stride] = 0b101;
    panel.vis.invalidate(0, 1, 8, 1);
    panel.vis.flush();
    assertPicture(panel, ".........\n#.#......");
  });
});

describe("the origin", () => {
  it("sends only what comes into view along the axis that the panel scrolls", () => {
    const { vis, sent } = openPanel("#640x240[P1]");
    vis.flush();
    const pixels = (windows) => windows.reduce((sum, { data }) => sum + data.length / 4, 0);
    assert.equal(pixels(sent(() => vis.setOrigin(7, 0))), 7 * 240);
    assert.equal(pixels(sent(() => vis.setOrigin(2, 0))), 5 * 240);
    vis.setOrigin(1e9, -4);
    assert.deepEqual(vis.getOrigin(), { x: 320, y: 0 });
  });
});

describe("a visual without a frame", () => {
  it("forgets nothing while the same area is drawn again and again", () => {
    const { vis } = openPanel({ frames: 0, listBytes: 64 }, smallBoard(20, 20));
    for (let i = 0; i < 100; i++) {
      vis.drawBox(0, 0, 10, 10);
      vis.drawLine(0, 0, 9, 5);
      vis.flush();
    }
    assert.equal(vis.getPixel(9, 5), 0xffff);
  });

  it("refuses to blend over what it forgot, naming the remedy, until that is covered", () => {
    const { vis } = openPanel({ frames: 0, listBytes: 64 }, smallBoard(20, 20));
    for (let i = 0; i < 10; i++) vis.drawPixel(2 * i, 0);
    vis.foreground = rgba(0, 0, 0, 100);
    assert.throws(() => vis.drawPixel(0, 0), { code: "forgotten", message: /opaque.*frame.*listBytes/ });
    assert.throws(() => vis.getPixel(0, 0), { code: "forgotten" });
    vis.foreground = RED;
    vis.drawBox(0, 0, 2, 2);
    assert.equal(vis.getPixel(0, 0), 0xf800);
  });

  it("names the size to ask for when one call is more than its list", () => {
    const { vis } = openPanel({ frames: 0, listBytes: 32 }, smallBoard(20, 20));
    assert.throws(() => vis.drawLine(0, 0, 9, 5), { code: "memory", message: /listBytes: 36/ });
  });
});

/** Three pixels: clear, red at a fifth, and green that tRNS does not reach. */
function shortTransparency() {
  const word = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const chunk = (type, data) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Uint8Array.of(0, 0, 0, 3, 0, 0, 0, 1, 8, 3, 0, 0, 0)),
    chunk("PLTE", Uint8Array.of(9, 9, 9, 255, 0, 0, 0, 255, 0)),
    chunk("tRNS", Uint8Array.of(0, 51)),
    chunk("IDAT", deflateSync(Uint8Array.of(0, 0, 1, 2))),
    chunk("IEND", new Uint8Array(0)),
  ]);
}

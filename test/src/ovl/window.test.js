import assert from "node:assert/strict";
import { requestDirectBuffer } from "../../../dist/src/entry/galloc.js";
import * as lib from "../../../dist/src/entry/ovl.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { markFlash } from "../../../dist/src/kernel/native.js";
import { colorsOf, smallBoard } from "../../support/panel.js";
import { listOf, start as startGalloc } from "../galloc/support.js";
import { bobOf, refuses, start } from "./support.js";

const {
  createSprite,
  createWindow,
  loadVis,
  requestSprite,
  requestVideo,
  requestWindow,
  toBuffer,
  toVisual,
} = lib;
const [WIDTH, HEIGHT] = [36, 4];
const luma = (x, y) => 40 + 4 * x + 10 * y;
const blue = (x, y) => 60 + 7 * (x >> 1) + 20 * (y >> 1);
const red = (x, y) => 200 - 6 * (x >> 1) - 30 * (y >> 1);
const plane = (step, ...samples) =>
  Array.from({ length: (WIDTH * HEIGHT) / step[0] / step[1] }, (_, i) =>
    samples.map((sample) => sample((i * step[0]) % WIDTH, Math.floor((i * step[0]) / WIDTH) * step[1])),
  ).flat();
const second = (x, y) => luma(x + 1, y);
const FRAMES = {
  yuyv: plane([2, 1], luma, blue, second, red),
  uyvy: plane([2, 1], blue, luma, red, second),
  i420: [...plane([1, 1], luma), ...plane([2, 2], blue), ...plane([2, 2], red)],
  nv21: [...plane([1, 1], luma), ...plane([2, 2], red, blue)],
};

/** By the matrix of JFIF. RGB565 loses up to 4 levels. */
function assertYuv(color, x, y) {
  const [l, u, v] = [luma(x, y), blue(x, y) - 128, red(x, y) - 128];
  [l + 1.402 * v, l - 0.344136 * u - 0.714136 * v, l + 1.772 * u].forEach((level, i) => {
    const error = Math.max(0, Math.min(255, level)) - ((color >> (16 - 8 * i)) & 255);
    assert.ok(Math.abs(error) < 5.5, `channel ${i} of ${x}, ${y} is out by ${error}`);
  });
}

describe("a window", () => {
  for (const [format, bytes] of Object.entries(FRAMES)) {
    it(`shows ${format} frames where they lie, panned to an odd pixel, doubled and mirrored`, () => {
      const { vis, ovl, glass } = start(WIDTH - 1, HEIGHT, "[P1]");
      const used = memory().used;
      const window = createWindow(ovl, { width: WIDTH, height: HEIGHT, format, show: true });
      const check = (source) => {
        vis.flush();
        glass().forEach((color, i) =>
          assertYuv(color, ...source(i % (WIDTH - 1), Math.floor(i / (WIDTH - 1)))),
        );
      };
      vis.flush();
      assert.ok(glass().every((color) => color === 0));
      window.setImage(markFlash(Uint8Array.from(bytes)));
      assert.equal(memory().used, used);
      window.setLens(-1, 0);
      check((x, y) => [x + 1, y]);
      window.setLens(-3, -2, 2 * WIDTH, 2 * HEIGHT);
      window.setFlags({ flipX: true });
      check((x, y) => [WIDTH - 1 - ((x + 3) >> 1), (y + 2) >> 1]);
      refuses(() => window.setImage(new Uint8Array(9)), /but these are 9/);
    });
  }

  it("goes on showing frames when the picture under it has been forgotten", () => {
    const panel = start(4, 1, { frames: 0, listBytes: 64 });
    const window = createWindow(panel.ovl, { width: 2, height: 1, show: true });
    panel.vis.putBox(0, 0, 4, 1, new Uint8Array(8));
    window.setImage(Uint8Array.of(255, 128, 255, 128));
    panel.shows("##..");
    refuses(() => window.hide(), /forgotten/, "forgotten");
  });

  it("is a visual with a palette of its own, of which only what is drawn is sent", () => {
    const panel = start(8, 2, "[P1]");
    const window = createWindow(panel.ovl, { width: 3, height: 1, format: "palette2", key: 3, show: true });
    const vis = toVisual(window);
    assert.equal(toVisual(window), vis);
    window.setVals(1, 0, 6, 2);
    vis.setPalette(0, [0x0000ff, 0xff0000]);
    panel.vis.drawHLine(0, 1, 8);
    vis.putPixel(2, 0, 3);
    panel.shows(".bbbb... #bbbb###");
    vis.foreground = 0xff0000;
    vis.drawPixel(1, 0);
    assert.deepEqual(
      panel.sent(() => vis.flush()).map(({ width, height }) => [width, height]),
      [[2, 2]],
    );
    vis.setPalette(0, [0x00ff00]);
    panel.shows(".ggrr... #ggrr###");
    refuses(() => vis.setMode("[P8]"), /overlay's size/, "mode");
    window.close();
    refuses(() => vis.drawPixel(0, 0), /closed/, "closed");
    refuses(() => toVisual(createWindow(panel.ovl, { width: 2, height: 2 })), /toBuffer/, "pixel-format");
    refuses(() => toBuffer(createSprite(panel.ovl, { image: bobOf("r") })), /no pixels of its own/);
  });

  it("is erased by drawing with a pixel that is clear", () => {
    for (const coloring of [{ format: "palette2", palette: [0xff000000] }, { format: "rgba8888" }]) {
      const panel = start(3, 1);
      const vis = toVisual(createWindow(panel.ovl, { width: 3, height: 1, show: true, ...coloring }));
      vis.fillScreen();
      vis.foregroundPixel = 0;
      vis.drawBox(1, 0, 1, 1);
      panel.shows("#.#");
    }
  });

  it("is a buffer of several pictures, which are copied from flash when first written", () => {
    const panel = start(2, 1);
    const data = markFlash(Uint8Array.of(255, 0, 0, 255));
    const window = createWindow(panel.ovl, {
      width: 2,
      height: 1,
      format: "gray8",
      count: 2,
      data,
      show: true,
    });
    panel.shows("#.");
    window.setImage(1);
    panel.shows(".#");
    toBuffer(window).bytes[0] = 255;
    window.invalidate(0, 0, 1, 1);
    panel.shows("##");
    toVisual(window, 0).putPixel(0, 0, 0);
    assert.deepEqual(
      panel.sent(() => panel.vis.flush()),
      [],
    );
    window.setImage(Uint8Array.of(0, 255));
    panel.shows(".#");
    window.setImage(0);
    panel.shows("..");
  });

  it("loads a box of its visual, in any format", () => {
    for (const format of ["rgb565le", "palette4", "rgba8888", "yuyv", "nv12"]) {
      const panel = start(5, 2, { graphType: "P4", frames: format.length & 1 });
      panel.vis.drawPixel(1, 0);
      panel.vis.drawPixel(2, 1);
      const window = createWindow(panel.ovl, { width: 2, height: 2, format, x: 3, show: true });
      loadVis(window, 1, 0);
      panel.shows(".#.#. ..#.#");
      refuses(() => loadVis(window, 4, 0, 2, 2), /does not lie in/);
    }
  });

  it("addresses a box of the frame as a frame buffer of its own, and can show it elsewhere", () => {
    const panel = start(6, 2, "[K8]");
    const window = createWindow(panel.ovl, { area: { x: 1, y: 1, width: 2, height: 1 }, show: true });
    assert.deepEqual([window.subtype, window.getPos()], ["mmu", { x: 1, y: 1 }]);
    window.setVals(2, 0, 4, 1);
    panel.vis.flush();
    toBuffer(window).bytes[1] = 255;
    window.invalidate();
    panel.shows("....## ..#...");
    assert.equal(toVisual(window).getPixel(1, 0), 255);
    refuses(
      () => createWindow(start(4, 4).ovl, { area: { x: 0, y: 0, width: 1, height: 1 } }),
      /frames: 1/,
      "mode",
    );
  });
});

describe("an overlay in a request list", () => {
  it("is tied within its grant, can be shared and tied again, and returns every byte", () => {
    const { galloc, machine } = startGalloc(60000, smallBoard(4, 1));
    const list = listOf();
    const mode = list.addMode("[P1]");
    const pictures = { width: 2, height: 1, format: "palette8", palette: [0xff0000, 0x00ff00] };
    const wish = list.add(requestSprite({ ...pictures, x: 1, show: true }));
    const shared = list.add(requestDirectBuffer({ seeAbove: true }));
    const flash = list.add(
      requestSprite({ width: 1, height: 1, data: markFlash(Uint8Array.of(0, 31)), show: true }),
    );
    const others = [requestWindow, requestVideo].map((request) => list.add(request({ width: 8, height: 8 })));
    galloc.set(list);
    const used = memory().used;
    const sprite = galloc.tie(wish);
    galloc.tie(shared).writable()[1] = 1;
    galloc.tie(flash).close();
    refuses(() => toBuffer(galloc.tie(flash)), /read-only/);
    assert.deepEqual(
      others.map((request) => galloc.tie(request).subtype),
      ["yuv", "motion"],
    );
    galloc.tie(mode).flush();
    assert.deepEqual(colorsOf(machine), [0x0000ff, 0xff0000, 0x00ff00, 0]);
    assert.equal(memory().used, used);
    assert.deepEqual(galloc.properties(wish).motor.mulMax, { x: 16, y: 16 });
    galloc.untie(wish);
    refuses(() => sprite.show(), /closed/, "closed");
    galloc.detach();
    assert.equal(memory().used, 0);
  });

  it("is refused with advice", () => {
    const { galloc } = startGalloc(30000);
    assert.match(galloc.check(listOf(requestSprite({ width: 8, height: 8 }))).advice, /no screen/);
    const list = listOf();
    list.addMode({ frames: 0 });
    list.add(requestVideo({ width: 320, height: 240 }));
    assert.match(galloc.check(list).advice, /video.*320×240/);
    refuses(() => requestSprite({ subtype: "layer" }), /not layer/);
  });
});

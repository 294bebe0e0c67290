import assert from "node:assert/strict";
import fc from "fast-check";
import board from "../../../dist/drivers/boards/presets/ili9341.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { checkMode, open, openMemory, parseMode, printMode } from "../../../dist/src/index.js";
import { openPanel, shown } from "../../support/panel.js";

function suggest(request, bytes = board.memory) {
  delete globalThis.ggiMemory;
  const { ok, mode } = checkMode({ ...board, memory: bytes }, request);
  return `${ok ? "ok" : "no"} ${printMode(mode)}`;
}

describe("mode strings", () => {
  const size = (width, height) => ({ width, height });
  for (const [text, expected] of [
    ["", {}],
    [
      "640x480#640x960.F2[C16]",
      {
        visible: size(640, 480),
        virtual: size(640, 960),
        frames: 2,
        graphType: { scheme: "truecolor", depth: 16 },
      },
    ],
    [
      " s 320 X 200 x 8  v320x400 d2x1 ",
      { visible: size(320, 200), virtual: size(320, 400), dpp: size(2, 1), graphType: { depth: 8 } },
    ],
    ["#x100", { virtual: { height: 100 } }],
    ["c16", { graphType: { scheme: "truecolor", depth: 16 } }],
    [
      "[k2/2hg]",
      { graphType: { scheme: "gray", depth: 2, size: 2, highBitRight: true, packedGetPut: true } },
    ],
    ["[GT_32BIT]F0", { frames: 0, graphType: { scheme: "truecolor", depth: 24, size: 32 } }],
    ["P4 GT_NONSENSE", { graphType: { scheme: "palette", depth: 4 } }],
    ["[GT_NONSENSE]", {}],
    ["[P4", { graphType: { scheme: "palette", depth: 4 } }],
  ]) {
    it(`reads "${text}"`, () => assert.deepEqual(parseMode(text), expected));
  }

  it("says where it cannot read on", () => {
    assert.throws(() => parseMode("320x240 quickly"), { code: "mode", message: /from "Q"/ });
  });
});

describe("checkMode", () => {
  for (const [why, request, expected, bytes] of [
    [
      "fills in the panel's own format, without a large frame",
      undefined,
      "ok 320x240.V320x240.F0.D1x1.[C16/16]",
    ],
    ["takes a small frame unasked", "80x60", "ok 80x60.V80x60.F1.D4x4.[C16/16]"],
    ["takes a frame for a graph type", "[P4]", "ok 320x240.V320x240.F1.D1x1.[P4/4]"],
    ["goes without a frame that does not fit", "[C16]", "ok 320x240.V320x240.F0.D1x1.[C16/16]", 100000],
    ["doubles pixels for half the size", "160x120[P8]", "ok 160x120.V160x120.F1.D2x2.[P8/8]"],
    ["doubles one way only if that is exact", "320x120[P8]", "ok 320x120.V320x120.F1.D1x2.[P8/8]"],
    ["rounds a size up", "150x100[P8]", "no 160x120.V160x120.F1.D2x2.[P8/8]"],
    ["goes down only past the most there is", "640x480[P8]", "no 320x240.V320x240.F1.D1x1.[P8/8]"],
    ["grows virtual to visible", "#100x300[P1]", "no 320x240.V320x300.F1.D1x1.[P1/1]"],
    ["climbs to the next depth", "[P3]", "no 320x240.V320x240.F1.D1x1.[P4/4]"],
    ["descends as a last resort", "[K16]", "no 320x240.V320x240.F1.D1x1.[K8/8]"],
    ["gives up resolution before the graph type", "F1[C16]", "ok 160x120.V160x120.F1.D2x2.[C16/16]", 100000],
    ["gives up frames before resolution", "320x240.F3[P4]", "no 320x240.V320x240.F2.D1x1.[P4/4]", 100000],
    ["gives a text mode the smallest cell", "[T16]", "ok 53x30.V53x30.F1.D6x8.[T4/16]"],
    ["rounds a cell down", "D16x16[GT_TEXT32]", "no 26x15.V26x15.F1.D12x16.[T8/32]"],
    ["knows the glass's size", { size: { width: 49, height: 37 } }, "ok 320x240.V320x240.F0.D1x1.[C16/16]"],
  ]) {
    it(why, () => assert.equal(suggest(request, bytes), expected));
  }

  it("gives up virtual before visible", () => {
    delete globalThis.ggiMemory;
    const { ok, mode } = checkMode({ ...board, memory: 100000 }, "#320x2000.F1[P4]");
    assert.ok(!ok);
    assert.deepEqual(mode.visible, { width: 320, height: 240 });
    assert.ok(mode.virtual.height > 550 && mode.virtual.height <= 100000 / 160);
  });

  it("suggests only what sets, as an object and as text, and `open` grants just what it calls ok", () => {
    const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined, freq: 2 });
    const size = (max) =>
      maybe(
        fc.record({ width: maybe(fc.integer({ min: 1, max })), height: maybe(fc.integer({ min: 1, max })) }),
      );
    const request = fc.record({
      frames: maybe(fc.nat(10)),
      visible: size(400),
      virtual: size(30000),
      dpp: size(40),
      graphType: fc.record({
        scheme: maybe(
          fc.constantFrom(
            "truecolor",
            "gray",
            "palette",
            "static-palette",
            "text",
            "yuv",
            "ycbcr",
            "signed-ycbcr",
          ),
        ),
        depth: maybe(fc.integer({ min: 1, max: 40 })),
        size: maybe(fc.constantFrom(1, 4, 8, 16, 24, 32)),
        reverseEndian: maybe(fc.boolean()),
        highBitRight: maybe(fc.boolean()),
      }),
    });
    const property = fc.property(request, fc.integer({ min: 13000, max: 256000 }), (asked, bytes) => {
      const small = { ...board, memory: bytes };
      delete globalThis.ggiMemory;
      const { ok, mode } = checkMode(small, asked);
      const { vis } = openPanel(mode, small);
      assert.deepEqual(vis.mode, mode);
      vis.drawBox(0, 0, 3, 3);
      vis.flushRegion(0, 0, 4, 4);
      vis.setMode(printMode(mode));
      assert.deepEqual(vis.mode, mode);
      if (ok) vis.setMode(asked);
      else assert.throws(() => vis.setMode(asked), { code: "mode", message: /The nearest that can is/ });
      assert.deepEqual(vis.mode, mode);
    });
    fc.assert(property, { seed: 4, numRuns: 300 });
  });
});

describe("setting a mode", () => {
  it("that fails leaves the picture", () => {
    const { vis, glass } = openPanel("[P4]");
    vis.foreground = 0xff0000;
    vis.fillScreen();
    assert.throws(() => vis.setMode("F8[C24]"), { code: "mode" });
    vis.flush();
    assert.deepEqual(new Set(glass()), new Set([shown(0xff0000)]));
  });

  it("undoes the last mode's scrolling, and ends its sub-visuals", () => {
    const { vis, glass } = openPanel("#400x240[P1]");
    const part = vis.subVisual(0, 0, 5, 5);
    vis.setOrigin(30, 0);
    vis.setMode("[K2]");
    vis.drawPixel(0, 0);
    vis.flush();
    assert.equal(glass().indexOf(0xffffff), 0);
    assert.throws(() => part.drawPixel(0, 0), { code: "closed" });
  });

  it("names what is wrong with a request", () => {
    assert.throws(() => openPanel({ frames: -1 }), { code: "mode", message: /frames is a whole number/ });
    assert.throws(() => openPanel({ visible: { width: 1.5 } }), { code: "mode", message: /visible width/ });
    assert.throws(() => openPanel({ graphType: "GT_4BITS" }), { code: "mode", message: /GT_4BITS/ });
    assert.throws(() => openPanel({ frame: 0 }), { code: "mode", message: /no `frame`/ });
    assert.throws(() => openPanel(undefined, { ...board, memory: 2000 }), {
      code: "memory",
      message: /at least/,
    });
    assert.throws(() => open("ili9341"), { code: "argument", message: /ggi-xs\/board/ });
  });

  it("in memory takes any size, and gives it all back", () => {
    delete globalThis.ggiMemory;
    const vis = openMemory("37x5[K4]");
    assert.equal(vis.directBuffer().bytes.length, 19 * 5);
    vis.close();
    vis.close();
    assert.equal(memory().used, 0);
    assert.throws(() => vis.drawBox(0, 0, 1, 1), { code: "closed" });
  });
});

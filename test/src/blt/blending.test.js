import assert from "node:assert/strict";
import { clad, createBlit, createBob, drawBob, rops } from "../../../dist/src/entry/blt.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { openMemory } from "../../../dist/src/index.js";

/** As the X11 protocol defines them. */
const TRUTHS = {
  clear: () => 0,
  and: (s, d) => s & d,
  andReverse: (s, d) => s & ~d,
  copy: (s) => s,
  andInverted: (s, d) => ~s & d,
  noop: (_, d) => d,
  xor: (s, d) => s ^ d,
  or: (s, d) => s | d,
  nor: (s, d) => ~s & ~d,
  equiv: (s, d) => ~s ^ d,
  invert: (_, d) => ~d,
  orReverse: (s, d) => s | ~d,
  copyInverted: (s) => ~s,
  orInverted: (s, d) => ~s | d,
  nand: (s, d) => ~s | ~d,
  set: () => -1,
};

/** Four grey pixels, a way to fill some of them, and their levels. */
function strip(buffers) {
  const vis = openMemory("4x1 F1 [K8]");
  const fill = (level, x = 0, width = 4) => {
    vis.foregroundPixel = level;
    vis.drawHLine(x, 0, width);
  };
  return { vis, fill, cladding: clad(vis, buffers), levels: () => [...vis.getHLine(0, 0, 4)] };
}

describe("blending", () => {
  it("has all sixteen boolean operations, which leave what a bob's key leaves", () => {
    const bob = createBob({
      width: 2,
      height: 1,
      format: "rgb565be",
      pixels: Uint8Array.of(0x3c, 0x5a, 0, 0),
      key: 0,
    });
    for (const [name, truth] of Object.entries(TRUTHS)) {
      for (const frames of [0, 1]) {
        const vis = openMemory(`3x1 F${frames} [C16]`);
        const blit = createBlit(vis, { rows: 2, rops: [rops[name]] });
        vis.foregroundPixel = 0x0ff3;
        vis.fillScreen();
        blit.rop = rops[name];
        drawBob(blit, bob, 0, 0);
        blit.putPixel(2, 0, 0x3c5a);
        blit.go();
        const result = truth(0x3c5a, 0x0ff3) & 0xffff;
        assert.deepEqual(
          [0, 1, 2].map((x) => vis.getPixel(x, 0)),
          [result, 0x0ff3, result],
          name,
        );
      }
    }
  });

  it("is a row's own if it is sticky, and if not that of a visual that is clad later", () => {
    for (const [stickyBlend, expected] of [
      [true, 0xf0 ^ 0x3c],
      [false, 0xf0 & 0x3c],
    ]) {
      const vis = openMemory("1x1 F1 [K8]");
      const blit = createBlit(vis, { rows: 1, rops: [rops.xor], stickyBlend });
      blit.rop = rops.xor;
      blit.putPixel(0, 0, 0x3c);
      vis.putPixel(0, 0, 0xf0);
      clad(vis).rop = rops.and;
      blit.go();
      assert.equal(vis.getPixel(0, 0), expected);
    }
  });

  it("is by an alpha buffer and an opacity together", () => {
    const { fill, cladding, levels } = strip({ alpha: true });
    cladding.alphaBuffer.set([0, 51, 153]);
    fill(250);
    assert.deepEqual(levels(), [0, 50, 150, 250]);
    cladding.clearAlpha(153);
    cladding.opacity = 85;
    fill(0);
    assert.deepEqual(levels(), [0, 40, 120, 200]);
  });

  it("keeps what is nearer by a Z buffer, which a bob's clear pixels do not write", () => {
    const { vis, fill, cladding, levels } = strip({ z: true });
    cladding.z = 10;
    drawBob(
      vis,
      createBob({ width: 3, height: 1, format: "gray8", pixels: Uint8Array.of(7, 9, 7), key: 9 }),
      0,
      0,
    );
    cladding.z = 20;
    fill(2);
    assert.deepEqual(
      [levels(), [...cladding.zBuffer]],
      [
        [7, 2, 7, 2],
        [10, 20, 10, 20],
      ],
    );
    Object.assign(cladding, { z: 15, zTest: ">", zWrite: false });
    fill(3, 1, 3);
    assert.deepEqual(
      [levels(), [...cladding.zBuffer]],
      [
        [7, 2, 3, 2],
        [10, 20, 10, 20],
      ],
    );
  });

  it("keeps to a stencil that was marked by drawing", () => {
    const { fill, cladding, levels } = strip({ stencil: true });
    for (const [use, ...stroke] of [
      ["mark", 9, 1, 3],
      ["erase", 9, 2, 1],
      ["inside", 5, 0, 3],
      ["outside", 6, 1, 3],
    ]) {
      cladding.stencil = use;
      fill(...stroke);
    }
    assert.deepEqual([levels(), [...cladding.stencilBuffer]], [[0, 5, 6, 0], [0b01010000]]);
  });

  it("starts afresh when the Z and stencil buffers are cleared", () => {
    const { fill, cladding, levels } = strip({ z: true, stencil: true });
    cladding.clearZ(5);
    cladding.clearStencil(true);
    Object.assign(cladding, { z: 6, stencil: "inside" });
    fill(1);
    cladding.clearZ();
    fill(2, 1, 1);
    cladding.clearStencil();
    fill(3);
    assert.deepEqual(levels(), [0, 2, 0, 0]);
  });

  it("ends when the cladding is closed, and names what is missing", () => {
    const { vis, fill, cladding, levels } = strip({ alpha: true });
    assert.throws(() => (cladding.z = 1), { code: "argument", message: /z: true/ });
    assert.throws(() => clad(vis), { code: "mode" });
    cladding.clearAlpha(0);
    cladding.close();
    assert.throws(() => cladding.clearAlpha(), { code: "closed" });
    fill(1);
    assert.deepEqual(levels(), [1, 1, 1, 1]);
    const { used } = memory();
    clad(vis, { alpha: true, z: true, stencil: true }).close();
    assert.equal(memory().used, used);
    assert.throws(() => clad(openMemory("4x4 F0")), { code: "mode", message: /frame/ });
  });
});

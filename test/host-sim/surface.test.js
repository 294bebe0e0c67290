import assert from "node:assert/strict";
import { Surface } from "../../dist/host-sim/surface.js";

const WHITE = { width: 160, height: 160, rgba: new Uint8Array(160 * 160 * 4).fill(255) };

describe("the look of the glass", () => {
  /** The pixel that lies `x`, `y` pixels into the glass. */
  function lookAt(context, technology, round = false) {
    const surface = Surface.open(WHITE, { technology, round }) ?? context.skip();
    const { canvas, margin, scale } = surface;
    assert.deepEqual([scale, canvas.width], [4, 640 + 2 * margin]);
    return (x, y) => [...canvas.getContext("2d").getImageData(margin + x, margin + y, 1, 1).data];
  }

  it("has dark gaps between an OLED's dots, and none on e-paper, whose white is grey", function () {
    const [oled, paper] = [lookAt(this, "oled"), lookAt(this, "e-paper")];
    assert.ok(oled(3, 0)[1] < oled(2, 0)[1] / 2);
    assert.deepEqual(paper(3, 0), paper(2, 0));
    assert.ok(paper(0, 0)[1] < 235);
  });

  it("has no corners if it is round", function () {
    const at = lookAt(this, "lcd", true);
    assert.deepEqual([at(0, 0)[3], at(84, 84)[1] < 64, at(320, 4)], [0, true, [255, 255, 255, 255]]);
  });
});

import assert from "node:assert/strict";
import sans14 from "../../../dist/fonts/sans-14.js";
import { createBlit } from "../../../dist/src/entry/blt.js";
import * as shapes from "../../../dist/src/entry/shapes.js";
import { drawText, openFont } from "../../../dist/src/entry/text.js";
import { openMemory } from "../../../dist/src/index.js";
import { openPanel, smallBoard } from "../../support/panel.js";

const DRAWINGS = {
  text: (canvas, x, y) => drawText(canvas, openFont(sans14), "Water", x + 2, y + 9),
  "a bordered box": (canvas, x, y) =>
    shapes.drawRoundedBox(canvas, x + 3, y + 3, 40, 30, 8, { fill: 0x3a86ff, border: 2 }),
  "boxes with fills of their own": (canvas, x, y) => {
    for (const [i, fill] of [0xff0000, 0x8000ff00, 0x400000ff].entries())
      shapes.drawRoundedBox(canvas, x + 5 * i, y + 5 * i, 20, 20, 0, { fill });
  },
  "an arc": (canvas, x, y) => shapes.drawArc(canvas, x + 22, y + 20, 17, 5, 135, 270),
  "an ellipse": (canvas, x, y) => shapes.drawEllipse(canvas, x + 22, y + 20, 19, 11),
  "a polygon": (canvas, x, y) => shapes.drawPolygon(canvas, [x + 3, y + 5, x + 44, y + 12, x + 20, y + 37]),
  "a smooth line": (canvas, x, y) => shapes.drawSmoothLine(canvas, x + 3, y + 5, x + 40, y + 31, 3),
};

describe("a row that was drawn out of sight, moved in and recoloured", () => {
  for (const [name, draw] of Object.entries(DRAWINGS)) {
    it(`is ${name} as it would have been drawn there`, () => {
      const direct = openPanel({ frames: 1 }, smallBoard(48, 40));
      direct.vis.foreground = 0xffc96b;
      draw(direct.vis, 0, 0);
      direct.vis.flush();
      const expected = direct.glass();
      assert.ok(new Set(expected).size > 3);
      for (const [x, y, run] of [
        [-301, -77, "show"],
        [1003, 5001, "go"],
        [9, 9, "go on another format"],
      ]) {
        const { vis, glass } = openPanel({ frames: 0 }, smallBoard(48, 40));
        const blit = createBlit(run.length > 4 ? openMemory("8x8 F0 [K4]") : vis, { rows: 1, grows: true });
        draw(blit, x, y);
        blit.moveRows(0, blit.length, -x, -y);
        blit.recolorRows(0, blit.length, 0xffc96b);
        if (run === "show") blit.show();
        else blit.go(0, blit.length, vis);
        vis.flush();
        assert.ok(glass().join() === expected.join(), `${run} from ${x}, ${y}`);
      }
    });
  }
});

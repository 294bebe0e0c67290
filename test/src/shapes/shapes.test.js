import assert from "node:assert/strict";
import * as shapes from "../../../dist/src/entry/shapes.js";
import { assertPicture, openPanel, shown, smallBoard } from "../../support/panel.js";
import { random } from "../visual/scenes.js";

const { arcBounds, drawArc, drawCircle, drawEllipse, drawPolygon, drawPolyline } = shapes;
const { drawRoundedBox, drawSmoothLine, linearGradient } = shapes;

function draw(mode, width, height, paint) {
  const panel = openPanel(mode, smallBoard(width, height));
  paint(panel.vis);
  panel.vis.flush();
  return panel;
}

const glassOf = (paint, mode = { frames: 0 }) => draw(mode, 40, 32, paint).glass();

describe("shapes", () => {
  it("on whole pixels have sharp edges", () => {
    const panel = draw({ frames: 0 }, 12, 6, (vis) => {
      drawRoundedBox(vis, 0, 0, 5, 4, 0, { border: 1 });
      drawPolygon(vis, Int16Array.of(6, 0, 9, 0, 9, 2, 7, 2, 7, 4, 6, 4));
      drawSmoothLine(vis, 1, 5.5, 11, 5.5, 1, { cap: "butt" });
    });
    assertPicture(
      panel,
      `#####.###...
                          #...#.###...
                          #...#.#.....
                          #####.#.....
                          ............
                          .##########.`,
    );
  });

  it("take a fill from the style or the foreground alike, and leave the foreground", () => {
    const expected = glassOf((vis) => {
      vis.foreground = 0xff0000;
      drawRoundedBox(vis, 2, 2, 20, 12, 5);
      drawArc(vis, 20, 16, 14, 4, 0, 200);
    });
    assert.equal(expected[5 * 40 + 8], 0xff0000);
    for (const style of [{ fill: 0xff0000 }, { fill: 0xff0000, border: 0, cap: "round" }]) {
      const actual = glassOf((vis) => {
        drawRoundedBox(vis, 2, 2, 20, 12, 5, style);
        drawArc(vis, 20, 16, 14, 4, 0, 200, style);
        assert.equal(vis.foreground, 0xffffff);
      });
      assert.deepEqual(actual, expected);
    }
  });

  it("show no fringe of the fill outside a border", () => {
    const style = { fill: 0xff0000, border: 3, borderFill: 0x0000ff };
    for (const paint of [
      (vis) => drawCircle(vis, 20, 16, 14, style),
      (vis) => drawEllipse(vis, 20, 16, 14, 14, style),
    ]) {
      glassOf(paint).forEach((color, i) => {
        const distance = Math.hypot((i % 40) - 19.5, Math.floor(i / 40) - 15.5);
        if (distance > 12) assert.equal(color >> 16, 0);
        if (distance < 10) assert.equal(color, 0xff0000);
      });
    }
  });

  it("move with a sub-visual, and keep inside it", () => {
    const paint = (vis, x, y) => {
      const fill = linearGradient(30, [0xff0000, 0x0000ff]);
      drawCircle(vis, x + 3, y + 3, 8, { fill });
      drawArc(vis, x + 12, y + 12, 9, 3, 0, 250);
      drawEllipse(vis, x + 20, y + 4, 9, 3);
      drawPolygon(vis, [x, y + 20, x + 9, y + 9, x + 30, y + 30], { fill, border: 1 });
    };
    const expected = glassOf((vis) => (vis.setClip(5, 6, 24, 20), paint(vis, 5, 6)));
    assert.deepEqual(
      glassOf((vis) => paint(vis.subVisual(5, 6, 24, 20), 0, 0)),
      expected,
    );
  });

  it("in one bit keep a hairline unbroken and one pixel thick", () => {
    for (const y of [10, 10.5, 10.25]) {
      for (const rise of [0, 1, 7, 20]) {
        const glass = glassOf((vis) => drawSmoothLine(vis, -40, y - rise, 80, y + 2 * rise, 0.3), {
          graphType: "K1",
        });
        for (let x = 0; x < 40; x++) {
          const lit = glass.filter((color, i) => i % 40 === x && color !== 0).length;
          assert.ok(lit === 1 || (lit === 2 && rise > 0), `${lit} in column ${x}, from ${y} rising ${rise}`);
        }
      }
    }
  });

  it("in a small palette have no fringe of another hue", () => {
    const glass = glassOf(
      (vis) => {
        vis.setPalette(0, [0x000000, 0xffff00, 0xc04000, 0x404000]);
        drawCircle(vis, 20, 16, 13.3, { fill: 0xffff00 });
      },
      { graphType: "P2" },
    );
    assert.deepEqual(new Set(glass), new Set([0, 0xffff00, 0x404000].map(shown)));
  });

  it("dither a gradient, so that each block keeps the mean that lies between two levels", () => {
    const fill = linearGradient(0, [0x000000, 0x000010]);
    const glass = glassOf((vis) => drawRoundedBox(vis, 0, 0, 40, 32, 0, { fill }));
    for (let left = 0; left < 40; left += 8) {
      const block = glass.filter((_, i) => i < 8 * 40 && i % 40 >= left && i % 40 < left + 8);
      const mean = block.reduce((sum, color) => sum + color) / 64;
      // Levels are 8 apart, so bands would be out by as much as 3.
      assert.ok(Math.abs(mean - (16 * (left + 4)) / 40) < 1, `${mean} from column ${left}`);
    }
  });

  it("send no more than the box around a short arc", () => {
    const panel = draw({ frames: 0 }, 130, 130, () => {});
    const [window, ...others] = panel.sent(
      () => (drawArc(panel.vis, 64, 64, 60, 12, 268, 4), panel.vis.flush()),
    );
    assert.deepEqual([window.width, window.height, others], [18, 13, []]);
  });

  it("change only what arcBounds gives when a gauge moves", () => {
    const next = random(5);
    for (let turn = 0; turn < 40; turn++) {
      const ring = [20.25, 16, 15, 1 + next(15)];
      const [before, after, cap] = [1 + next(359), 1 + next(359), turn % 2 ? "butt" : "round"];
      const [a, b] = [before, after].map((sweep) =>
        glassOf((vis) => drawArc(vis, ...ring, 135, sweep, { cap })),
      );
      const { x, y, width, height } = arcBounds(...ring, 135 + before, after - before);
      a.forEach((color, i) => {
        const [column, row] = [(i % 40) - x, Math.floor(i / 40) - y];
        if (column < 0 || column >= width || row < 0 || row >= height)
          assert.equal(b[i], color, `turn ${turn}, pixel ${i}`);
      });
    }
  });
});

describe("shapes with odd arguments", () => {
  const CALLS = {
    drawRoundedBox: [5, 5, 20, 20, 6],
    drawCircle: [20, 16, 9],
    drawEllipse: [20, 16, 15, 9],
    drawArc: [20, 16, 12, 4, 30, 200],
    drawSmoothLine: [3, 3, 30, 25, 4],
    drawPolyline: [3, 3, 30, 25, 8, 28],
    drawPolygon: [3, 3, 30, 25, 8, 28],
  };
  const NUMBERS = [
    0,
    -1,
    0.01,
    -0.5,
    2000,
    2001,
    -32769,
    250000,
    -250000,
    2 ** 31 - 1,
    -(2 ** 31),
    2 ** 32,
    1e300,
    Infinity,
    -Infinity,
  ];
  const OTHERS = [NaN, "5", null, {}];

  for (const [name, usual] of Object.entries(CALLS)) {
    it(`${name} clips or says which is wrong`, () => {
      const { vis, glass } = openPanel({ frames: 1 }, smallBoard(40, 32));
      const call = (values, style) =>
        shapes[name](
          vis,
          ...(name.includes("Poly") ? [values] : values),
          ...(name === "drawPolyline" ? [3] : []),
          style,
        );
      vis.setClip(4, 4, 12, 12);
      usual.forEach((_, index) => {
        for (const style of [
          undefined,
          { border: 2, join: "miter", fill: linearGradient(10, [0xff, 0xff00]) },
        ]) {
          for (const value of OTHERS)
            assert.throws(
              () => call(usual.with(index, value), style),
              { code: "argument" },
              `${value} at ${index}`,
            );
          for (const value of NUMBERS) {
            try {
              call(usual.with(index, value), style);
            } catch (error) {
              assert.ok(
                error.code === "argument" && Math.abs(value) > 2000,
                `${value} at ${index}: ${error.stack}`,
              );
            }
          }
        }
      });
      vis.flush();
      const isInside = (i) => i % 40 >= 4 && i % 40 < 16 && i >= 4 * 40 && i < 16 * 40;
      assert.ok(glass().every((color, i) => color === 0 || isInside(i)));
    });
  }

  it("draw the part of a huge shape that is in view", () => {
    const lowerHalf = glassOf((vis) => vis.drawBox(0, 16, 40, 16));
    for (const paint of [
      (vis) => drawRoundedBox(vis, -1e12, 16, Infinity, 1e12, 50),
      (vis) => drawPolygon(vis, [-250000, 16, 250000, 16, 0, 250000]),
      (vis) => drawSmoothLine(vis, -250000, 1016, 250000, 1016, 2000),
    ]) {
      assert.deepEqual(glassOf(paint), lowerHalf, String(paint));
    }
    for (const paint of [
      (vis) => drawCircle(vis, 20, 2016, 2000),
      (vis) => drawEllipse(vis, 20, 2016, 2000, 2000),
      (vis) => drawArc(vis, 20, 2016, 2000, 2000, 200, 140, { cap: "butt" }),
      (vis) => drawArc(vis, 20, 2016, 2000, 100, 200, 140),
    ]) {
      // Over 40 pixels the curve drops a tenth of one.
      glassOf(paint).forEach((color, i) =>
        assert.ok(Math.abs((color & 255) - (lowerHalf[i] & 255)) < 34, `${paint}, pixel ${i}`),
      );
    }
    const diagonal = (far) => glassOf((vis) => drawSmoothLine(vis, -far, -far, far, far, 3));
    assert.deepEqual(diagonal(250000), diagonal(64));
  });

  it("draw nothing for what has no size", () => {
    const glass = glassOf((vis) => {
      drawRoundedBox(vis, 20, 20, -9, 9, 3);
      drawRoundedBox(vis, 20.5, 20, 0, 9, 3);
      drawCircle(vis, 20, 16, -5);
      drawEllipse(vis, 20, 16, 5, 0);
      drawArc(vis, 20, 16, 9, 3, 40, 0);
      drawSmoothLine(vis, 0, 0, 30, 30, 0);
      drawSmoothLine(vis, 9, 9, 9, 9, 5, { cap: "butt" });
      drawPolyline(vis, []);
      drawPolygon(vis, [1, 1, 30, 20]);
    });
    assert.deepEqual(new Set(glass), new Set([0]));
  });

  it("refuse a wrong style, gradient or list of points before drawing anything", () => {
    const glass = glassOf((vis) => {
      for (const [call, message] of [
        [() => drawCircle(vis, 9, 9, 5, 0xff0000), /style is an object/],
        [() => drawCircle(vis, 9, 9, 5, linearGradient(0, [0, 1])), /style is an object/],
        [() => drawCircle(vis, 9, 9, 5, { fill: "red" }), /colour/],
        [() => drawCircle(vis, 9, 9, 5, { fill: 255, border: 1, borderFill: "red" }), /colour/],
        [() => drawArc(vis, 9, 9, 5, 2, 0, 90, { cap: "square" }), /"round" or "butt"/],
        [() => drawPolyline(vis, [1, 1, 9, 9], 2, { join: "mitre" }), /"miter"/],
        [() => drawPolygon(vis, [1, 1, 9, 9, 1, 9], { rule: "odd" }), /"evenodd"/],
        [() => drawPolygon(vis, [1, 1, 9, 9, 1]), /length is 5/],
        [() => drawPolygon(vis), /x and y in turn/],
        [() => linearGradient(0, [1]), /2 to 8 colours/],
        [() => linearGradient(NaN, [1, 2]), /angle/],
        [() => linearGradient(0, [1, 2], [1, 0]), /rise from 0 to 1/],
      ]) {
        assert.throws(call, { code: "argument", message });
      }
    });
    assert.deepEqual(new Set(glass), new Set([0]));
  });

  it("refuse a closed visual", () => {
    const { vis } = openPanel({ frames: 0 }, smallBoard(40, 32));
    vis.close();
    assert.throws(() => drawCircle(vis, 9, 9, 5), { code: "closed" });
    assert.throws(() => drawPolygon(vis, [], { fill: linearGradient(0, [0, 1]) }), { code: "closed" });
  });
});

import assert from "node:assert/strict";
import {
  barChart,
  column,
  darkColors,
  lineChart,
  meter,
  monoColors,
  series,
  signal,
} from "../../../../dist/src/entry/ui.js";
import { shown } from "../../../support/panel.js";
import { showUi } from "../support.js";

const RED = 0xff0000;
const pixelsOf = (windows) => windows.reduce((sum, { width, height }) => sum + width * height, 0);

/** The rows of a column that are of a colour. */
function rowsOf(rig, x, color = RED) {
  const { width } = rig.vis;
  return rig
    .glass()
    .flatMap((pixel, i) => (i % width === x && pixel === shown(color) ? [(i - x) / width] : []));
}

describe("a series", () => {
  it("keeps the latest samples, oldest first", () => {
    const samples = series(3);
    const all = () => Array.from({ length: samples.length }, (_, i) => samples.at(i));
    for (let i = 1; i <= 8; i++) {
      samples.push(i);
      assert.deepEqual(
        all(),
        [i - 2, i - 1, i].filter((value) => value > 0),
      );
    }
    assert.deepEqual([samples.at(-1), samples.at(3)], [8, undefined]);
    samples.clear();
    assert.deepEqual(all(), []);
    assert.throws(() => series(0), /1 to 2000 samples/);
  });
});

describe("a chart", () => {
  // Without its axis, a chart of 160×120 plots from row 1 down to row 118.
  for (const unit of [1, 1e-9, 1e12]) {
    it(`makes bars of the height of their values, in units of ${unit}`, () => {
      const values = [3, 1.5, -1, NaN, 99].map((value) => value * unit);
      const rig = showUi(barChart(values, { axis: false, min: -unit, max: 3 * unit, color: RED }));
      const ends = [16, 48, 80, 112, 144].map((x) => rowsOf(rig, x)).map((rows) => [rows[0], rows.at(-1)]);
      assert.deepEqual(ends, [
        [1, 88],
        [45, 88],
        [89, 117],
        [undefined, undefined],
        [1, 88],
      ]);
    });
  }

  it("draws a line through its values, with a gap at what is not a number", () => {
    const rig = showUi(lineChart([0, 0, NaN, 2, 2, Infinity, -2, -2], { axis: false, color: RED }));
    assert.deepEqual(rowsOf(rig, 10), [59]);
    assert.deepEqual([rowsOf(rig, 45), rowsOf(rig, 80), rowsOf(rig, 150)], [[], [0, 1], [117, 118]]);
  });

  for (const [name, make] of Object.entries({ lineChart, barChart })) {
    it(`${name} sends under a tenth of itself for each sample of a sweep`, () => {
      const [first, second] = [series(50), series(50)];
      const rig = showUi(make(first, { min: 0, max: 100, others: [{ data: second, color: "danger" }] }));
      for (let i = 0; i < 130; i++) {
        first.push(50 + 20 * Math.sin(i / 6));
        second.push(30);
        const pixels = pixelsOf(rig.sent(() => rig.ui.flush()));
        assert.ok(pixels < 1920 && (pixels > 0 || i >= 50), `sample ${i} sends ${pixels} pixels`);
      }
      rig.assertFresh();
    });

    it(`${name} equals a full redraw as it scrolls and rescales`, () => {
      const samples = series(9);
      const numbers = signal([]);
      const rig = showUi(
        column([make(samples, { mode: "scroll", grow: 1 }), make(numbers, { grow: 1, labels: ["a", "b"] })]),
      );
      for (const value of [0, 0, 5, -3, NaN, 1e30, 0.001, 7, 7, 7, 7, 7, 7, 7, 7, 7, -Infinity]) {
        samples.push(value);
        numbers.value = [...numbers.value, value].slice(-4);
        rig.assertFresh();
      }
      assert.deepEqual(rig.errors, []);
    });
  }

  it("shows the newest sample on the right when it scrolls", () => {
    const samples = series(4);
    const rig = showUi(barChart(samples, { mode: "scroll", axis: false, max: 117, color: RED }));
    for (const value of [10, 20, 30, 40, 50, 60]) samples.push(value);
    rig.ui.flush();
    assert.deepEqual(
      [20, 60, 100, 140].map((x) => rowsOf(rig, x).length),
      [30, 40, 50, 60],
    );
  });
});

describe("a meter", () => {
  it("points at its value, and sends only about its needle", () => {
    const value = signal(50);
    const rig = showUi(meter(value, { color: RED, start: 180, sweep: 180 }));
    const isRed = (x, y) => rig.glass()[160 * y + x] === shown(RED);
    assert.deepEqual([isRed(50, 60), isRed(80, 30), isRed(110, 60)], [false, true, false]);
    value.value = 52;
    assert.ok(pixelsOf(rig.sent(() => rig.ui.flush())) < 1000);
    value.value = 500;
    rig.assertFresh();
    assert.deepEqual([isRed(50, 60), isRed(80, 30), isRed(110, 60)], [false, false, true]);
  });

  it("takes odd limits and sizes", () => {
    for (const colors of [darkColors, monoColors]) {
      const zones = [{ from: 9, to: -9, color: "danger" }];
      const all = [
        meter(NaN, { min: 5, max: 5, zones, width: 60 }),
        meter(1, { width: 1 }),
        meter(1, { divisions: 0, sweep: 360 }),
      ];
      assert.deepEqual(showUi(column(all), { theme: { colors } }).errors, []);
    }
  });
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import board from "../../../dist/drivers/boards/default.js";
import { calibrate, forgetCalibration, openInput, touchSensor } from "../../../dist/src/entry/input.js";
import { settingsStore } from "../../../dist/src/platform/index.js";
import { openPanel } from "../../support/panel.js";

const { settings } = JSON.parse(readFileSync(new URL("calibration-1.json", import.meta.url), "utf8"));
const STORED = Buffer.from(settings["cal.touch"], "hex");

/** An input over an ECMA-419 sensor, and a function that has the sensor report fingers and gives the events. */
function openSensor(stored) {
  const { vis } = openPanel(undefined, board);
  if (stored) settingsStore().set("cal.touch", stored);
  const sensor = { configuration: { interrupt: true }, close: () => (sensor.isClosed = true) };
  const create = (onSample) => Object.assign(sensor, { onSample, sample: () => sensor.points });
  const input = openInput([touchSensor(create)], vis);
  function feel(points) {
    sensor.points = points;
    sensor.onSample();
    const events = Array.from({ length: input.pending }, () => input.read());
    return events.map(({ type, id, x, y }) => `${type.slice(7)} ${id} ${x},${y}`);
  }
  return { vis, input, sensor, feel };
}

describe("an ECMA-419 touch sensor", () => {
  it("gives each finger the lowest free number, and only what changed", () => {
    const { input, sensor, feel } = openSensor();
    const [first, second] = [7, 3].map((id) => ({ id, x: id, y: 10 }));
    assert.deepEqual(feel([first]), ["Press 0 7,10"]);
    assert.deepEqual(feel([second, first]), ["Press 1 3,10"]);
    assert.deepEqual(feel(undefined), []);
    assert.deepEqual(feel([{ ...second, y: 11 }]), ["Release 0 7,10", "Move 1 3,11"]);
    assert.deepEqual(feel([]), ["Release 1 3,11"]);
    input.close();
    assert.equal(sensor.isClosed, true);
  });

  it("is on the edge when just off it, and beyond the picture when well off it", () => {
    const { feel } = openSensor();
    assert.deepEqual(feel([{ x: 321, y: 240 }]), ["Press 0 319,239"]);
    assert.deepEqual(feel([{ x: 50, y: 260 }]), ["Move 0 50,260"]);
  });

  it("outlives its visual", () => {
    const { vis, feel } = openSensor();
    vis.close();
    assert.deepEqual(feel([{ x: 5, y: 6 }]), ["Press 0 5,6"]);
  });
});

describe("a calibration", () => {
  const point = (x, y) => ({ x, y, rawX: 205 + 10 * x, rawY: 2995 - 10 * y });
  const CORNERS = [point(20, 20), point(300, 20), point(300, 220), point(20, 220)];

  it("is read from version 1 of its format, and can be cleared", () => {
    const { input, feel } = openSensor(STORED);
    assert.deepEqual([input.touch.isCalibrated, feel([{ x: 1205, y: 2495 }])], [true, ["Press 0 100,50"]]);
    forgetCalibration(input.touch);
    assert.deepEqual([input.touch.isCalibrated, feel([{ x: 9, y: 8 }])], [false, ["Move 0 9,8"]]);
    assert.equal(settingsStore().get("cal.touch"), undefined);
  });

  it("is written in that format", () => {
    calibrate(openSensor().input.touch, CORNERS);
    const words = [...new Int32Array(settingsStore().get("cal.touch"))];
    assert.deepEqual(words, [1, (320 << 16) | 240, 6554, 0, -20 << 16, 0, -6554, 300 << 16]);
  });

  it("is left alone if it is of another version, panel or length", () => {
    for (const stored of [STORED.with(0, 2), STORED.with(4, 135), STORED.subarray(1)]) {
      assert.equal(openSensor(stored).input.touch.isCalibrated, false);
      assert.deepEqual([...new Uint8Array(settingsStore().get("cal.touch"))], [...stored]);
    }
  });

  it("refuses bad points, and keeps the old one", () => {
    const { input, feel } = openSensor(STORED);
    for (const [points, message] of [
      [CORNERS.slice(2), /three or more/],
      [CORNERS.with(0, { x: 1, y: 1 }), /rawX/],
      [[point(0, 0), point(100, 101), point(200, 200)], /in a line/],
      [CORNERS.map((each) => ({ ...each, rawX: 5, rawY: 5 })), /in a line/],
      [CORNERS.with(0, { ...point(150, 120), x: 20, y: 20 }), /disagree by \d+ dots/],
      [CORNERS.map((each) => ({ ...each, rawX: each.x / 10, rawY: each.y / 10 })), /too close/],
    ]) {
      assert.throws(() => calibrate(input.touch, points), { code: "argument", message });
    }
    assert.throws(() => calibrate(undefined, CORNERS), /no touch screen/);
    assert.deepEqual(feel([{ x: 1205, y: 2495 }]), ["Press 0 100,50"]);
  });
});

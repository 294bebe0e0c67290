import assert from "node:assert/strict";
import { join } from "node:path";
import { PNG } from "pngjs";
import { runApp } from "../../../dist/tools/run.js";
import { bareBoard } from "../../support/bare-board.js";
import { needs } from "../../support/needs.js";
import { colorsOf } from "../../support/panel.js";
import { CARD, CHIPS, GLASS, PANEL } from "./facts.js";

const [WIDTH, HEIGHT] = [240, 135];
const bus = { ...PANEL, type: "spi" };
const board = { ...bareBoard, controller: "st7789", glass: GLASS, bus, inputs: Object.values(CHIPS) };

/** The eight colours that RGB565 holds exactly, in no order. */
const picture = Array.from({ length: WIDTH * HEIGHT }, (_, i) => {
  const bits = Math.imul(i * i + 1, 0x9e3779b1) >>> 29;
  return (bits & 1 ? 0xff0000 : 0) | (bits & 2 ? 0xff00 : 0) | (bits & 4 ? 0xff : 0);
});

/** A card whose block 0 holds the size of the PNG that follows it. `onRead` is told of each block. */
function attachCard(machine, onRead) {
  const png = new PNG({ width: WIDTH, height: HEIGHT });
  picture.forEach((color, i) => png.data.writeUInt32BE(color * 256 + 255, 4 * i));
  const file = PNG.sync.write(png);
  const disk = Buffer.concat([Buffer.alloc(512), file, Buffer.alloc(512)]);
  disk.writeUInt32BE(file.length);
  let pending;
  machine.wires.spi.attach({
    name: "the card",
    wiring: CARD,
    receive(from, bytes, answer) {
      if (bytes[0] === 0x51) {
        const at = 512 * Buffer.from(bytes).readUInt32BE(1);
        pending = [0, 0xfe, ...disk.subarray(at, at + 512)];
        onRead();
      } else answer?.set(pending);
      return bytes.length;
    },
  });
}

async function runScenarios(engine) {
  const results = {};
  let machine, colors, turns;
  const hand = {
    look: () => (colors = colorsOf(machine)),
    tapColor: (color) =>
      machine.controls.tap(colors.indexOf(color) % WIDTH, Math.floor(colors.indexOf(color) / WIDTH)),
    watchCard: () => (turns = ""),
    unplug: (chip) => machine.faults.unplug(chip),
  };
  const note = (who) => turns !== undefined && !turns.endsWith(who) && (turns += who);
  const run = await runApp(join(import.meta.dirname, "scenarios.app.js"), {
    engine,
    board,
    prepare: (given) => attachCard((machine = given), () => note("c")),
    onTrace: () => note("p"),
    onLog(line) {
      const { name, value, action, values = [] } = JSON.parse(line);
      if (name) results[name] = value;
      else if (action in hand) hand[action](...values);
      else machine.controls[action](...values);
    },
  });
  assert.ifError(run.error);
  return { ...run, results, turns };
}

const strays = (taps) =>
  taps.filter(({ x, y, seen }) => seen.join() !== `pointerPress ${x},${y},pointerRelease ${x},${y}`);

for (const engine of ["node", "xs"]) {
  describe(`input drivers on ${engine}`, function () {
    if (engine === "xs") needs(this, "cc");
    let run;
    before(async () => (run = await runScenarios(engine)));

    for (const [name, title] of Object.entries({
      ft6x06: "an FT6x06",
      cst816: "a CST816",
      gt911: "a GT911",
      xpt2046: "an XPT2046 on the panel's bus",
      apart: "a polled XPT2046 on its own pins",
      doubled: "doubled pixels",
      calibrated: "a calibration that was made in another and stored",
    })) {
      it(`bring a tap to each corner in every rotation and mirror, with ${title}`, () => {
        assert.equal(run.results[name].length, 4 * 4 * 2);
        assert.deepEqual(strays(run.results[name]), []);
      });
    }

    it("miss without that calibration, and do double the pixels", () => {
      assert.equal(strays(run.results.uncalibrated).length, 4);
      assert.deepEqual([run.results.doubled[2].x, run.results.doubled[2].y], [119, 66]);
    });

    it("count ten detents each way with three bounces an edge, by counter and by edges", () => {
      assert.equal(run.machine.controls.bounces, 3);
      const detents = [new Array(10).fill(1), new Array(10).fill(-1)];
      assert.deepEqual([run.results.counter, run.results.edges], [detents, detents]);
    });

    it("debounce a button, and repeat it while it is held", () => {
      const times = {
        0: "keyPress",
        400: "keyRepeat",
        500: "keyRepeat",
        600: "keyRepeat",
        650: "keyRelease",
      };
      assert.deepEqual(
        run.results.button,
        Object.entries(times).map(([ms, type]) => `${ms} buttons ${type} a`),
      );
    });

    it("report a stick when it moves, and not its noise", () => {
      const [right, [axis, up], ...rest] = run.results.stick;
      assert.deepEqual([right, axis, rest.flat()], [[0, 32767], 1, [0, 0, 1, 0]]);
      assert.ok(Math.abs(up + 16384) < 300, String(up));
    });

    it("stream an image from a card on the panel's bus with one chip selected at a time", () => {
      assert.match(run.turns, /(cp){4}/);
      assert.deepEqual(run.problems, []);
      assert.ok(colorsOf(run.machine).every((color, i) => color === picture[i]));
      assert.deepEqual(run.results["beside the card"].flat(), [7, 9, 7, 9]);
    });

    it("name a missing chip within a second, and leave no pin claimed", () => {
      for (const [chip, cause] of Object.entries({
        ft6x06: /FT6x06 .* 0x38 on pins 4 \(SDA\) and 5/,
        gt911: /GT911 .* 0x14/,
        cst816: /CST816 .* 0x15/,
        xpt2046: /XPT2046 .* pin 39/,
      })) {
        const { code, message, ms } = run.results[`missing ${chip}`];
        assert.deepEqual([code, ms < 1000], ["device", true]);
        assert.match(message, cause);
      }
    });
  });
}

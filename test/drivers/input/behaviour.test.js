import assert from "node:assert/strict";
import { join } from "node:path";
import board from "../../../dist/drivers/boards/default.js";
import * as drivers from "../../../dist/drivers/index.js";
import { Machine } from "../../../dist/host-sim/machine.js";
import { openInput } from "../../../dist/src/entry/input.js";
import { open } from "../../../dist/src/index.js";
import { delay, io } from "../../../dist/src/platform/index.js";
import { allBoards, chooseBoard } from "../../../dist/tools/boards.js";
import { buildApp } from "../../../dist/tools/run.js";
import { installHost } from "../../support/host.js";
import { folderWith, runSource } from "../../support/run.js";
import { CHIPS } from "./facts.js";

function start(description, devices, prepare) {
  const machine = new Machine(description);
  const { runTimers } = installHost(machine);
  delete globalThis.ggiMemory;
  prepare?.(machine);
  const vis = open(description);
  const input = openInput(devices, vis);
  /** Lets time pass, and gives the events that came. */
  async function during(ms) {
    await runTimers(ms);
    return Array.from({ length: input.pending }, () => input.read());
  }
  return { machine, controls: machine.controls, vis, during };
}

function startWith(wiring, prepare) {
  return start({ ...board, inputs: [wiring] }, [drivers[wiring.chip](wiring)], prepare);
}

const brief = (events) =>
  events.map(({ type, key, value, x, y, message }) => `${type} ${key ?? value ?? message ?? [x, y]}`);

const WITH_INTERRUPT = [CHIPS.ft6x06, CHIPS.cst816, CHIPS.gt911, { ...CHIPS.apart, interrupt: 36 }];

describe("touch chips", () => {
  for (const wiring of WITH_INTERRUPT) {
    it(`leave the bus alone while idle, before and after a touch: ${wiring.chip}`, async () => {
      const { machine, controls, during } = startWith(wiring);
      for (let turn = 0; turn < 2; turn++) {
        const { busBytes } = machine;
        await during(5000);
        assert.equal(machine.busBytes, busBytes);
        controls.tap(30, 40);
        assert.deepEqual(brief(await during(200)), ["pointerPress 30,40", "pointerRelease 30,40"]);
      }
      assert.deepEqual(machine.problems, []);
    });

    it(`follow a drag without an interrupt or a reset line: ${wiring.chip}`, async () => {
      const { controls, during } = startWith({ ...wiring, interrupt: undefined, reset: undefined });
      await during(2500);
      controls.drag(10, 200, 110, 100, 100);
      const events = await during(300);
      assert.deepEqual(brief([events[0], events.at(-1)]), ["pointerPress 10,200", "pointerRelease 110,100"]);
      assert.ok(events.length >= 7 && events.every(({ x, y }) => x + y === 210), brief(events).join());
    });
  }

  it("follow as many fingers as they can", async () => {
    for (const [wiring, most] of [
      [CHIPS.ft6x06, 2],
      [CHIPS.gt911, 5],
    ]) {
      const { controls, during } = startWith(wiring);
      for (let finger = 0; finger < 6; finger++) controls.touch(10 * finger, 5, finger);
      const expected = Array.from({ length: most }, (_, id) => [id, 10 * id]);
      assert.deepEqual(
        (await during(50)).map(({ id, x }) => [id, x]),
        expected,
      );
    }
  });

  it("find a GT911 at its other address", async () => {
    const wiring = { chip: "gt911", data: 4, clock: 5 };
    const { controls, during } = start({ ...board, inputs: [{ ...wiring, address: 0x14 }] }, [
      drivers.gt911(wiring),
    ]);
    controls.touch(1, 2);
    assert.deepEqual(brief(await during(100)), ["pointerPress 1,2"]);
  });

  it("release the finger and say so once when the bus sticks, and then recover", async () => {
    const { machine, controls, during } = startWith(CHIPS.ft6x06);
    controls.touch(3, 4);
    await during(50);
    machine.faults.stick(4, 0);
    assert.deepEqual(brief(await during(3000)), [
      "pointerRelease 3,4",
      "fault The FT6x06 cannot be read. The I2C transfer timed out: pin 4 is held low.",
    ]);
    machine.faults.stick(4, undefined);
    assert.deepEqual(brief(await during(600)), ["pointerPress 3,4"]);
  });
});

describe("buttons and encoders", () => {
  it("see a button that is held at the start, and one that pulls high", async () => {
    const { during } = startWith({ ...CHIPS.buttons, activeHigh: true }, ({ controls }) =>
      controls.press("B"),
    );
    assert.deepEqual(brief(await during(100)), ["keyPress b"]);
  });

  it("do not lose the release of a click that ends while the contact settles", async () => {
    const { controls, during } = startWith(CHIPS.buttons);
    controls.press("a");
    const events = await during(8);
    controls.release("a");
    assert.deepEqual(brief([...events, ...(await during(100))]), ["keyPress a", "keyRelease a"]);
  });

  it("name a pin that is taken", () => {
    const message = /"buttons" cannot start. Pin 2 is in use/;
    assert.throws(() => startWith({ chip: "buttons", pins: { a: 2 } }), { code: "device", message });
  });

  it("count the detents that pass while the app is busy, and past the counter's 16 bits", async () => {
    const { controls, during } = startWith(CHIPS.encoder);
    controls.bounces = 0;
    for (let turn = 0; turn < 3; turn++) {
      delay(controls.turn(3000) / 1000);
      assert.deepEqual(brief(await during(1)), ["valuatorRelative 3000"]);
    }
  });

  it("count a bouncing encoder with two edges to a detent by its edges", async () => {
    const { controls, during } = startWith(
      { ...CHIPS.encoder, edgesPerDetent: 2 },
      () => delete io().PulseCount,
    );
    controls.turn(3);
    controls.turn(-2);
    assert.deepEqual(
      (await during(300)).map(({ value }) => value),
      [1, 1, 1, -1, -1],
    );
  });
});

describe("the boards' inputs", () => {
  it("all start beside their panels, and all work", async () => {
    for (const { name } of await allBoards()) {
      const { description } = await chooseBoard(name);
      const { machine, controls, vis, during } = start(description, description.inputs);
      const { touch, buttons, encoders } = controls.devices;
      const corner = [vis.width - 1, 0];
      const expected = buttons.map((button) => (controls.press(button), `keyPress ${button}`));
      if (touch) expected.push((controls.touch(...corner), `pointerPress ${corner}`));
      if (encoders.length) expected.push((controls.turn(1), "valuatorRelative 1"));
      assert.deepEqual(
        [name, brief(await during(100)).sort(), machine.problems],
        [name, expected.sort(), []],
      );
    }
  });

  it("are left out of an app that does not import them", async () => {
    const main = 'import { open } from "ggi-xs"; import board from "ggi-xs/board"; open(board);';
    for (const name of ["ili9341", "esp32-2432s028"]) {
      const { bundle } = await buildApp(folderWith({ "main.js": main }) + "/main.js", { board: name });
      assert.doesNotMatch(bundle.code, /ft6x06|xpt2046|defineDevice|inputDevices|EventQueue/i);
    }
  });

  it("are worked by a script, and the run ends by itself though a stick is polled and a key repeats", async () => {
    const steps = "tap 5 6\npress A\nwait 450\nrelease a\nturn -1\npress b";
    const { log, error, machine } = await runSource(
      `import { log, open } from "ggi-xs";
      import board, { inputs } from "ggi-xs/board";
      import { stick } from "ggi-xs/drivers";
      import { openInput } from "ggi-xs/input";
      const input = openInput([...inputs, stick({ x: 34 })], open(board));
      input.listen(({ type, key, value, x }) => log(type, key ?? value ?? x));`,
      {
        script: join(folderWith({ steps }), "steps"),
        onNotice: assert.fail,
        prepare: ({ wires }) => wires.pins.supply(34, () => 0.5),
      },
    );
    assert.ifError(error);
    const keys = ["keyPress a", "keyRepeat a", "keyRelease a"];
    assert.deepEqual(log, [
      "pointerPress 5",
      "pointerRelease 5",
      ...keys,
      "valuatorRelative -1",
      "keyPress b",
    ]);
    assert.ok(machine.now < 1.5e6);
  });

  it("refuse a step that the board cannot take, with its line", async () => {
    for (const [step, message] of [
      ["press start", /steps:2: .* no button "start". Use one of: a, b\./],
      ["drag 0 0 320 0 5", /steps:2: 320, 0 is off the screen.* 319, 239/],
      ["tilt 0 -.5", /steps:2: .* has no stick/],
      ["tilt 0 1.5", /steps:2: "1.5" is not a number from -1 to 1/],
    ]) {
      await assert.rejects(
        runSource("", { script: join(folderWith({ steps: `wait 1\n${step}` }), "steps") }),
        message,
      );
    }
  });
});

// The emulated input chips, spoken to as other projects' drivers do, with none of ours in between.
import assert from "node:assert/strict";
import { Machine } from "../../../dist/host-sim/machine.js";
import { board, bytes, INPUT, INPUT_PULL_UP, OUTPUT } from "../rig.js";

const I2C = { data: 21, clock: 22, hz: 400_000 };
const [INTERRUPT, RESET] = [36, 33];

function machineWith(wiring) {
  const machine = new Machine(board({ inputs: [wiring] }));
  const problems = () =>
    machine.problems.map(({ severity, message }) => `${severity}: ${message}`).join("\n");
  return { machine, controls: machine.controls, wires: machine.wires, problems };
}

function i2cChip(chip, address) {
  const rig = machineWith({ chip, ...I2C, interrupt: INTERRUPT, reset: RESET });
  const handle = rig.wires.i2c.open({ ...I2C, address });
  const ask = (out, count = 0) =>
    Buffer.from(rig.wires.i2c.transfer(handle, bytes(out), count)).toString("hex");
  return { ...rig, ask };
}

describe("the emulated XPT2046", () => {
  const SPI = { port: 2, clock: 25, out: 32, in: 39, select: RESET, hz: 2_000_000 };

  function touched(options) {
    const rig = machineWith({ chip: "xpt2046", ...SPI, interrupt: INTERRUPT });
    const handle = rig.wires.spi.open({ ...SPI, ...options });
    rig.machine.openPin(INTERRUPT, INPUT);
    rig.controls.touch(60, 240);
    rig.machine.advance(5000);
    const results = (out) => {
      const answer = Buffer.from(rig.wires.spi.transfer(handle, bytes(out)));
      return Array.from({ length: answer.length >> 1 }, (_, i) => answer.readUInt16BE(1 + 2 * i) >> 3);
    };
    return { ...rig, results };
  }

  it("answers the overlapped commands of the XPT2046_Touchscreen library", () => {
    const { machine, results } = touched();
    assert.equal(machine.readPin(INTERRUPT), 0);
    const [z1, z2, unsettled, y] = results("B1 00C1 0091 0091 0000");
    assert.equal(machine.readPin(INTERRUPT), 1);
    const [, x] = results("D1 00D0 0000");
    assert.equal(machine.readPin(INTERRUPT), 0);
    assert.ok(z1 + 4095 - z2 > 400);
    // A quarter of the way across 200 to 3900, and three quarters of the way down.
    assert.ok(Math.abs(x - 1133) < 4 && Math.abs(y - 2981) < 4 && unsettled !== y, `${x}, ${y}`);
  });

  it("complains of a panel's clock rate", () => {
    const { results, problems } = touched({ hz: 40_000_000 });
    results("D0 0000");
    assert.match(problems(), /^error: XPT2046: .*40 MHz/);
  });
});

describe("the emulated FT6x06", () => {
  it("has its IDs, and a point's event, place and number", () => {
    const { machine, controls, ask } = i2cChip("ft6x06", 0x38);
    assert.deepEqual([ask("A8", 1), ask("A3", 1)], ["11", "06"]);
    controls.touch(0x12, 0x134);
    machine.advance(10_000);
    assert.equal(ask("02", 5), "0100120134");
    controls.touch(1, 2, 1);
    machine.advance(10_000);
    assert.deepEqual([ask("02", 5), ask("09", 4)], ["0280120134", "00011002"]);
  });

  it("is deaf in reset, and only warns of haste", () => {
    const { machine, ask, problems } = i2cChip("ft6x06", 0x38);
    machine.openPin(RESET, OUTPUT, 0);
    assert.throws(() => ask("A8", 1), /No chip acknowledged/);
    machine.writePin(RESET, 1);
    ask("A8", 1);
    assert.match(problems(), /^warning: .*Hold it for 5 ms.\nwarning: .*Wait 150 ms.$/);
  });
});

describe("the emulated CST816", () => {
  it("ignores the bus until it is touched, and dozes again unless told not to", () => {
    const { machine, controls, ask } = i2cChip("cst816", 0x15);
    for (const command of ["FE 00", "FE 01"]) {
      assert.throws(() => ask("A7", 1), /No chip acknowledged/);
      controls.tap(200, 300);
      machine.advance(10_000);
      assert.equal(ask("01", 6), "000100c8012c");
      ask(command);
      machine.advance(3_000_000);
    }
    assert.equal(ask("A7", 1), "b4");
  });
});

describe("the emulated GT911", () => {
  it("takes its address from its interrupt line, and holds a report until that is acknowledged", () => {
    const { machine, controls, ask, problems } = i2cChip("gt911", 0x14);
    assert.throws(() => ask("8140", 3), /No chip acknowledged/);
    machine.openPin(RESET, OUTPUT, 0);
    machine.openPin(INTERRUPT, OUTPUT, 1);
    machine.advance(11_000);
    machine.writePin(RESET, 1);
    machine.advance(55_000);
    assert.deepEqual([ask("8140", 3), ask("8146", 4), ask("814E", 1)], ["393131", "f0004001", "00"]);
    machine.advance(controls.tap(0x12, 0x134) + 50_000);
    assert.equal(ask("814E", 6), "810012003401");
    ask("814E 00");
    machine.advance(10_000);
    assert.deepEqual([ask("814E", 1), problems()], ["80", ""]);
    ask("4E");
    assert.match(problems(), /^error: GT911: a register's address has 2 bytes/);
  });
});

describe("emulated contacts", () => {
  function levels(wiring, pins, act) {
    const { machine, controls, wires } = machineWith(wiring);
    const seen = [];
    for (const pin of pins) machine.openPin(pin, INPUT_PULL_UP);
    for (const pin of pins)
      wires.pins.watch(pin, () => seen.push(pins.map((each) => machine.readPin(each)).join("")));
    act(controls);
    machine.advance(100_000);
    return seen.join(" ");
  }

  it("bounce three times", () => {
    assert.equal(
      levels({ chip: "buttons", pins: { a: 0 } }, [0], (controls) => controls.press("a")),
      "0 1 0 1 0 1 0",
    );
  });

  it("run through the Gray code, A first when turned clockwise", () => {
    const turn = (detents, bounces) =>
      levels({ chip: "encoder", a: 0, b: 1 }, [0, 1], (controls) =>
        Object.assign(controls, { bounces }).turn(detents),
      );
    assert.deepEqual([turn(1, 0), turn(-1, 0)], ["01 00 10 11", "10 00 01 11"]);
    assert.equal(turn(1, 1), "01 11 01 00 01 00 10 00 10 11 10 11");
  });
});

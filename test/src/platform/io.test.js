import assert from "node:assert/strict";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Settings } from "../../../dist/tools/engines/settings.js";
import { runApp } from "../../../dist/tools/run.js";
import { bareBoard } from "../../support/bare-board.js";
import { onEachEngine } from "../../support/engines.js";
import { folderWith } from "../../support/run.js";

const here = (name) => join(import.meta.dirname, name);
const folder = folderWith({});

function attachChips({ wires: { i2c, spi, i80, pins, clock }, faults }, heard) {
  i2c.attach({
    name: "memory",
    wiring: { data: 8, clock: 9 },
    answers: (address) => address === 0x50,
    write: (bytes) => heard.i2c.push([...bytes]),
    read: (bytes) => bytes.fill(heard.i2c.at(-1)[0]),
  });
  spi.attach({
    name: "Inverter",
    wiring: { ...bareBoard.bus, in: 19, select: 4 },
    receive(from, bytes, answer) {
      heard.spi.push(bytes[0]);
      answer?.set(bytes.map((byte) => ~byte));
      return bytes.length;
    },
  });
  i80.attach({
    name: "parallel",
    command: (from, code) => heard.i80.push(code),
    data: (from, bytes) => heard.i80.push(bytes.length),
  });
  faults.failWrites("spi", { after: 3 });
  pins.supply(0, () => 0.25);
  const drive = (ms, pin, level) => clock.after(ms * 1000, () => pins.driveFrom("test", pin, level));
  // One pulse while the app is idle, and two while it is busy.
  for (const ms of [1000, 2100, 2200]) [0, undefined].forEach((level, i) => drive(ms + i * 10, 10, level));
  [11, 12, 11].forEach((pin, i) => drive(2300 + i, pin, i < 2 ? 0 : 1));
}

onEachEngine("the IO classes", (engine) => {
  const heard = { i2c: [], spi: [], i80: [] };
  const settings = join(folder, `${engine}.json`);
  let run;
  const seen = (name) => run.log.find((line) => line.startsWith(`${name} `)).slice(name.length + 1);

  before(async () => {
    copyFileSync(here("settings-1.json"), settings);
    const prepare = (machine) => attachChips(machine, heard);
    run = await runApp(here("io.app.js"), { engine, board: bareBoard, settings, prepare });
    assert.ifError(run.error);
  });

  it("write and read I2C at nine clocks a byte, and throw without an acknowledgement", () => {
    assert.deepEqual(heard.i2c, [[1, 2, 3], [7]]);
    assert.equal(seen("i2c-write"), String(4 * 9 + 2));
    assert.equal(seen("i2c-read"), "[7, 7] [7]");
    assert.match(seen("nack"), /No chip acknowledged I2C address 0x51/);
    assert.equal(seen("probe"), "undefined 1");
  });

  it("send by DMA beside other work, and read the source late", () => {
    assert.deepEqual(["spi-transfer", "dma-returns", "dma-overlaps"].map(seen), ["[248, 248]", "0", "10"]);
    assert.deepEqual(heard.spi.slice(0, 4), [7, 1, 3, 9]);
    assert.deepEqual([heard.i80, seen("i80")], [[0x2a, 2, 10], String(1 + 2 + 5)]);
  });

  it("throw for a failed write, and report a spoiled buffer and two chip selects", () => {
    assert.equal(seen("failed"), "The SPI write failed.");
    const [spoiled, selects] = run.problems.map(({ message }) => message);
    assert.match(spoiled, /changed or freed while DMA/);
    assert.match(selects, /ILI9341 and Inverter are selected at once/);
  });

  it("drive PWM and read a voltage", () => {
    assert.equal(run.machine.wires.pins.duty(3), 0.2);
    assert.match(seen("pwm"), /Give 0 to 255/);
    assert.equal(seen("analog"), "1024 12 8");
  });

  it("merge the edges that come while the app is busy, and end though polling goes on", () => {
    assert.equal(seen("edges"), "1000:0,3000:1 3");
    assert.equal(Math.floor(run.machine.now / 1000), 3000);
  });

  it("keep settings in their file", () => {
    assert.deepEqual([seen("settings"), seen("deleted")], ["[1, 255] [202, 254]", "undefined"]);
    assert.match(seen("key"), /1 to 15 ASCII/);
    assert.deepEqual(JSON.parse(readFileSync(settings, "utf8")), { version: 1, settings: { new: "01ff" } });
  });
});

describe("a settings file", () => {
  it("is refused, with the cause, if it is something else", () => {
    const file = join(folder, "bad.json");
    for (const [text, cause] of [
      ["{", /is not JSON/],
      ["null", /does not hold/],
      ['{"name": "my-app"}', /does not hold/],
      ['{"version": 2, "settings": {}}', /has version 2/],
      ['{"version": 1, "settings": {"a": "xyz"}}', /"a" that is not hexadecimal/],
    ]) {
      writeFileSync(file, text);
      assert.throws(() => new Settings(file), cause);
    }
  });
});

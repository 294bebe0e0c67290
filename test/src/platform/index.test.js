import assert from "node:assert/strict";
import { Machine } from "../../../dist/host-sim/machine.js";
import * as platform from "../../../dist/src/platform/index.js";
import { bareBoard } from "../../support/bare-board.js";
import { onEachEngine } from "../../support/engines.js";
import { installHost } from "../../support/host.js";
import { dist, runSource } from "../../support/run.js";

const IMPORTS = `import { ${Object.keys(platform)} } from ${dist("src/platform/index.js")};\n`;

onEachEngine("the platform", (engine) => {
  async function logOf(source, options) {
    const { log, error } = await runSource(IMPORTS + source, { engine, board: bareBoard, ...options });
    assert.ifError(error);
    return log;
  }

  it("fires timers by time, then in the order they were set, after promise jobs", async () => {
    const log = await logOf(`
      const say = (name) => () => log(name, now());
      setTimeout(say("c"), 20);
      setTimeout(() => { say("a")(); Promise.resolve().then(say("job")); }, 10);
      setTimeout(say("b"), 9.2);
      setTimeout(say("past"), -5);
      clearTimeout(setTimeout(say("never"), 1));
      clearTimeout(undefined);
      await sleep(15);
      say("slept")();`);
    assert.deepEqual(log, ["past 0", "a 10", "job 10", "b 10", "slept 15", "c 20"]);
  });

  it("keeps an interval's phase, and skips the turns that it missed", async () => {
    const log = await logOf(`
      let turns = 0;
      const timer = setInterval(() => {
        log(now());
        if (++turns === 1) delay(35);
        if (turns === 4) clearInterval(timer);
      }, 10);`);
    assert.deepEqual(log, ["10", "45", "50", "60"]);
  });

  it("counts time past 32 bits of milliseconds", async () => {
    assert.deepEqual(await logOf("for (let i = 0; i < 3; i++) await sleep(2e9); log(now());"), [
      "6000000000",
    ]);
  });

  it("refuses a time that is no number, and a callback that is no function", async () => {
    const log = await logOf(`
      for (const call of [() => delay(NaN), () => setTimeout(log, "1"), () => setInterval(log, Infinity), () => setTimeout(1)])
        try { call(); } catch (error) { log(error.name); }`);
    assert.deepEqual(log, ["RangeError", "RangeError", "RangeError", "TypeError"]);
  });

  it("logs values as the same text", async () => {
    const log = await logOf(`
      const loop = { name: "x" };
      loop.self = loop;
      log("é 😀", "\\ud83d" + "\\ude00", "a\\0b", 0.1 + 0.2, 1e21, null, undefined, 7n);
      log([1, "two", [true]], {}, loop, Uint8Array.of(1, 2), new Map([["k", 1]]), new RangeError("far"), log);
      log(new Uint8Array(34), Object.create(null), { toString: () => "mine" });`);
    assert.deepEqual(log, [
      "é 😀 😀 a\0b 0.30000000000000004 1e+21 null undefined 7",
      '[1, "two", [true]] {} { name: "x", self: [circular] } [1, 2] [["k", 1]] RangeError: far [function]',
      `[${"0, ".repeat(32)}... 2 more] {} mine`,
    ]);
  });

  it("sends bytes at the time that delays and the wire give them", async () => {
    const source = `${IMPORTS}
      import board from "ggi-xs/board";
      const { SPI, Digital } = io();
      const spi = new SPI(board.bus), dc = new Digital({ pin: board.bus.dc, mode: Digital.Output });
      delay(200);
      spi.write(Uint8Array.of(0x2c).buffer);
      dc.write(1);
      spi.write(new Uint8Array(49_999));
      spi.write(Uint8Array.of(9, 1, 2, 9).subarray(1, 3));
      spi.flush(true);
      log(now());`;
    const { trace, log } = await runSource(source, { engine, board: bareBoard });
    // 50,000 bytes take 10 ms at 40 MHz.
    assert.deepEqual(
      [trace[0], trace.at(-1)],
      [
        { t: 200_000, cmd: 0x2c },
        { t: 210_000, data: "0102" },
      ],
    );
    assert.deepEqual(log, ["210"]);
  });

  it("reads pins, and throws what the board refuses", async () => {
    const log = await logOf(`
      import board from "ggi-xs/board";
      const { Digital, SPI } = io();
      const attempt = (call) => { try { call(); } catch (error) { log(error instanceof Error, error.message.slice(0, 26)); } };
      const pin = new Digital({ pin: 0, mode: Digital.InputPullUp });
      log(pin.read());
      attempt(() => new Digital({ pin: 0, mode: Digital.Output }));
      pin.close();
      pin.close();
      attempt(() => pin.read());
      attempt(() => new SPI(board.bus).write(new Uint8Array(65536)));`);
    assert.deepEqual(log, [
      "1",
      "true Pin 0 is in use by a Digit",
      "true This pin or bus is closed.",
      "true A write takes at most 6553",
    ]);
  });
});

describe("a host in the test's own process", () => {
  it("moves the machine's clock, and runs timers when asked", async () => {
    const machine = new Machine(bareBoard);
    const { log, frames, runTimers } = installHost(machine);
    platform.setInterval(() => platform.log(platform.now()), 10);
    platform.delay(5);
    platform.endFrame(7);
    await runTimers(20);
    assert.deepEqual([log, machine.now, frames[0].pixels], [["10", "20"], 25_000, 7]);
  });
});

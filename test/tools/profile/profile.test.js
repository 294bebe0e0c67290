import assert from "node:assert/strict";
import { profileApp } from "../../../dist/tools/profile/profile.js";
import { formatProfile, stackWarning } from "../../../dist/tools/profile/report.js";
import { buildApp } from "../../../dist/tools/run.js";
import { bareBoard as board } from "../../support/bare-board.js";
import { needs } from "../../support/needs.js";
import { dist, folderWith } from "../../support/run.js";

const FILES = {
  "spin.js": "",
  "spin.xs.js": 'export function spin(turns) { return native("t_spin").call(this, turns); }',
  // Two instructions a turn, 4,000 bytes of static RAM and 6,000 of constants.
  "spin.xs.c": `
    #include "xsmc.h"
    static volatile char scratch[4000];
    static const char table[6000] = {1};
    char unused[50000];
    void t_spin(xsMachine *the) {
      int turns = xsmcToInteger(xsArg(0));
      scratch[turns & 1023] = table[turns & 1023];
      __asm__ volatile("1: addi %0, %0, -1\\nbnez %0, 1b" : "+r"(turns));
    }`,
  "file.bin": Buffer.alloc(100_000),
};

function build(source) {
  const main = `
    import { endFrame, io, log, mark, sleep } from ${dist("src/platform/index.js")};
    import { allocateBytes, releaseBytes } from ${dist("src/kernel/native.js")};
    import board from "ggi-xs/board";
    import { spin } from "./spin.js";
    ${source}`;
  return buildApp(folderWith({ ...FILES, "main.js": main }), { engine: "rv32", board });
}

const profileOf = async (source) => (await profileApp(await build(source))).profile;

function assertWithin(value, low, high) {
  assert.ok(value >= low && value <= high, `${value} is not from ${low} to ${high}`);
}

describe("the profile", function () {
  needs(this, "riscv");

  it("counts each instruction of a frame, and between marks", async () => {
    const { frames, marks } = await profileOf(`
      for (const turns of [1, 1, 1, 500_001]) { spin(turns); mark("spun"); endFrame(turns); }`);
    assert.equal(frames[3].instructions - frames[2].instructions, 1_000_000);
    assert.equal(marks[3].instructions - marks[2].instructions, 1_000_000);
    assertWithin(frames[2].instructions, 1000, 10_000);
    assertWithin(frames[3].cpuMs, 6.25, 6.32);
    assert.equal(frames[3].pixels, 500_001);
  });

  it("counts the call into the bus, but neither the bus nor idle time", async () => {
    const { frames } = await profileOf(`
      const spi = new (io().SPI)(board.bus), buffers = [1, 1, 5, 60_000].map((size) => new Uint8Array(size));
      for (let i = 0; i < 4; i++) { await sleep(buffers[i].length); spi.write(buffers[i]); endFrame(1); }`);
    assert.equal(frames[3].instructions, frames[2].instructions);
    assert.deepEqual([frames[3].busBytes, frames[3].wireMs], [60_000, 12]);
  });

  it("reports garbage as allocated, not as RAM, and does not count its collection", async () => {
    const { frames, ram } = await profileOf(`
      for (let frame = 0; frame < 4; frame++) {
        for (let i = 0; i < 100; i++) globalThis.last = new ArrayBuffer(1000);
        endFrame(1);
      }
      endFrame(1);
      endFrame(1);`);
    assertWithin(frames[3].allocated, 100_000, 112_000);
    assert.equal(frames[3].instructions, frames[2].instructions);
    assert.equal(frames[5].allocated, 0);
    assertWithin(ram.peak, 1000, 1500);
  });

  it("finds a peak of RAM that lasts only for a bus write or an allocation", async () => {
    const written = await profileOf(`
      const spi = new (io().SPI)(board.bus);
      (function () { const bytes = new Uint8Array(20_000); spi.write(bytes); return bytes; })();
      endFrame(1);`);
    assertWithin(written.ram.peak, 20_000, 20_700);
    const allocated = await profileOf(`
      releaseBytes(allocateBytes(30_000, true));
      releaseBytes(allocateBytes(10_000, true));
      endFrame(1);`);
    assertWithin(allocated.ram.peak, 30_000, 30_500);
  });

  it("counts the same RAM and stack in a timer as in the app's first statements", async () => {
    // Once its statements have run, nothing holds the module's variables.
    const variables = Array.from(
      { length: 600 },
      (_, i) => `function f${i}() {} globalThis.last = f${i};`,
    ).join("");
    const work = "() => { globalThis.kept = new ArrayBuffer(20_000); endFrame(1); }";
    const now = await profileOf(`${variables} (${work})();`);
    const later = await profileOf(`${variables} void sleep(5).then(${work});`);
    assertWithin(now.ram.peak, 20_000, 20_700);
    assertWithin(later.ram.peak, 20_000, 20_700);
    for (const { stack } of [now, later]) assertWithin(stack.peak, 10, 120);
    assert.equal(stackWarning(now), undefined);
  });

  it("warns of calls that are too deep for a board's stack, though they have returned", async () => {
    // A call takes six slots, its argument and its environment two more, and each variable or pending operand one.
    const profile = await profileOf(`
      function down(n) { return n === 0 ? 0 : 1 + down(n - 1); }
      await sleep(1);
      globalThis.last = down(100);
      endFrame(1);`);
    assertWithin(profile.stack.peak, 800, 1400);
    assert.match(stackWarning(profile), /gives this app 512\. On a board it would overflow/);
  });

  it("counts the static data of the C that is linked, and files only as flash", async () => {
    const { ram, flash, engine } = await profileOf(
      'import file from "./file.bin"; spin(file.length); endFrame(1);',
    );
    assertWithin(ram.peak, 4000, 4100);
    assertWithin(flash.native, 6000, 6200);
    assertWithin(flash.bytecode, 100, 1000);
    assert.equal(flash.assets, 100_000);
    // XS has hundreds of built-ins, and next to no variables: the platform's 32 KB queue must not be among them.
    assertWithin(engine.flash, 300_000, 900_000);
    assertWithin(engine.ram, 1, 4000);
  });
});

describe("the profile's table", () => {
  const frame = (cpuMs, wireMs) => ({
    instructions: cpuMs * 160_000,
    cpuMs,
    wireMs,
    pixels: 9,
    busBytes: 18,
    allocated: 0,
  });
  const format = (frames) =>
    formatProfile(
      {
        frames,
        marks: [],
        ram: { peak: 12_345 },
        stack: { peak: 100, size: 512 },
        memory: { holders: [] },
        flash: { bytecode: 1, native: 2, assets: 3 },
        engine: { flash: 500_000, ram: 2000 },
      },
      board,
    );

  it("says which of CPU and wire limits each frame", () => {
    const text = format([frame(2, 30), frame(40, 30)]);
    assert.match(text, /^1 +320,000 +2\.00 +30\.00 +wire .*\n2 +6,400,000 +40\.00 +30\.00 +CPU /m);
    assert.match(text, /RAM +12\.3 KB/);
    assert.match(text, /XS +500\.0 KB of flash and 2\.0 KB of static RAM/);
  });

  it("sums up a long run by its median and its slowest frame after the first", () => {
    const text = format([frame(500, 0), ...Array.from({ length: 99 }, (_, i) => frame(99 - i, 0))]);
    assert.match(text, /^median of 2 to 100 +8,000,000 .*\nslowest \(2\) +15,840,000 /m);
  });
});

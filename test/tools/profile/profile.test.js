import assert from "node:assert/strict";
import { formatHotspots } from "../../../dist/tools/profile/hotspots.js";
import { profileApp } from "../../../dist/tools/profile/profile.js";
import { formatProfile } from "../../../dist/tools/profile/report.js";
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

  it("counts the static data of the C that is linked, and files only as flash", async () => {
    const { ram, flash } = await profileOf('import file from "./file.bin"; spin(file.length); endFrame(1);');
    assertWithin(ram.peak, 4000, 4100);
    assertWithin(flash.native, 6000, 6200);
    assertWithin(flash.bytecode, 100, 1000);
    assert.equal(flash.assets, 100_000);
  });

  it("finds the function that a frame spends its time in", async () => {
    const app = await build("endFrame(1); spin(1_000_000); endFrame(1);");
    const { profile } = await profileApp(app);
    assert.match(await formatHotspots(app, {}, profile), /^ *(99\.\d|100\.0)% .* t_spin$/m);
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
        memory: { holders: [] },
        flash: { bytecode: 1, native: 2, assets: 3 },
      },
      board,
    );

  it("says which of CPU and wire limits each frame", () => {
    const text = format([frame(2, 30), frame(40, 30)]);
    assert.match(text, /^1 +320,000 +2\.00 +30\.00 +wire .*\n2 +6,400,000 +40\.00 +30\.00 +CPU /m);
    assert.match(text, /RAM +12\.3 KB/);
  });

  it("sums up a long run by its median and its slowest frame after the first", () => {
    const text = format([frame(500, 0), ...Array.from({ length: 99 }, (_, i) => frame(99 - i, 0))]);
    assert.match(text, /^median of 2 to 100 +8,000,000 .*\nslowest \(2\) +15,840,000 /m);
  });
});

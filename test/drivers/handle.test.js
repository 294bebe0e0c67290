// `panelOf`, and the life of a panel from `open` to `close`.
import assert from "node:assert/strict";
import { open, openMemory, panelOf } from "../../dist/src/index.js";
import { WHITE, board, commandsIn, litIn, placesOf, start } from "./support.js";

const LIT = ["st7735", "moddable-two", "m5stack-core2", "m5stack-core2-v11", "m5stickc-plus"];
const OLEDS = ["ssd1351", "ssd1306", "ssd1327", "heltec-wifi-kit-32-v3"];

describe("a panel", () => {
  it("is 320×240 on the default board", () => {
    const { vis } = start("ili9341");
    assert.deepEqual([vis.width, vis.height], [320, 240]);
  });

  it("tells what kind of glass it is", () => {
    const facts = ["gc9a01", "ssd1306", "ssd1680", "sharp"].map((name) => {
      const { controller, technology, round, refreshMs } = start(name).panel;
      return [controller, technology, round, refreshMs > 0];
    });
    assert.deepEqual(facts, [
      ["gc9a01", "lcd", true, false],
      ["ssd1306", "oled", false, false],
      ["ssd1680", "e-paper", false, true],
      ["sharp", "memory-lcd", false, false],
    ]);
  });

  for (const name of [...LIT, ...OLEDS]) {
    it(`stays dark until it has a picture, dims, goes off and sleeps, on ${name}`, () => {
      const { vis, box, panel, machine } = start(name);
      const corner = () => machine.glass().rgba[0];
      panel.brightness = 0.3;
      vis.flushRegion(0, 0, 10, 10);
      assert.ok(machine.darkBecause);
      box(WHITE, 0, 0, 2, 2);
      vis.flush();
      assert.ok(corner() > 100 && corner() < 220, `${corner()}`);
      panel.brightness = 0;
      assert.equal(corner(), 0);
      panel.brightness = 1;
      assert.equal(corner(), 255);
      panel.on = false;
      assert.equal(corner(), 0);
      panel.on = true;
      panel.sleep();
      box(WHITE, 0, 0, 3, 3);
      vis.flush();
      assert.deepEqual([corner(), panelOf(vis).asleep], [0, true]);
      panel.wake();
      assert.deepEqual([litIn(machine), machine.problems], [placesOf(0, 0, 3, 3), []]);
    });
  }

  for (const name of [
    "st7735",
    "m5stack-core2",
    "lilygo-t-display-s3",
    "heltec-wifi-kit-32",
    "ssd1680",
    "sharp",
  ]) {
    it(`gives back its pins and memory when closed, and when a second open fails, on ${name}`, () => {
      const { vis, machine } = start(name);
      assert.throws(() => open(machine.board), { code: "device", message: /no other visual has it open/ });
      vis.flush();
      vis.close();
      assert.equal(globalThis.ggiMemory.used, 0);
      open(machine.board).flush();
      assert.deepEqual([machine.darkBecause, machine.problems], [undefined, []]);
    });
  }

  for (const name of ["lilygo-t-display", "ssd1351", "sh1106", "ssd1327", "ssd1680", "sharp"]) {
    it(`turns at run time on ${name}`, () => {
      const { vis, box, panel, machine } = start(name, "#400x400[P1]");
      const { width, height } = vis.mode.visible;
      vis.setOrigin(0, 9);
      for (const [rotation, mirror, ...place] of [
        [90, false, width - 1, 0, 1, 3],
        [180, false, width - 3, height - 1, 3, 1],
        [0, true, width - 3, 0, 3, 1],
      ]) {
        panel.setRotation(rotation, { mirror });
        assert.deepEqual([vis.width, vis.format.name], [rotation === 90 ? height : width, "palette1"]);
        box(WHITE, 0, 0, 3, 1);
        vis.flush();
        assert.deepEqual(
          [litIn(machine), panel.rotation, machine.problems],
          [placesOf(...place), rotation, []],
        );
      }
    });
  }

  it("refuses what it cannot do, and changes nothing", () => {
    const { vis, panel } = start("st7735");
    assert.throws(() => panel.setRotation(45), /0, 90, 180 or 270, not 45/);
    assert.throws(() => panel.setRotation(90, { mode: "128x160" }), { code: "mode" });
    for (const level of [-1, 50, NaN, "1"]) assert.throws(() => (panel.brightness = level), /from 0 to 1/);
    assert.deepEqual([panel.rotation, vis.width, panel.brightness], [0, 128, 1]);
    assert.throws(() => panelOf(openMemory("8x8")), /in memory has no panel/);
    assert.throws(() => panelOf(board("st7735")), { code: "argument" });
    vis.close();
    assert.throws(() => panel.sleep(), { code: "closed" });
  });

  it("starts each flush as the glass ends a scan, with vsync", () => {
    const { vis, box, panel, machine, traced } = start(board("st7735", { tearing: 11 }));
    vis.flush();
    panel.vsync = true;
    for (const wait of [1000, 7000, 16_000]) {
      machine.advance(wait);
      box(WHITE, 0, 0, 5, 5);
      assert.ok(traced(() => vis.flush())[0].t % 16_667 < 300);
    }
    machine.faults.stick(11, 0);
    box(WHITE);
    assert.throws(() => vis.flush(), { code: "device", message: /tearing signal.*pin 11/ });
    const plain = start("st7735").panel;
    plain.vsync = true;
    assert.equal(plain.vsync, false);
  });

  it("sends everything again for a refresh", () => {
    for (const [name, command, count] of [
      ["st7735", 0x2c, 1],
      ["ssd1306", 0x10, 8],
    ]) {
      const { vis, panel, traced } = start(name);
      vis.flush();
      assert.equal(
        commandsIn(traced(() => panel.refresh())).filter((code) => code === command).length,
        count,
      );
    }
  });

  it("keeps a memory LCD's voltage alternating, and blanks it when off", async () => {
    const { vis, box, panel, machine, trace, runTimers } = start("sharp");
    box(WHITE, 0, 0, 2, 2);
    vis.flush();
    trace.length = 0;
    await runTimers(6500);
    assert.deepEqual(
      trace.map(({ data }) => data),
      ["0000", "4000", "0000", "4000", "0000", "4000"],
    );
    panel.on = false;
    assert.equal(litIn(machine).length, 400 * 240);
    panel.on = true;
    assert.deepEqual([litIn(machine), machine.problems], [placesOf(0, 0, 2, 2), []]);
  });
});

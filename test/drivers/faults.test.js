// Broken hardware, and wires that are shared.
import assert from "node:assert/strict";
import { PNG } from "pngjs";
import { fileSource, openImage, showImage } from "../../dist/src/entry/gpf.js";
import png from "../../dist/src/entry/read/png.js";
import { WHITE, board, broken, litIn, placesOf, start } from "./support.js";

function assertNamed(machine, action, message, mostSeconds) {
  const before = machine.now;
  assert.throws(action, { name: "GgiError", code: "device", message });
  assert.ok(machine.now - before <= mostSeconds * 1e6);
}

describe("a panel that fails", () => {
  for (const [name, harm, message] of [
    ["heltec-wifi-kit-32", (faults) => faults.unplug("ssd1306"), /SSD1306 at I2C address 0x3c/],
    ["heltec-wifi-kit-32", (faults) => faults.stick(4, 0), /SSD1306 at I2C address 0x3c.*timed out/],
    ["m5stack-core2", (faults) => faults.unplug("axp192"), /AXP192 is missing: nothing answers/],
    ["ssd1680", (faults) => faults.stick(3, 1), /BUSY line.*pin 3/],
  ]) {
    it(`is named by open within two seconds, which keeps nothing: ${message.source}`, () => {
      const { machine, openIt } = broken(name, harm);
      assertNamed(machine, openIt, message, 2);
      assertNamed(machine, openIt, message, 2);
      assert.equal(globalThis.ggiMemory.used, 0);
    });
  }

  it("is started afresh when an I2C chip that went missing is back", () => {
    const { vis, box, machine } = start("heltec-wifi-kit-32");
    box(WHITE, 0, 0, 4, 20);
    vis.flush();
    machine.faults.unplug("ssd1306");
    box(WHITE, 0, 20, 4, 20);
    for (let again = 0; again < 2; again++) assertNamed(machine, () => vis.flush(), /SSD1306/, 1);
    machine.faults.unplug("ssd1306", false);
    vis.flush();
    assert.deepEqual([litIn(machine), machine.problems], [placesOf(0, 0, 4, 40), []]);
  });

  it("gives up on a BUSY line that never clears, and is repaired by the next flush", () => {
    const { vis, box, machine } = start("ssd1680");
    vis.flush();
    machine.faults.stick(3, 1);
    box(WHITE, 1, 1, 9, 9);
    assertNamed(machine, () => vis.flush(), /BUSY line/, 11);
    machine.faults.stick(3, undefined);
    vis.flush();
    assert.deepEqual([litIn(machine), machine.problems], [placesOf(1, 1, 9, 9), []]);
  });

  it("does not wait for ever on a stuck BUSY line while the app is idle", async () => {
    const { vis, machine, runTimers } = start("ssd1680");
    vis.flush();
    machine.faults.stick(3, 1);
    await runTimers();
    assertNamed(machine, () => vis.flush(), /BUSY line/, 2);
  });

  const small = { glass: { x: 2, y: 1, width: 50, height: 40 } };
  for (const each of [
    board("ili9341", small),
    board("st7789", small),
    board("st7735", { ...small, depth: 12 }),
    board("lilygo-t-display-s3", small),
    ...["ssd1351", "ssd1306", "ssd1327", "heltec-wifi-kit-32", "ssd1680", "sharp"].map((name) => board(name)),
  ]) {
    it(`names a failed write on ${each.name}, whichever it is, and the next flush repairs the screen`, () => {
      for (let after = 0; after < 4; after++) {
        const { vis, box, machine } = start(each, "[P1]");
        vis.flush();
        box(WHITE, 3, 3, 30, 37);
        machine.faults.failWrites(each.bus.type, { after });
        assertNamed(machine, () => vis.flush(), new RegExp(`${each.controller}.*write failed`, "i"), 5);
        vis.flush();
        assert.deepEqual(litIn(machine), placesOf(3, 3, 30, 37), `write ${after}`);
      }
    });
  }
});

describe("a card on the panel's wires", () => {
  const picture = new PNG({ width: 100, height: 60 });
  picture.data.forEach(
    (_, i) => (picture.data[i] = i % 4 === 3 || Math.imul(i >> 2, i >> 2) % 7 < 3 ? 255 : 0),
  );
  const file = PNG.sync.write(picture, { deflateLevel: 0 });

  for (const overlap of [true, false]) {
    it(`is never selected with the panel while an image streams from it, ${overlap ? "with" : "without"} overlap`, () => {
      const m5stack = board("m5stack");
      const { vis, machine, trace } = start(board("m5stack", { bus: { ...m5stack.bus, overlap } }));
      const wiring = { ...m5stack.bus, select: m5stack.card.select, hz: 20e6 };
      let position = 0;
      machine.wires.spi.attach({
        name: "card",
        wiring,
        receive(_, bytes, answer) {
          answer.set(file.subarray(position, position + bytes.length));
          return bytes.length;
        },
      });
      const card = new globalThis.ggiHost.io.DmaSPI(wiring);
      const sentBefore = new Set();
      const source = {
        status: () => ({ size: file.length }),
        read(bytes, at) {
          position = at;
          const count = Math.min(bytes.length, file.length - at);
          card.read(bytes.subarray(0, count));
          card.flush(true);
          sentBefore.add(trace.length);
          return count;
        },
      };
      showImage(vis, openImage(fileSource(source), [png]), 0, 0);
      vis.flush();
      assert.ok(sentBefore.size > 5, "the card and the panel took turns");
      assert.deepEqual(machine.problems, []);
      assert.deepEqual(
        litIn(machine),
        placesOf(0, 0, 100, 60).filter((_, i) => picture.data[4 * i]),
      );
    });
  }
});

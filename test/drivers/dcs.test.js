import assert from "node:assert/strict";
import { boards } from "../../dist/drivers/boards/index.js";
import { open } from "../../dist/src/index.js";
import { openPanel } from "../support/panel.js";

const [, st7789] = boards;
const OFFSET = {
  ...st7789,
  name: "135×240 glass",
  glass: { x: 52, y: 40, width: 135, height: 240, inverted: true },
};
const NO_RESET = {
  ...st7789,
  name: "no reset pin",
  reset: undefined,
  backlight: { pin: 3, activeLow: true },
};

describe("the DCS driver", () => {
  for (const board of [...boards, OFFSET, NO_RESET]) {
    for (const rotation of [0, 90, 180, 270]) {
      it(`puts each corner and colour in its place on ${board.name}, turned by ${rotation}`, () => {
        const { vis, glass, machine } = openPanel(undefined, { ...board, rotation });
        const { width, height } = vis;
        const corners = [
          [0, 0, 0xff0000],
          [width - 1, 0, 0x00ff00],
          [0, height - 1, 0x0000ff],
          [width - 1, height - 1, 0xffffff],
        ];
        const expected = new Array(width * height).fill(0);
        vis.flush();
        for (const [x, y, color] of corners) {
          vis.foreground = expected[y * width + x] = color;
          vis.drawPixel(x, y);
        }
        vis.flush();
        assert.equal(machine.glass().width, width);
        assert.deepEqual(glass(), expected);
      });
    }
  }

  it("has a default board of 320×240", () => {
    const { vis } = openPanel();
    assert.deepEqual([vis.width, vis.height], [320, 240]);
  });

  it("never lights the noise in the controller's RAM", () => {
    const { vis, machine } = openPanel();
    assert.ok(machine.darkBecause);
    vis.flushRegion(0, 0, 10, 10);
    assert.ok(machine.darkBecause);
    vis.flush();
    assert.equal(machine.darkBecause, undefined);
  });

  it("lets go of its pins when closed, and when a second open fails", () => {
    const { vis, machine } = openPanel();
    assert.throws(() => open(boards[0]));
    vis.flush();
    vis.close();
    assert.ok(machine.darkBecause);
    open(boards[0]).flush();
    assert.deepEqual([machine.darkBecause, machine.problems], [undefined, []]);
  });

  it("repairs the screen at the flush after a failed write", () => {
    const { vis, machine, glass } = openPanel("[P1]");
    const write = machine.writeSpi;
    let left = 12;
    machine.writeSpi = (...values) => {
      if (left-- === 0) throw new Error("the wire came loose");
      write.apply(machine, values);
    };
    vis.fillScreen();
    assert.throws(() => vis.flush(), /came loose/);
    vis.flush();
    assert.deepEqual(new Set(glass()), new Set([0xffffff]));
  });
});

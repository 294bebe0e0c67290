import assert from "node:assert/strict";
import { createSprite, createWindow, toVisual } from "../../../dist/src/entry/ovl.js";
import { attach } from "../../../dist/src/entry/wmh.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { openMemory, panelOf } from "../../../dist/src/index.js";
import { shown } from "../../support/panel.js";
import { bobOf, refuses, start } from "../ovl/support.js";

const CALLS = {
  move: [1, 2],
  getPos: [],
  resize: [3, 4],
  getSize: [],
  allowResize: [{}],
  maximize: [],
  setTitle: ["a"],
  zOrder: ["top"],
  moveIcon: [1, 2],
  setIconTitle: ["b"],
};
const size = (width, height) => ({ width, height });

/** The box around all that is not black. */
function litBox(panel, width) {
  panel.vis.flush();
  const lit = panel.glass().flatMap((color, i) => (color === 0 ? [] : [[i % width, Math.floor(i / width)]]));
  const [xs, ys] = [0, 1].map((axis) => lit.map((dot) => dot[axis]));
  return lit.length === 0 ? [] : [Math.min(...xs), Math.min(...ys), Math.max(...xs) + 1, Math.max(...ys) + 1];
}

describe("Wmh on an overlay", () => {
  it("moves, stretches within limits and steps, and maximises", () => {
    const panel = start(8, 2);
    const wmh = attach(createSprite(panel.ovl, { image: bobOf("rg"), show: true }));
    assert.ok(Object.keys(CALLS).every((call) => wmh.supports(call)));
    wmh.move(1, 1);
    wmh.resize(4, 1);
    panel.shows("........ .rrgg...");
    wmh.allowResize({ min: size(2, 1), max: size(7, 1), step: size(4, 1) });
    assert.deepEqual([wmh.getPos(), wmh.getSize()], [{ x: 1, y: 1 }, size(2, 1)]);
    wmh.maximize();
    panel.shows(".rrrggg. ........");
    wmh.allowResize({});
    wmh.maximize(50, 100);
    panel.shows("..rrgg.. ..rrgg..");
  });

  it("raises and lowers it, and keeps the others in order", () => {
    const panel = start(1, 1);
    const windows = [..."rgb#"].map((name) => createSprite(panel.ovl, { image: bobOf(name), show: true }));
    const after = (order) => {
      attach(windows[0]).zOrder(order);
      return windows.map(({ priority }) => priority).join("");
    };
    assert.deepEqual(["up", "top", "up", "down"].map(after), ["1023", "3012", "3012", "2013"]);
    windows[3].hide();
    panel.shows("r");
    assert.equal(after("bottom"), "0123");
    panel.shows("b");
  });

  it("gives it a title bar that follows it, an icon and three states", () => {
    const panel = start(120, 90, "[P1]");
    const used = memory().used;
    const window = createWindow(panel.ovl, {
      width: 80,
      height: 20,
      format: "gray1",
      x: 5,
      y: 30,
      show: true,
    });
    toVisual(window).fillScreen();
    const wmh = attach(toVisual(window));
    assert.equal(attach(window), wmh);
    wmh.setTitle("Pump");
    assert.deepEqual(litBox(panel, 120), [5, 18, 85, 50]);
    const text = openMemory("24x8 F1 [K1]");
    text.putString(0, 0, "Pump");
    const glass = panel.glass();
    text.getBox(0, 0, 24, 8).forEach((ink, i) => {
      assert.equal(glass[(20 + Math.floor(i / 24)) * 120 + 8 + (i % 24)], ink ? 0xffffff : shown(0x243447));
    });
    text.close();
    window.move(10, 40);
    assert.deepEqual(litBox(panel, 120), [10, 28, 90, 60]);
    wmh.moveIcon(2, 70);
    wmh.iconify();
    assert.deepEqual([wmh.state, litBox(panel, 120)], ["icon", [2, 58, 42, 80]]);
    wmh.setIconTitle("Water pump");
    wmh.move(20, 20);
    assert.deepEqual([litBox(panel, 120), wmh.getSize()], [[2, 58, 68, 80], size(80, 20)]);
    wmh.iconify("withdrawn");
    assert.deepEqual(litBox(panel, 120), []);
    wmh.iconify("normal");
    assert.deepEqual(litBox(panel, 120), [20, 8, 100, 40]);
    wmh.detach();
    wmh.detach();
    assert.deepEqual(litBox(panel, 120), [20, 20, 100, 40]);
    refuses(() => wmh.getPos(), /detached/, "closed");
    attach(window).setTitle("Again");
    assert.deepEqual(panel.ovl.overlays, [window]);
    window.close();
    assert.deepEqual([litBox(panel, 120), memory().used], [[], used]);
  });

  it("ends with the visual", () => {
    const { vis, ovl } = start(20, 20);
    const wmh = attach(createSprite(ovl, { subtype: "pointer", show: true }));
    wmh.setTitle("Arrow");
    vis.close();
    assert.equal(memory().used, 0);
    refuses(() => wmh.move(0, 0), /closed/, "closed");
    wmh.detach();
  });

  it("names what is wrong with a call", () => {
    const wmh = attach(createSprite(start(4, 4).ovl, { subtype: "pointer" }));
    refuses(() => attach({}), /visual or to an overlay/);
    refuses(() => attach(openMemory("4x4")), /no panel/, "mode");
    refuses(() => wmh.move(NaN, 0), /x is a number/);
    refuses(() => wmh.resize(0, 1), /from 1/);
    refuses(() => wmh.maximize(101), /to 100/);
    refuses(() => wmh.allowResize({ min: size(9, 9), max: size(8, 9) }), /more than the `max`/);
    refuses(() => wmh.zOrder("front"), /"top"/);
    refuses(() => wmh.iconify(true), /"withdrawn"/);
    refuses(() => wmh.setTitle(7), /string/);
    refuses(() => wmh.supports("raise"), /"zOrder"/);
  });
});

describe("Wmh on a panel", () => {
  it("sleeps as an icon and is off when withdrawn; the rest is unsupported", () => {
    const panel = start(1, 1);
    const wmh = attach(panel.vis);
    panel.vis.fillScreen();
    panel.vis.flush();
    const states = ["icon", "withdrawn", "icon", "normal"].map((state) => {
      wmh.iconify(state);
      return [panelOf(panel.vis).asleep, panelOf(panel.vis).on, panel.glass()[0]];
    });
    assert.deepEqual(states, [
      [true, true, 0],
      [false, false, 0],
      [true, true, 0],
      [false, true, 0xffffff],
    ]);
    assert.equal(wmh.supports("iconify"), true);
    for (const [call, values] of Object.entries(CALLS)) {
      assert.equal(wmh.supports(call), false);
      refuses(() => wmh[call](...values), new RegExp(`\`${call}\` is unsupported`), "unsupported");
    }
  });

  it("passes the same calls to a host that has a window", () => {
    const wmh = attach(start(1, 1).vis);
    const place = { x: 0, y: 0, width: 320, height: 240, screenWidth: 1000, screenHeight: 800 };
    const heard = [];
    globalThis.ggiHost = {
      ...globalThis.ggiHost,
      window({ verb, ...rest }) {
        if (verb !== "place") heard.push([verb, ...Object.values(rest)]);
        return { ...(verb === "move" || verb === "resize" ? Object.assign(place, rest) : place) };
      },
    };
    const limits = { min: size(320, 240), max: size(960, 720), step: size(320, 240) };
    assert.equal(wmh.supports("move"), true);
    wmh.allowResize(limits);
    wmh.maximize(80);
    wmh.setTitle("<b>");
    wmh.setIconTitle("é");
    wmh.moveIcon(4.5, -1);
    wmh.zOrder("down");
    wmh.iconify();
    assert.deepEqual([wmh.getPos(), wmh.getSize()], [{ x: 180, y: 160 }, size(640, 480)]);
    assert.deepEqual(heard, [
      ["allowResize", ...Object.values(limits)],
      ["resize", 640, 480],
      ["move", 180, 160],
      ["setTitle", "<b>"],
      ["setIconTitle", "é"],
      ["moveIcon", 4, -1],
      ["zOrder", "down"],
      ["iconify", "icon"],
    ]);
  });
});

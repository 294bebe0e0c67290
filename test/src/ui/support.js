// A UI on an emulated panel, in this process.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { PNG } from "pngjs";
import { openUi } from "../../../dist/src/entry/ui.js";
import { openPanel, smallBoard } from "../../support/panel.js";

/** Devices that start nothing. A test sends their events itself. */
export const touchScreen = { chip: "sensor", start: (port) => (port.touch = {}) };
export const encoder = { chip: "encoder", start() {} };
export const buttons = (...names) => ({
  chip: "buttons",
  pins: Object.fromEntries(names.map((name, pin) => [name, pin])),
  start() {},
});

/** Shows `screen` on a panel of `width`×`height`, or on `board`. What the UI reports goes to `errors`. */
export function showUi(screen, options = {}) {
  const { width = 160, height = 120, mode, theme } = options;
  const { board = width === 320 && height === 240 ? undefined : smallBoard(width, height) } = options;
  const panel = openPanel(mode, board);
  const ui = openUi(panel.vis, options.devices ?? [touchScreen], theme);
  const errors = [];
  const send = (event) => ui.controls.input.send(event);
  const finger = (type, x, y) => send({ type, x, y });
  ui.onError = (error) => errors.push(error);
  ui.isAnimated = options.isAnimated ?? false;
  ui.show(screen);
  ui.flush();

  const rig = {
    ...panel,
    ui,
    errors,
    finger,
    /** Lets `ms` pass, or without it runs until no timer is left. */
    wait: (ms) => panel.runTimers(ms),
    /** A widget's box on the screen, as [x, y, width, height]. */
    boxOf(widget) {
      ui.layOut();
      let [x, y] = [0, 0];
      for (let outer = widget; outer; outer = outer.parent) [x, y] = [x + outer.x, y + outer.y];
      return [x, y, widget.width, widget.height];
    },
    /** Taps a point, or the middle of a widget. */
    tap(x, y) {
      if (typeof x === "object") {
        const box = rig.boxOf(x);
        return rig.tap(box[0] + (box[2] >> 1), box[1] + (box[3] >> 1));
      }
      finger("pointerPress", x, y);
      finger("pointerRelease", x, y);
    },
    async drag(x, y, toX, toY, ms = 160) {
      finger("pointerPress", x, y);
      for (let i = 1; i <= 8; i++) {
        await rig.wait(ms / 8);
        finger("pointerMove", Math.round(x + ((toX - x) * i) / 8), Math.round(y + ((toY - y) * i) / 8));
      }
      finger("pointerRelease", toX, toY);
    },
    turn: (value) => send({ type: "valuatorRelative", origin: "encoder", value }),
    /** Presses a button for `ms`. */
    async press(key, ms = 50) {
      send({ type: "keyPress", origin: "buttons", key });
      await rig.wait(ms);
      send({ type: "keyRelease", origin: "buttons", key });
    },
    /** Asserts that the glass is what laying out and drawing everything afresh gives. */
    assertFresh(message = "the screen differs from a full redraw") {
      ui.flush();
      const patched = panel.glass();
      ui.theme = { ...ui.theme };
      panel.vis.invalidate();
      ui.flush();
      const wrong = panel.glass().findIndex((color, i) => color !== patched[i]);
      const { width } = panel.vis;
      assert.equal(wrong, -1, `${message}, first at ${wrong % width}, ${Math.floor(wrong / width)}`);
    },
    /** Writes the glass as a PNG, to look at. */
    save(file) {
      ui.flush();
      const { width, height, rgba } = panel.machine.glass();
      writeFileSync(
        file,
        PNG.sync.write(Object.assign(new PNG({ width, height }), { data: Buffer.from(rgba) })),
      );
    },
  };
  return rig;
}

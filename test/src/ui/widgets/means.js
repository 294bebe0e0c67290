// The ways in which keys work a UI, so that one test runs by each.
import assert from "node:assert/strict";
import { column } from "../../../../dist/src/entry/ui.js";
import { buttons, encoder, showUi } from "../support.js";

const click = (name) => (rig) => rig.press(name);
const hold = (name) => (rig) => rig.press(name, 700);
const turn = (by) => async (rig) => rig.turn(by);

/** Each has its devices, and the gestures for: next, previous, select, back; and while editing: more, less, done. */
const MEANS = {
  "an encoder": [
    [encoder, buttons("push")],
    turn(1),
    turn(-1),
    click("push"),
    hold("push"),
    turn(1),
    turn(-1),
    click("push"),
  ],
  "two buttons": [
    [buttons("a", "b")],
    click("a"),
    hold("a"),
    click("b"),
    hold("b"),
    click("b"),
    click("a"),
    hold("b"),
  ],
  "three buttons": [
    [buttons("a", "b", "c")],
    click("c"),
    click("a"),
    click("b"),
    hold("b"),
    click("c"),
    click("a"),
    click("b"),
  ],
};
const ACTIONS = ["next", "previous", "select", "back", "more", "less", "done"];

/** Shows widgets in a column. The rig's `finish` checks that nothing was reported, runs or was left undrawn. */
export function show(widgets, options = {}) {
  const rig = showUi(column({ padding: 4 }, widgets), {
    width: 200,
    height: 200,
    isAnimated: true,
    ...options,
  });
  rig.finish = async () => {
    // This would never return if a timer went on for ever.
    await rig.wait();
    assert.deepEqual(rig.errors, []);
    rig.assertFresh();
  };
  /** Taps a point of a widget. A negative `x` counts from its right edge. */
  rig.tapIn = async (widget, x, y) => {
    const [left, top, width] = rig.boxOf(widget);
    rig.tap(left + (x < 0 ? width + x : x), top + y);
    await rig.wait(400);
  };
  return rig;
}

/** Declares a test for each means. It gets a `show` whose rig has `keys("next select …")`. */
export function byEachMeans(title, test) {
  for (const [name, [devices, ...gestures]] of Object.entries(MEANS)) {
    it(`${title}, by ${name}`, () =>
      test((widgets, options) => {
        const rig = show(widgets, { ...options, devices });
        rig.keys = async (actions) => {
          for (const action of actions.trim().split(" ")) {
            await gestures[ACTIONS.indexOf(action)](rig);
            await rig.wait(300);
          }
        };
        return rig;
      }));
  }
}

/** The widgets of a class that are in a UI, in its layers too. */
export function findAll(rig, name) {
  const within = (widget) => [widget, ...(widget.children ?? []).flatMap(within)];
  rig.ui.layOut();
  return within(rig.ui.$root).filter((widget) => widget.constructor.name === name);
}

/** How many pixels an action sends, once its motion is switched off. */
export function pixelsSent(rig, action) {
  rig.ui.isAnimated = false;
  rig.ui.flush();
  const windows = rig.sent(() => {
    action();
    rig.ui.flush();
  });
  return windows.reduce((sum, { width, height }) => sum + width * height, 0);
}

import assert from "node:assert/strict";
import { key } from "../../../dist/src/entry/gic.js";
import { button, card, column, knob, label, scroll, signal, slider } from "../../../dist/src/entry/ui.js";
import { buttons, encoder, showUi, touchScreen } from "./support.js";

/** A slider that is 10 to 20, a disabled button and one that counts. */
function form(devices) {
  const state = { level: signal(19), taps: 0, changes: [] };
  const range = slider(state.level, { min: 10, max: 20, onChange: (value) => state.changes.push(value) });
  const never = button("No", { disabled: true, onTap: () => assert.fail("a disabled button was worked") });
  const ok = button("OK", () => state.taps++);
  return Object.assign(state, showUi(column({ padding: 10 }, [range, never, ok]), { devices }), {
    range,
    never,
    ok,
  });
}

describe("a UI's input", () => {
  const click = (name) => (rig) => rig.press(name);
  const hold = (name) => (rig) => rig.press(name, 700);
  const turn = (by) => async (rig) => rig.turn(by);
  const twice = (name) => async (rig) => {
    await rig.press(name);
    await rig.wait(50);
    await rig.press(name);
  };
  // Each means gives: next, select, more, less, done.
  for (const [title, devices, ...gestures] of [
    ["an encoder", [encoder, buttons("push")], turn(1), click("push"), turn(1), turn(-1), click("push")],
    ["three buttons", [buttons("a", "b", "c")], click("c"), click("b"), click("c"), click("a"), click("b")],
    [
      "named buttons",
      [buttons("ok", "down", "up")],
      click("down"),
      click("ok"),
      click("up"),
      click("down"),
      click("ok"),
    ],
    ["two buttons", [buttons("a", "b")], click("a"), click("b"), click("b"), click("a"), hold("b")],
    ["one button", [buttons("a")], click("a"), hold("a"), click("a"), twice("a"), hold("a")],
  ]) {
    it(`works by ${title}, and a slider past its end comes back on the first step`, async () => {
      const rig = form(devices);
      const [next, select, more, less, done] = gestures.map((gesture) => async () => {
        await gesture(rig);
        await rig.wait(400);
      });
      assert.equal(rig.ui.focused, rig.range);
      for (const step of [select, more, more, more, less]) await step();
      assert.deepEqual([rig.changes, rig.range.isEditing], [[20, 19], true]);
      for (const step of [done, next, select]) await step();
      assert.deepEqual([rig.ui.focused === rig.ok, rig.taps, rig.errors], [true, 1, []]);
      rig.assertFresh();
    });
  }

  it("steps back from a value that the app has put beyond the end, and in tenths exactly", () => {
    const level = signal(7);
    const { ui } = showUi(slider(level, { max: 0.4, step: 0.1 }), { devices: [encoder] });
    for (const action of ["select", "previous"]) ui.act(action);
    assert.equal(level.value, 0.3);
  });

  it("can be rebound", async () => {
    const rig = form([encoder, buttons("a", "b", "c")]);
    rig.ui.controls.bindings.lookup("navigate").lookup("keys").lookup("next").attach(key("c"));
    await rig.press("c");
    assert.equal(rig.ui.focused, rig.ok);
  });

  it("works by touch, which hides the focus until a key is used", async () => {
    const rig = form([touchScreen, encoder]);
    const [x, y] = rig.boxOf(rig.ok);
    const resting = rig.glass();
    rig.finger("pointerPress", x + 5, y + 5);
    rig.ui.flush();
    assert.notDeepEqual(rig.glass(), resting);
    rig.finger("pointerRelease", x + 5, y + 5);
    rig.ui.flush();
    assert.deepEqual([rig.taps, rig.glass()], [1, resting]);
    rig.tap(rig.never);
    await rig.drag(x + 5, y + 5, x + 5, 0);
    rig.tap(rig.range);
    assert.deepEqual([rig.taps, rig.level.value, rig.ui.focused], [1, 15, undefined]);
    await rig.drag(80, 15, -30, 60);
    rig.turn(1);
    assert.deepEqual([rig.level.value, rig.ui.focused === rig.range, rig.errors], [10, true, []]);
  });

  it("turns a knob by its ring, and does not jump across its gap", async () => {
    const level = signal(10);
    const rig = showUi(knob(level));
    rig.tap(80, 60);
    assert.equal(level.value, 10);
    rig.tap(80, 8);
    assert.equal(level.value, 50);
    await rig.drag(130, 70, 40, 115);
    assert.equal(level.value, 100);
  });

  it("reports what a handler throws or rejects, and goes on", async () => {
    const fails = [button("a", () => JSON.parse("{")), button("b", () => Promise.reject(new Error("late")))];
    const rig = showUi(column(fails));
    for (const each of [...fails, fails[0]]) rig.tap(each);
    await rig.wait();
    assert.deepEqual(rig.errors.map(({ name }) => name).sort(), ["Error", "SyntaxError", "SyntaxError"]);
    assert.equal(fails[0].isPressed, false);
  });

  describe("in a scroller", () => {
    function list(options) {
      const taps = [];
      const items = Array.from({ length: 30 }, (_, i) => button(`${i}`, () => taps.push(i)));
      const scroller = scroll(items);
      return { ...showUi(scroller, { isAnimated: true, ...options }), taps, items, scroller };
    }

    it("follows a drag that began on a button, glides on, and stops under a finger", async () => {
      const rig = list();
      await rig.drag(80, 110, 80, 30);
      assert.equal(rig.scroller.offset, 80);
      await rig.wait(100);
      const gliding = rig.scroller.offset;
      assert.ok(gliding > 100);
      rig.tap(80, 60);
      await rig.wait();
      assert.deepEqual([rig.scroller.offset, rig.taps], [gliding, []]);
      await rig.drag(80, 10, 80, 2000, 16);
      await rig.wait();
      assert.equal(rig.scroller.offset, 0);
      rig.assertFresh();
    });

    it("brings the focus into view, round the end too", async () => {
      const rig = list({ devices: [encoder] });
      for (const by of [9, -10, 1]) {
        rig.turn(by);
        await rig.wait();
        const [, y, , height] = rig.boxOf(rig.ui.focused);
        assert.ok(y >= 0 && y + height <= 120, `the focus is at ${y}`);
        rig.assertFresh();
      }
      assert.equal(rig.ui.focused, rig.items[0]);
    });

    it("pages through text by keys", () => {
      const text = scroll([label("word ".repeat(200), { lines: Infinity })]);
      showUi(text, { devices: [encoder] }).turn(2);
      assert.equal(text.offset, 180);
    });
  });

  describe("with layers and screens", () => {
    it("keeps to a modal layer, and gives the focus back", async () => {
      const rig = form([encoder, buttons("a", "b")]);
      const inner = [button("x"), button("y")];
      let closes = 0;
      rig.turn(1);
      const layer = rig.ui.openLayer(card(inner), { onClose: () => closes++ });
      rig.turn(3);
      assert.equal(rig.ui.focused, inner[1]);
      rig.assertFresh();
      await rig.press("b");
      layer.close();
      rig.assertFresh();
      assert.deepEqual([layer.isOpen, closes, rig.ui.focused === rig.ok], [false, 1, true]);
    });

    it("closes a modal layer at a tap beside it, and lets taps past one that is not", () => {
      const rig = form([touchScreen]);
      const [x, y] = rig.boxOf(rig.ok);
      const modal = rig.ui.openLayer(card([label("Sure?")]), { place: "top" });
      rig.tap(x + 2, y + 2);
      assert.deepEqual([modal.isOpen, rig.taps], [false, 0]);
      const toast = rig.ui.openLayer(card([label("Saved")]), { place: "top", modal: false });
      rig.tap(x + 2, y + 2);
      assert.deepEqual([toast.isOpen, rig.taps], [true, 1]);
    });

    it("slides to a screen, and back to the first as it was left", async () => {
      const rig = form([encoder, buttons("a", "b")]);
      const second = button("Second");
      rig.turn(1);
      await rig.wait();
      const first = rig.glass();
      rig.ui.isAnimated = true;
      rig.ui.push(second);
      await rig.wait(60);
      const [x] = rig.boxOf(second);
      assert.ok(x > 0 && x < 160);
      rig.assertFresh();
      await rig.wait();
      assert.deepEqual([rig.boxOf(second)[0], rig.ui.focused === second], [0, true]);
      await rig.press("b");
      await rig.wait();
      assert.deepEqual([rig.glass(), second.ui, rig.ui.pop()], [first, undefined, false]);
    });
  });
});

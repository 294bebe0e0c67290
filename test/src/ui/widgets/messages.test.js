import assert from "node:assert/strict";
import { button, showDialog, showToast } from "../../../../dist/src/entry/ui.js";
import { encoder } from "../support.js";
import { byEachMeans, findAll, show } from "./means.js";

const question = { title: "Erase?", text: "It cannot be undone.", buttons: ["No", "Yes"] };
const under = () => button("Under", () => assert.fail("the screen was worked through a layer"));

describe("a dialog", () => {
  byEachMeans("gives its answer, or none at back", async (show) => {
    const rig = show([under()]);
    for (const [keys, wanted] of [
      ["select", "No"],
      ["next select", "Yes"],
      ["back", undefined],
    ]) {
      const answer = showDialog(rig.ui, question);
      await rig.keys(keys);
      assert.equal(await answer, wanted);
    }
    await rig.finish();
  });

  it("is answered by touch, and stays at a tap beside it if it must", async () => {
    const rig = show([under()]);
    const before = rig.glass();
    const answer = showDialog(rig.ui, { ...question, dismissible: false });
    await rig.wait();
    rig.tap(100, 10);
    rig.tap(findAll(rig, "Button").at(-1));
    assert.equal(await answer, "Yes");
    await rig.finish();
    assert.deepEqual(rig.glass(), before);
  });

  it("keeps its buttons on the screen however long its text is, and can be closed", async () => {
    const rig = show([], { width: 128, height: 64 });
    const answer = showDialog(rig.ui, { ...question, text: "Words and more words. ".repeat(30) });
    await rig.finish();
    const [, y, , height] = rig.boxOf(findAll(rig, "Button")[0]);
    assert.ok(y + height <= 64 && height === 13);
    answer.close();
    assert.equal(await answer, undefined);
  });
});

describe("a toast", () => {
  it("replaces the last, takes no focus, and goes by itself", async () => {
    const rig = show([under()], { devices: [encoder] });
    const [before, { focused }] = [rig.glass(), rig.ui];
    const [first, second] = [showToast(rig.ui, "One"), showToast(rig.ui, "Two", { ms: 1000 })];
    await rig.wait(900);
    assert.deepEqual([first.isOpen, second.isOpen, rig.ui.focused === focused], [false, true, true]);
    assert.notDeepEqual(rig.glass(), before);
    await rig.finish();
    assert.deepEqual(rig.glass(), before);
  });

  it("goes at a tap", async () => {
    const rig = show([under()]);
    const toast = showToast(rig.ui, "Stays", { ms: Infinity, place: "top" });
    await rig.finish();
    rig.tap(findAll(rig, "Toast")[0]);
    await rig.finish();
    assert.equal(toast.isOpen, false);
  });

  it("says so if it is not given the UI, as a dialog does", () => {
    assert.throws(() => showToast("Saved"), /takes the UI first/);
    assert.throws(() => showDialog(question), /takes the UI and its options/);
  });
});

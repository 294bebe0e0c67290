import assert from "node:assert/strict";
import { button, list, menu, signal } from "../../../../dist/src/entry/ui.js";
import { encoder } from "../support.js";
import { byEachMeans, findAll, pixelsSent, show } from "./means.js";

const text = (index) => `Item ${index}`;

describe("a list", () => {
  byEachMeans("moves its cursor, and passes the focus on at its ends", async (show) => {
    const taps = [];
    const rig = show([
      list(["a", "b", "c"], { onTap: (i) => taps.push(i) }),
      button("OK", () => taps.push("OK")),
    ]);
    await rig.keys("next select next next select previous select");
    assert.deepEqual(taps, [1, "OK", 2]);
    await rig.finish();
  });

  it("asks only for the items that show, and a drag is no tap", async () => {
    const [asked, selected] = [new Set(), signal(9000)];
    const items = list(10000, { text: (i) => (asked.add(i), text(i)), selected });
    const rig = show([items]);
    assert.ok(asked.has(9000) && asked.size <= 7, [...asked].join());
    await rig.drag(100, 180, 100, 20);
    await rig.wait();
    assert.equal(selected.value, 9000);
    await rig.tapIn(items, 50, 100);
    assert.ok(selected.value > 9004);
    assert.equal(selected.value, Math.floor((items.offset + 100) / 36));
    await rig.finish();
  });

  it("sends two items when its cursor moves, and little when its tick does", () => {
    const selected = signal(0);
    const rig = show([list(4, { text, selected })], { devices: [encoder] });
    const moved = pixelsSent(rig, () => rig.turn(1));
    assert.ok(moved > 0 && moved <= 2 * 36 * 192, `${moved} pixels`);
    const ticked = pixelsSent(rig, () => (selected.value = 2));
    assert.ok(ticked > 0 && ticked <= 2 * 20 * 20, `${ticked} pixels`);
    rig.assertFresh();
  });

  it("hurries through a long list, and wraps to its end", async () => {
    const items = list(10000, { text });
    const rig = show([items], { devices: [encoder], isAnimated: false });
    for (let i = 0; i < 60; i++) rig.ui.act("next");
    assert.equal(items.cursor, 25 + 25 * 10 + 10 * 100);
    items.cursor = 0;
    rig.turn(-1);
    await rig.finish();
    assert.deepEqual([items.cursor, items.offset], [9999, 10000 * 36 - 192]);
  });

  it("shrinks under its cursor, to nothing", async () => {
    const count = signal(50);
    const items = list(count, { text, empty: "Nothing", onTap: () => assert.fail("no item is there") });
    const rig = show([items], { devices: [encoder] });
    items.cursor = 49;
    await rig.finish();
    count.value = 2;
    await rig.finish();
    assert.deepEqual([items.cursor, items.offset], [1, 0]);
    await rig.tapIn(items, 50, 150);
    count.value = 0;
    await rig.tapIn(items, 50, 10);
    await rig.finish();
  });

  it("says what is wrong with its items", () => {
    assert.match(show([list(5)]).errors[0].message, /needs its texts/);
    assert.match(show([list(-1, { text })]).errors[0].message, /count up to 1000000, not -1/);
  });
});

describe("a menu", () => {
  function settings() {
    const [wifi, level, units, deep, taps] = [
      signal(false),
      signal(90),
      signal("C"),
      signal(false),
      signal(0),
    ];
    const widget = menu([
      { text: "Wi-Fi", toggle: wifi },
      { text: "Level", number: level, step: 10 },
      { text: "Units", choice: units, options: ["C", "F"] },
      {
        text: "More",
        items: [
          { text: "Deep", toggle: deep },
          { text: "Go", onTap: () => taps.value++ },
        ],
      },
      { text: "Locked", disabled: true, onTap: () => assert.fail("a disabled item was worked") },
    ]);
    return [widget, () => [wifi, level, units, deep, taps].map((each) => each.value)];
  }

  byEachMeans("works each kind of item", async (show) => {
    const [widget, values] = settings();
    const rig = show([widget]);
    await rig.keys("select next select more more less less done next select next select");
    await rig.keys("next select select back");
    // The second time, it is left by its heading.
    await rig.keys("select next select next select next select");
    assert.deepEqual(values(), [true, 80, "F", true, 1]);
    assert.deepEqual(
      findAll(rig, "Menu").map((each) => each.cursor),
      [4],
    );
    await rig.finish();
  });

  it("works each kind of item by touch", async () => {
    const [widget, values] = settings();
    const rig = show([widget]);
    const tapItem = (index, x = 30) => rig.tapIn(widget, x, 18 + 36 * index);
    await tapItem(0);
    // The first tap opens the number, and the others are on its minus and its plus.
    for (const x of [-15, -65, -65, -65, -15]) await tapItem(1, x);
    await tapItem(2);
    await rig.tapIn(findAll(rig, "List")[0], 30, 50);
    await tapItem(3);
    for (const y of [18, 54]) await rig.tapIn(findAll(rig, "Menu")[1], 30, y);
    await rig.tapIn(findAll(rig, "Heading")[0], 10, 10);
    await tapItem(4);
    assert.deepEqual(values(), [true, 70, "F", true, 1]);
    assert.equal(findAll(rig, "Menu").length, 1);
    await rig.finish();
  });
});

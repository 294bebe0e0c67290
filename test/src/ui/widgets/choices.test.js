import assert from "node:assert/strict";
import {
  checkbox,
  dropdown,
  numberField,
  radioGroup,
  roller,
  signal,
  toggle,
  when,
} from "../../../../dist/src/entry/ui.js";
import { byEachMeans, findAll, pixelsSent, show } from "./means.js";

const options = ["Off", "Heat", "Cool", "Auto"];

for (const make of [toggle, checkbox]) {
  describe(`a ${make.name}`, () => {
    byEachMeans("flips, and is passed over while disabled", async (show) => {
      const values = [signal(false), signal(false), signal(true)];
      const rig = show(values.map((value, i) => make(value, { label: "Fan", disabled: i === 1 })));
      await rig.keys("select next select");
      assert.deepEqual(
        values.map((each) => each.value),
        [true, false, false],
      );
      await rig.finish();
    });

    it("flips at a tap on its label, eased, and sends no more than its mark", async () => {
      const changes = [];
      const widget = make(false, { label: "Fan", onChange: (isOn) => changes.push(isOn) });
      const rig = show([widget]);
      rig.tap(widget);
      await rig.wait(50);
      const midway = rig.glass();
      await rig.finish();
      assert.notDeepEqual(midway, rig.glass());
      const pixels = pixelsSent(rig, () => (widget.value = false));
      assert.ok(pixels > 0 && pixels <= 36 * 20, `${pixels} pixels`);
      assert.deepEqual(changes, [true]);
    });
  });
}

describe("a radio group", () => {
  byEachMeans("chooses one, and tells of it once", async (show) => {
    const [mode, changes] = [signal("Off"), []];
    const rig = show([radioGroup(mode, { options, onChange: (option) => changes.push(option) })]);
    await rig.keys("select next next select select");
    assert.deepEqual([mode.value, changes], ["Cool", ["Cool"]]);
    await rig.finish();
  });

  it("follows its options, and takes a tap", async () => {
    const [mode, some] = [signal("Off"), signal(options)];
    const rig = show([radioGroup(mode, { options: some })]);
    some.value = ["Off", "Dry"];
    rig.tap(findAll(rig, "Radio")[1]);
    assert.deepEqual(
      findAll(rig, "Radio").map((radio) => radio.value),
      [false, true],
    );
    assert.equal(mode.value, "Dry");
    await rig.finish();
  });
});

describe("a roller", () => {
  byEachMeans("stops at its end, and comes back on the first step", async (show) => {
    const mode = signal("Cool");
    const rig = show([roller(mode, { options })]);
    await rig.keys("select more more more less less done");
    assert.equal(mode.value, "Heat");
    await rig.finish();
  });

  it("comes to rest on an option after a drag, and rolls to one that is tapped", async () => {
    const drum = roller("Off", { options });
    const rig = show([drum]);
    // A place is 27 pixels high.
    await rig.drag(100, 75, 100, 27, 1600);
    await rig.wait();
    assert.deepEqual([drum.value, drum.offset], ["Cool", 54]);
    await rig.tapIn(drum, 50, 10);
    assert.deepEqual([drum.value, drum.offset], ["Heat", 27]);
    await rig.finish();
  });

  it("wraps, and goes the short way to a value that the app sets", async () => {
    const drum = roller(0, { options: Array.from({ length: 24 }, (_, hour) => hour), wraps: true });
    const rig = show([drum]);
    const start = drum.offset;
    await rig.tapIn(drum, 50, 10);
    assert.equal(drum.value, 23);
    drum.value = 2;
    await rig.finish();
    assert.equal(drum.offset - start, 2 * 27);
  });

  it("rolls back if the app does not take the value, and may have no options", async () => {
    const [drum, empty] = [roller(() => "Heat", { options }), roller("", { options: [] })];
    const rig = show([drum, empty]);
    await rig.tapIn(drum, 50, 75);
    await rig.tapIn(empty, 50, 75);
    await rig.finish();
    assert.equal(drum.offset, 27);
  });
});

describe("a dropdown", () => {
  byEachMeans("opens at its value, chooses, and is left unchanged by back", async (show) => {
    const field = dropdown("Heat", { options });
    const rig = show([field]);
    await rig.keys("select next select");
    assert.deepEqual([field.value, field.isOpen, rig.ui.focused === field], ["Cool", false, true]);
    await rig.keys("select next back");
    assert.deepEqual([field.value, field.isOpen], ["Cool", false]);
    await rig.finish();
  });

  it("chooses among objects by touch", async () => {
    const [rooms, changes] = [[{ name: "Hall" }, { name: "Attic" }], []];
    const field = dropdown(undefined, {
      options: rooms,
      format: (room) => room.name,
      onChange: (room) => changes.push(room),
    });
    const rig = show([field]);
    await rig.tapIn(field, 9, 9);
    await rig.tapIn(findAll(rig, "List")[0], 20, 50);
    assert.deepEqual([field.value, changes], [rooms[1], [rooms[1]]]);
    await rig.finish();
  });

  it("takes its list along when it leaves, or the screen does", async () => {
    const [isThere, field] = [signal(true), dropdown("Off", { options })];
    const rig = show([when(isThere, () => field)]);
    for (const leave of [() => (isThere.value = false), () => rig.ui.show(toggle(true))]) {
      isThere.value = true;
      await rig.tapIn(field, 9, 9);
      assert.equal(findAll(rig, "List").length, 1);
      leave();
      assert.equal(findAll(rig, "List").length, 0);
      await rig.finish();
    }
  });

  it("says what is wrong with options that are no array", () => {
    assert.match(show([dropdown("a", { options: "abc" })]).errors[0].message, /options as an array/);
  });
});

describe("a number field", () => {
  byEachMeans("steps in tenths, within its limits", async (show) => {
    const changes = [];
    const rig = show([numberField(0.1, { max: 0.3, step: 0.1, onChange: (value) => changes.push(value) })]);
    await rig.keys("select more more more less done");
    assert.deepEqual(changes, [0.2, 0.3, 0.2]);
    await rig.finish();
  });

  it("steps at a tap on either end, and repeats while one is held", async () => {
    const field = numberField(50);
    const rig = show([field]);
    for (const x of [10, 10, 96, -10]) await rig.tapIn(field, x, 18);
    assert.equal(field.value, 49);
    rig.finger("pointerPress", 185, 20);
    // At 450 ms, and each 90 after.
    await rig.wait(770);
    rig.finger("pointerRelease", 185, 20);
    await rig.finish();
    assert.equal(field.value, 53);
  });
});

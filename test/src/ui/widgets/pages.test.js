import assert from "node:assert/strict";
import { button, label, pages, signal, slider, table, tabs } from "../../../../dist/src/entry/ui.js";
import { buttons, encoder, showUi } from "../support.js";

const labels = (count) => Array.from({ length: count }, (_, i) => label(`Page ${i}`));

describe("pages", () => {
  for (const isAnimated of [true, false]) {
    it(`turn with a swipe, stop at the ends, and hold only what shows${isAnimated ? "" : ", unanimated"}`, async () => {
      const [index, contents, changes] = [signal(0), labels(3), []];
      const rig = showUi(pages(index, contents, { onChange: (to) => changes.push(to) }), { isAnimated });
      for (const [from, to, wanted] of [
        [20, 140, 0],
        [100, 85, 0],
        [140, 20, 1],
        [140, 20, 2],
        [140, 20, 2],
        [20, 80, 1],
      ]) {
        await rig.drag(from, 50, to, 50);
        await rig.wait();
        assert.deepEqual(
          contents.map((page) => page.ui !== undefined),
          [0, 1, 2].map((i) => i === wanted),
        );
        assert.deepEqual([index.value, rig.boxOf(contents[wanted])[0]], [wanted, 0]);
        rig.assertFresh();
      }
      assert.deepEqual([changes, rig.errors], [[1, 2, 1], []]);
    });
  }

  it("follow a finger, and slide round from the last to the first", async () => {
    const contents = labels(2);
    const view = pages(1, contents, { wraps: true });
    const rig = showUi(view, { isAnimated: true });
    rig.finger("pointerPress", 100, 50);
    rig.finger("pointerMove", 50, 50);
    assert.deepEqual(
      contents.map((page) => rig.boxOf(page)[0]),
      [110, -50],
    );
    rig.finger("pointerRelease", 50, 50);
    await rig.wait(45);
    const [x] = rig.boxOf(contents[0]);
    assert.ok(view.index === 0 && x > 0 && x < 110);
  });

  it("leave a slider its drag, and are turned by keys", async () => {
    const [index, value] = [signal(0), signal(90)];
    const rig = showUi(pages(index, [() => slider(value), ...labels(2)]));
    await rig.drag(140, 50, 20, 50);
    assert.ok(index.value === 0 && value.value < 20);
    for (const action of ["next", "next", "select", "next", "select", "next"]) rig.ui.act(action);
    assert.equal(index.value, 2);
  });

  it("keep an index within them, and refuse to be empty", () => {
    assert.deepEqual(
      [7, -1, NaN].map((index) => pages(index, labels(2)).index),
      [1, 0, 0],
    );
    assert.throws(() => pages(0, []), /at least one page/);
  });
});

describe("tabs", () => {
  const make = (index, taps, titles = ["A", "B", "C"]) =>
    tabs(
      index,
      titles.map((title) => ({ title, content: () => button(title, () => taps.push(title)) })),
    );

  it("are chosen by a tap on a title, or a swipe", async () => {
    const [index, taps] = [signal(0), []];
    const rig = showUi(make(index, taps), { isAnimated: true });
    rig.tap(150, 10);
    await rig.wait();
    rig.tap(80, 80);
    await rig.drag(20, 80, 140, 80);
    await rig.wait();
    rig.assertFresh();
    assert.deepEqual([index.value, taps], [1, ["C"]]);
  });

  it("bring the chosen title into view", () => {
    const index = signal(0);
    const rig = showUi(make(index, [], ["First", "Second", "Third", "Fourth", "Fifth", "Sixth"]));
    index.value = 4;
    rig.assertFresh();
    rig.tap(155, 10);
    assert.equal(index.value, 5);
  });

  it("work by encoder", async () => {
    const taps = [];
    const rig = showUi(make(0, taps), { devices: [encoder, buttons("a")] });
    for (const by of [2, 1]) {
      await rig.press("a");
      rig.turn(by);
      if (by === 2) continue;
      await rig.press("a");
    }
    assert.deepEqual(taps, ["C"]);
  });

  it("work by two buttons", async () => {
    const taps = [];
    const rig = showUi(make(0, taps), { devices: [buttons("a", "b")] });
    for (const [key, ms] of [["b"], ["b"], ["b", 900], ["a"], ["b"]]) await rig.press(key, ms);
    rig.assertFresh();
    assert.deepEqual(taps, ["B"]);
  });
});

describe("a table", () => {
  it("asks only for the rows that show, and gives the one that is chosen", async () => {
    const [asked, taps] = [new Set(), []];
    const rows = { length: 10_000, at: (index) => (asked.add(index), { id: index }) };
    const columns = [
      { title: "Id", text: ({ id }) => id, width: 40 },
      { title: "Twice", text: (_, i) => 2 * i },
    ];
    const rig = showUi(table(rows, { columns, rowHeight: 20, onTap: ({ id }) => taps.push(id) }));
    assert.deepEqual([...asked], [0, 1, 2, 3, 4]);
    rig.tap(50, 70);
    for (const action of ["next", "next", "select"]) rig.ui.act(action);
    await rig.wait();
    rig.assertFresh();
    assert.deepEqual([taps, rig.errors], [[2, 3], []]);
  });

  it("sends only the cell that changes", () => {
    const rows = signal([
      ["a", 1],
      ["b", 2],
    ]);
    const rig = showUi(table(rows, { columns: [0, 1].map((i) => ({ title: "", text: (row) => row[i] })) }));
    rows.value = [
      ["a", 1],
      ["b", 3],
    ];
    const sent = rig.sent(() => rig.ui.flush());
    assert.ok(sent.length === 1 && sent[0].width < 12 && sent[0].height < 14);
    rows.value = [];
    rig.assertFresh();
    assert.throws(() => table([], {}), /needs its columns/);
  });
});

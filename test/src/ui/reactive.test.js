import assert from "node:assert/strict";
import { Widget, arc, bar, button, column, each, effect, label, row } from "../../../dist/src/entry/ui.js";
import {
  darkColors,
  lightColors,
  monoColors,
  paperColors,
  regularSizes,
} from "../../../dist/src/entry/ui.js";
import { signal, slider, themeFor, tinySizes, when } from "../../../dist/src/entry/ui.js";
import ssd1306 from "../../../dist/drivers/boards/presets/ssd1306.js";
import ssd1680 from "../../../dist/drivers/boards/presets/ssd1680.js";
import { memory } from "../../../dist/src/galloc/memory.js";
import { shown } from "../../support/panel.js";
import { showUi } from "./support.js";

const texts = (container) => container.children.map((child) => child.text).join(" ");

/** The pixels that a change sends. */
const cost = (rig, change) =>
  rig.sent(() => (change(), rig.ui.flush())).reduce((sum, { width, height }) => sum + width * height, 0);

describe("a UI's reactive values", () => {
  it("reach the panel by themselves, once a turn, and then nothing runs", async () => {
    const count = signal(1);
    let runs = 0;
    const rig = showUi(column([label(() => (runs++, `n = ${count.value}`))]));
    const before = rig.glass();
    runs = 0;
    assert.deepEqual(
      rig.sent(() => [2, 3, 4].forEach((n) => (count.value = n))),
      [],
    );
    await rig.wait();
    assert.equal(runs, 1);
    assert.notDeepEqual(rig.glass(), before);
    const end = rig.machine.now;
    await rig.wait();
    assert.equal(rig.machine.now, end);
    rig.assertFresh();
  });

  it("send only what changes", () => {
    const [a, b, c, d] = [signal(50), signal(50), signal(50), signal(1)];
    const screen = column([
      slider(a),
      bar(b),
      arc(c, { width: 120 }),
      label(() => (d.value > 0 ? "up" : "down")),
    ]);
    const rig = showUi(screen, { width: 320, height: 240 });
    // The knob is 20 pixels across and moves by 3; the bar is 10 high and has corners of 5.
    assert.equal(
      cost(rig, () => a.value++),
      23 * 20,
    );
    assert.equal(
      cost(rig, () => b.value++),
      (3 + 5) * 10,
    );
    assert.ok(cost(rig, () => c.value++) < 20 * 20);
    assert.equal(
      cost(rig, () => d.value++),
      0,
    );
    rig.assertFresh();
  });

  it("make and drop conditional children, which then let go of their signals", () => {
    const [on, text] = [signal(false), signal("yes")];
    const screen = column([
      label("a"),
      when(
        on,
        () => label(text),
        () => label("no"),
      ),
      false,
      label("z"),
    ]);
    const rig = showUi(screen);
    assert.equal(texts(screen), "a no z");
    on.value = true;
    rig.assertFresh();
    assert.equal(texts(screen), "a yes z");
    on.value = false;
    rig.assertFresh();
    assert.equal(text.$observers, undefined);
  });

  it("keep the widget of a repeated item wherever it moves", () => {
    const items = signal(["a", "b", "b"]);
    const made = [];
    const screen = row([each(items, (item) => (made.push(item), label(item)))]);
    const rig = showUi(screen);
    items.value = ["b", "c", "a", "b"];
    rig.assertFresh();
    items.value.push("b");
    items.changed();
    rig.assertFresh();
    assert.deepEqual([texts(screen), made.join("")], ["b c a b b", "abbcb"]);
  });

  it("run an effect for the signals that it last read, until it is stopped", () => {
    const [which, a, b] = [signal(true), signal(1), signal(2)];
    const seen = [];
    const stop = effect(() => seen.push(which.value ? a.value : b.value));
    b.value = 3;
    which.value = false;
    a.value = 4;
    stop();
    b.value = 5;
    assert.deepEqual(seen, [1, 3]);
  });

  it("report a function that throws, paint the rest, and recover", () => {
    const name = signal(undefined);
    const rig = showUi(column([label(() => name.value.trim()), bar(100, { color: 0xff0000 })]));
    assert.ok(rig.errors[0] instanceof TypeError);
    assert.ok(rig.glass().includes(0xff0000));
    const before = rig.glass();
    name.value = "Ada";
    rig.assertFresh();
    assert.notDeepEqual(rig.glass(), before);
  });

  it("report a widget that never settles, and do not hang", async () => {
    const count = signal(0);
    for (const method of ["paint", "update", "arrange"]) {
      const restless = Object.assign(new Widget(), { [method]: () => void (count.value += 1) });
      const rig = showUi(column([restless]));
      count.value++;
      await rig.wait();
      if (method !== "update") assert.match(rig.errors[0].message, /does not settle/);
      rig.ui.close();
    }
  });

  it("refuse what is not a widget, a widget in two places, and names that the theme lacks", () => {
    const once = label("once");
    column([once]);
    assert.throws(() => row([once]), /one place only/);
    assert.throws(() => row(label("a")), /in an array/);
    const rig = showUi(column([label("a", { color: "mutted" }), button("b", { font: "huge" })]));
    assert.match(rig.errors.join(), /no colour "mutted". It has ground/);
    assert.match(rig.errors.join(), /no font "huge"/);
    assert.throws(() => rig.ui.show("Hello"), /A child is a widget/);
    assert.throws(() => rig.ui.show(label("a"), "sideways"), /A transition is/);
    assert.equal(rig.ui.$root.children.length, 1);
  });
});

describe("a UI's theme", () => {
  it("follows the panel, and e-paper is not animated", () => {
    assert.deepEqual(themeFor(showUi(label(""), { board: ssd1306 }).vis), {
      colors: monoColors,
      sizes: tinySizes,
    });
    assert.deepEqual(showUi(label(""), { width: 320, height: 240 }).ui.theme, {
      colors: darkColors,
      sizes: regularSizes,
    });
    const { ui, vis } = showUi(label(""), { board: ssd1680 });
    assert.equal(ui.theme.colors, paperColors);
    ui.close();
    assert.equal(new ui.constructor(vis, themeFor(vis)).isAnimated, false);
  });

  it("can be changed, and closing gives back all its memory", () => {
    const rig = showUi(column([label("a")]));
    rig.ui.theme = { ...rig.ui.theme, colors: lightColors };
    rig.ui.flush();
    assert.equal(rig.glass().at(-1), shown(lightColors.ground));
    rig.ui.close();
    rig.ui.close();
    assert.deepEqual(
      memory()
        .leases.map(({ purpose }) => purpose)
        .sort(),
      ["band", "visual"],
    );
    assert.throws(() => rig.ui.show(label("b")), /has been closed/);
  });
});

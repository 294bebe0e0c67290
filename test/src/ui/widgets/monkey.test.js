import assert from "node:assert/strict";
import fc from "fast-check";
import ssd1306 from "../../../../dist/drivers/boards/presets/ssd1306.js";
import * as widgets from "../../../../dist/src/entry/ui.js";
import { show } from "./means.js";

const { button, checkbox, dropdown, list, menu, numberField, radioGroup, roller, row, scroll, signal } =
  widgets;
const { showDialog, showToast, textField, toggle } = widgets;

function everything(disabled) {
  const options = ["One", "Two", "Three", "Four", "Five"];
  const items = [
    { text: "Number", number: signal(5), disabled },
    { text: "Choice", choice: signal("Two"), options },
    { text: "Switch", toggle: signal(true) },
  ];
  const ask = button("?", () =>
    showDialog(ask.ui, { text: "Sure?" }).then(() => ask.ui && showToast(ask.ui, "Done")),
  );
  return scroll([
    row([
      toggle(true, { disabled }),
      checkbox(false),
      ask,
      radioGroup(1, { options: [1, 2], horizontal: true }),
    ]),
    row([textField("", { password: true, grow: 1 }), dropdown("One", { options, grow: 1, disabled })]),
    row([roller("Two", { options, wraps: true }), numberField(5, { disabled })]),
    menu([...items, { text: "More", items }], { height: 50 }),
    list(6, { text: String, height: 40, selected: 2 }),
  ]);
}

describe("the input widgets under random input", () => {
  for (const [name, panel] of [
    ["colour", { width: 160, height: 130 }],
    ["one bit", { board: ssd1306 }],
  ]) {
    it(`report nothing, and look as a full redraw does, in ${name}`, async () => {
      const disabled = signal(false);
      const rig = show([everything(disabled)], panel);
      const { width, height } = rig.vis;
      const steps = fc.sample(fc.noBias(fc.tuple(fc.nat(15), fc.nat(width - 1), fc.nat(height - 1))), {
        seed: 1,
        numRuns: 500,
      });
      for (const [index, [kind, x, y]] of steps.entries()) {
        if (kind < 9)
          rig.ui.act(["next", "next", "next", "next", "previous", "select", "select", "back", "back"][kind]);
        else if (kind < 13) rig.tap(x, y);
        else if (kind < 15) await rig.drag(x, y, x, height - 1 - y, 40);
        else disabled.value = !disabled.value;
        await rig.wait(x % 3 === 0 ? 120 : 10);
        assert.deepEqual(rig.errors, []);
        if (index % 10 === 0) rig.assertFresh(`after step ${index}`);
      }
      await rig.finish();
    });
  }
});

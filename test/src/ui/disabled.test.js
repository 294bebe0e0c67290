import assert from "node:assert/strict";
import { bar, column, label, list, monoColors, tinySizes } from "../../../dist/src/entry/ui.js";
import { showUi } from "./support.js";

describe("a disabled widget in one bit", () => {
  function glassOf(widget) {
    const theme = { colors: monoColors, sizes: tinySizes };
    const rig = showUi(column([widget]), { width: 128, height: 64, theme });
    rig.assertFresh();
    assert.deepEqual(rig.errors, []);
    return rig.glass();
  }
  const lit = (glass) => glass.filter((color) => color !== glass.at(-1)).length;

  it("keeps every pixel of its text, within its clip", () => {
    for (const make of [
      (disabled) => label("Reading 42", { disabled }),
      (disabled) => list(["One", "Two"], { height: 20, disabled }),
    ]) {
      // The list's scroll bar, at the right, is a shape.
      const [whole, disabled] = [false, true].map((is) => glassOf(make(is)).filter((_, i) => i % 128 < 100));
      assert.ok(lit(whole) > 20);
      assert.ok(whole.join() === disabled.join());
    }
  });

  it("loses a quarter of the pixels of its shapes", () => {
    const [whole, disabled] = [false, true].map((is) => lit(glassOf(bar(100, { disabled: is }))));
    assert.ok(Math.abs(disabled / whole - 0.75) < 0.03, `${disabled} of ${whole}`);
  });
});

import assert from "node:assert/strict";
import { Measure } from "../../../../dist/tools/engines/protocol.js";
import { buildApp, runBuilt } from "../../../../dist/tools/run.js";
import { needs } from "../../../support/needs.js";
import { folderWith } from "../../../support/run.js";

// Its three parts start at 0, 10 and 20 seconds, so that a run can be cut short after each.
const SOURCE = `
  import { log, mark, open, setTimeout } from "ggi-xs";
  import board from "ggi-xs/board";
  import { Ui, checkbox, column, darkColors, dropdown, list, menu, numberField, radioGroup, regularSizes, roller, row,
    showDialog, showToast, signal, textField, toggle } from "ggi-xs/ui";
  const ui = new Ui(open(board), { colors: darkColors, sizes: regularSizes });
  const keys = (actions) => actions.split(" ").forEach((action) => (ui.act(action), ui.flush()));
  const count = signal(0);
  const items = list(count, { text: (index) => "Item " + (10000 + index), width: 120, height: 108 });
  ui.isAnimated = false;
  ui.show(column([items]));
  keys("next");
  function walk(length) {
    count.value = length;
    for (let i = 1; i <= 100; i++) {
      items.cursor = (i * length) / 100 - 2;
      ui.flush();
      keys("next");
    }
    mark("heap");
    log(items.cursor);
  }
  function workAll() {
    const options = ["a", "b", "c"];
    const values = [false, false, "a", "a", "a", 1, "é👍🏽", false].map(signal);
    const [on, ticked, radio, rolled, dropped, number, text, deep] = values;
    ui.show(column([
      row([toggle(on), checkbox(ticked), radioGroup(radio, { options, horizontal: true })]),
      row([roller(rolled, { options }), dropdown(dropped, { options }), numberField(number, { step: 0.5 })]),
      textField(text),
      menu([{ text: "More", items: [{ text: "Deep", toggle: deep }] }]),
    ]));
    keys("select next select next next select next next select next next select next select next select");
    keys("next select next select next select" + " previous".repeat(6) + " select previous select back");
    keys("next select select back");
    showDialog(ui, { text: "Sure?", buttons: ["No", "Yes"] }).then((answer) => {
      showToast(ui, answer);
      log(answer, ...values.map((each) => each.value));
    });
    keys("next select");
  }
  setTimeout(() => walk(100), 0);
  setTimeout(() => walk(10000), 10000);
  setTimeout(workAll, 20000);`;

describe("the input widgets on XS", function () {
  needs(this, "cc");
  let app;
  before(async () => (app = await buildApp(folderWith({ "main.js": SOURCE }), { engine: "xs" })));

  it("walk through 10,000 items in the RAM that 100 take", async () => {
    const few = await runBuilt(app, { measure: Measure.Ram, forMs: 9000 });
    const many = await runBuilt(app, { measure: Measure.Ram, forMs: 19000 });
    assert.deepEqual([few.log, many.log], [["99"], ["99", "9999"]]);
    assert.ok(few.readings.ramPeak > 0);
    assert.equal(many.readings.ramPeak, few.readings.ramPeak);
  });

  it("all take their values", async () => {
    const { error, log } = await runBuilt(app);
    assert.ifError(error);
    assert.deepEqual(log.slice(2), ["Yes true true b c b 1.5 ém true"]);
  });
});

import { folderWith } from "../../support/run.js";

/** Logs its input. A press draws a red box, "b" counts in the settings, and a touch at the left edge throws. */
export const PAD = folderWith({
  "main.js": `import { log, open, setTimeout } from "ggi-xs";
import board, { inputs } from "ggi-xs/board";
import { Feature, key, loadBindings, saveBindings } from "ggi-xs/gic";
import { openInput } from "ggi-xs/input";
const vis = open(board, "[P4]");
vis.setPalette(0, [0x000000, 0xff0000]);
vis.flush();
const fire = new Feature("fire", "Fire", [key("a")]);
log(loadBindings(fire) ? "fire is " + fire.describe() : "new");
setTimeout(() => log("late"), 5000);
openInput(inputs, vis).listen(({ type, key: name, x, y, value }) => {
  if (x === 0) throw new RangeError("too far left");
  if (type !== "pointerMove" && type !== "keyRepeat") log(type, name ?? value ?? x + "," + y);
  if (type !== "keyPress") return;
  vis.foregroundPixel = 1;
  vis.drawBox(16, 8, 4, 2);
  vis.flush();
  if (name !== "b") return;
  fire.attach(key("b"));
  saveBindings(fire);
});
`,
});

import assert from "node:assert/strict";
import { keyboard, signal, textField } from "../../../../dist/src/entry/ui.js";
import { charactersOf } from "../../../../dist/src/ui/widgets/characters.js";
import { DIGITS, LETTERS, SYMBOLS, pageOf } from "../../../../dist/src/ui/widgets/keys.js";
import { encoder } from "../support.js";
import { byEachMeans, findAll, pixelsSent, show } from "./means.js";

/** Taps keys, each a row and how far across in twentieths. */
function tapKeys(rig, ...places) {
  const [x, y, width, height] = rig.boxOf(findAll(rig, "Keyboard")[0]);
  for (const [row, across] of places)
    rig.tap(x + Math.round((across * width) / 20), y + Math.round(((row + 0.5) * height) / 4));
}
const [Q, W, SHIFT, ERASE, PAGE, SPACE, DONE] = [
  [0, 1],
  [0, 3],
  [2, 1],
  [2, 19],
  [3, 2],
  [3, 10],
  [3, 18],
];

async function opened(value, props) {
  const field = textField(value, props);
  const rig = show([field]);
  await rig.tapIn(field, 9, 9);
  return [rig, field];
}

describe("a text field", () => {
  byEachMeans("is typed into and closed", async (show) => {
    const done = [];
    const field = textField("", { onDone: (text) => done.push(text) });
    const rig = show([field]);
    await rig.keys("select next select previous select previous select");
    assert.deepEqual([done, field.isOpen], [["wq"], false]);
    await rig.finish();
  });

  byEachMeans("is typed into row by row, and keeps its text at back", async (show) => {
    const field = textField("", { byRows: true });
    const rig = show([field]);
    await rig.keys("select next select next select next select previous previous select select back");
    assert.deepEqual([field.value, field.isOpen], ["sa", false]);
    await rig.finish();
  });

  it("has shift, its lock, digits and symbols", async () => {
    const [rig, field] = await opened("");
    tapKeys(rig, SHIFT, Q, Q, SHIFT, SHIFT, W, W, SHIFT, W, SPACE, PAGE, Q, SHIFT, Q, PAGE, Q, Q, ERASE);
    await rig.finish();
    tapKeys(rig, DONE);
    assert.deepEqual([field.value, field.isOpen], ["QqWWw 1[q", false]);
  });

  it("keeps a number well formed, and a text within its length", async () => {
    const [rig, field] = await opened("", { kind: "number", maxLength: 4 });
    const [one, minus, point] = [
      [0, 2],
      [1, 18],
      [2, 18],
    ];
    tapKeys(rig, one, point, point, minus, one, one);
    assert.equal(field.value, "-1.1");
    tapKeys(rig, minus);
    assert.equal(field.value, "1.1");
    await rig.finish();
  });

  it("shows nothing of a password but the last character, for a second", async () => {
    const pictures = [];
    for (const [start, key] of [
      ["abc", Q],
      ["WWW", W],
    ]) {
      const [rig] = await opened(start, { password: true });
      tapKeys(rig, key);
      await rig.wait(500);
      pictures.push(rig.glass());
      await rig.wait(600);
      pictures.push(rig.glass());
    }
    assert.notDeepEqual(pictures[0], pictures[2]);
    assert.deepEqual(pictures[1], pictures[3]);
  });

  it("erases whole characters, again and again while the key is held", async () => {
    const [rig, field] = await opened("abce\u0301🇩🇪👩‍🔬");
    tapKeys(rig, ERASE);
    assert.equal(field.value, "abce\u0301🇩🇪");
    const [x, y, width] = rig.boxOf(findAll(rig, "Keyboard")[0]);
    rig.finger("pointerPress", x + width - 9, y + 90);
    await rig.wait(590);
    rig.finger("pointerRelease", x + width - 9, y + 90);
    await rig.finish();
    assert.equal(field.value, "abc");
  });
});

describe("a keyboard", () => {
  it("has every printable character of ASCII", () => {
    const keys = [LETTERS, DIGITS, SYMBOLS].flatMap((page) => pageOf(page, "text").flat());
    for (let code = 32; code < 127; code++)
      assert.ok(keys.includes(String.fromCharCode(code).toLowerCase()), `${code}`);
  });

  it("counts characters as Unicode does", () => {
    const text = "a😀e\u0323\u0301🇫🇷🇩🇪🇮👍🏽👨‍👩‍👧❤️1️⃣\u1112\u1161\u11abか\u3099й\ud83dz";
    assert.deepEqual(
      charactersOf(text),
      [...new Intl.Segmenter().segment(text)].map((part) => part.segment),
    );
  });

  it("types the key that a finger slides to, and nothing if it slides off", async () => {
    const text = signal("");
    const rig = show([keyboard(text, { letters: ["йцукенгшщз", "фыва", "ячс"] })]);
    await rig.drag(12, 20, 32, 20);
    await rig.drag(12, 20, 12, 190);
    assert.equal(text.value, "ц");
    await rig.finish();
  });

  it("sends two keys when its cursor moves", () => {
    const rig = show([keyboard("")], { devices: [encoder] });
    const pixels = pixelsSent(rig, () => rig.turn(1));
    assert.ok(pixels > 0 && pixels <= 2 * 20 * 36, `${pixels} pixels`);
  });

  it("refuses a kind that it does not have", () => {
    assert.throws(() => keyboard("", { kind: "numeric" }), /"text", "number" or "digits", not "numeric"/);
  });
});

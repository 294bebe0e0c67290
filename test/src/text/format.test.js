import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { drawText, openFont, textWidth } from "../../../dist/src/entry/text.js";
import { openMemory } from "../../../dist/src/index.js";
import { openPanel } from "../../support/panel.js";

// Four bits a pixel, 4 px, with its baseline 3 down lines of 5. "A" is the levels 15 1 8 over 0 15 0, and moves the pen
// by 4; "Ä" is one dot of level 4, three above the baseline. Between two "A"s the pen goes back by 1.
const VERSION_1 = new Uint8Array(readFileSync(new URL("version-1.fnt", import.meta.url)));

function drawn(bytes) {
  const vis = openMemory({ visible: { width: 10, height: 3 }, graphType: "K4" });
  try {
    drawText(vis, openFont(bytes), "AAA\u0308", 0, 0);
    return Array.from(vis.getBox(0, 0, 10, 3), (level) => level.toString(16))
      .join("")
      .match(/.{10}/g);
  } finally {
    vis.close();
  }
}

describe("a compiled font", () => {
  before(() => openPanel().vis.close());

  it("of version 1 opens, at any address", () => {
    const shifted = Uint8Array.of(0, ...VERSION_1).subarray(1);
    for (const bytes of [VERSION_1, shifted]) {
      const font = openFont(bytes);
      assert.deepEqual([font.size, font.baseline, font.lineHeight, textWidth(font, "AA")], [4, 3, 5, 7]);
      assert.deepEqual(drawn(bytes), ["0000000400", "f18f180000", "0f00f00000"]);
    }
  });

  it("is told from other things, and from a later version", () => {
    assert.throws(() => openFont("sans-14"), { code: "argument" });
    assert.throws(() => openFont(VERSION_1, Uint8Array.of(0, 1, 0, 0, 0)), {
      code: "format",
      message: /size=16/,
    });
    assert.throws(() => openFont(VERSION_1.with(4, 2)), { code: "format", message: /Update ggi-xs/ });
  });

  it("is refused if it is cut short anywhere", () => {
    for (let length = 4; length < VERSION_1.length; length++)
      assert.throws(() => openFont(VERSION_1.slice(0, length)), { code: "format", message: /cut short/ });
  });

  it("with any byte changed either draws or is refused", () => {
    let refused = 0;
    for (let at = 0; at < VERSION_1.length; at++) {
      for (const value of [0, 7, 0x80, 0xff]) {
        try {
          drawn(VERSION_1.with(at, value));
        } catch (error) {
          assert.equal(error.code, "format", `${value} at ${at}: ${error.stack}`);
          refused++;
        }
      }
    }
    assert.ok(refused > 100);
  });
});

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { create } from "fontkit";
import { drawText, openFont, textWidth } from "../../../dist/src/entry/text.js";
import { openMemory } from "../../../dist/src/index.js";
import { compileFont } from "../../../dist/tools/fonts/compile.js";
import { SCALABLE, packageFile } from "../../../dist/tools/fonts/families.js";
import { parseFontRequest } from "../../../dist/tools/fonts/query.js";
import { GLYPHS, bdfOf } from "../../src/text/tiny.js";
import { random } from "../../src/visual/scenes.js";
import { needs } from "../../support/needs.js";
import { openPanel } from "../../support/panel.js";

const SANS = readFileSync(packageFile(SCALABLE[0].file));
const web = (type) =>
  readFileSync(packageFile(`@fontsource/jetbrains-mono/files/jetbrains-mono-latin-500-normal.${type}`));
const compile = (bytes, query) => compileFont(Buffer.from(bytes), parseFontRequest(query));
const SIDE = 48;

/** The grey levels of a character whose pen is at 8, 36. */
function levelsOf(font, character) {
  const vis = openMemory({ visible: { width: SIDE, height: SIDE }, graphType: "K8" });
  drawText(vis, font, character, 8, 36, { verticalAlign: "baseline" });
  const levels = vis.getBox(0, 0, SIDE, SIDE);
  vis.close();
  return levels;
}

const sum = (values) => values.reduce((a, b) => a + b, 0);

describe("the font compiler", () => {
  before(() => openPanel().vis.close());

  it("covers pixels as node-canvas does: each within 12%, and a glyph's ink within 2%", async function () {
    needs(this, "canvas");
    const { createCanvas } = await import("canvas");
    const text = "AQRagej8%&@äß";
    for (const size of [14, 30]) {
      const font = openFont(compileFont(SANS, { size, text, hinting: false }));
      for (const character of text) {
        const context = createCanvas(SIDE, SIDE).getContext("2d");
        context.setTransform(1, 0, 0, -1, 8, 36);
        create(SANS).glyphForCodePoint(character.codePointAt(0)).render(context, size);
        const expected = context.getImageData(0, 0, SIDE, SIDE).data.filter((_, i) => i % 4 === 3);
        const levels = levelsOf(font, character);
        assert.ok(
          levels.every((level, i) => Math.abs(level - expected[i]) <= 0.12 * 255),
          `${character} at ${size}`,
        );
        assert.ok(Math.abs(sum(levels) / sum(expected) - 1) < 0.02, `the ink of ${character} at ${size}`);
      }
    }
  });

  it("kerns each pair as fontkit's layout does, to the nearest pixel", () => {
    const oracle = create(SANS);
    const font = openFont(compile(SANS, "size=48&chars=ascii"));
    const characters = [..."AVTWYLPFfrvyoae.,-147/"];
    let kerned = 0;
    for (const pair of characters.flatMap((a) => characters.map((b) => a + b))) {
      const { positions, glyphs } = oracle.layout(pair, { liga: false, calt: false });
      const advance = textWidth(font, pair) - textWidth(font, pair[1]);
      assert.ok(Math.abs(advance - (positions[0].xAdvance * 48) / oracle.unitsPerEm) < 0.6, pair);
      if (positions[0].xAdvance !== glyphs[0].advanceWidth) kerned++;
    }
    assert.ok(kerned > 100);
    const plain = openFont(compile(SANS, "size=48&text=AV&kerning=off"));
    assert.equal(textWidth(plain, "AV"), textWidth(plain, "A") + textWidth(plain, "V"));
  });

  it("makes the top and the bottom of flat letters sharp, and keeps their weight", () => {
    for (let size = 11; size <= 24; size++) {
      const [hinted, plain] = [true, false].map((hinting) =>
        openFont(compileFont(SANS, { size, text: "EZz", hinting })),
      );
      for (const letter of "EZz") {
        const levels = levelsOf(hinted, letter);
        const darkest = Array.from({ length: SIDE }, (_, y) =>
          Math.max(...levels.subarray(y * SIDE, (y + 1) * SIDE)),
        ).filter(Boolean);
        assert.ok(darkest[0] >= 238 && darkest.at(-1) >= 238, `${letter} at ${size}`);
        assert.ok(
          Math.abs(sum(levels) / sum(levelsOf(plain, letter)) - 1) < 0.2,
          `the ink of ${letter} at ${size}`,
        );
      }
    }
  });

  it("stores 1, 2 or 4 bits a pixel", () => {
    for (const bits of [1, 2, 4])
      assert.equal(
        new Set(levelsOf(openFont(compile(SANS, `size=36&text=@&bits=${bits}`)), "@")).size,
        2 ** bits,
      );
  });

  it("takes the characters that are asked for", () => {
    const has = (query) => {
      const font = openFont(compile(SANS, `size=8&${query}`));
      return [..."7Aé€łж&%… "].filter((character) => font.has(character)).join("");
    };
    assert.equal(has(""), "7Aé€&%… ");
    assert.equal(has("chars=Digits,cyrillic"), "7ж%… ");
    assert.equal(has("chars=U+20AC,0x141-142&text=e\u0301%26%"), "é€ł&%… ");
    const tabular = openFont(compile(SANS, "size=20&chars=digits&features=tnum"));
    assert.equal(textWidth(tabular, "111"), textWidth(tabular, "808"));
  });

  it("takes the everyday characters of Chinese, Japanese and Korean", () => {
    const bdf = bdfOf(Object.fromEntries([..."A们働あ한龘"].map((character) => [character, GLYPHS.L])));
    for (const [chars, expected] of [
      ["hanzi", "们"],
      ["kanji,kana", "働あ"],
      ["hangul", "한"],
    ]) {
      const font = openFont(compile(bdf, `chars=${chars}`));
      assert.equal([..."A们働あ한龘"].filter((character) => font.has(character)).join(""), expected);
    }
  });

  it("takes all of an icon font, and gives it a space", () => {
    const font = openFont(compile(bdfOf({ "\uf1eb": GLYPHS.L, "\u{f0001}": GLYPHS.T }), ""));
    assert.ok(font.has("\uf1eb \u{f0001}"));
  });

  it("reads WOFF and WOFF2 alike, and keeps a fixed width even for the stand-in", () => {
    const [woff, woff2] = ["woff", "woff2"].map((type) =>
      openFont(compile(web(type), "size=15&chars=ascii&hinting=off")),
    );
    // Only the second file has contours that overlap, as in these.
    for (const character of "$&3") {
      const levels = levelsOf(woff2, character);
      assert.ok(
        sum(levels) > 0 && levelsOf(woff, character).every((level, i) => Math.abs(level - levels[i]) <= 17),
        character,
      );
    }
    assert.equal(textWidth(woff, "iW.温"), 4 * 9);
  });

  it("reads BDF however it was saved, in its own character set, and enlarges it", () => {
    const bdf = bdfOf(GLYPHS);
    for (const saved of [`\ufeff${bdf.replaceAll("\n", "\r\n")}`, Buffer.from(`\ufeff${bdf}`, "utf16le")])
      assert.deepEqual(compile(saved, ""), compile(bdf, ""));
    const koi8 = bdfOf({ "\xd6": GLYPHS.L }).replace(
      "CHARS",
      'CHARSET_REGISTRY "KOI8"\nCHARSET_ENCODING "R"\nCHARS',
    );
    assert.ok(openFont(compile(koi8, "")).has("ж"));
    assert.equal(sum(levelsOf(openFont(compile(bdf, "size=12")), "L")), 5 * 9 * 255);
  });

  it("says what is wrong with a file or a query", () => {
    const bdf = bdfOf(GLYPHS);
    for (const [bytes, query, message] of [
      ["", "size=9", /empty/],
      ["<!doctype html>", "size=9", /not a TTF/],
      [SANS.subarray(0, 50000), "size=9", /cut short/],
      [SANS.subarray(0, 20), "size=9", /damaged/],
      [web("woff").subarray(0, 9000), "size=9", /cut short/],
      [web("woff2").subarray(0, 9000), "size=9", /damaged/],
      [SANS, "", /\?size=16/],
      [SANS, "size=0", /from 4 to 512/],
      [SANS, "size=9&bits=3", /1, 2 or 4/],
      [SANS, "sise=9", /"size"/],
      [SANS, "size=9&size=8", /twice/],
      [SANS, "size=9&chars=cyrilic", /"cyrillic"/],
      [SANS, "size=9&chars=kanji&text=温&face=1", /no `face` 1/],
      [SANS, "size=9&text=温", /none of the characters/],
      [SANS, "size=9&weight=700", /only one weight/],
      [SANS, "size=9&features=tnun", /"tnum"/],
      [bdf.slice(0, 200), "", /cut short/],
      [bdf, "size=6", /drawn at 4 pixels/],
      [bdf.replace("BBX 3 3", "BBX 3 x"), "", /BBX takes 4/],
      [bdf.replace("BBX 3 3", "BBX 3 99999"), "", /no size/],
      [bdf.replace("\ne0\n", "\nzz\n"), "", /"U\+2d" lacks 3 rows/],
    ]) {
      assert.throws(() => compile(bytes, query), { name: "Failure", message }, `${message}`);
    }
  });

  it("either compiles a font with damaged bytes or says why not", () => {
    const next = random(4);
    for (let turn = 0; turn < 20; turn++) {
      const bytes = Buffer.from(SANS);
      for (let i = 0; i < 8; i++) bytes[next(turn % 2 ? 600 : bytes.length)] = next(256);
      try {
        assert.equal(openFont(compile(bytes, "size=9&text=AVäg")).size, 9);
      } catch (error) {
        assert.equal(error.name, "Failure", error.stack);
      }
    }
  });
});

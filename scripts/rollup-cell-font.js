// A rollup plugin that supplies src/visual/cell-font.ts from the package oled-font-5x7.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";

const load = createRequire(import.meta.url);

const BLANK = [0, 0, 0, 0, 0];
const TILDE = [8, 4, 8, 16, 8];
const STAND_IN = [127, 65, 65, 65, 127];

/** Five columns for each code of Latin-1. A letter whose accent the font lacks goes without it. */
function glyphs() {
  /** @type {{ lookup: string[], fontData: number[] }} */
  const { lookup, fontData } = load("oled-font-5x7");
  return Array.from({ length: 256 }, (_, code) => {
    const character = String.fromCharCode(code);
    const found = [character, character.normalize("NFKD")[0]]
      .map((each) => lookup.indexOf(each))
      .find((at) => at >= 0);
    if (code < 32) return BLANK;
    if (character === "~") return TILDE;
    return found === undefined ? STAND_IN : fontData.slice(5 * found, 5 * found + 5);
  }).flat();
}

/** @returns {import("rollup").Plugin} */
export function cellFont() {
  return {
    name: "cell-font",
    load(id) {
      if (id !== resolve("src/visual/cell-font.ts")) return null;
      const licence = readFileSync(load.resolve("oled-font-5x7/LICENSE"), "utf8");
      // An array literal takes XS about ten bytes of bytecode for each element, and a string one or two.
      // The offset keeps control characters out of it.
      const codes = JSON.stringify(String.fromCharCode(...glyphs().map((byte) => byte + 35)));
      return `/*! The glyphs are those of oled-font-5x7.\n\n${licence}*/\nexport const CELL_GLYPHS = /*#__PURE__*/ Uint8Array.from(${codes}, (code) => code.charCodeAt(0) - 35);\n`;
    },
  };
}

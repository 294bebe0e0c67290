// A font small enough to read in a picture: each glyph is three columns by three rows, and moves the pen by four.
import { compileFont } from "../../../dist/tools/fonts/compile.js";

export const GLYPHS = {
  " ": "... ... ...",
  "-": "... ### ...",
  L: "#.. #.. ###",
  T: "### .#. .#.",
  o: "... ##. ##.",
  ö: "#.# ##. ##.",
  "…": "... ... #.#",
  "😀": "#.# ... ###",
};

/** Its lines are four rows, with the baseline under the third. */
export function bdfOf(glyphs) {
  const characters = Object.entries(glyphs).map(([character, picture]) => {
    const rows = picture
      .split(" ")
      .map((row) => parseInt(row.replace(/\./g, "0").replace(/#/g, "1"), 2) << 5);
    const bitmap = rows.map((row) => row.toString(16).padStart(2, "0")).join("\n");
    const code = character.codePointAt(0);
    return `STARTCHAR U+${code.toString(16)}\nENCODING ${code}\nDWIDTH 4 0\nBBX 3 3 0 0\nBITMAP\n${bitmap}\nENDCHAR\n`;
  });
  return `STARTFONT 2.1\nFONTBOUNDINGBOX 3 4 0 -1\nCHARS ${characters.length}\n${characters.join("")}ENDFONT\n`;
}

export function tinyFont(glyphs = GLYPHS, request = {}) {
  return compileFont(Buffer.from(bdfOf(glyphs)), { chars: ["all"], ...request });
}

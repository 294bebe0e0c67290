// Which characters a font is compiled with.
import { endsLine, isInvisible } from "../../src/text/unicode.kernel.js";
import { Failure } from "../errors.js";
import { didYouMean } from "../near.js";

/** The first character and the last. */
export type Range = readonly [number, number];

const PUNCTUATION = "2013-2014 2018-201a 201c-201e 2022 2026 20ac 2122 2212";
const LATIN_1 = `20-7e a0-ff ${PUNCTUATION}`;
const CJK_PUNCTUATION = "3000-301f ff01-ff5e";

const BLOCKS: Readonly<Record<string, string>> = {
  digits: "25 2b-3a b0 2212",
  ascii: "20-7e",
  latin1: LATIN_1,
  latin: `${LATIN_1} 100-17f 218-21b 1e9e`,
  vietnamese: `${LATIN_1} 102-103 110-111 128-129 168-169 1a0-1a1 1af-1b0 1ea0-1ef9 20ab`,
  greek: "384-3ce",
  cyrillic: "400-45f 490-491 2116",
  arrows: "2190-2199",
  box: "2500-259f",
  kana: `${CJK_PUNCTUATION} 3041-30ff`,
  icons: "e000-f8ff f0000-10fffd",
  all: "0-10ffff",
};

/** The everyday characters of a language: a decoder's label, and the first and the last of its two-byte codes. */
const STANDARDS: Readonly<Record<string, readonly [string, number, number]>> = {
  hanzi: ["gbk", 0xb0a1, 0xd7f9],
  kanji: ["euc-jp", 0xb0a1, 0xcfd3],
  hangul: ["euc-kr", 0xb0a1, 0xc8fe],
};

function parseRange(text: string): Range {
  const [first, last = first] = text.split("-").map((hex) => parseInt(hex.replace(/^(u\+|0x)/, ""), 16));
  return [first, last];
}

export function rangesOfText(text: string): Range[] {
  return [...new Set(text.normalize() + text)].map((character) => {
    const code = character.codePointAt(0) as number;
    return [code, code];
  });
}

function standardSet([label, first, last]: readonly [string, number, number]): Range[] {
  const bytes: number[] = [];
  for (let code = first; code <= last; code++)
    if ((code & 255) > 0xa0 && (code & 255) < 0xff) bytes.push(code >> 8, code & 255);
  return [
    ...CJK_PUNCTUATION.split(" ").map(parseRange),
    ...rangesOfText(new TextDecoder(label).decode(Uint8Array.from(bytes))),
  ];
}

/** What a set's name, "U+20AC" or "U+F000-F0FF" stands for. */
export function rangesOf(word: string): Range[] {
  if (Object.hasOwn(BLOCKS, word)) return BLOCKS[word].split(" ").map(parseRange);
  if (Object.hasOwn(STANDARDS, word)) return standardSet(STANDARDS[word]);
  const [first, last] = /^(u\+|0x)[\da-f]+(-(u\+|0x)?[\da-f]+)?$/.test(word) ? parseRange(word) : [1, 0];
  if (first <= last && last <= 0x10ffff) return [[first, last]];
  const names = [...Object.keys(BLOCKS), ...Object.keys(STANDARDS)];
  throw new Failure(
    `\`chars\` cannot have "${word}".${didYouMean(word, names)} Give ${names.join(", ")}, or a range such as U+F000-F0FF. ` +
      "For the characters themselves, use `text`.",
  );
}

/** Whether a character is drawn with a glyph. */
export function needsGlyph(code: number): boolean {
  return !isInvisible(code) && !endsLine(code);
}

/** Such as `"€" (U+20AC), "ő" (U+0151) and 3 more`. */
export function describeCharacters(codes: readonly number[]): string {
  const names = codes
    .slice(0, 6)
    .map((code) => `"${String.fromCodePoint(code)}" (U+${code.toString(16).toUpperCase().padStart(4, "0")})`);
  return names.join(", ") + (codes.length > names.length ? ` and ${codes.length - names.length} more` : "");
}

/** Each way to make one of `codes` from a character and a mark, with the steps on the way: mark, character, result. */
export function compositionsOf(codes: readonly number[]): [number, number, number][] {
  const found = new Map<string, [number, number, number]>();
  const targets = new Set(codes.filter((code) => code < 0xac00 || code > 0xd7a3));
  for (const code of targets) {
    const whole = String.fromCodePoint(code);
    const parts = [...whole.normalize("NFD")];
    for (let i = 1; i < parts.length; i++) {
      const rest = parts.toSpliced(i, 1).join("").normalize();
      if ([...rest].length > 1 || (rest + parts[i]).normalize() !== whole) continue;
      found.set(rest + parts[i], [parts[i].codePointAt(0) as number, rest.codePointAt(0) as number, code]);
      targets.add(rest.codePointAt(0) as number);
    }
  }
  return [...found.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}

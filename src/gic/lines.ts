// The lines and words of a bindings text, however an editor saved it.
import { GgiError } from "../error.js";

/** Word processors turn straight quotes into these. */
const QUOTES = '"“”„';

export interface Line {
  readonly number: number;
  readonly words: readonly string[];
}

export function refuseLine(number: number, problem: string): never {
  throw new GgiError("format", `Line ${number} of the bindings: ${problem}`);
}

/** The codes of UTF-8, or undefined if it is not. */
function fromUtf8(bytes: Readonly<Uint8Array>): number[] | undefined {
  const codes: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at++];
    const rest = lead < 0x80 ? 0 : Math.clz32(~lead << 24) - 1;
    let code = rest === 0 ? lead : lead & (0x3f >> rest);
    if (lead >= 0x80 && (rest < 1 || rest > 3)) return undefined;
    for (const end = at + rest; at < end; at++) {
      if (bytes[at] >> 6 !== 2) return undefined;
      code = (code << 6) | (bytes[at] & 63);
    }
    if (code > 0x10ffff) return undefined;
    codes.push(code);
  }
  return codes;
}

/** UTF-16 with or without its mark, UTF-8, or else Windows-1252 as far as it is Latin-1 or quotes. */
function decode(bytes: Readonly<Uint8Array>): string {
  const isLittle = (bytes[0] === 0xff && bytes[1] === 0xfe) || bytes[1] === 0;
  const isBig = (bytes[0] === 0xfe && bytes[1] === 0xff) || bytes[0] === 0;
  let text = "";
  if (isLittle || isBig) {
    const high = isLittle ? 1 : 0;
    const unit = (at: number): number => (bytes[at + high] << 8) | bytes[at + 1 - high];
    for (let at = 0; at + 1 < bytes.length; at += 2) {
      const isPair = unit(at) >> 10 === 0x36 && unit(at + 2) >> 10 === 0x37;
      text += isPair ? String.fromCharCode(unit(at), unit((at += 2))) : String.fromCharCode(unit(at));
    }
    return text;
  }
  const codes = fromUtf8(bytes) ?? Array.from(bytes, (byte) => (byte === 0x93 || byte === 0x94 ? 34 : byte));
  for (let at = 0; at < codes.length; at += 64) text += String.fromCodePoint(...codes.slice(at, at + 64));
  return text;
}

/** Words are parted by blanks, or stand in quotes, where `\` escapes. `#` between words starts a comment. */
function wordsOf(line: string, number: number): string[] {
  const words: string[] = [];
  let word: string | undefined;
  let isQuoted = false;
  let isEscaped = false;
  for (const character of `${line} `) {
    if (isEscaped) {
      word += character === "n" ? "\n" : character === "r" ? "\r" : character;
      isEscaped = false;
    } else if (QUOTES.includes(character)) {
      word ??= "";
      isQuoted = !isQuoted;
    } else if (isQuoted) {
      isEscaped = character === "\\";
      if (!isEscaped) word += character;
    } else if (character.trim() === "") {
      if (word !== undefined) words.push(word);
      word = undefined;
    } else if (character === "#" && word === undefined) {
      break;
    } else {
      word = (word ?? "") + character;
    }
  }
  if (isQuoted) refuseLine(number, "A quote is not closed.");
  return words;
}

/** The lines that have words. */
export function linesOf(text: string | Readonly<Uint8Array>): Line[] {
  const lines = (typeof text === "string" ? text : decode(text))
    .split("\r\n")
    .join("\n")
    .split("\r")
    .join("\n")
    .split("\n");
  // A byte-order mark is a blank to `trim`.
  return lines
    .map((line, i) => ({ number: i + 1, words: wordsOf(line, i + 1) }))
    .filter(({ words }) => words.length > 0);
}

/** A word as `linesOf` reads it back. */
export function quoted(word: string): string {
  const characters = [...word];
  if (
    word !== "" &&
    word[0] !== "#" &&
    !characters.some((each) => QUOTES.includes(each) || each.trim() === "")
  )
    return word;
  const escape = (each: string): string =>
    each === "\n"
      ? "\\n"
      : each === "\r"
        ? "\\r"
        : each === "\\" || QUOTES.includes(each)
          ? `\\${each}`
          : each;
  return `"${characters.map(escape).join("")}"`;
}

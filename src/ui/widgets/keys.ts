// The keys of the on-screen keyboard, and what each does to a text. A key that types nothing is a control character.
import { charactersOf } from "./characters.js";

export const BACKSPACE = "\b";
export const ENTER = "\n";
export const SHIFT = "\x0e";
/** These lead to a page, whose number is their code. */
export const LETTERS = "\x01";
export const DIGITS = "\x02";
export const SYMBOLS = "\x03";
/** The one page of a keyboard for numbers. */
export const NUMERIC = "\x04";

/** What a keyboard is for: any text, a decimal number with its sign, or only digits, as in a PIN. */
export type KeyboardKind = "text" | "number" | "digits";

export type Page = readonly (readonly string[])[];

export function pageOf(page: string, kind: KeyboardKind, letters: readonly string[] | undefined): Page {
  let rows: string[];
  if (page === NUMERIC) {
    rows = kind === "digits" ? ["123", "456", "789", "\b0\n"] : ["123\b", "456-", "789.", "0\n"];
  } else {
    if (page === DIGITS) rows = ["1234567890", '-/:;()$&@"', "_?!'+=*"];
    else if (page === SYMBOLS) rows = ["[]{}<>#%^~", "\\|`€£¥°§±µ", "äöüéñçß"];
    else rows = letters?.length ? [...letters] : ["qwertyuiop", "asdfghjkl", "zxcvbnm"];
    rows.push(`${page === LETTERS ? SHIFT : page === DIGITS ? SYMBOLS : DIGITS}${rows.pop()}\b`);
    rows.push(`${page === LETTERS ? DIGITS : LETTERS}, .\n`);
  }
  return rows.map(charactersOf);
}

/** How wide a key is, where a letter is 2. */
export function weightOf(key: string, kind: KeyboardKind, isInLastRow: boolean): number {
  if (kind !== "text") return kind === "number" && isInLastRow ? 4 : 2;
  return key === " " ? 8 : key > " " ? 2 : isInLastRow ? 4 : 3;
}

/** The text after a key has been pressed. A number keeps to one point, and the minus changes its sign. */
export function typed(text: string, key: string, kind: KeyboardKind, maxLength: number): string {
  const characters = charactersOf(text);
  if (key === BACKSPACE) return characters.slice(0, -1).join("");
  const isSign = kind === "number" && key === "-";
  if (isSign && text.startsWith("-")) return text.slice(1);
  if (characters.length >= maxLength || (kind === "number" && key === "." && text.includes("."))) return text;
  return isSign ? `-${text}` : text + key;
}

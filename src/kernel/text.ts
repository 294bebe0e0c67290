// Strings for kernels, as Node imitates it. On XS, text.xs.ts stands in for this module.
import { enter, runtime } from "./native.js";

/**
 * Writes `text` as UTF-8 at the start of `bytes`, and returns the length of all of it. If that is more than
 * `bytes.length`, only the whole characters that fit were written. Half a surrogate pair becomes U+FFFD, NUL is a zero
 * byte, and what is not a string is converted to one. On XS a string costs no allocation.
 */
export function writeUtf8(text: string, bytes: Uint8Array): number {
  const characters = `${text}`;
  enter();
  if (runtime.flash.has(bytes.buffer)) throw new TypeError("read-only buffer");
  let length = 0;
  for (const character of characters) {
    const point = character.codePointAt(0) as number;
    const code = point >> 11 === 0x1b ? 0xfffd : point;
    const rest = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    if (length + rest < bytes.length) {
      bytes[length] = rest === 0 ? code : (0xff80 >> rest) | (code >> (6 * rest));
      for (let i = 1; i <= rest; i++) bytes[length + i] = 0x80 | ((code >> (6 * (rest - i))) & 63);
    }
    length += rest + 1;
  }
  return length;
}

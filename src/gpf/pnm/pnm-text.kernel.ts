// The text of a Netpbm file: words and numbers, between white space and comments. It is taken a character at a
// time, so a word or a comment may be of any length.
import { READY } from "../../kernel/status.kernel.js";
import { ScanlineDecoder } from "../scanlines.kernel.js";

export const LINE_FEED = 10;
export const RETURN = 13;
const SPACE = 32;
const HASH = 35;
const ZERO = 48;

/** Numbers stop growing here, which is above every limit. */
const HUGE = 99999999;

export abstract class PnmText extends ScanlineDecoder {
  /** The bytes of a character, and which of them holds its code. A file in UTF-16 has two. */
  protected unit = 1;
  protected codeAt = 0;
  /** After `readWord`: its value, or -1 if it is not a number; its first four characters, the last lowest. */
  protected value = 0;
  protected word = 0;
  /** The last character that was read, and whether a line has ended in a return alone. */
  protected last = 0;
  protected hasBareReturns = false;
  private wordLength = 0;
  private inComment = false;

  protected resetText(): void {
    this.wordLength = 0;
    this.inComment = false;
  }

  /** Reads a word and the one white space or comment that ends it; or with `isSingle`, one character. */
  protected readWord(isSingle: boolean): number {
    for (;;) {
      if (!this.have(this.unit)) {
        if (this.wordLength > 0 && this.position === this.fileLength) break;
        return this.starved();
      }
      const code = this.byte(this.codeAt);
      this.position += this.unit;
      if (this.last === RETURN && code !== LINE_FEED) this.hasBareReturns = true;
      this.last = code;
      if (code === HASH) this.inComment = true;
      else if (code === LINE_FEED || code === RETURN) this.inComment = false;
      if (this.inComment) continue;
      if (code > SPACE) this.addCharacter(code);
      if (this.wordLength > 0 && (code <= SPACE || isSingle)) break;
    }
    this.wordLength = 0;
    return READY;
  }

  private addCharacter(code: number): void {
    if (this.wordLength === 0) {
      this.value = 0;
      this.word = 0;
    }
    if (this.wordLength < 4) {
      this.word = (this.word << 8) | code;
      this.wordLength++;
    }
    const digit = code - ZERO;
    this.value = this.value < 0 || digit < 0 || digit > 9 ? -1 : Math.min(10 * this.value + digit, HUGE);
  }
}

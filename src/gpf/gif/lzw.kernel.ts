// GIF's LZW. A string is a chain of entries from its last pixel back to its first, and it is written backwards
// straight into the row, so there is no stack. One that does not fit is walked again for the next row.
import { type Bytes, KernelRecord, below } from "../../kernel/intrinsics.js";
import { END, FAILED, HUNGRY, READY } from "../../kernel/status.kernel.js";

export const MAX_CODE_BITS = 12;
const CODES = 4096;
const LAST_CODE = CODES - 1;
/** The length that a link holds for a string of this many pixels or more. */
const LONG = 15;

export class Lzw extends KernelRecord {
  /** After `run`: the bytes of input that it took, and how far the output is filled. */
  used = 0;
  filled = 0;

  private rootBits = 0;
  private codeBits = 0;
  private bits = 0;
  private bitCount = 0;
  /**
   * The entry whose last pixel the next code will tell, and its link. After a clear code it is the end code's, and
   * in a full table it wraps to a root's: neither is ever read.
   */
  private open = 0;
  private link = 0;
  /** The first pixel of the latest string. */
  private first = 0;
  /** A string that the output had no room for, and how many of its pixels are still to come. */
  private heldCode = 0;
  private heldCount = 0;

  /** For each entry: the code of its string less the last pixel, and above that the string's length. */
  private readonly links = new Uint16Array(CODES);
  private readonly lastPixels = new Uint8Array(CODES);

  reset(rootBits: number): void {
    this.rootBits = rootBits;
    this.codeBits = rootBits + 1;
    this.open = (1 << rootBits) + 1;
    this.bits = 0;
    this.bitCount = 0;
    this.heldCount = 0;
  }

  /** Fills `output` from `start`. READY: it is full. Or HUNGRY, or END at the end code, or FAILED at a wrong one. */
  run(input: Bytes, output: Uint8Array, start: number): number {
    let x = this.heldCount > 0 ? this.writeHeld(output, start) : start;
    const clear = 1 << this.rootBits;
    let codeBits = this.codeBits;
    let mask = (1 << codeBits) - 1;
    let bits = this.bits;
    let bitCount = this.bitCount;
    let open = this.open;
    let first = this.first;
    let link = this.link;
    let at = 0;
    let status = READY;
    while (below(x, output.length)) {
      if (bitCount < codeBits) {
        if (!below(at, input.length)) {
          status = HUNGRY;
          break;
        }
        bits |= input[at] << bitCount;
        at++;
        if (!below(at, input.length)) {
          bitCount += 8;
          continue;
        }
        bits |= (input[at] << 8) << bitCount;
        at++;
        bitCount += 16;
      }
      const code = bits & mask;
      bits >>= codeBits;
      bitCount -= codeBits;

      const slot = open & LAST_CODE;
      this.links[slot] = link;
      if (code < clear) {
        first = code;
        output[x] = code;
        x++;
        link = code | (2 << MAX_CODE_BITS);
      } else if (code > clear + 1 && code <= open) {
        // Right if the code is the open entry itself; otherwise it is replaced below.
        this.lastPixels[slot] = first;
        const own = this.links[code & LAST_CODE];
        const length = own >> MAX_CODE_BITS;
        const last = x + length - 1;
        if (length < LONG && below(last, output.length)) {
          output[last] = this.lastPixels[code & LAST_CODE];
          first = own & LAST_CODE;
          for (let i = last - 1; i !== x; i--) {
            const entry = first & LAST_CODE;
            output[i] = this.lastPixels[entry];
            first = this.links[entry] & LAST_CODE;
          }
          output[x] = first;
          x = last + 1;
          link = code | ((length + 1) << MAX_CODE_BITS);
        } else {
          this.hold(code);
          const end = this.writeHeld(output, x);
          first = output[x];
          x = end;
          link = code | (Math.min(length + 1, LONG) << MAX_CODE_BITS);
        }
      } else if (code === clear) {
        codeBits = this.rootBits + 1;
        mask = (1 << codeBits) - 1;
        open = clear + 1;
        continue;
      } else {
        status = code === clear + 1 ? END : FAILED;
        break;
      }

      this.lastPixels[slot] = first;
      if (open < mask) {
        open++;
      } else {
        open = mask + 1;
        codeBits = Math.min(codeBits + 1, MAX_CODE_BITS);
        mask = (1 << codeBits) - 1;
      }
    }
    this.link = link;
    this.codeBits = codeBits;
    this.bits = bits;
    this.bitCount = bitCount;
    this.open = open;
    this.first = first;
    this.used = at;
    this.filled = x;
    return status;
  }

  /** Measures the string of `code`, and holds all of it. @inline */
  private hold(code: number): void {
    let link = this.links[code];
    let beyond = 0;
    for (; link >> MAX_CODE_BITS === LONG; beyond++) link = this.links[link & LAST_CODE];
    this.heldCode = code;
    this.heldCount = beyond + (link >> MAX_CODE_BITS);
  }

  /** Writes what fits of the held string from `x`, and returns where it ends. @inline */
  private writeHeld(output: Uint8Array, x: number): number {
    const count = Math.min(this.heldCount, output.length - x);
    let link = this.heldCode;
    this.heldCount -= count;
    for (let later = this.heldCount; later > 0; later--) link = this.links[link & LAST_CODE];
    for (let i = x + count - 1; i > x; i--) {
      const entry = link & LAST_CODE;
      output[i] = this.lastPixels[entry];
      link = this.links[entry];
    }
    const head = link & LAST_CODE;
    output[x] = head < 1 << this.rootBits ? head : this.lastPixels[head];
    return x + count;
  }
}

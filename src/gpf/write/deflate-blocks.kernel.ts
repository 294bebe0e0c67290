// The second half of deflate (RFC 1951): literals and matches are gathered, and sent as a block with the shorter of
// the fixed code and one made for them.
import { asUint16, fill, span } from "../../kernel/intrinsics.js";
import { assignCodes, chooseLengths } from "./deflate-codes.kernel.js";
import { Encoder } from "./encoder.kernel.js";

const END_OF_BLOCK = 256;
// The three alphabets share their arrays. Literals and lengths come first.
const DISTANCES = 288;
const SIZES = 320;
const SYMBOLS = 339;
const SIZE_ORDER = Uint8Array.of(16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15);

/** The extra bits of a match of `3 + excess` bytes. @inline */
function lengthExtra(excess: number): number {
  return excess === 255 ? 0 : Math.max(0, 29 - Math.clz32(excess));
}

function lengthSymbol(excess: number): number {
  const extra = lengthExtra(excess);
  return excess === 255 ? 285 : 257 + 4 * extra + (excess >> extra);
}

/** The extra bits of a distance of `1 + excess`. @inline */
function distanceExtra(excess: number): number {
  return Math.max(0, 30 - Math.clz32(excess));
}

function distanceSymbol(excess: number): number {
  const extra = distanceExtra(excess);
  return DISTANCES + 2 * extra + (excess >> extra);
}

function fixedLength(symbol: number): number {
  if (symbol >= DISTANCES) return 5;
  if (symbol < 144 || symbol >= 280) return 8;
  return symbol < 256 ? 9 : 7;
}

export abstract class DeflateBlocks extends Encoder {
  /** Whether a block is on its way out. Nothing can be added until it is. */
  protected isSending = false;
  /** The size of `tokens`, which is the start of `work`, and how much of it is used and sent. */
  protected capacity = 0;
  protected gathered = 0;
  private sent = 0;

  /** Each symbol's count while a block is gathered, and its code while it is sent. */
  private readonly codes = new Uint16Array(SYMBOLS);
  private readonly lengths = new Uint8Array(SYMBOLS);
  private readonly order = new Uint16Array(DISTANCES);
  private readonly nodes = new Uint16Array(DISTANCES);

  /** A literal is itself. A match is 256 plus its length's excess, and then its distance's. @inline */
  private tokens(): Uint16Array {
    return span(asUint16(this.work), 0, this.capacity);
  }

  protected addLiteral(byte: number): void {
    const tokens = this.tokens();
    tokens[this.gathered] = byte;
    this.gathered++;
    this.codes[byte & 255]++;
  }

  protected addMatch(length: number, distance: number): void {
    const tokens = this.tokens();
    tokens[this.gathered] = 256 + length - 3;
    tokens[this.gathered + 1] = distance - 1;
    this.gathered += 2;
    this.codes[lengthSymbol(length - 3)]++;
    this.codes[distanceSymbol(distance - 1)]++;
  }

  /** Up to 16 bits, the lowest first. */
  protected putBits(value: number, count: number): void {
    let loose = this.loose | ((value & ((1 << count) - 1)) << this.looseCount);
    let left = this.looseCount + count;
    for (; left >= 8; left -= 8) {
      this.put(loose);
      loose >>= 8;
    }
    this.loose = loose;
    this.looseCount = left;
  }

  /** Writes the header of a block of what has been gathered. `sendSome` does the rest. */
  protected startBlock(isLast: boolean): void {
    this.codes[END_OF_BLOCK] = 1;
    this.choose(0, DISTANCES, 15);
    this.choose(DISTANCES, SIZES - DISTANCES, 15);
    const literals = this.usedOf(0, DISTANCES);
    const distances = this.usedOf(DISTANCES, SIZES - DISTANCES);
    this.describe(0, literals, false);
    this.describe(DISTANCES, distances, false);
    this.choose(SIZES, SYMBOLS - SIZES, 7);
    let sizes = SYMBOLS - SIZES;
    while (sizes > 4 && this.lengths[SIZES + SIZE_ORDER[sizes - 1]] === 0) sizes--;

    this.putBits(isLast ? 1 : 0, 1);
    if (this.saving() > 14 + 3 * sizes) {
      this.putBits(2, 2);
      this.putBits((literals - 257) | ((distances - 1) << 5) | ((sizes - 4) << 10), 14);
      for (let i = 0; i < sizes; i++) this.putBits(this.lengths[SIZES + SIZE_ORDER[i]], 3);
      this.assign(SIZES, SYMBOLS - SIZES);
      this.describe(0, literals, true);
      this.describe(DISTANCES, distances, true);
    } else {
      this.putBits(1, 2);
      for (let symbol = 0; symbol < SIZES; symbol++) this.lengths[symbol] = fixedLength(symbol);
    }
    this.assign(0, DISTANCES);
    this.assign(DISTANCES, SIZES - DISTANCES);
    this.sent = 0;
    this.isSending = true;
  }

  /** A token takes at most 3 bytes. */
  protected sendSome(): void {
    const tokens = this.tokens();
    const end = Math.min(this.gathered, this.sent + 128);
    let at = this.sent;
    for (; at < end; at++) {
      const token = tokens[at];
      if (token < 256) {
        this.putSymbol(token);
      } else {
        at++;
        const distance = tokens[at];
        this.putSymbol(lengthSymbol(token - 256));
        this.putBits(token, lengthExtra(token - 256));
        this.putSymbol(distanceSymbol(distance));
        this.putBits(distance, distanceExtra(distance));
      }
    }
    this.sent = at;
    if (at < this.gathered) return;
    this.putSymbol(END_OF_BLOCK);
    fill(this.codes, 0);
    this.gathered = 0;
    this.isSending = false;
  }

  /** @inline */
  private putSymbol(symbol: number): void {
    this.putBits(this.codes[symbol], this.lengths[symbol]);
  }

  private choose(first: number, count: number, limit: number): void {
    const lengths = span(this.lengths, first, count);
    chooseLengths(span(this.codes, first, count), limit, lengths, this.order, this.nodes);
  }

  private assign(first: number, count: number): void {
    assignCodes(span(this.lengths, first, count), span(this.codes, first, count));
  }

  /** How many of an alphabet's symbols it takes to reach the last with a code. */
  private usedOf(first: number, count: number): number {
    let used = count;
    while (this.lengths[first + used - 1] === 0) used--;
    return used;
  }

  /** The bits that the chosen code saves over the fixed one, after paying for its lengths. */
  private saving(): number {
    const counts = this.codes;
    let saved = -2 * counts[SIZES + 16] - 3 * counts[SIZES + 17] - 7 * counts[SIZES + 18];
    for (let symbol = 0; symbol < SYMBOLS; symbol++)
      saved += counts[symbol] * ((symbol < SIZES ? fixedLength(symbol) : 0) - this.lengths[symbol]);
    return saved;
  }

  /** Counts, or `writes`, the symbols that spell an alphabet's lengths. */
  private describe(first: number, count: number, writes: boolean): void {
    const lengths = span(this.lengths, first, count);
    for (let at = 0; at < count;) {
      const size = lengths[at];
      const most = size === 0 ? 138 : at > 0 && lengths[at - 1] === size ? 6 : 1;
      let run = 1;
      while (run < most && at + run < count && lengths[at + run] === size) run++;
      if (run < 3) run = 1;
      at += run;
      const symbol = run === 1 ? size : size !== 0 ? 16 : run < 11 ? 17 : 18;
      if (writes) {
        this.putSymbol(SIZES + symbol);
        if (symbol === 18) this.putBits(run - 11, 7);
        else if (symbol >= 16) this.putBits(run - 3, symbol - 14);
      } else {
        this.codes[SIZES + symbol]++;
      }
    }
  }
}

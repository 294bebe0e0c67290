// A zlib stream (RFC 1950 and 1951), decoded into a ring. It can stop and go on at any byte of input or output.
import {
  type Bytes,
  KernelRecord,
  alignment,
  asBytes,
  asInt32,
  below,
  copy,
  fill,
  span,
  table,
} from "../../kernel/intrinsics.js";
import { END, FAILED, HUNGRY, READY } from "../../kernel/status.kernel.js";
import { adler32 } from "./checksums.kernel.js";
import { UNKNOWN, buildCode, decodeLong } from "./huffman.kernel.js";

// Values of `problem`.
export const BAD_ZLIB_HEADER = 0;
export const BAD_BLOCK = 1;
export const BAD_CODE = 2;
export const BAD_DISTANCE = 3;
export const BAD_ADLER = 4;

const STREAM_HEADER = 0;
const BLOCK_HEADER = 1;
const STORED_LENGTH = 2;
const STORED_CHECK = 3;
const STORED_BYTES = 4;
const CODE_COUNTS = 5;
const LENGTH_CODE = 6;
const LENGTHS = 7;
const SYMBOL = 8;
const DISTANCE = 9;
const DISTANCE_BITS = 10;
const MATCH = 11;
const CHECKSUM = 12;
const FINISHED = 13;
const BROKEN = 14;

/** What a step returns when the next one can follow at once. */
const GO_ON = 1;

const LITERAL_BITS = 10;
const LITERAL_MASK = (1 << LITERAL_BITS) - 1;
const DISTANCE_MASK = 127;
const END_OF_BLOCK = 256;
/** Entries below this are literals. */
const NOT_LITERAL = END_OF_BLOCK << 5;
/** So few bytes of input that their bits can be counted. */
const STRETCH = 1 << 24;

function lengthEntry(code: number): number {
  if (code === 28) return 258 << 5;
  const extra = Math.max(0, (code >> 2) - 1);
  return ((code < 4 ? code + 3 : ((4 + (code & 3)) << extra) + 3) << 5) | extra;
}

function distanceEntry(code: number): number {
  const extra = Math.max(0, (code >> 1) - 1);
  return ((code < 2 ? code + 1 : ((2 + (code & 1)) << extra) + 1) << 5) | extra;
}

/** `least << 5 | extra bits` for each length symbol from 257, and for each distance symbol. */
const LENGTHS_OF = table(Uint16Array, 29, lengthEntry);
const DISTANCES_OF = table(Int32Array, 30, distanceEntry);
const LENGTH_ORDER = Uint8Array.of(16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15);

/** Repeats the bytes from `from` at `to`, which is later, until `count` are written. @noinline */
function repeat(ring: Uint8Array, from: number, to: number, count: number): void {
  if (to - from === 1) {
    fill(span(ring, to, count), ring[from]);
    return;
  }
  if (to - from >= count) {
    copy(span(ring, to, count), span(ring, from, count));
    return;
  }
  for (let done = 0; done < count;) {
    const size = Math.min(count - done, to + done - from);
    copy(span(ring, to + done, size), span(ring, from, size));
    done += size;
  }
}

export class Inflater extends KernelRecord {
  /** The bytes of input that have been taken. `run` goes on from there, so set it to 0 when the input moves on. */
  used = 0;
  /** After `run`: where its output lies in the ring. */
  start = 0;
  end = 0;
  problem = 0;

  private state = STREAM_HEADER;
  /** Input that has been taken but not decoded: `count` bits, the next one lowest. */
  private bits = 0;
  private count = 0;
  private isLastBlock = false;
  private hasWrapped = false;
  /** The checksum of the output as far as `summed`, a place in the ring. */
  private adler = 1;
  private summed = 0;
  /** What is left of a match, of a stored block or of the checksum, and the match's distance. */
  private length = 0;
  private distance = 0;
  /** A dynamic block's header: how many lengths of each kind, and how many have been read. */
  private literalCodes = 0;
  private distanceCodes = 0;
  private lengthCodes = 0;
  private filled = 0;

  /** This holds `lengths()` while a block's header is read. */
  private readonly literals = new Uint16Array(LITERAL_MASK + 1);
  private readonly literalLimits = new Uint16Array(32);
  private readonly literalSymbols = new Uint16Array(288);
  /** These three hold the code of the lengths while a block's header is read. */
  private readonly distances = new Uint16Array(DISTANCE_MASK + 1);
  private readonly distanceLimits = new Uint16Array(32);
  private readonly distanceSymbols = new Uint16Array(32);

  reset(): void {
    this.state = STREAM_HEADER;
    this.used = 0;
    this.bits = 0;
    this.count = 0;
    this.end = 0;
    this.hasWrapped = false;
    this.adler = 1;
    this.summed = 0;
  }

  /**
   * Decodes up to `wanted` bytes, stopping at the end of the ring. READY: it stopped for one of those reasons.
   * HUNGRY: all input is taken. END: the stream is over and its checksum holds. There may be output in any case.
   */
  run(input: Bytes, ring: Uint8Array, wanted: number): number {
    if (this.end === ring.length) {
      this.end = 0;
      this.summed = 0;
      this.hasWrapped = true;
    }
    this.start = this.end;
    const limit = this.end + Math.min(wanted, ring.length - this.end);
    let status = GO_ON;
    while (status === GO_ON && this.state !== CHECKSUM) {
      if (this.state === SYMBOL && limit - this.end >= 4) this.decodeQuickly(input, ring, limit);
      // Rows end in the middle of a match or between symbols, and neither needs input.
      if (this.state === MATCH) status = this.copyMatch(ring, limit);
      else if (this.state === SYMBOL && this.end === limit) status = READY;
      else {
        this.refill(input);
        status = this.step(input, ring, limit);
      }
    }
    // The checksum is quickest over long stretches, so it waits until the ring is about to be written over.
    if (status === GO_ON || this.end === ring.length) {
      this.adler = adler32(this.adler, span(ring, this.summed, this.end - this.summed));
      this.summed = this.end;
    }
    return status === GO_ON ? this.readChecksum(input) : status;
  }

  /**
   * Decodes symbols while there is plenty of input and room. It leaves all that is unusual to `step`. It reads whole
   * words, and `at` is the place in them of the bit before the next: that bit spares a shift for each index.
   * @noinline
   */
  private decodeQuickly(input: Bytes, ring: Uint8Array, limit: number): void {
    const byte = this.used - (this.count >> 3) - 1;
    const first = byte - ((alignment(input) + byte) & 3);
    if (first < 0 || input.length - first < 8) return;
    const all = asInt32(span(input, first, Math.min(input.length - first, STRETCH)));
    const words = span(all, 0, all.length - 1);
    const later = span(all, 1, words.length);
    const output = span(ring, 0, limit);
    const literals = this.literals;
    let at = 8 * (this.used - first) - this.count - 1;
    let out = this.end;
    while (below(at >>> 5, words.length) && !below(limit - out, 4)) {
      let bits = (words[at >>> 5] >>> at) | ((later[at >>> 5] << 1) << ~at);
      const entry = literals[(bits >> 1) & LITERAL_MASK];
      const target = span(output, out, 4);
      if (entry < NOT_LITERAL) {
        // Three quick codes always fit in the bits, and a fourth often does. Their lengths add up in five bits.
        target[0] = entry >> 5;
        bits >>>= entry;
        const second = literals[(bits >> 1) & LITERAL_MASK];
        if (second >= NOT_LITERAL) {
          at += entry & 31;
          out++;
          continue;
        }
        target[1] = second >> 5;
        bits >>>= second;
        const third = literals[(bits >> 1) & LITERAL_MASK];
        if (third >= NOT_LITERAL) {
          at += (entry + second) & 31;
          out += 2;
          continue;
        }
        target[2] = third >> 5;
        const taken = (entry + second + third) & 31;
        const fourth = literals[((bits >>> third) >> 1) & LITERAL_MASK];
        at += taken;
        if (fourth >= NOT_LITERAL || taken > 31 - LITERAL_BITS) {
          out += 3;
          continue;
        }
        target[3] = fourth >> 5;
        at += fourth & 31;
        out += 4;
        continue;
      }
      const symbol = (entry >> 5) - 257;
      if (!below(symbol, 29)) {
        if (entry !== UNKNOWN) break;
        const rare = decodeLong(bits >> 1, LITERAL_BITS, this.literalLimits, this.literalSymbols);
        if (rare >= NOT_LITERAL) break;
        target[0] = rare >> 5;
        at += rare & 31;
        out++;
        continue;
      }
      // A quick code has at most 10 bits, a length 5 more, and a quick distance code 7. The rest nearly always fit.
      const lengthRule = LENGTHS_OF[symbol];
      bits >>>= entry;
      const length = (lengthRule >> 5) + ((bits >> 1) & ((1 << lengthRule) - 1));
      bits >>>= lengthRule;
      const lengthBits = (entry + lengthRule) & 31;
      at += lengthBits;
      const code = this.distances[(bits >> 1) & DISTANCE_MASK];
      const distanceRule = below(code >> 5, 30) ? DISTANCES_OF[code >> 5] : 0;
      const distanceBits = (code + distanceRule) & 31;
      if (distanceRule === 0 || lengthBits + distanceBits > 31) {
        this.length = length;
        this.state = DISTANCE;
        break;
      }
      const distance = (distanceRule >> 5) + (((bits >>> code) >> 1) & ((1 << distanceRule) - 1));
      at += distanceBits;
      let from = out - distance;
      if (from < 0 && this.hasWrapped) from += ring.length;
      if (length > 12 && distance <= out && length <= limit - out) {
        repeat(ring, from, out, length);
        out += length;
        continue;
      }
      if (length > 12 || from < 0 || from + length > ring.length || length > limit - out) {
        this.length = length;
        this.distance = distance;
        this.state = MATCH;
        break;
      }
      const source = span(ring, from, 3);
      target[0] = source[0];
      target[1] = source[1];
      target[2] = source[2];
      if (length > 3) {
        target[3] = ring[from + 3];
        for (let i = 4; i < length; i++) output[out + i] = ring[from + i];
      }
      out += length;
    }
    this.end = out;
    this.used = first + (at >> 3) + 1;
    this.count = ~at & 7;
    this.bits = input[this.used - 1] >> (8 - this.count);
  }

  /** The length of each symbol's code. @inline */
  private lengths(): Uint8Array {
    return span(asBytes(this.literals), 0, 320);
  }

  /** Takes input until there are 24 bits or no more. @inline */
  private refill(input: Bytes): void {
    while (this.count < 24 && this.used < input.length) {
      this.bits |= input[this.used] << this.count;
      this.used++;
      this.count += 8;
    }
  }

  /** @inline */
  private take(count: number): number {
    const value = this.bits & ((1 << count) - 1);
    this.bits >>>= count;
    this.count -= count;
    return value;
  }

  private fail(problem: number): number {
    this.problem = problem;
    this.state = BROKEN;
    return FAILED;
  }

  /** @inline */
  private enter(state: number): number {
    this.state = state;
    return GO_ON;
  }

  /** One step of at most 23 bits. If they are not there, it changes nothing. @inline */
  private step(input: Bytes, ring: Uint8Array, limit: number): number {
    switch (this.state) {
      case SYMBOL:
        return this.readSymbol(ring);
      case DISTANCE: {
        const code = this.peek(this.distances, this.distanceLimits, this.distanceSymbols);
        if (code < 0) return code;
        if (code >> 5 >= 30) return this.fail(BAD_CODE);
        this.take(code & 31);
        this.distance = DISTANCES_OF[code >> 5];
        return this.enter(DISTANCE_BITS);
      }
      case DISTANCE_BITS: {
        const rule = this.distance;
        if (this.count < (rule & 31)) return HUNGRY;
        this.distance = (rule >> 5) + this.take(rule & 31);
        return this.enter(MATCH);
      }
      case STORED_BYTES:
        return this.copyStored(input, ring, limit);
      case LENGTHS:
        return this.readLength();
      case FINISHED:
        return END;
      case BROKEN:
        return FAILED;
      default:
        return this.readHeader();
    }
  }

  /** The next entry of a code, without taking it; or HUNGRY, or FAILED. */
  private peek(
    quick: Readonly<Uint16Array>,
    limits: Readonly<Uint16Array>,
    symbols: Readonly<Uint16Array>,
  ): number {
    let entry = quick[this.bits & (quick.length - 1)];
    if (entry === UNKNOWN) entry = decodeLong(this.bits, 31 - Math.clz32(quick.length), limits, symbols);
    if (entry === UNKNOWN) return this.count < 15 ? HUNGRY : this.fail(BAD_CODE);
    return this.count < (entry & 31) ? HUNGRY : entry;
  }

  private readSymbol(ring: Uint8Array): number {
    const entry = this.peek(this.literals, this.literalLimits, this.literalSymbols);
    if (entry < 0) return entry;
    const symbol = entry >> 5;
    if (symbol > 285) return this.fail(BAD_CODE);
    const rule = symbol > END_OF_BLOCK ? LENGTHS_OF[symbol - 257] : 0;
    if (this.count < (entry & 31) + (rule & 31)) return HUNGRY;
    this.take(entry & 31);
    if (symbol === END_OF_BLOCK) return this.endBlock();
    if (symbol < END_OF_BLOCK) {
      ring[this.end] = symbol;
      this.end++;
      return GO_ON;
    }
    this.length = (rule >> 5) + this.take(rule & 31);
    return this.enter(DISTANCE);
  }

  /** @inline */
  private copyMatch(ring: Uint8Array, limit: number): number {
    const end = this.end;
    if (end === limit) return READY;
    let size = Math.min(this.length, limit - end);
    if (this.distance <= end) {
      repeat(ring, end - this.distance, end, size);
    } else {
      if (!this.hasWrapped || this.distance > ring.length) return this.fail(BAD_DISTANCE);
      size = Math.min(size, this.distance - end);
      copy(span(ring, end, size), span(ring, end - this.distance + ring.length, size));
    }
    this.end = end + size;
    this.length -= size;
    if (this.length === 0) this.state = SYMBOL;
    return this.end === limit ? READY : GO_ON;
  }

  private copyStored(input: Bytes, ring: Uint8Array, limit: number): number {
    if (this.length === 0) return this.endBlock();
    if (this.end === limit) return READY;
    if (this.count === 0) return HUNGRY;
    while (this.count > 0 && this.length > 0 && this.end < limit) {
      const byte = this.take(8);
      ring[this.end] = byte;
      this.end++;
      this.length--;
    }
    const size = Math.min(Math.min(this.length, limit - this.end), input.length - this.used);
    copy(span(ring, this.end, size), span(input, this.used, size));
    this.used += size;
    this.end += size;
    this.length -= size;
    return GO_ON;
  }

  private endBlock(): number {
    if (!this.isLastBlock) return this.enter(BLOCK_HEADER);
    this.take(this.count & 7);
    this.length = 4;
    return this.enter(CHECKSUM);
  }

  private readChecksum(input: Bytes): number {
    while (this.length > 0) {
      this.refill(input);
      if (this.count < 8) return HUNGRY;
      this.length--;
      const byte = this.take(8);
      if (byte !== ((this.adler >> (8 * this.length)) & 255)) return this.fail(BAD_ADLER);
    }
    this.state = FINISHED;
    return END;
  }

  /** @noinline */
  private readHeader(): number {
    const state = this.state;
    if (this.count < (state === BLOCK_HEADER || state === LENGTH_CODE ? 3 : state === CODE_COUNTS ? 14 : 16))
      return HUNGRY;
    switch (state) {
      case STREAM_HEADER: {
        const method = this.take(8);
        const flags = this.take(8);
        const isValid = (method & 0x8f) === 8 && (flags & 0x20) === 0 && ((method << 8) | flags) % 31 === 0;
        return isValid ? this.enter(BLOCK_HEADER) : this.fail(BAD_ZLIB_HEADER);
      }
      case BLOCK_HEADER:
        return this.startBlock();
      case STORED_LENGTH:
        this.length = this.take(16);
        return this.enter(STORED_CHECK);
      case STORED_CHECK: {
        const inverse = this.take(16);
        return (inverse ^ 0xffff) === this.length ? this.enter(STORED_BYTES) : this.fail(BAD_BLOCK);
      }
      case CODE_COUNTS:
        this.literalCodes = 257 + this.take(5);
        this.distanceCodes = 1 + this.take(5);
        this.lengthCodes = 4 + this.take(4);
        this.filled = 0;
        fill(span(this.lengths(), 0, 19), 0);
        return this.enter(LENGTH_CODE);
      default: {
        const length = this.take(3);
        const lengths = this.lengths();
        lengths[LENGTH_ORDER[this.filled]] = length;
        this.filled++;
        if (this.filled < this.lengthCodes) return GO_ON;
        this.filled = 0;
        const isValid = buildCode(
          span(lengths, 0, 19),
          this.distances,
          this.distanceLimits,
          this.distanceSymbols,
        );
        return isValid ? this.enter(LENGTHS) : this.fail(BAD_BLOCK);
      }
    }
  }

  private startBlock(): number {
    this.isLastBlock = this.take(1) === 1;
    const type = this.take(2);
    if (type === 2) return this.enter(CODE_COUNTS);
    if (type === 3) return this.fail(BAD_BLOCK);
    if (type === 0) {
      this.take(this.count & 7);
      return this.enter(STORED_LENGTH);
    }
    const lengths = this.lengths();
    fill(span(lengths, 0, 288), 8);
    fill(span(lengths, 144, 112), 9);
    fill(span(lengths, 256, 24), 7);
    fill(span(lengths, 288, 32), 5);
    return this.buildCodes(288, 32);
  }

  private readLength(): number {
    const entry = this.peek(this.distances, this.distanceLimits, this.distanceSymbols);
    if (entry < 0) return entry;
    const symbol = entry >> 5;
    const extra = symbol < 16 ? 0 : symbol === 18 ? 7 : symbol - 14;
    if (this.count < (entry & 31) + extra) return HUNGRY;
    this.take(entry & 31);
    const lengths = this.lengths();
    const total = this.literalCodes + this.distanceCodes;
    if (symbol < 16) {
      lengths[this.filled] = symbol;
      this.filled++;
    } else {
      const times = (symbol === 18 ? 11 : 3) + this.take(extra);
      if (times > total - this.filled || (symbol === 16 && this.filled === 0)) return this.fail(BAD_BLOCK);
      fill(span(lengths, this.filled, times), symbol === 16 ? lengths[this.filled - 1] : 0);
      this.filled += times;
    }
    return this.filled < total ? GO_ON : this.buildCodes(this.literalCodes, this.distanceCodes);
  }

  private buildCodes(literals: number, distances: number): number {
    const lengths = this.lengths();
    // The literals come last, as their table is written over the lengths.
    const isValid =
      buildCode(
        span(lengths, literals, distances),
        this.distances,
        this.distanceLimits,
        this.distanceSymbols,
      ) && buildCode(span(lengths, 0, literals), this.literals, this.literalLimits, this.literalSymbols);
    return isValid ? this.enter(SYMBOL) : this.fail(BAD_BLOCK);
  }
}

// A zlib stream (RFC 1950 and 1951), decoded into a ring. It can stop and go on at any byte of input or output.
import { type Bytes, KernelRecord, below, copy, fill, span, table } from "../../kernel/intrinsics.js";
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
const DISTANCE_MASK = 255;
const END_OF_BLOCK = 256;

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
  /** After `run`: the bytes of input that it took, and where its output lies in the ring. */
  used = 0;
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

  private readonly lengths = new Uint8Array(320);
  private readonly literals = new Uint16Array(LITERAL_MASK + 1);
  private readonly literalLimits = new Uint16Array(32);
  private readonly literalSymbols = new Uint16Array(288);
  /** These three hold the code of the lengths while a block's header is read. */
  private readonly distances = new Uint16Array(DISTANCE_MASK + 1);
  private readonly distanceLimits = new Uint16Array(32);
  private readonly distanceSymbols = new Uint16Array(32);

  reset(): void {
    this.state = STREAM_HEADER;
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
    this.used = 0;
    this.start = this.end;
    const limit = this.end + Math.min(wanted, ring.length - this.end);
    let status = GO_ON;
    while (status === GO_ON && this.state !== CHECKSUM) {
      if (this.state === SYMBOL) this.decodeQuickly(input, ring, limit);
      this.refill(input);
      status = this.step(input, ring, limit);
    }
    // The checksum is quickest over long stretches, so it waits until the ring is about to be written over.
    if (status === GO_ON || this.end === ring.length) {
      this.adler = adler32(this.adler, span(ring, this.summed, this.end - this.summed));
      this.summed = this.end;
    }
    return status === GO_ON ? this.readChecksum(input) : status;
  }

  /** Decodes symbols while there is plenty of input and room. It leaves all that is unusual to `step`. @noinline */
  private decodeQuickly(input: Bytes, ring: Uint8Array, limit: number): void {
    const output = span(ring, 0, limit);
    const literals = this.literals;
    const distances = this.distances;
    const lastSafe = input.length - 8;
    let at = this.used;
    let out = this.end;
    let bits = this.bits;
    let count = this.count;
    while (below(out, output.length)) {
      if (count < 16) {
        if (at > lastSafe) break;
        bits |= (input[at] | (input[at + 1] << 8)) << count;
        at += 2;
        count += 16;
      }
      const entry = literals[bits & LITERAL_MASK];
      if (entry < END_OF_BLOCK << 5) {
        bits >>>= entry;
        count -= entry & 31;
        output[out] = entry >> 5;
        out++;
        continue;
      }
      const symbol = (entry >> 5) - 257;
      if (!below(symbol, 29) || at > lastSafe) {
        const rare =
          entry === UNKNOWN ? decodeLong(bits, LITERAL_BITS, this.literalLimits, this.literalSymbols) : entry;
        if (rare >= END_OF_BLOCK << 5) break;
        bits >>>= rare;
        count -= rare & 31;
        output[out] = rare >> 5;
        out++;
        continue;
      }
      // A quick code has at most 10 bits, and a length at most 5 more.
      const lengthRule = LENGTHS_OF[symbol];
      bits >>>= entry;
      const length = (lengthRule >> 5) + (bits & ((1 << lengthRule) - 1));
      bits >>>= lengthRule;
      count -= (entry + lengthRule) & 31;
      if (count < 8) {
        bits |= input[at] << count;
        at++;
        count += 8;
      }
      const code = distances[bits & DISTANCE_MASK];
      if (code >> 5 >= 30) {
        this.length = length;
        this.state = DISTANCE;
        break;
      }
      bits >>>= code;
      count -= code & 31;
      if (count < 13) {
        bits |= (input[at] | (input[at + 1] << 8)) << count;
        at += 2;
        count += 16;
      }
      const distanceRule = DISTANCES_OF[code >> 5];
      const distance = (distanceRule >> 5) + (bits & ((1 << distanceRule) - 1));
      bits >>>= distanceRule;
      count -= distanceRule & 31;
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
      const target = span(output, out, 3);
      target[0] = source[0];
      target[1] = source[1];
      target[2] = source[2];
      for (let i = 3; i < length; i++) output[out + i] = ring[from + i];
      out += length;
    }
    this.used = at;
    this.end = out;
    this.bits = bits;
    this.count = count;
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
        return this.readSymbol(ring, limit);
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
      case MATCH:
        return this.copyMatch(ring, limit);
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

  private readSymbol(ring: Uint8Array, limit: number): number {
    if (this.end === limit) return READY;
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
    return this.enter(this.length === 0 ? SYMBOL : MATCH);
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
        fill(span(this.lengths, 0, 19), 0);
        return this.enter(LENGTH_CODE);
      default: {
        const length = this.take(3);
        this.lengths[LENGTH_ORDER[this.filled]] = length;
        this.filled++;
        if (this.filled < this.lengthCodes) return GO_ON;
        this.filled = 0;
        const isValid = buildCode(
          span(this.lengths, 0, 19),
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
    fill(span(this.lengths, 0, 288), 8);
    fill(span(this.lengths, 144, 112), 9);
    fill(span(this.lengths, 256, 24), 7);
    fill(span(this.lengths, 288, 32), 5);
    return this.buildCodes(288, 32);
  }

  private readLength(): number {
    const entry = this.peek(this.distances, this.distanceLimits, this.distanceSymbols);
    if (entry < 0) return entry;
    const symbol = entry >> 5;
    const extra = symbol < 16 ? 0 : symbol === 18 ? 7 : symbol - 14;
    if (this.count < (entry & 31) + extra) return HUNGRY;
    this.take(entry & 31);
    const total = this.literalCodes + this.distanceCodes;
    if (symbol < 16) {
      this.lengths[this.filled] = symbol;
      this.filled++;
    } else {
      const times = (symbol === 18 ? 11 : 3) + this.take(extra);
      if (times > total - this.filled || (symbol === 16 && this.filled === 0)) return this.fail(BAD_BLOCK);
      fill(span(this.lengths, this.filled, times), symbol === 16 ? this.lengths[this.filled - 1] : 0);
      this.filled += times;
    }
    return this.filled < total ? GO_ON : this.buildCodes(this.literalCodes, this.distanceCodes);
  }

  private buildCodes(literals: number, distances: number): number {
    const isValid =
      buildCode(span(this.lengths, 0, literals), this.literals, this.literalLimits, this.literalSymbols) &&
      buildCode(
        span(this.lengths, literals, distances),
        this.distances,
        this.distanceLimits,
        this.distanceSymbols,
      );
    return isValid ? this.enter(SYMBOL) : this.fail(BAD_BLOCK);
  }
}

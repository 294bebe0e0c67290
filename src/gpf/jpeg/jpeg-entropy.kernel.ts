// The coded data of one block. A block is started only when the window holds all that it can take, so nothing here has
// to stop half way. Past a marker or the file's end the bits read as 0, and are counted so that using them is an error.
import { asInt16, below, span } from "../../kernel/intrinsics.js";
import { READY } from "../../kernel/status.kernel.js";
import { TRUNCATED } from "../decoder.kernel.js";
import {
  AC_BITS,
  AC_WORDS,
  DC_BITS,
  codeLength,
  extend,
  longEntry,
  valueSize,
  zeroRun,
} from "./jpeg-huffman.kernel.js";
import { ZIGZAG, dequantise } from "./jpeg-idct.kernel.js";
import { BAD_CODE, EOI, JpegSegments, SHORT_SCAN } from "./jpeg-segments.kernel.js";

/** 64 codes and values of 31 bits, and 4 bytes read ahead, with every byte stuffed. */
const BLOCK_BYTES = 512;

export abstract class JpegEntropy extends JpegSegments {
  /** Bits that have been read but not used, at the top; how many; and how many of the last are not the file's. */
  protected held = 0;
  protected heldCount = 0;
  protected padding = 0;
  /** How many more blocks have nothing new in this band. */
  protected emptyBlocks = 0;
  /** The scan's band of coefficients, and the bit of them that it ends at. */
  protected bandStart = 0;
  protected bandEnd = 0;
  protected lowBit = 0;
  protected isMiscoded = false;
  /** The coefficients on their way to the transform. It is all 0 between blocks. */
  protected readonly block = new Int32Array(64);

  /** Whether the window holds the next block. If not, return HUNGRY. @inline */
  protected haveBlock(): boolean {
    return this.available() >= BLOCK_BYTES || this.haveLastBytes();
  }

  private haveLastBytes(): boolean {
    const count = this.available();
    if (count >= 2 && this.bigEndian(count - 2, 2) === (0xff00 | EOI)) return true;
    return this.have(
      this.fileLength < 0 ? BLOCK_BYTES : Math.min(BLOCK_BYTES, this.fileLength - this.position),
    );
  }

  /** READY, or FAILED if the block that was just read is not sound. @inline */
  protected checkBlock(): number {
    return this.heldCount >= this.padding && !this.isMiscoded ? READY : this.refuseBlock();
  }

  private refuseBlock(): number {
    // A code that does not exist is not the fault if the data ran out within it.
    if (this.padding === 0 || this.heldCount - this.padding >= 16) return this.fail(BAD_CODE, 0);
    return this.fail(this.available() < 2 ? TRUNCATED : SHORT_SCAN, 0);
  }

  /** Makes `heldCount` at least 25. @noinline */
  private refill(): void {
    const data = this.ahead(this.available());
    let held = this.held;
    let count = this.heldCount;
    let at = 0;
    for (; count <= 24; count += 8) {
      if (at < data.length && data[at] !== 0xff) {
        held |= data[at] << (24 - count);
        at++;
      } else if (at + 1 < data.length && data[at + 1] === 0) {
        held |= 0xff << (24 - count);
        at += 2;
      } else this.padding += 8;
    }
    this.held = held;
    this.heldCount = count;
    this.position += at;
  }

  /** Uses up `count` bits, and gives `held` as it was. @inline */
  private take(count: number): number {
    if (this.heldCount < count) this.refill();
    const held = this.held;
    this.held = held << count;
    this.heldCount -= count;
    return held;
  }

  /** @inline */
  protected takeBit(): boolean {
    return this.take(1) < 0;
  }

  /** The entry of the next code. A code that does not exist gives 0, which reads as the end of a block. @inline */
  private takeCode(lookup: Readonly<Uint16Array>, bits: number, slot: number): number {
    if (this.heldCount < 16) this.refill();
    let entry = lookup[this.held >>> (32 - bits)];
    if (entry === 0) entry = this.longCode(lookup, bits, slot, this.held);
    this.held <<= codeLength(entry);
    this.heldCount -= codeLength(entry);
    return entry;
  }

  /** @noinline */
  private longCode(lookup: Readonly<Uint16Array>, bits: number, slot: number, held: number): number {
    const entry = longEntry(lookup, bits, this.definition(slot), held);
    if (entry === 0) this.isMiscoded = true;
    return entry;
  }

  /** How far this block's DC coefficient is from the one before. @inline */
  protected readDifference(lookup: Readonly<Uint16Array>, slot: number): number {
    const entry = this.takeCode(lookup, DC_BITS, slot);
    const size = valueSize(entry);
    if (zeroRun(entry) !== 0) this.isMiscoded = true;
    if (size === 0) return 0;
    const held = this.take(size);
    return extend(held, size);
  }

  /**
   * Reads a sequential block's AC coefficients into `block`, and gives their places ORed together. The lookup has had
   * its values folded in.
   * @noinline
   */
  protected readAc(lookup: Readonly<Uint16Array>, slot: number, steps: Readonly<Int32Array>): number {
    return this.runAc(span(lookup, 0, AC_WORDS), slot, span(steps, 0, 64), true);
  }

  /** Steps over them. @noinline */
  protected skipAc(lookup: Readonly<Uint16Array>, slot: number): void {
    this.runAc(span(lookup, 0, AC_WORDS), slot, this.block, false);
  }

  /** Most of a photograph's bits pass through here, so the reader's state is kept in variables. @inline */
  private runAc(
    lookup: Readonly<Uint16Array>,
    slot: number,
    steps: Readonly<Int32Array>,
    keeps: boolean,
  ): number {
    const start = this.position;
    const data = this.ahead(this.available());
    const entries = asInt16(lookup);
    let at = 0;
    let held = this.held;
    let count = this.heldCount;
    let used = 0;
    for (let k = 1; k < 64; k++) {
      if (count < 16) {
        if (
          below(at, data.length) &&
          data[at] !== 0xff &&
          below(at + 1, data.length) &&
          data[at + 1] !== 0xff
        ) {
          held |= ((data[at] << 8) | data[at + 1]) << (16 - count);
          count += 16;
          at += 2;
        } else {
          this.refillFrom(start + at, held, count);
          at = this.position - start;
          held = this.held;
          count = this.heldCount;
        }
      }
      let entry = entries[held >>> (32 - AC_BITS)];
      let length = entry & 15;
      let value = entry >> 8;
      if (length === 0) {
        entry = entry === 0 ? this.longCode(lookup, AC_BITS, slot, held) : entry & 0xffff;
        held <<= codeLength(entry);
        count -= codeLength(entry);
        length = valueSize(entry);
        if (length === 0) {
          if (zeroRun(entry) !== 15) break;
          k += 15;
          continue;
        }
        if (count < length) {
          this.refillFrom(start + at, held, count);
          at = this.position - start;
          held = this.held;
          count = this.heldCount;
        }
        value = extend(held, length);
      }
      held <<= length;
      count -= length;
      k += zeroRun(entry);
      if (!below(k, 64)) {
        this.isMiscoded = true;
        break;
      }
      if (keeps) {
        const place = ZIGZAG[k];
        this.block[place] = dequantise(value, steps[k]);
        used |= place;
      }
    }
    this.position = start + at;
    this.held = held;
    this.heldCount = count;
    return used;
  }

  /** @noinline */
  private refillFrom(position: number, held: number, count: number): void {
    this.position = position;
    this.held = held;
    this.heldCount = count;
    this.refill();
  }

  /** The length of a run of blocks that end here, this one included. */
  private readEmptyRun(size: number): number {
    if (size === 0 || !this.progressive) return 1;
    const held = this.take(size);
    return (1 << size) + (held >>> -size);
  }

  /** The first bits of the band's AC coefficients. `values` is in zigzag order. */
  protected readBand(lookup: Readonly<Uint16Array>, slot: number, values: Int16Array): void {
    const end = this.bandEnd;
    for (let k = Math.max(this.bandStart, 1); k <= end && this.emptyBlocks === 0; k++) {
      const entry = this.takeCode(lookup, AC_BITS, slot);
      const size = valueSize(entry);
      k += zeroRun(entry);
      if (size !== 0) {
        const held = this.take(size);
        if (k > end) this.isMiscoded = true;
        else if (k < values.length) values[k] = extend(held, size) << this.lowBit;
      } else if (zeroRun(entry) !== 15) this.emptyBlocks = this.readEmptyRun(zeroRun(entry));
    }
    if (this.emptyBlocks > 0) this.emptyBlocks--;
  }

  /** One more bit of each of them. */
  protected refineBand(lookup: Readonly<Uint16Array>, slot: number, block: Int16Array): void {
    const values = span(block, 0, this.bandEnd + 1);
    const bit = 1 << this.lowBit;
    for (let k = this.bandStart; below(k, values.length); k++) {
      // Coefficients that are still 0 are counted off; the others each take a bit on the way.
      let zeros = 64;
      let value = 0;
      if (this.emptyBlocks === 0) {
        const entry = this.takeCode(lookup, AC_BITS, slot);
        if (valueSize(entry) > 1) this.isMiscoded = true;
        if (valueSize(entry) !== 0) {
          const isPositive = this.takeBit();
          value = isPositive ? bit : -bit;
        }
        if (value !== 0 || zeroRun(entry) === 15) zeros = zeroRun(entry);
        else this.emptyBlocks = this.readEmptyRun(zeroRun(entry));
      }
      for (; below(k, values.length); k++) {
        const known = values[k];
        if (known !== 0) {
          const grows = this.takeBit();
          if (grows && (known & bit) === 0) values[k] = known > 0 ? known + bit : known - bit;
        } else if (zeros === 0) break;
        else zeros--;
      }
      if (below(k, values.length)) values[k] = value;
      else if (value !== 0) this.isMiscoded = true;
    }
    if (this.emptyBlocks > 0) this.emptyBlocks--;
  }
}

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
  /** The places of the coefficients that `readAc` has met, ORed together. */
  private used = 0;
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
   * Reads a sequential block's AC coefficients into `block`, and gives their places ORed together; or, without `keeps`,
   * steps over them and gives 0. The lookup has had its values folded in.
   * @inline
   */
  protected readAc(
    lookup: Readonly<Uint16Array>,
    slot: number,
    steps: Readonly<Int32Array>,
    keeps: boolean,
  ): number {
    this.used = 0;
    let k = 0;
    do {
      if (keeps) k = this.readQuickly(asInt16(lookup), steps, this.block, k);
      else k = this.skipQuickly(asInt16(lookup), k);
      if (k < 63) k = this.readSlowly(lookup, slot, steps, k, keeps);
    } while (k < 63);
    return this.used;
  }

  /** @noinline */
  private readQuickly(
    lookup: Readonly<Int16Array>,
    steps: Readonly<Int32Array>,
    block: Int32Array,
    last: number,
  ): number {
    return this.runQuickly(lookup, steps, block, last, true);
  }

  /** @noinline */
  private skipQuickly(lookup: Readonly<Int16Array>, last: number): number {
    return this.runQuickly(lookup, this.block, this.block, last, false);
  }

  /**
   * Reads the coefficients after the `last`, until the block ends or something rare comes: a long code, a stuffed
   * byte. Gives the last that it read, which is 63 at the end. Most of a photograph's bits pass through here, so the
   * reader's state is kept in variables, and nothing is called.
   * @inline
   */
  private runQuickly(
    lookup: Readonly<Int16Array>,
    allSteps: Readonly<Int32Array>,
    coefficients: Int32Array,
    last: number,
    keeps: boolean,
  ): number {
    const entries = span(lookup, 0, AC_WORDS);
    const steps = span(allSteps, 0, 64);
    const block = span(coefficients, 0, 64);
    const data = this.ahead(this.available());
    let at = 0;
    let held = this.held;
    let count = this.heldCount;
    let used = this.used;
    let k = last;
    do {
      if (count < 16) {
        if (
          !below(at, data.length) ||
          data[at] === 0xff ||
          !below(at + 1, data.length) ||
          data[at + 1] === 0xff
        )
          break;
        held |= ((data[at] << 8) | data[at + 1]) << (16 - count);
        count += 16;
        at += 2;
      }
      const entry = entries[held >>> (32 - AC_BITS)];
      let value = entry >> 8;
      if ((entry & 15) !== 0) {
        held <<= entry & 15;
        count -= entry & 15;
      } else {
        const bits = codeLength(entry & 0xffff);
        const size = valueSize(entry);
        if (size === 0) {
          if (entry === 0 || zeroRun(entry) !== 0) break;
          held <<= bits;
          count -= bits;
          k = 63;
          break;
        }
        if (count < bits + size) break;
        value = extend(held << bits, size);
        held <<= bits + size;
        count -= bits + size;
      }
      k += zeroRun(entry) + 1;
      if (!below(k, 64)) break;
      if (keeps) {
        const place = ZIGZAG[k];
        block[place] = dequantise(value, steps[k]);
        used |= place;
      }
    } while (k !== 63);
    if (k > 63) this.isMiscoded = true;
    this.position += at;
    this.held = held;
    this.heldCount = count;
    this.used = used;
    return k;
  }

  /** Reads the one code that `runQuickly` stopped at. @noinline */
  private readSlowly(
    lookup: Readonly<Uint16Array>,
    slot: number,
    steps: Readonly<Int32Array>,
    last: number,
    keeps: boolean,
  ): number {
    if (this.heldCount < 16) this.refill();
    let entry = lookup[this.held >>> (32 - AC_BITS)];
    // A folded entry is for `runQuickly`, which now has the bits.
    if ((entry & 15) !== 0) return last;
    if (entry === 0) entry = this.longCode(lookup, AC_BITS, slot, this.held);
    this.take(codeLength(entry));
    const size = valueSize(entry);
    if (size === 0) return zeroRun(entry) === 15 ? last + 16 : 63;
    const held = this.take(size);
    const k = last + zeroRun(entry) + 1;
    if (k > 63) {
      this.isMiscoded = true;
    } else if (keeps) {
      this.block[ZIGZAG[k]] = dequantise(extend(held, size), steps[k]);
      this.used |= ZIGZAG[k];
    }
    return k;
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

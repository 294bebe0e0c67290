// What the simple still formats share: a picture that is stored row after row, and given a row at a time from `work`.
import { type Bytes, copy, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { Decoder, TRUNCATED } from "./decoder.kernel.js";

export abstract class ScanlineDecoder extends Decoder {
  /** Where the first stored row starts. */
  protected dataOffset = 0;
  /** Whether rows are given from the bottom up. */
  protected upwards = false;
  protected rowsGiven = 0;
  /** How much of the next row is in `work`. */
  protected filled = 0;
  /** What `readRow` adds to `position` between rows. It is negative when it reads the last stored row first. */
  private gap = 0;
  private firstRowOffset = 0;

  workBytes(): number {
    return this.rowBytes(this.width);
  }

  run(): Bytes {
    return span(this.work, 0, this.rowBytes(this.runLength));
  }

  protected override startPicture(): void {
    this.position = this.dataOffset + this.firstRowOffset;
    this.rowsGiven = 0;
    this.filled = 0;
    this.runLength = this.width;
  }

  /**
   * Sets up `readRow` for uncompressed rows of `workBytes()`, each padded to a multiple of `unit`. Where it can,
   * it seeks to give them from the top down.
   */
  protected expectRows(unit: number, bottomUp: boolean): number {
    const size = this.workBytes();
    const stride = (size + unit - 1) & -unit;
    const seeks = bottomUp && this.seekable;
    if (seeks && this.height > (0x7fffffff - this.dataOffset) / stride) return this.fail(TRUNCATED, 0);
    this.upwards = bottomUp && !seeks;
    this.ordered = !this.upwards;
    this.firstRowOffset = seeks ? (this.height - 1) * stride : 0;
    this.gap = (seeks ? -stride : stride) - size;
    return READY;
  }

  /** Copies the next uncompressed row to `work`. */
  protected readRow(): number {
    const size = this.workBytes();
    const status = this.gather(size);
    if (status === READY) this.position += this.gap;
    return status;
  }

  /** Copies the file to `work`, until that is filled as far as `end`. */
  protected gather(end: number): number {
    while (this.filled < end) {
      if (!this.have(1)) return this.starved();
      const count = Math.min(this.available(), end - this.filled);
      copy(span(this.work, this.filled, count), this.ahead(count));
      this.position += count;
      this.filled += count;
    }
    return READY;
  }

  /** Makes what is in `work` the run of the next row. */
  protected giveRow(): number {
    this.runY = this.upwards ? this.height - 1 - this.rowsGiven : this.rowsGiven;
    this.rowsGiven++;
    this.filled = 0;
    return READY;
  }
}

// A PNG frame's pixels: each row filtered, all of them deflated, and that cut into IDAT or fdAT chunks.
import { INDEXED } from "../../gcp/layout.kernel.js";
import { type Bytes, copy, fill, span } from "../../kernel/intrinsics.js";
import { crc32 } from "../png/checksums.kernel.js";
import { Deflater, FEED_BYTES, deflateBytes } from "./deflate.kernel.js";

const NONE = 0;
const SUB = 1;
const UP = 2;
const AVERAGE = 3;
const PAETH = 4;
const IDAT = 0x49444154;
const FDAT = 0x66644154;

/** @inline */
function paethOf(left: number, above: number, corner: number): number {
  const toLeft = Math.abs(above - corner);
  const toAbove = Math.abs(left - corner);
  const toCorner = Math.abs(left + above - 2 * corner);
  return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
}

/** How far a byte is from 0, taken as signed. @inline */
function sizeOfResidue(difference: number): number {
  return Math.abs((difference << 24) >> 24);
}

/** The filter that leaves the least sum of differences. `step` is the bytes in a pixel. */
function smoothestFilter(row: Bytes, upper: Bytes, step: number): number {
  let none = 0;
  let sub = 0;
  let up = 0;
  let average = 0;
  let paeth = 0;
  for (let i = step; i < row.length; i++) {
    const byte = row[i];
    const left = row[i - step];
    const above = upper[i];
    none += sizeOfResidue(byte);
    sub += sizeOfResidue(byte - left);
    up += sizeOfResidue(byte - above);
    average += sizeOfResidue(byte - ((left + above) >> 1));
    paeth += sizeOfResidue(byte - paethOf(left, above, upper[i - step]));
  }
  const least = Math.min(Math.min(Math.min(none, sub), Math.min(up, average)), paeth);
  return least === up ? UP : least === none ? NONE : least === sub ? SUB : least === paeth ? PAETH : AVERAGE;
}

/** Differences between indices mean nothing, unless they are 0. So UP serves only a row much like the one above. */
function plainestFilter(row: Bytes, upper: Bytes): number {
  let edges = 0;
  let changes = 0;
  for (let i = 1; i < row.length; i++) {
    if (row[i] !== row[i - 1]) edges++;
    if (row[i] !== upper[i]) changes++;
  }
  return 4 * changes < edges ? UP : NONE;
}

/** Fills `target` with the filtered bytes of `row` from `start`. */
function applyFilter(
  filter: number,
  row: Bytes,
  upper: Bytes,
  step: number,
  start: number,
  target: Uint8Array,
): void {
  if (filter === NONE) {
    copy(target, span(row, start, target.length));
    return;
  }
  for (let i = 0; i < target.length; i++) {
    const at = start + i;
    const left = at < step ? 0 : row[at - step];
    let guess = upper[at];
    if (filter === SUB) guess = left;
    else if (filter === AVERAGE) guess = (left + guess) >> 1;
    else if (filter === PAETH) guess = paethOf(left, guess, at < step ? 0 : upper[at - step]);
    target[i] = row[at] - guess;
  }
}

/** `work` is the deflater's, and then the row above. */
export class PngEncoder extends Deflater {
  /** The number of the next fcTL or fdAT chunk. */
  sequence = 0;
  private filter = NONE;
  private isOver = false;

  protected override begin(): void {
    this.margin = this.frame === 0 ? 8 : 12;
    this.shortest = this.kind === INDEXED || this.bits < 8 ? 4 : 6;
    this.isOver = false;
    this.startStream();
    fill(this.upper(), 0);
  }

  /** `x` counts the filter's byte too. */
  protected step(): boolean {
    if (this.isSending) {
      this.sendSome();
      return false;
    }
    if (this.isOver) {
      this.endStream();
      return true;
    }
    if (this.x <= this.row.length && this.isHungry()) this.filterSome();
    const isFed = this.x > this.row.length;
    this.compress(isFed && this.isLastRow());
    if (!isFed || this.isSending) return false;
    if (this.isLastRow()) {
      this.startBlock(true);
      this.isOver = true;
      return false;
    }
    copy(this.upper(), this.row);
    return true;
  }

  protected override seal(): number {
    const end = this.length;
    this.length = 0;
    this.putBigEndian(end - 8, 4);
    this.putBigEndian(this.frame === 0 ? IDAT : FDAT, 4);
    if (this.frame > 0) {
      this.putBigEndian(this.sequence, 4);
      this.sequence++;
    }
    this.length = end;
    this.putBigEndian(crc32(0, span(this.output, 4, end - 4)), 4);
    return this.length;
  }

  private upper(): Uint8Array {
    return span(this.work, deflateBytes(this.effort), this.row.length);
  }

  private filterSome(): void {
    const batch = new Uint8Array(FEED_BYTES);
    const row = this.row;
    const upper = this.upper();
    const step = (this.bits + 7) >> 3;
    let count = 1;
    if (this.x === 0) {
      const isSmooth = this.kind !== INDEXED && this.bits >= 8;
      this.filter = isSmooth ? smoothestFilter(row, upper, step) : plainestFilter(row, upper);
      batch[0] = this.filter;
    } else {
      count = Math.min(FEED_BYTES, row.length + 1 - this.x);
      applyFilter(this.filter, row, upper, step, this.x - 1, span(batch, 0, count));
    }
    this.feed(span(batch, 0, count));
    this.x += count;
  }
}

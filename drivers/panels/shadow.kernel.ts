// Controllers of 1 or 4 bits take whole bytes, pages or lines, cannot be read, and mostly cannot turn the picture. So
// their driver keeps a shadow of their RAM. A band is dithered and turned into it, and what changed is sent from there.
// That needs no pixel but the band's own, so it works where a visual without a frame has forgotten the neighbours.
import { colorOf565, lumaOf, storedAs565 } from "../../src/gcp/color.kernel.js";
import { THRESHOLDS } from "../../src/gcp/dither.kernel.js";
import { type Bytes, asBytes, asUint16, copy, need, noBytes, span } from "../../src/kernel/intrinsics.js";
import { CommandOutput, FLIP_COLUMNS, FLIP_ROWS, TRANSPOSE } from "./commands.kernel.js";

/** A stored pixel's grey, from 0 to `top`, in 256ths. One that stands for a level is exact, so it is not dithered. */
function shadeOf(stored: number, top: number): number {
  const luma = lumaOf(colorOf565((stored << 8) | (stored >> 8)));
  const nearest = (luma * top + 127) / 255;
  return storedAs565(((nearest * 255) / top) * 0x010101) === stored ? nearest << 8 : (luma * top * 256) / 255;
}

export abstract class ShadowOutput extends CommandOutput {
  /** `lines` lines of `stride` bytes, and then for each line its first changed byte and the one after its last. */
  bytes: Uint8Array = noBytes();
  lines = 0;
  stride = 0;
  /** The glass in dots, as the RAM has it. */
  columns = 0;
  rows = 0;
  bits = 1;
  /** A line is a page: each byte is eight dots, one above another. If not, a byte's highest bits are its leftmost dot. */
  isPaged = false;
  /** The part of the address mode that the controller cannot do. */
  mode = 0;
  /** What each level is XORed with. */
  negative = 0;
  /** Where the shadow lies in the RAM, in bytes and lines. */
  firstByte = 0;
  firstLine = 0;
  isDirty = false;

  private left = 0;
  private count = 0;
  private row = 0;
  /** What `nextRun` found: lines that follow one another, and the bytes that changed in any of them. */
  protected runTop = 0;
  protected runBottom = 0;
  protected runLeft = 0;
  protected runRight = 0;
  /** An ESP32's SPI reads its source as aligned words, and a part of a line may start anywhere. */
  protected readonly aligned = new Int32Array(33);

  /** Sends what has changed. It counts as changed until `clean`. @port */
  abstract transmit(): void;

  open(left: number, top: number, right: number, _bottom: number): void {
    this.left = left;
    this.count = right - left;
    this.row = top;
  }

  write(pixels: Bytes): void {
    const values = asUint16(pixels);
    for (let at = 0; at < values.length; at += this.count) {
      this.putRow(span(values, at, this.count));
      this.row++;
    }
  }

  finish(): void {}

  scrollTo(dots: number): void {
    this.scrolled = dots;
    this.isDirty = true;
  }

  private putRow(values: Readonly<Uint16Array>): void {
    const isTurned = (this.mode & TRANSPOSE) !== 0;
    let x = isTurned ? this.row : this.left;
    let y = isTurned ? this.left : this.row;
    let dx = isTurned ? 0 : 1;
    let dy = 1 - dx;
    if ((this.mode & FLIP_COLUMNS) !== 0) {
      x = this.columns - 1 - x;
      dx = -dx;
    }
    if ((this.mode & FLIP_ROWS) !== 0) {
      y = this.rows - 1 - y;
      dy = -dy;
    }
    const bytes = this.bytes;
    const bits = this.bits;
    const top = (1 << bits) - 1;
    const stride = this.stride;
    const negative = this.negative;
    const isPaged = this.isPaged;
    let last = -1;
    let shade = 0;
    for (let i = 0; i < values.length; i++) {
      if (values[i] !== last) {
        last = values[i];
        shade = last === 0 ? 0 : last === 0xffff ? top << 8 : shadeOf(last, top);
      }
      // The pattern is fixed to the RAM, so a dot that is sent again comes out the same.
      const level = ((shade + THRESHOLDS[((y & 7) << 3) | (x & 7)]) >> 8) ^ negative;
      const line = isPaged ? y >> 3 : y;
      const column = isPaged ? x : (x * bits) >> 3;
      const shift = isPaged ? y & 7 : 8 - bits - ((x * bits) & 7);
      const at = line * stride + column;
      const change = (((bytes[at] >> shift) ^ level) & top) << shift;
      if (change !== 0) {
        bytes[at] ^= change;
        this.mark(line, column, column + 1);
      }
      x += dx;
      y += dy;
    }
  }

  /** @inline */
  protected changes(line: number): Uint8Array {
    return span(this.bytes, this.lines * this.stride + 2 * line, 2);
  }

  /** @inline */
  private mark(line: number, from: number, to: number): void {
    const changes = this.changes(line);
    if (changes[1] === 0 || from < changes[0]) changes[0] = from;
    if (to > changes[1]) changes[1] = to;
    this.isDirty = true;
  }

  markAll(): void {
    for (let line = 0; line < this.lines; line++) this.mark(line, 0, this.stride);
  }

  clean(): void {
    for (let line = 0; line < this.lines; line++) {
      const changes = this.changes(line);
      changes[1] = 0;
    }
    this.isDirty = false;
  }

  /** Finds the first changed line from `from`, and the changed ones after it, up to `most` lines in all. */
  protected nextRun(from: number, most: number): boolean {
    let count = 0;
    this.runLeft = this.stride;
    this.runRight = 0;
    for (let line = from; line < this.lines && count < most; line++) {
      const changes = this.changes(line);
      if (changes[1] === 0 && count > 0) break;
      if (changes[1] === 0) continue;
      count++;
      this.runBottom = line + 1;
      this.runLeft = Math.min(this.runLeft, changes[0]);
      this.runRight = Math.max(this.runRight, changes[1]);
    }
    this.runTop = this.runBottom - count;
    return count > 0;
  }

  /** Sends the run's bytes, as many lines at once as fit. The bus must be one that blocks. */
  protected sendRun(): void {
    const buffer = asBytes(this.aligned);
    const size = this.runRight - this.runLeft;
    let filled = 0;
    for (let line = this.runTop; line < this.runBottom; line++) {
      copy(span(buffer, filled, size), span(this.bytes, line * this.stride + this.runLeft, size));
      filled += size;
      if (filled + size > buffer.length || line === this.runBottom - 1) {
        need(this.bus).data(span(buffer, 0, filled));
        filled = 0;
      }
    }
  }
}

// A BMP's pixels: plain rows, or runs of 4, 8 or 24 bits. `work` is one stored row.
import { type Bytes, copy, span } from "../../kernel/intrinsics.js";
import { END, HUNGRY, READY } from "../../kernel/status.kernel.js";
import { BmpHeader } from "./bmp-header.kernel.js";
import { encodeLinear } from "./linear.kernel.js";

// What may follow a count of 0. Anything higher is a number of literal pixels.
const END_OF_LINE = 0;
const END_OF_BITMAP = 1;
const DELTA = 2;

export class BmpDecoder extends BmpHeader {
  /** Whether `readHeader` is going through the runs, to learn whether they leave any pixel out. */
  private isScanning = false;
  /** Where the next RLE pixel goes, in stored rows. The `filled` pixels before it are in `work`. */
  private x = 0;
  private y = 0;

  readHeader(): number {
    if (!this.isScanning) {
      const status = this.readHeaders();
      if (status !== READY) return status;
      if (!this.isRle) return this.expectRows(4, this.bottomUp);
      this.ordered = false;
      this.translucent = !this.seekable;
      if (!this.seekable) return READY;
      this.isScanning = true;
      this.startPicture();
    }
    while (this.rowsGiven < this.height) {
      const status = this.nextStretch();
      if (status === HUNGRY) return status;
      if (status !== READY || this.runLength < this.width) break;
      this.rowsGiven++;
    }
    this.isScanning = false;
    this.translucent = this.rowsGiven < this.height;
    this.ordered = !this.translucent && !this.bottomUp;
    return READY;
  }

  override workBytes(): number {
    return (this.width * this.depth + 7) >> 3;
  }

  protected override startPicture(): void {
    super.startPicture();
    this.x = 0;
    this.y = 0;
  }

  next(): number {
    if (this.isRle) return this.nextStretch();
    if (this.rowsGiven === this.height) return END;
    const status = this.readRow();
    if (status !== READY) return status;
    if (this.depth === 64) encodeLinear(span(this.work, 0, 8 * this.width));
    return this.giveRow();
  }

  /** Decodes as many pixels as lie side by side. Those past the right edge are dropped. */
  private nextStretch(): number {
    while (this.y < this.height) {
      if (this.filled > 0 && this.x === this.width) return this.giveStretch();
      if (this.x === this.width && this.y === this.height - 1) break;
      if (!this.have(2)) return this.starved();
      const repeats = this.byte(0);
      const code = this.byte(1);
      if (repeats > 0 && this.depth === 8 && this.x < this.width) {
        this.addByteRuns(this.ahead(this.available()));
      } else if (repeats > 0) {
        const size = this.depth === 24 ? 4 : 2;
        if (!this.have(size)) return this.starved();
        this.addPixels(repeats, false);
        this.position += size;
      } else if (code > DELTA) {
        const size = 2 + ((this.rowBytes(code) + 1) & ~1);
        if (!this.have(size)) return this.starved();
        this.addPixels(code, true);
        this.position += size;
      } else if (this.filled > 0) {
        return this.giveStretch();
      } else if (code === END_OF_LINE) {
        this.x = 0;
        this.y++;
        this.position += 2;
      } else if (code === END_OF_BITMAP) {
        break;
      } else {
        if (!this.have(4)) return this.starved();
        this.x = Math.min(this.x + this.byte(2), this.width);
        this.y += this.byte(3);
        this.position += 4;
      }
    }
    return END;
  }

  private giveStretch(): number {
    this.runX = this.x - this.filled;
    this.runY = this.bottomUp ? this.height - 1 - this.y : this.y;
    this.runLength = this.filled;
    this.filled = 0;
    return READY;
  }

  /** Takes RLE8's repeats, as many as follow each other in the row. Some writers use nothing else. */
  private addByteRuns(input: Bytes): void {
    const row = this.work;
    const end = this.filled + this.width - this.x;
    const writes = !this.isScanning;
    let filled = this.filled;
    let at = 0;
    for (; filled < end && at < input.length - 1 && input[at] > 0; at += 2) {
      const stop = Math.min(filled + input[at], end);
      const pixel = input[at + 1];
      for (; writes && filled < stop; filled++) row[filled] = pixel;
      filled = stop;
    }
    this.x += filled - this.filled;
    this.filled = filled;
    this.position += at;
  }

  /** Takes the pixels of the command at `position`. */
  private addPixels(stated: number, isLiteral: boolean): void {
    const count = Math.min(stated, this.width - this.x);
    const start = this.filled;
    this.x += count;
    this.filled += count;
    if (this.isScanning) return;
    const row = this.work;
    if (this.depth === 4) {
      for (let i = 0; i < count; i++) {
        const pixel = (this.byte(isLiteral ? 2 + (i >> 1) : 1) >> (4 - 4 * (i & 1))) & 15;
        const at = start + i;
        row[at >> 1] = (at & 1) === 0 ? pixel << 4 : row[at >> 1] | pixel;
      }
      return;
    }
    const target = span(row, this.rowBytes(start), this.rowBytes(count));
    if (isLiteral) copy(target, span(this.ahead(2 + target.length), 2, target.length));
    else for (let i = 0; i < target.length; i++) target[i] = i < 3 ? this.byte(1 + i) : target[i - 3];
  }
}

// An area of another source's rows, turned upright. A strip that takes pixels from rows already passed replays them.
import { type Bytes, need } from "../kernel/intrinsics.js";
import { END, READY } from "../kernel/status.kernel.js";
import type { RowSource } from "./rows.kernel.js";
import { spreadPixels } from "./spread.kernel.js";
import { StripRows } from "./strip.kernel.js";

// Sets of EXIF orientations, a bit for each: those whose stored columns or rows run backwards, and whose rows are
// upright columns.
export const REVERSED_COLUMNS = 0x18c;
export const REVERSED_ROWS = 0xd8;
export const TRANSPOSED = 0x1e0;

export class TurnedRows extends StripRows {
  private source: RowSource | null = null;
  private orientation = 1;
  /** The rows of the area that the strip still needs. */
  private storedY = 0;
  private storedEnd = 0;

  /** The area is as it is stored. */
  open(source: RowSource, x: number, y: number, width: number, height: number, orientation: number): void {
    this.source = source;
    this.layout = source.layout;
    this.orientation = orientation;
    this.areaX = x;
    this.areaY = y;
    this.width = this.is(TRANSPOSED) ? height : width;
    this.height = this.is(TRANSPOSED) ? width : height;
  }

  private is(set: number): boolean {
    return ((set >> this.orientation) & 1) !== 0;
  }

  protected startStrip(y: number): void {
    const source = need(this.source);
    this.top = y;
    this.count = Math.min(this.strip.length / this.stride(), this.height - y);
    const isTransposed = this.is(TRANSPOSED);
    this.storedY = isTransposed ? 0 : this.is(REVERSED_ROWS) ? this.height - y - this.count : y;
    this.storedEnd = isTransposed ? this.width : this.storedY + this.count;
    if (source.y >= this.areaY + this.storedY) source.rewind();
  }

  protected fillStrip(): number {
    const source = need(this.source);
    for (; this.storedY < this.storedEnd; this.storedY++) {
      const status = source.reach(this.areaY + this.storedY);
      if (status !== READY) return status;
      const row = source.row();
      this.capture(row);
    }
    return source.conclude();
  }

  private capture(row: Bytes): void {
    const layout = need(this.layout);
    const isReversed = this.is(REVERSED_COLUMNS);
    if (this.is(TRANSPOSED)) {
      const pitch = (this.width + 7) & ~7;
      const column = this.is(REVERSED_ROWS) ? this.width - 1 - this.storedY : this.storedY;
      const from = this.areaX + (isReversed ? this.height - this.top - this.count : this.top);
      const to = column + (isReversed ? (this.count - 1) * pitch : 0);
      spreadPixels(layout, row, from, this.strip, to, isReversed ? -pitch : pitch, this.count);
    } else {
      const target = this.rowOf(
        this.strip,
        this.is(REVERSED_ROWS) ? this.height - 1 - this.storedY : this.storedY,
      );
      spreadPixels(
        layout,
        row,
        this.areaX,
        target,
        isReversed ? this.width - 1 : 0,
        isReversed ? -1 : 1,
        this.width,
      );
    }
  }

  protected finish(): number {
    return END;
  }

  row(): Bytes {
    return this.rowOf(this.strip, this.y);
  }

  rewind(): void {
    need(this.source).rewind();
    this.y = -1;
    this.count = 0;
    this.isFilling = false;
  }
}

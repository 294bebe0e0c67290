// Rows that are put together a strip at a time, from an area of something larger.
import { need, noBytes, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { RowSource } from "./rows.kernel.js";

export abstract class StripRows extends RowSource {
  /** Room for one or more rows of `stride` bytes. */
  strip: Uint8Array = noBytes();
  /** The corner of the area, in what the rows are made from. */
  protected areaX = 0;
  protected areaY = 0;
  /** The rows that are held or, while `isFilling`, being made. */
  protected top = 0;
  protected count = 0;
  protected isFilling = false;

  /** Sets `top` and `count` to a strip that holds row `y`. */
  protected abstract startStrip(y: number): void;

  protected abstract fillStrip(): number;

  /** What `next` does after the last row. */
  protected abstract finish(): number;

  /** The bytes from one row to the next. It is a whole number of pixels, as columns are walked in pixels. */
  protected stride(): number {
    return need(this.layout).rowBytes((this.width + 7) & ~7);
  }

  protected override canSkip(): boolean {
    return true;
  }

  next(): number {
    const y = this.y + 1;
    if (y >= this.height) return this.finish();
    while (this.isFilling || y < this.top || y >= this.top + this.count) {
      if (!this.isFilling) this.startStrip(y);
      this.isFilling = true;
      const status = this.fillStrip();
      if (status !== READY) return status;
      this.isFilling = false;
    }
    this.y = y;
    return READY;
  }

  /** Row `y` of `rows`, whose first is `top`. */
  protected rowOf(rows: Uint8Array, y: number): Uint8Array {
    const stride = this.stride();
    return span(rows, (y - this.top) * stride, stride);
  }
}

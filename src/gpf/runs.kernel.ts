// The parts of a decoder's runs that lie in an area, for callers that can put pixels anywhere.
import type { Converter } from "../gcp/convert.kernel.js";
import { KernelRecord, need } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import type { Decoder } from "./decoder.kernel.js";
import type { RowSource } from "./rows.kernel.js";

export class Runs extends KernelRecord {
  /** The run that is ready: `count` pixels of the area's row `y`, `step` apart from `x`. */
  x = 0;
  y = 0;
  count = 0;
  step = 1;

  private source: RowSource | null = null;
  /** Null if the source gives whole rows. */
  private decoder: Decoder | null = null;
  private left = 0;
  private top = 0;
  private width = 0;
  private height = 0;
  private first = 0;

  open(source: RowSource, x: number, y: number, width: number, height: number): void {
    this.source = source;
    this.left = x;
    this.top = y;
    this.width = width;
    this.height = height;
  }

  /** Says that the source's rows are this decoder's runs. */
  follow(decoder: Decoder): void {
    this.decoder = decoder;
  }

  /** As `RowSource.next`. */
  next(): number {
    const source = need(this.source);
    const decoder = this.decoder;
    for (;;) {
      const status = source.next();
      if (status !== READY) return status;
      const x = (decoder === null ? 0 : decoder.runX) - this.left;
      const length = decoder === null ? source.width : decoder.runLength;
      const step = decoder === null ? 1 : decoder.runStep;
      this.y = (decoder === null ? source.y : decoder.runY) - this.top;
      this.step = step;
      this.first = x < 0 ? (step - 1 - x) / step : 0;
      this.x = x + this.first * step;
      this.count = Math.min(length, (this.width - x + step - 1) / step) - this.first;
      if (this.count > 0 && this.y >= 0 && this.y < this.height) return READY;
    }
  }

  deliver(converter: Converter, target: Uint8Array): void {
    const row = need(this.source).row();
    converter.convert(row, this.first, target, 0, this.count);
  }
}

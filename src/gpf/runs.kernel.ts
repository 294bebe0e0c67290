// The parts of a picture's runs that lie in an area, placed upright, for callers that can put pixels anywhere.
import type { Converter } from "../gcp/convert.kernel.js";
import { type Bytes, KernelRecord, need } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import type { Decoder } from "./decoder.kernel.js";
import type { RowSource } from "./rows.kernel.js";
import { REVERSED_COLUMNS, REVERSED_ROWS, TRANSPOSED } from "./turn.kernel.js";

export class Runs extends KernelRecord {
  /** With only a source, the runs are its rows. With only a decoder, they are those of the frame that it is in. */
  source: RowSource | null = null;
  /** With both, the source is the decoder's DirectRows. */
  decoder: Decoder | null = null;

  /** The run that is ready: `count` pixels of `row()` from `first`, the `i`th at `x + i * dx`, `y + i * dy`. */
  x = 0;
  y = 0;
  dx = 0;
  dy = 0;
  first = 0;
  count = 0;

  private left = 0;
  private top = 0;
  private width = 0;
  private height = 0;
  private orientation = 1;

  /** The area is as it is stored. */
  open(x: number, y: number, width: number, height: number, orientation: number): void {
    this.left = x;
    this.top = y;
    this.width = width;
    this.height = height;
    this.orientation = orientation;
  }

  /** As `RowSource.next`. */
  next(): number {
    const source = this.source;
    const decoder = this.decoder;
    for (;;) {
      const status = this.advance();
      if (status !== READY) return status;
      const x = (decoder === null ? 0 : decoder.runX) - this.left;
      const y = (decoder === null ? need(source).y : decoder.runY) - this.top;
      const length = decoder === null ? need(source).width : decoder.runLength;
      const step = decoder === null ? 1 : decoder.runStep;
      this.first = x < 0 ? (step - 1 - x) / step : 0;
      this.count = Math.min(length, (this.width - x + step - 1) / step) - this.first;
      if (this.count > 0 && y >= 0 && y < this.height) {
        this.place(x + this.first * step, y, step);
        return READY;
      }
    }
  }

  private advance(): number {
    const source = this.source;
    if (source === null) return need(this.decoder).next();
    return source.next();
  }

  private is(set: number): boolean {
    return ((set >> this.orientation) & 1) !== 0;
  }

  private place(x: number, y: number, step: number): void {
    const along = this.is(REVERSED_COLUMNS) ? this.width - 1 - x : x;
    const across = this.is(REVERSED_ROWS) ? this.height - 1 - y : y;
    const distance = this.is(REVERSED_COLUMNS) ? -step : step;
    const isTransposed = this.is(TRANSPOSED);
    this.x = isTransposed ? across : along;
    this.y = isTransposed ? along : across;
    this.dx = isTransposed ? 0 : distance;
    this.dy = isTransposed ? distance : 0;
  }

  row(): Bytes {
    const source = this.source;
    if (source === null) return need(this.decoder).run();
    return source.row();
  }

  deliver(converter: Converter, target: Uint8Array): void {
    const row = this.row();
    converter.convert(row, this.first, target, 0, this.count);
  }
}

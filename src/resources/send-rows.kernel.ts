// Rows in the panel's format go to it by way of the band, which a bus can always read.
import { type Bytes, copy, span } from "../kernel/intrinsics.js";
import type { Output } from "../raster/compositor.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";

/** Copies as many rows as the band takes, from row `first`, and returns how many that was. */
export function stageRows(band: Surface, rows: Bytes, stride: number, first: number): number {
  const count = Math.min(band.bytes.length / stride, rows.length / stride - first);
  copy(span(band.bytes, 0, count * stride), span(rows, first * stride, count * stride));
  return count;
}

export function sendStaged(
  output: Output,
  band: Surface,
  x: number,
  y: number,
  width: number,
  count: number,
): void {
  output.open(x, y, x + width, y + count);
  output.write(span(band.bytes, 0, count * band.rowBytes(width)));
  output.finish();
}

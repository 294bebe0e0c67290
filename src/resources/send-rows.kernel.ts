import { type Bytes, copy, span } from "../kernel/intrinsics.js";
import type { Output } from "../raster/compositor.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";

/** Sends rows in the panel's format to a window. They go by way of the band, which a bus can always read. */
export function sendRows(
  output: Output,
  band: Surface,
  buffers: number,
  rows: Bytes,
  x: number,
  y: number,
  width: number,
  count: number,
): void {
  const part = band.bytes.length / buffers;
  const stride = band.rowBytes(width);
  const most = (part / stride) * stride;
  const total = count * stride;
  output.open(x, y, x + width, y + count);
  for (let at = 0; at < total; at += most) {
    const size = Math.min(most, total - at);
    if (buffers > 1) band.offset = part - band.offset;
    copy(span(band.bytes, band.offset, size), span(rows, at, size));
    output.write(span(band.bytes, band.offset, size));
  }
  output.finish();
}

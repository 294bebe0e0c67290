// The one place where an ink meets a surface in part: every smooth edge and every glyph ends here.
import { TO_565_BE, colorOf565, over } from "../gcp/color.kernel.js";
import { blendRow } from "../gcp/convert.kernel.js";
import { RGB565_BE, storePixel } from "../gcp/layout.kernel.js";
import { type Bytes, asUint16, span } from "../kernel/intrinsics.js";
import type { Surface } from "./surface.kernel.js";

/** The colour with its alpha scaled by a coverage from 0 to 255. @inline */
export function faded(color: number, coverage: number): number {
  const product = (~color >>> 24) * coverage + 128;
  return (color & 0xffffff) | (~((product + (product >> 8)) >> 8) << 24);
}

/** A colour over a big-endian RGB565 pixel, as it is stored. */
export function over565(color: number, stored: number): number {
  const mixed = over(color, colorOf565((stored << 8) | (stored >> 8)));
  return (
    TO_565_BE[(mixed >> 16) & 255] | TO_565_BE[256 + ((mixed >> 8) & 255)] | TO_565_BE[512 + (mixed & 255)]
  );
}

/** Paints the pixels of row `y` from column `x`, each as much as `coverage` says, from 0 to 255. */
export function paintCoverage(
  target: Surface,
  x: number,
  y: number,
  coverage: Bytes,
  pixel: number,
  color: number,
): void {
  const one = new Int32Array(1);
  const row = target.row(y);
  const start = x - target.left;
  const full = color >>> 24 === 0 ? 255 : 256;
  if (target.kind === RGB565_BE) {
    const pixels = span(asUint16(row), start, coverage.length);
    for (let i = 0; i < coverage.length; i++) {
      const amount = coverage[i];
      if (amount === full) pixels[i] = pixel;
      else if (amount !== 0) pixels[i] = over565(faded(color, amount), pixels[i]);
    }
    return;
  }
  for (let i = 0; i < coverage.length; i++) {
    const amount = coverage[i];
    if (amount === full) {
      storePixel(target, row, start + i, pixel);
    } else if (amount !== 0) {
      one[0] = faded(color, amount);
      blendRow(target, one, row, start + i);
    }
  }
}

/** Paints the columns from `left` to before `right` of row `y`, all with the same coverage. */
export function paintRun(
  target: Surface,
  left: number,
  right: number,
  y: number,
  coverage: number,
  pixel: number,
  color: number,
): void {
  if (coverage === 255 && color >>> 24 === 0)
    target.fillRun(target.row(y), left - target.left, right - left, pixel);
  else if (coverage !== 0) target.tintArea(left, y, right, y + 1, faded(color, coverage));
}

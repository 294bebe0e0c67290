// Maps each channel of a band through a table, on its way to the panel.
import { type Bytes, asUint16, span } from "../kernel/intrinsics.js";
import type { Surface } from "./surface.kernel.js";

/** The tables of red, green and blue, one after another, have an entry for each level of RGB565. */
export const GAMMA_BYTES = 32 + 64 + 32;

/** The band is big-endian RGB565. */
export function applyGamma(band: Surface, tables: Bytes): void {
  const levels = span(tables, 0, GAMMA_BYTES);
  const pixels = asUint16(span(band.bytes, band.offset, band.stride * (band.bottom - band.top)));
  for (let i = 0; i < pixels.length; i++) {
    const stored = pixels[i];
    const green = levels[32 + (((stored & 7) << 3) | (stored >> 13))];
    pixels[i] =
      (levels[(stored >> 3) & 31] << 3) |
      (green >> 3) |
      (green << 13) |
      (levels[96 + ((stored >> 8) & 31)] << 8);
  }
}

// Maps each channel of a band through a table, on its way to the panel.
import { type Bytes, asUint16, span } from "../kernel/intrinsics.js";
import type { Surface } from "./surface.kernel.js";

/** The tables of red, green and blue start this far apart, and have an entry for each of the panel's levels. */
export const GAMMA_STEP = 64;
export const GAMMA_BYTES = 3 * GAMMA_STEP;

/** The band is big-endian RGB565, or RGB888 for a panel that has 6 bits of each. */
export function applyGamma(band: Surface, tables: Bytes): void {
  const levels = span(tables, 0, GAMMA_BYTES);
  const bytes = span(band.bytes, band.offset, band.stride * (band.bottom - band.top));
  if (band.bits === 24) {
    for (let at = 0; at < bytes.length; at += 3) {
      bytes[at] = levels[bytes[at] >> 2] << 2;
      bytes[at + 1] = levels[GAMMA_STEP + (bytes[at + 1] >> 2)] << 2;
      bytes[at + 2] = levels[2 * GAMMA_STEP + (bytes[at + 2] >> 2)] << 2;
    }
    return;
  }
  const pixels = asUint16(bytes);
  for (let i = 0; i < pixels.length; i++) {
    const stored = pixels[i];
    const green = levels[GAMMA_STEP + (((stored & 7) << 3) | (stored >> 13))];
    pixels[i] =
      (levels[(stored >> 3) & 31] << 3) |
      (green >> 3) |
      (green << 13) |
      (levels[2 * GAMMA_STEP + ((stored >> 8) & 31)] << 8);
  }
}

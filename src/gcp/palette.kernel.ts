// Palettes: looking colours up in them, and those that a mode starts with.
import { asInt32, span } from "../kernel/intrinsics.js";
import type { Layout } from "./layout.kernel.js";

/** @inline */
export function paletteOf(layout: Layout): Readonly<Int32Array> {
  return span(asInt32(layout.palette), 0, layout.paletteSize);
}

export function paletteEntry(layout: Layout, index: number): number {
  const palette = paletteOf(layout);
  return index < palette.length ? palette[index] : 0;
}

/** The first of the entries nearest to `color`, by Euclidean distance in red, green, blue and alpha. */
export function nearestEntry(palette: Readonly<Int32Array>, color: number): number {
  let best = 0;
  let least = 0x7fffffff;
  for (let i = 0; i < palette.length; i++) {
    const entry = palette[i];
    const green = ((entry >> 8) & 255) - ((color >> 8) & 255);
    if (green * green < least) {
      const red = ((entry >> 16) & 255) - ((color >> 16) & 255);
      const blue = (entry & 255) - (color & 255);
      const alpha = (entry >>> 24) - (color >>> 24);
      const distance = red * red + green * green + blue * blue + alpha * alpha;
      if (distance < least) {
        least = distance;
        best = i;
      }
    }
  }
  return best;
}

/** Returns whether the entry changed. */
export function setPaletteEntry(palette: Uint8Array, index: number, color: number): boolean {
  const entries = asInt32(palette);
  const changed = entries[index] !== color;
  entries[index] = color;
  return changed;
}

/** The sixteen basic colours of HTML, with orange in place of olive. */
const SIXTEEN = Int32Array.of(
  0x000000,
  0x800000,
  0x008000,
  0xff8000,
  0x000080,
  0x800080,
  0x008080,
  0xc0c0c0,
  0x808080,
  0xff0000,
  0x00ff00,
  0xffff00,
  0x0000ff,
  0xff00ff,
  0x00ffff,
  0xffffff,
);

/** Fills a palette of 2 or 4 entries with greys, of 16 with basic colours, and of 256 with a 6×6×6 cube and 40 greys. */
export function fillStartPalette(palette: Uint8Array): void {
  const entries = asInt32(palette);
  for (let i = 0; i < entries.length; i++) {
    if (entries.length < 16) entries[i] = ((i * 255) / (entries.length - 1)) * 0x010101;
    else if (entries.length === 16) entries[i] = SIXTEEN[i & 15];
    else if (i < 216) entries[i] = (((i / 36) << 16) | (((i / 6) % 6) << 8) | (i % 6)) * 0x33;
    else {
      // Eight greys in each gap between the cube's own six.
      const step = i - 215 + (i - 216) / 8;
      entries[i] = ((step * 255 + 22) / 45) * 0x010101;
    }
  }
}

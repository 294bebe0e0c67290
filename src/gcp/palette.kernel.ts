// Palettes: looking colours up in them, and those that a mode starts with.
import { type Bytes, asInt32, span } from "../kernel/intrinsics.js";
import type { Layout } from "./layout.kernel.js";

/** @inline */
export function paletteOf(layout: Layout): Readonly<Int32Array> {
  return span(asInt32(layout.palette), 0, layout.paletteSize);
}

export function paletteEntry(layout: Layout, index: number): number {
  const palette = paletteOf(layout);
  return index < palette.length ? palette[index] : 0;
}

/** @inline */
function distance(entry: number, color: number): number {
  const red = ((entry >> 16) & 255) - ((color >> 16) & 255);
  const green = ((entry >> 8) & 255) - ((color >> 8) & 255);
  const blue = (entry & 255) - (color & 255);
  const alpha = (entry >>> 24) - (color >>> 24);
  return red * red + green * green + blue * blue + alpha * alpha;
}

/** `best`, unless a clear entry is nearer in alpha. What red, green and blue a clear entry has means nothing. */
function orClear(palette: Readonly<Int32Array>, color: number, best: number): number {
  const through = color >>> 24;
  if (palette[best] === color || 255 - through >= Math.abs((palette[best] >>> 24) - through)) return best;
  for (let i = 0; i < palette.length; i++) if (palette[i] >>> 24 === 255) return i;
  return best;
}

/**
 * The first of the entries nearest to `color`, by Euclidean distance in red, green, blue and alpha. A clear entry is
 * taken only for itself, or where it is nearer in alpha than that entry.
 */
export function nearestEntry(palette: Readonly<Int32Array>, color: number): number {
  let best = 0;
  let least = 0x7fffffff;
  for (let i = 0; i < palette.length; i++) {
    const entry = palette[i];
    const green = ((entry >> 8) & 255) - ((color >> 8) & 255);
    if (green * green < least) {
      const apart = distance(entry, color);
      if (apart === 0) return i;
      if (apart < least && entry >>> 24 !== 255) {
        least = apart;
        best = i;
      }
    }
  }
  return color >>> 24 < 128 || palette.length === 0 ? best : orClear(palette, color, best);
}

/** An index starts with where each fourth sum of red, green and blue begins among the entries that follow. */
const STARTS = 192;

/** @inline */
function sumOf(color: number): number {
  return ((color >> 16) & 255) + ((color >> 8) & 255) + (color & 255);
}

/** The bytes of a palette's index; 0 where trying every entry is as quick, or they are too many. */
export function indexBytes(paletteSize: number): number {
  return paletteSize > 16 && paletteSize <= 256 ? STARTS + paletteSize : 0;
}

/** Fills `index` with the palette's entries, in the order of their sums of red, green and blue. */
export function indexPalette(palette: Readonly<Int32Array>, index: Uint8Array): void {
  const order = span(index, STARTS, palette.length);
  for (let i = 0; i < palette.length; i++) {
    const sum = sumOf(palette[i]);
    let at = i;
    for (; at > 0 && sumOf(palette[order[at - 1]]) > sum; at--) order[at] = order[at - 1];
    order[at] = i;
  }
  let start = 0;
  for (let i = 0; i < STARTS; i++) {
    while (start < order.length - 1 && sumOf(palette[order[start]]) < 4 * i) start++;
    index[i] = start;
  }
}

/**
 * What `nearestEntry` gives, sooner if `index` is not empty. Colours whose sums differ by s are at least s / √3
 * apart, so the search goes outwards from the colour's own sum and soon stops.
 */
export function findEntry(palette: Readonly<Int32Array>, index: Bytes, color: number): number {
  if (index.length === 0) return nearestEntry(palette, color);
  const order = span(index, STARTS, palette.length);
  const sum = sumOf(color);
  let up = index[sum >> 2];
  let down = up - 1;
  // The distance, then the entry's number, so that one comparison also settles ties.
  let least = 0x7fffff00;
  let reach = 0x7fffffff;
  while (up < order.length || down >= 0) {
    if (up < order.length) {
      const number = order[up];
      const entry = palette[number];
      const gap = sumOf(entry) - sum;
      const rank = (distance(entry, color) << 8) | number;
      if (rank < least && (entry >>> 24 !== 255 || entry === color)) {
        least = rank;
        reach = 3 * (rank >> 8);
      }
      up = gap > 0 && gap * gap > reach ? order.length : up + 1;
    }
    if (down >= 0) {
      const number = order[down];
      const entry = palette[number];
      const gap = sumOf(entry) - sum;
      const rank = (distance(entry, color) << 8) | number;
      if (rank < least && (entry >>> 24 !== 255 || entry === color)) {
        least = rank;
        reach = 3 * (rank >> 8);
      }
      down = gap * gap > reach ? -1 : down - 1;
    }
  }
  return color >>> 24 < 128 ? least & 255 : orClear(palette, color, least & 255);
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

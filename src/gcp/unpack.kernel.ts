// From pixels of any layout to colours.
import { type Bytes, fill, span } from "../kernel/intrinsics.js";
import { CLEAR, colorOf, colorOf565, rescale } from "./color.kernel.js";
import {
  ALPHA,
  BLUE,
  GRAY,
  GREEN,
  INDEX,
  INDEXED,
  LUMA,
  type Layout,
  RED,
  RGB565_BE,
  RGB565_LE,
  RGB888,
  RGBA8888,
  DERIVED,
  PADDING,
  RGBA5658,
  YUV422,
  channelsOf,
  evenWidths,
  isKey,
  loadPixel,
  readBits,
  storePixel,
} from "./layout.kernel.js";
import { unpackDerived } from "./levels.kernel.js";
import { paletteEntry, paletteOf } from "./palette.kernel.js";
import { unpackPairs } from "./yuv.kernel.js";

/** The colour of pixel `x`, channel by channel. A channel that the layout lacks is 0, and alpha opaque. */
function unpackAny(layout: Layout, row: Bytes, x: number): number {
  let color = 0;
  let offset = 0;
  for (
    let meanings = layout.meanings, widths = layout.widths;
    meanings !== 0;
    meanings >>>= 4, widths >>>= 4
  ) {
    const width = (widths & 15) + 1;
    const value = readBits(layout, row, x, offset, width);
    const level = rescale(value, width, 8);
    offset += width;
    switch (meanings & 15) {
      case RED:
        color |= level << 16;
        break;
      case GREEN:
        color |= level << 8;
        break;
      case BLUE:
        color |= level;
        break;
      case ALPHA:
        color |= (255 - level) << 24;
        break;
      case LUMA:
        color |= level * 0x010101;
        break;
      case INDEX:
        color |= paletteEntry(layout, value);
        break;
    }
  }
  return color;
}

function isBytes(layout: Layout): boolean {
  const size = layout.bits >> 3;
  if (layout.flags !== 0 || size < 1 || size > 8 || (layout.bits & 7) !== 0) return false;
  return (
    layout.widths === evenWidths(size, 8) &&
    (channelsOf(layout.meanings) & (1 << INDEX)) === 0 &&
    (size === 8 || layout.meanings >>> (4 * size) === 0)
  );
}

/** For layouts whose channels are all whole bytes: a channel at a time. */
function unpackBytes(layout: Layout, row: Bytes, x: number, colors: Int32Array): void {
  const size = layout.bits >> 3;
  fill(colors, 0);
  for (let place = 0; place < size; place++) {
    const meaning = (layout.meanings >> (4 * place)) & 15;
    if (meaning === PADDING) continue;
    const factor = meaning === LUMA ? 0x010101 : meaning === ALPHA ? 1 << 24 : 1 << (8 * (BLUE - meaning));
    const flip = meaning === ALPHA ? 255 : 0;
    let at = x * size + place;
    for (let i = 0; i < colors.length; i++) {
      colors[i] |= (row[at] ^ flip) * factor;
      at += size;
    }
  }
}

function unpackIndexed(layout: Layout, row: Bytes, x: number, colors: Int32Array): void {
  const palette = paletteOf(layout);
  const isWhole = layout.bits === 8;
  for (let i = 0; i < colors.length; i++) {
    const index = isWhole ? row[x + i] : loadPixel(layout, row, x + i);
    colors[i] = index < palette.length ? palette[index] : 0;
  }
}

/** Fills `colors` from the pixels of `row`, starting at pixel `x`. */
export function unpackRow(layout: Layout, row: Bytes, x: number, colors: Int32Array): void {
  const count = colors.length;
  switch (layout.kind) {
    case INDEXED:
      unpackIndexed(layout, row, x, colors);
      break;
    case GRAY: {
      const step = (255 / ((1 << layout.bits) - 1)) * 0x010101;
      if (layout.bits === 8) for (let i = 0; i < count; i++) colors[i] = row[x + i] * step;
      else for (let i = 0; i < count; i++) colors[i] = loadPixel(layout, row, x + i) * step;
      break;
    }
    case RGB565_BE:
    case RGB565_LE: {
      const high = 2 * x + (layout.kind === RGB565_BE ? 0 : 1);
      const low = high ^ 1;
      for (let i = 0; i < count; i++) colors[i] = colorOf565((row[high + 2 * i] << 8) | row[low + 2 * i]);
      break;
    }
    case RGB888: {
      const bytes = span(row, 3 * x, 3 * count);
      for (let i = 0; i < count; i++)
        colors[i] = colorOf(bytes[3 * i], bytes[3 * i + 1], bytes[3 * i + 2], 255);
      break;
    }
    case RGBA8888: {
      const bytes = span(row, 4 * x, 4 * count);
      for (let i = 0; i < count; i++)
        colors[i] = colorOf(bytes[4 * i], bytes[4 * i + 1], bytes[4 * i + 2], bytes[4 * i + 3]);
      break;
    }
    case RGBA5658: {
      const bytes = span(row, 3 * x, 3 * count);
      for (let i = 0; i < count; i++)
        colors[i] = colorOf565((bytes[3 * i] << 8) | bytes[3 * i + 1]) | (~bytes[3 * i + 2] << 24);
      break;
    }
    case YUV422:
      unpackPairs(layout, row, x, colors);
      break;
    case DERIVED:
      unpackDerived(layout, row, x, colors);
      break;
    default:
      if (isBytes(layout)) unpackBytes(layout, row, x, colors);
      else for (let i = 0; i < count; i++) colors[i] = unpackAny(layout, row, x + i);
  }
  if (!layout.keyed) return;
  if (
    (layout.kind === RGB565_BE || layout.kind === RGB565_LE) &&
    (layout.keyHigh | (layout.keyLow >>> 16)) === 0
  ) {
    // Each of these pixels has a colour of its own.
    const key = colorOf565(layout.keyLow);
    for (let i = 0; i < count; i++) if (colors[i] === key) colors[i] = key | CLEAR;
  } else {
    for (let i = 0; i < count; i++) if (isKey(layout, row, x + i)) colors[i] |= CLEAR;
  }
}

/** The colour of a raw pixel of a compact layout. */
export function unpackPixel(layout: Layout, pixel: number): number {
  const row = new Uint8Array(4);
  const colors = new Int32Array(1);
  storePixel(layout, row, 0, pixel);
  unpackRow(layout, row, 0, colors);
  return colors[0];
}

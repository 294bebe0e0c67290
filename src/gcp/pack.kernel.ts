// From colours to pixels of any layout. Each channel takes its nearest level.
import { span } from "../kernel/intrinsics.js";
import { storedAs565, lumaOf, rescale } from "./color.kernel.js";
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
  YUV422,
  loadPixel,
  widthOf,
  storePixel,
  writeBits,
} from "./layout.kernel.js";
import { packDerived } from "./levels.kernel.js";
import { nearestEntry, paletteOf } from "./palette.kernel.js";

function channelOf(layout: Layout, color: number, meaning: number, width: number): number {
  switch (meaning) {
    case RED:
      return rescale((color >> 16) & 255, 8, width);
    case GREEN:
      return rescale((color >> 8) & 255, 8, width);
    case BLUE:
      return rescale(color & 255, 8, width);
    case ALPHA:
      return rescale(255 - (color >>> 24), 8, width);
    case LUMA:
      return rescale(lumaOf(color), 8, width);
    case INDEX:
      return nearestEntry(paletteOf(layout), color);
    default:
      return 0;
  }
}

function packAny(layout: Layout, color: number, row: Uint8Array, x: number): void {
  let offset = 0;
  for (
    let meanings = layout.meanings, widths = layout.widths;
    meanings !== 0;
    meanings >>>= 4, widths >>>= 4
  ) {
    const width = (widths & 15) + 1;
    writeBits(layout, row, x, offset, width, channelOf(layout, color, meanings & 15, width));
    offset += width;
  }
}

/** For layouts of one small channel, where working a pixel out is dear and colours often repeat. */
function packRuns(layout: Layout, colors: Readonly<Int32Array>, row: Uint8Array, x: number): void {
  let pixel = 0;
  for (let i = 0; i < colors.length; i++) {
    if (i === 0 || colors[i] !== colors[i - 1])
      pixel = channelOf(layout, colors[i], layout.meanings, layout.bits);
    storePixel(layout, row, x + i, pixel);
  }
}

/** Stores `colors` in `row`, starting at pixel `x`. The row's other pixels are left as they are. */
export function packRow(layout: Layout, colors: Readonly<Int32Array>, row: Uint8Array, x: number): void {
  const count = colors.length;
  switch (layout.kind) {
    case INDEXED:
    case GRAY:
      packRuns(layout, colors, row, x);
      break;
    case RGB565_BE:
    case RGB565_LE: {
      const high = 2 * x + (layout.kind === RGB565_BE ? 0 : 1);
      const low = high ^ 1;
      for (let i = 0; i < count; i++) {
        const stored = storedAs565(colors[i]);
        row[high + 2 * i] = stored;
        row[low + 2 * i] = stored >> 8;
      }
      break;
    }
    case RGB888: {
      const bytes = span(row, 3 * x, 3 * count);
      for (let i = 0; i < count; i++) {
        const color = colors[i];
        bytes[3 * i] = color >> 16;
        bytes[3 * i + 1] = color >> 8;
        bytes[3 * i + 2] = color;
      }
      break;
    }
    case RGBA8888: {
      const bytes = span(row, 4 * x, 4 * count);
      for (let i = 0; i < count; i++) {
        const color = colors[i];
        bytes[4 * i] = color >> 16;
        bytes[4 * i + 1] = color >> 8;
        bytes[4 * i + 2] = color;
        bytes[4 * i + 3] = ~color >> 24;
      }
      break;
    }
    case YUV422:
    case DERIVED:
      packDerived(layout, colors, row, x);
      break;
    default: {
      // A grey level of 8 bits, rounded again, is the nearest only at 1, 2 or 4 bits.
      const gray = widthOf(layout, LUMA);
      if (gray > 8 || (gray & (gray - 1)) !== 0) packDerived(layout, colors, row, x);
      else for (let i = 0; i < count; i++) packAny(layout, colors[i], row, x + i);
    }
  }
}

/** The raw pixel of a compact layout that is nearest to `color`. */
export function packPixel(layout: Layout, color: number): number {
  const row = new Uint8Array(4);
  const colors = new Int32Array(1);
  colors[0] = color;
  packRow(layout, colors, row, 0);
  return loadPixel(layout, row, 0);
}

// Dithering: colours are replaced by ones that the target holds, so that an area keeps its mean.
import { type Bytes, KernelRecord, asInt16, fill, noBytes, span, table } from "../kernel/intrinsics.js";
import { lumaOf } from "./color.kernel.js";
import { BLUE, CHROMAS, INDEX, LUMA, type Layout, RED, channelsOf, widthOf } from "./layout.kernel.js";
import { findEntry, paletteOf } from "./palette.kernel.js";

/** Whether it has a palette, or a grey or primary of under 8 bits. */
export function canDither(layout: Layout): boolean {
  const channels = channelsOf(layout.meanings);
  if ((channels & (1 << INDEX)) !== 0) return layout.paletteSize > 0;
  if ((channels & CHROMAS) !== 0) return false;
  for (let place = 0; place < 3; place++) if (topOf(layout, place) < 255) return true;
  return false;
}

/** The highest level of the channel that holds the byte of a colour at `place`; 255 if it needs no dithering. */
function topOf(layout: Layout, place: number): number {
  const width = widthOf(layout, LUMA) + widthOf(layout, BLUE - place);
  return width === 0 || width > 8 ? 255 : (1 << width) - 1;
}

/** @inline */
function clampByte(level: number): number {
  return Math.max(0, Math.min(255, level));
}

const TO_PRIMARIES = 0;
const TO_GRAY = 1;
const TO_PALETTE = 2;

export abstract class Dither extends KernelRecord {
  /** Where in the picture the Converter's next call begins. */
  x = 0;
  y = 0;
  protected target = TO_PRIMARIES;
  /** For blue, green and red: the highest level, and what one level is worth in 8 bits, in 2^-16. */
  protected readonly tops = new Int32Array(3);
  protected readonly steps = new Int32Array(3);

  /** Begins a picture. */
  abstract start(layout: Layout): void;

  protected aim(layout: Layout): void {
    this.x = 0;
    this.y = 0;
    this.target =
      widthOf(layout, INDEX) > 0 ? TO_PALETTE : widthOf(layout, LUMA) > 0 ? TO_GRAY : TO_PRIMARIES;
    for (let place = 0; place <= BLUE - RED; place++) {
      const top = topOf(layout, place);
      this.tops[place] = top;
      this.steps[place] = (255 << 16) / top;
    }
  }

  /** Dithers `colors`, which lie `offset` pixels right of `x`. `index` is that of the layout's palette, or empty. */
  abstract apply(layout: Layout, index: Bytes, colors: Int32Array, offset: number): void;
}

/** Bayer's 8×8 matrix, as thresholds spread evenly between 0 and 255. */
function threshold(index: number): number {
  const y = index >> 3;
  const mixed = (index & 7) ^ y;
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = (rank << 2) | (((mixed >> bit) & 1) << 1) | ((y >> bit) & 1);
  return ((2 * rank + 1) * 255) >> 7;
}

export const THRESHOLDS = table(Uint8Array, 64, threshold);

/** The level above or below `level`, as `limit` decides, in 8 bits. One that the channel holds stays. @inline */
function orderedLevel(level: number, top: number, step: number, limit: number): number {
  const nearest = (((level * top + 127) / 255) * step + 0x8000) >> 16;
  return nearest === level ? level : (((level * top + limit) / 255) * step + 0x8000) >> 16;
}

/** A pixel depends only on its colour and its place, so an area that is drawn again comes out the same. */
export class OrderedDither extends Dither {
  /** How far apart a palette's entries usually are. */
  private spread = 0;

  start(layout: Layout): void {
    this.aim(layout);
    if (this.target !== TO_PALETTE) return;
    const palette = paletteOf(layout);
    let total = 0;
    let samples = 0;
    for (let i = 0; i < palette.length; i += 1 + palette.length / 42) {
      let least = 256;
      for (let other = 0; other < palette.length; other++) {
        let apart = 0;
        for (let shift = 0; shift < 24; shift += 8)
          apart = Math.max(
            apart,
            Math.abs(((palette[i] >> shift) & 255) - ((palette[other] >> shift) & 255)),
          );
        if (apart > 0 && palette[other] >>> 24 !== 255) least = Math.min(least, apart);
      }
      if (least === 256 || palette[i] >>> 24 === 255) continue;
      total += least;
      samples++;
    }
    this.spread = samples === 0 ? 0 : total / samples;
  }

  apply(layout: Layout, index: Bytes, colors: Int32Array, offset: number): void {
    const limits = span(THRESHOLDS, 8 * (this.y & 7), 8);
    const x = this.x + offset;
    for (let i = 0; i < colors.length; i++) {
      const color = colors[i];
      const limit = limits[(x + i) & 7];
      let result = color & 0xff000000;
      if (this.target === TO_GRAY) {
        result |= orderedLevel(lumaOf(color), this.tops[0], this.steps[0], limit) * 0x010101;
      } else if (this.target === TO_PRIMARIES) {
        result |= orderedLevel(color & 255, this.tops[0], this.steps[0], limit);
        result |= orderedLevel((color >> 8) & 255, this.tops[1], this.steps[1], limit) << 8;
        result |= orderedLevel((color >> 16) & 255, this.tops[2], this.steps[2], limit) << 16;
      } else {
        const palette = paletteOf(layout);
        const isHeld =
          color >>> 24 === 255 || ((palette[findEntry(palette, index, color)] ^ color) & 0xffffff) === 0;
        const push = isHeld ? 0 : ((limit - 127) * this.spread + 128) >> 8;
        for (let shift = 0; shift < 24; shift += 8)
          result |= clampByte(((color >> shift) & 255) + push) << shift;
      }
      colors[i] = result;
    }
  }
}

/** The bytes of a DiffusingDither's `errors`, for a picture of this width. */
export function diffusionBytes(width: number): number {
  return 6 * (width + 1);
}

/** Floyd and Steinberg's. Rows come from the top down; a row that does not follow the last starts afresh. */
export class DiffusingDither extends Dither {
  /** `diffusionBytes` bytes of the caller's: what each pixel of the next row is owed, in sixteenths of a level. */
  errors: Uint8Array = noBytes();
  /** The error of the pixel before, for blue, green and red. */
  private readonly last = new Int32Array(3);
  private nextX = 0;
  private lastY = 0;

  start(layout: Layout): void {
    this.aim(layout);
    fill(this.errors, 0);
    fill(this.last, 0);
    this.lastY = -1;
  }

  /** The colour nearest to `color` that the target holds. */
  private nearest(layout: Layout, index: Bytes, color: number): number {
    if (this.target === TO_PALETTE) {
      const palette = paletteOf(layout);
      return palette[findEntry(palette, index, color)];
    }
    let result = color & 0xff000000;
    for (let place = 0; place < 3; place++) {
      const level = (((color >> (8 * place)) & 255) * this.tops[place] + 127) / 255;
      result |= ((level * this.steps[place] + 0x8000) >> 16) << (8 * place);
    }
    return result;
  }

  apply(layout: Layout, index: Bytes, colors: Int32Array, offset: number): void {
    const x = this.x + offset;
    if (this.y !== this.lastY || x !== this.nextX) fill(this.last, 0);
    if (this.y !== this.lastY && this.y !== this.lastY + 1) fill(this.errors, 0);
    this.lastY = this.y;
    this.nextX = x + colors.length;
    const errors = asInt16(this.errors);
    for (let i = 0; i < colors.length; i++) {
      const color =
        this.target === TO_GRAY ? (colors[i] & 0xff000000) | (lumaOf(colors[i]) * 0x010101) : colors[i];
      // What the pixel below and to the left is owed, then this pixel and, once that is taken, the one below it.
      const owed = span(errors, 3 * (x + i), 6);
      let wanted = color;
      let chosen = color >>> 24 === 255 ? color : this.nearest(layout, index, color);
      if (((chosen ^ color) & 0xffffff) !== 0 && chosen >>> 24 !== 255) {
        wanted &= 0xff000000;
        for (let place = 0; place < 3; place++) {
          const share = (owed[3 + place] + 7 * this.last[place] + 8) >> 4;
          wanted |= clampByte(((color >> (8 * place)) & 255) + share) << (8 * place);
        }
        chosen = this.nearest(layout, index, wanted);
      }
      if (chosen >>> 24 === 255) wanted = chosen;
      for (let place = 0; place < 3; place++) {
        const error = ((wanted >> (8 * place)) & 255) - ((chosen >> (8 * place)) & 255);
        owed[place] += 3 * error;
        owed[3 + place] = 5 * error + this.last[place];
        this.last[place] = error;
      }
      colors[i] = chosen;
    }
  }
}

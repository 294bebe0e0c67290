// A pixel format as kernels see it, and the raw pixels and channels of a row in that format.
import { type Bytes, KernelRecord, noBytes } from "../kernel/intrinsics.js";

// What a channel means. format.ts spells these as the letters of MEANINGS, in the same order.
export const PADDING = 1;
export const RED = 2;
export const GREEN = 3;
export const BLUE = 4;
export const ALPHA = 5;
export const LUMA = 6;
export const INDEX = 7;
export const CHROMA_U = 8;
export const CHROMA_V = 9;
export const CYAN = 10;
export const MAGENTA = 11;
export const YELLOW = 12;
export const BLACK = 13;

// Sets of channels, as `channelsOf` gives them.
export const PRIMARIES = (1 << RED) | (1 << GREEN) | (1 << BLUE);
export const CHROMAS = (1 << CHROMA_U) | (1 << CHROMA_V);
export const INKS = (1 << CYAN) | (1 << MAGENTA) | (1 << YELLOW) | (1 << BLACK);

/** The bytes of a pixel are stored lowest first. */
export const LITTLE_ENDIAN = 1;
/** The bytes of each 16-bit channel are stored lowest first. */
export const LITTLE_ENDIAN_CHANNELS = 2;
/** The leftmost pixel of a byte is in its lowest bits. */
export const HIGH_BIT_RIGHT = 4;
/** YUV whose luma runs from 16 to 235 and chroma from 16 to 240, at 8 bits. */
export const LIMITED_RANGE = 8;
/** YUV 4:2:2. The channels are the four bytes of two pixels, with a luma for each. */
export const PAIRED = 16;

// Values of `meanings` that are often needed.
export const RGB = RED | (GREEN << 4) | (BLUE << 8);
export const RGBA = RGB | (ALPHA << 12);
export const BGR = BLUE | (GREEN << 4) | (RED << 8);
export const BGRA = BGR | (ALPHA << 12);
export const LUMA_ALPHA = LUMA | (ALPHA << 4);

// The formats that have loops of their own.
const OTHER = 0;
/** One index of 1, 2, 4 or 8 bits. */
export const INDEXED = 1;
/** One grey level of 1, 2, 4 or 8 bits. */
export const GRAY = 2;
export const RGB565_BE = 3;
export const RGB565_LE = 4;
export const RGB888 = 5;
export const RGBA8888 = 6;
/** Big-endian RGB565, then a byte of alpha. */
export const RGBA5658 = 7;
export const YUV422 = 8;
/** Any other YUV, and inks: what only levels.kernel.ts can read and write. */
export const DERIVED = 9;

/** A set with bit `meaning` for each of `meanings`. */
export function channelsOf(meanings: number): number {
  let channels = 0;
  for (let rest = meanings; rest !== 0; rest >>>= 4) channels |= 1 << (rest & 15);
  return channels;
}

/** The bits of a layout's channel, or 0 if it has none with that meaning. */
export function widthOf(layout: Layout, meaning: number): number {
  for (let rest = layout.meanings, sizes = layout.widths; rest !== 0; rest >>>= 4, sizes >>>= 4) {
    if ((rest & 15) === meaning) return (sizes & 15) + 1;
  }
  return 0;
}

/** The `widths` of `count` channels of `bits` each. */
export function evenWidths(count: number, bits: number): number {
  return ((bits - 1) * 0x11111111) >>> (32 - 4 * count);
}

function kindOf(meanings: number, widths: number, flags: number): number {
  if ((meanings === INDEX || meanings === LUMA) && widths < 8 && (widths & (widths + 1)) === 0) {
    return meanings === INDEX ? INDEXED : GRAY;
  }
  if (meanings === RGB && widths === 0x454) return (flags & LITTLE_ENDIAN) === 0 ? RGB565_BE : RGB565_LE;
  if (meanings === RGB && widths === 0x777 && flags === 0) return RGB888;
  if (meanings === RGBA && widths === 0x7777 && flags === 0) return RGBA8888;
  if (meanings === RGBA && widths === 0x7454 && flags === 0) return RGBA5658;
  if ((flags & PAIRED) !== 0) return YUV422;
  return (channelsOf(meanings) & (CHROMAS | INKS)) !== 0 ? DERIVED : OTHER;
}

/** How to read a row of pixels. Whatever holds or makes pixels extends it. */
export class Layout extends KernelRecord {
  /** The channels, most significant first, a nibble each from the lowest. A nibble of 0 ends them. */
  meanings = 0;
  /** Each channel's bits less one, likewise. */
  widths = 0;
  flags = 0;
  /** Bits a pixel. */
  bits = 0;
  kind = OTHER;
  /** Colours as 32-bit words. An index from `paletteSize` on is black. */
  palette: Bytes = noBytes();
  paletteSize = 0;
  /** Whether a pixel may be less than opaque. Whoever fills the palette sets it if an entry is. */
  translucent = false;
  /** If `keyed`, the pixel with this value is clear. `keyHigh` is its bits above the last 32. */
  keyed = false;
  keyHigh = 0;
  keyLow = 0;

  define(meanings: number, widths: number, flags: number): void {
    this.meanings = meanings;
    this.widths = widths;
    this.flags = flags;
    this.kind = kindOf(meanings, widths, flags);
    this.keyed = false;
    this.translucent = false;
    let bits = 0;
    for (let rest = meanings, sizes = widths; rest !== 0; rest >>>= 4, sizes >>>= 4) {
      bits += (sizes & 15) + 1;
      if ((rest & 15) === ALPHA) this.translucent = true;
    }
    this.bits = (flags & PAIRED) !== 0 ? bits >> 1 : bits;
  }

  setKey(high: number, low: number): void {
    this.keyed = true;
    this.translucent = true;
    this.keyHigh = high;
    this.keyLow = low;
  }

  /** @inline */
  rowBytes(pixels: number): number {
    return ((this.kind === YUV422 ? (pixels + 1) & ~1 : pixels) * this.bits + 7) >> 3;
  }

  /** Whether its pixels have the same bits as `other`'s, palettes apart. */
  matches(other: Layout): boolean {
    return this.meanings === other.meanings && this.widths === other.widths && this.flags === other.flags;
  }
}

/** Where the `index`th most significant byte of the pixel at `bit` is stored. @inline */
function byteAt(layout: Layout, bit: number, index: number): number {
  if ((layout.flags & LITTLE_ENDIAN) !== 0) return ((bit + layout.bits) >> 3) - 1 - index;
  return (bit >> 3) + ((layout.flags & LITTLE_ENDIAN_CHANNELS) !== 0 ? index ^ 1 : index);
}

/** The place of pixel `x`, in bits from the row's most significant. @inline */
function bitAt(layout: Layout, x: number): number {
  return (layout.flags & HIGH_BIT_RIGHT) !== 0 ? (x * layout.bits) ^ (8 - layout.bits) : x * layout.bits;
}

/** `width` bits (up to 24) of pixel `x`, from `offset` bits below its top. */
export function readBits(layout: Layout, row: Bytes, x: number, offset: number, width: number): number {
  const bit = bitAt(layout, x);
  const start = (bit & 7) + offset;
  const end = start + width;
  let value = 0;
  for (let i = start >> 3; i * 8 < end; i++) value = (value << 8) | row[byteAt(layout, bit, i)];
  return (value >>> (-end & 7)) & ((1 << width) - 1);
}

export function writeBits(
  layout: Layout,
  row: Uint8Array,
  x: number,
  offset: number,
  width: number,
  value: number,
): void {
  const bit = bitAt(layout, x);
  const start = (bit & 7) + offset;
  const end = start + width;
  let mask = ((1 << width) - 1) << (-end & 7);
  let rest = value << (-end & 7);
  for (let i = (end - 1) >> 3; mask !== 0; i--) {
    const at = byteAt(layout, bit, i);
    row[at] = (row[at] & ~mask) | (rest & mask);
    mask >>>= 8;
    rest >>>= 8;
  }
}

/** Whether pixel `x` has the value of the layout's key. */
export function isKey(layout: Layout, row: Bytes, x: number): boolean {
  let high = 0;
  let low = 0;
  for (let offset = 0; offset < layout.bits; offset += 16) {
    const width = Math.min(16, layout.bits - offset);
    high = (high << width) | (low >>> (32 - width));
    low = (low << width) | readBits(layout, row, x, offset, width);
  }
  return low === layout.keyLow && high === layout.keyHigh;
}

/** Whether `loadPixel` and `storePixel` serve: a pixel is a whole part of a byte, or one to four bytes. */
export function isCompact(layout: Layout): boolean {
  const bits = layout.bits;
  return bits === 1 || bits === 2 || bits === 4 || ((bits & 7) === 0 && bits <= 32 && layout.kind !== YUV422);
}

/** How far up its byte pixel `x` of fewer than 8 bits lies. @inline */
function shiftOf(layout: Layout, x: number): number {
  return 8 - layout.bits - (bitAt(layout, x) & 7);
}

/** Pixel `x` of a compact layout, its first byte lowest. */
export function loadPixel(layout: Layout, row: Bytes, x: number): number {
  const bits = layout.bits;
  const at = (x * bits) >> 3;
  if (bits < 8) return (row[at] >> shiftOf(layout, x)) & ((1 << bits) - 1);
  let pixel = 0;
  for (let i = 0; i < bits >> 3; i++) pixel |= row[at + i] << (8 * i);
  return pixel;
}

export function storePixel(layout: Layout, row: Uint8Array, x: number, pixel: number): void {
  const bits = layout.bits;
  const at = (x * bits) >> 3;
  if (bits < 8) {
    const shift = shiftOf(layout, x);
    const mask = ((1 << bits) - 1) << shift;
    row[at] = (row[at] & ~mask) | ((pixel << shift) & mask);
    return;
  }
  for (let i = 0; i < bits >> 3; i++) row[at + i] = pixel >> (8 * i);
}

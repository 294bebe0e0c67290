// Pixels as fractions, for what colours of 8 bits a channel cannot carry: wide and odd channels, YUV and inks.
// A pixel is an array with each channel's fraction at its meaning, and what was stored for it from STORED on.
import { type Bytes, fill, mulDiv, mulShift } from "../kernel/intrinsics.js";
import { colorOf, rescale } from "./color.kernel.js";
import {
  ALPHA,
  BLACK,
  BLUE,
  CHROMAS,
  CHROMA_U,
  CHROMA_V,
  CYAN,
  GREEN,
  INKS,
  LIMITED_RANGE,
  LUMA,
  type Layout,
  PADDING,
  RED,
  YUV422,
  channelsOf,
  isKey,
  readBits,
  writeBits,
} from "./layout.kernel.js";

const ONE = 1 << 24;
/** At STORED + meaning: the channel's value, with its width from bit 16 and its range from bit 24. 0 if absent. */
const STORED = 16;
const SIZE = 32;

// The matrix of ITU-R BT.601, in 2^-30: luma's weights 0.299, 0.587 and 0.114, then 1.402 and 1.772, then
// 0.299 * 1.402 / 0.587 and 0.114 * 1.772 / 0.587, then 1 / 1.402 and 1 / 1.772.
const Y_RED = 321048805;
const Y_GREEN = 630286451;
const Y_BLUE = 122406568;
const RED_V = 1505386037;
const BLUE_U = 1902670512;
const GREEN_V = 766797999;
const GREEN_U = 369513524;
const V_RED = 765864354;
const U_BLUE = 605949111;

/** `fraction * factor`, rounded, with `shift` bits of the product dropped. @inline */
function times(fraction: number, factor: number, shift: number): number {
  return (mulShift(fraction, factor, shift - 1) + 1) >> 1;
}

/** @inline */
function clamp(value: number, most: number): number {
  return Math.max(0, Math.min(most, value));
}

function fractionOf(value: number, meaning: number, width: number, isLimited: boolean): number {
  const isChroma = meaning === CHROMA_U || meaning === CHROMA_V;
  if (isLimited && isChroma) return mulDiv((value << (16 - width)) - (128 << 8), ONE, 224 << 8);
  if (isLimited && meaning === LUMA) return mulDiv((value << (16 - width)) - (16 << 8), ONE, 219 << 8);
  return mulDiv(isChroma ? value - (1 << (width - 1)) : value, ONE, (1 << width) - 1);
}

function valueOf(fraction: number, meaning: number, width: number, isLimited: boolean): number {
  const top = (1 << width) - 1;
  const isChroma = meaning === CHROMA_U || meaning === CHROMA_V;
  if (isLimited && (isChroma || meaning === LUMA)) {
    const scaled = isChroma ? times(fraction, 224, 8) + (128 << 16) : times(fraction, 219, 8) + (16 << 16);
    return clamp(times(scaled, 1, 24 - width), top);
  }
  return clamp(times(fraction, top, 24) + (isChroma ? 1 << (width - 1) : 0), top);
}

/** Sets red, green and blue from the channels of another model. */
function derivePrimaries(levels: Int32Array, channels: number): void {
  if ((channels & INKS) !== 0) {
    for (let i = 0; i < 3; i++) levels[RED + i] = times(ONE - levels[CYAN + i], ONE - levels[BLACK], 24);
  } else if ((channels & CHROMAS) !== 0) {
    const luma = levels[LUMA];
    levels[RED] = clamp(luma + times(levels[CHROMA_V], RED_V, 30), ONE);
    levels[GREEN] = clamp(
      luma - times(levels[CHROMA_U], GREEN_U, 30) - times(levels[CHROMA_V], GREEN_V, 30),
      ONE,
    );
    levels[BLUE] = clamp(luma + times(levels[CHROMA_U], BLUE_U, 30), ONE);
  } else if ((channels & (1 << LUMA)) !== 0) {
    for (let i = RED; i <= BLUE; i++) {
      levels[i] = levels[LUMA];
      levels[STORED + i] = levels[STORED + LUMA];
    }
  }
}

/** A channel's fraction, from red, green and blue. With `hasBlack`, black ink does all that it can. */
function derive(levels: Readonly<Int32Array>, meaning: number, hasBlack: boolean): number {
  if (meaning <= ALPHA) return levels[meaning];
  if (meaning >= CYAN) {
    const most = hasBlack ? Math.max(levels[RED], Math.max(levels[GREEN], levels[BLUE])) : ONE;
    if (meaning === BLACK) return ONE - most;
    return most === 0 ? 0 : mulDiv(most - levels[RED + meaning - CYAN], ONE, most);
  }
  const luma =
    times(levels[RED], Y_RED, 30) + times(levels[GREEN], Y_GREEN, 30) + times(levels[BLUE], Y_BLUE, 30);
  if (meaning === CHROMA_U) return times(levels[BLUE] - luma, U_BLUE, 30);
  return meaning === CHROMA_V ? times(levels[RED] - luma, V_RED, 30) : luma;
}

/** Whether the channel at `offset` of a pair of pixels is the other pixel's luma. @inline */
function isOthers(layout: Layout, meaning: number, offset: number, x: number): boolean {
  return layout.kind === YUV422 && meaning === LUMA && offset >> 4 !== (x & 1);
}

function readLevels(layout: Layout, row: Bytes, x: number, levels: Int32Array): void {
  const range = layout.flags & LIMITED_RANGE;
  const first = layout.kind === YUV422 ? x & ~1 : x;
  fill(levels, 0);
  levels[ALPHA] = ONE;
  let offset = 0;
  for (let rest = layout.meanings, sizes = layout.widths; rest !== 0; rest >>>= 4, sizes >>>= 4) {
    const meaning = rest & 15;
    const width = (sizes & 15) + 1;
    if (meaning !== PADDING && !isOthers(layout, meaning, offset, x)) {
      const value = readBits(layout, row, first, offset, width);
      levels[meaning] = fractionOf(value, meaning, width, range !== 0);
      levels[STORED + meaning] = value | (width << 16) | (meaning === ALPHA ? 0 : range << 24);
    }
    offset += width;
  }
  if (layout.keyed && isKey(layout, row, x)) levels[ALPHA] = 0;
  derivePrimaries(levels, channelsOf(layout.meanings));
}

/** The value to store for a channel: from the source's own if it is among `kept`, else from red, green and blue. */
function channelValue(
  layout: Layout,
  levels: Readonly<Int32Array>,
  meaning: number,
  width: number,
  kept: number,
): number {
  const isLimited = (layout.flags & LIMITED_RANGE) !== 0;
  const stored = levels[STORED + meaning];
  if (stored === 0 || ((kept >> meaning) & 1) === 0) {
    const hasBlack = meaning >= CYAN && (channelsOf(layout.meanings) & (1 << BLACK)) !== 0;
    return valueOf(derive(levels, meaning, hasBlack), meaning, width, isLimited);
  }
  // Chroma and limited luma do not start at 0 and end at the top, so they scale in their own way.
  const isPlain = meaning === ALPHA || (!isLimited && stored >> 24 === 0 && ((CHROMAS >> meaning) & 1) === 0);
  return isPlain
    ? rescale(stored & 0xffff, (stored >> 16) & 31, width)
    : valueOf(levels[meaning], meaning, width, isLimited);
}

/** In 4:2:2, a pair's first pixel sets the chromas and its second makes them the mean. */
function writeLevels(
  layout: Layout,
  levels: Readonly<Int32Array>,
  kept: number,
  row: Uint8Array,
  x: number,
): void {
  const first = layout.kind === YUV422 ? x & ~1 : x;
  let offset = 0;
  for (let rest = layout.meanings, sizes = layout.widths; rest !== 0; rest >>>= 4, sizes >>>= 4) {
    const meaning = rest & 15;
    const width = (sizes & 15) + 1;
    if (!isOthers(layout, meaning, offset, x)) {
      let value = meaning === PADDING ? 0 : channelValue(layout, levels, meaning, width, kept);
      if (first !== x && meaning !== LUMA)
        value = (value + readBits(layout, row, first, offset, width) + 1) >> 1;
      writeBits(layout, row, first, offset, width, value);
    }
    offset += width;
  }
}

/** The fraction for the byte of `color` at `shift`. @inline */
function fractionOfByte(color: number, shift: number): number {
  const level = (color >> shift) & 255;
  return level * 0x010101 + (level >> 7);
}

/** `unpackRow` for any layout without an index. @noinline */
export function unpackDerived(layout: Layout, row: Bytes, x: number, colors: Int32Array): void {
  const levels = new Int32Array(SIZE);
  for (let i = 0; i < colors.length; i++) {
    readLevels(layout, row, x + i, levels);
    for (let meaning = RED; meaning <= ALPHA; meaning++) levels[meaning] = times(levels[meaning], 255, 24);
    colors[i] = colorOf(levels[RED], levels[GREEN], levels[BLUE], levels[ALPHA]);
  }
}

/** `packRow` for any layout without an index. @noinline */
export function packDerived(layout: Layout, colors: Readonly<Int32Array>, row: Uint8Array, x: number): void {
  const levels = new Int32Array(SIZE);
  for (let i = 0; i < colors.length; i++) {
    for (let place = 0; place < 3; place++) levels[RED + place] = fractionOfByte(colors[i], 16 - 8 * place);
    levels[STORED + ALPHA] = (255 - (colors[i] >>> 24)) | (8 << 16);
    writeLevels(layout, levels, 1 << ALPHA, row, x + i);
  }
}

/** The channels that go from one layout to the other as they are. */
function keptChannels(from: Layout, to: Layout): number {
  const inks = channelsOf(to.meanings) & INKS;
  // The other inks depend on whether there is black. One ink alone is extracted.
  const changesBlack = ((channelsOf(from.meanings) ^ inks) & (1 << BLACK)) !== 0 && (inks & (inks - 1)) !== 0;
  return (changesBlack ? ~INKS : -1) & (from.keyed ? ~(1 << ALPHA) : -1);
}

/** Converts between layouts without an index, over the colour `background` unless that is negative. @noinline */
export function convertLevels(
  from: Layout,
  source: Bytes,
  sourceX: number,
  to: Layout,
  target: Uint8Array,
  targetX: number,
  count: number,
  background: number,
): void {
  const levels = new Int32Array(SIZE);
  const kept = keptChannels(from, to);
  for (let i = 0; i < count; i++) {
    readLevels(from, source, sourceX + i, levels);
    const alpha = levels[ALPHA];
    const mixes = background >= 0 && alpha < ONE;
    if (mixes) {
      for (let place = 0; place < 3; place++) {
        const under = fractionOfByte(background, 16 - 8 * place);
        levels[RED + place] = under + times(levels[RED + place] - under, alpha, 24);
      }
      levels[ALPHA] = ONE;
    }
    writeLevels(to, levels, mixes ? 0 : kept, target, targetX + i);
  }
}

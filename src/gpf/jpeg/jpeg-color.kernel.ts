// Rows of component samples to rows of pixels, by JFIF's equations. A coarse component's samples are repeated.
import { TO_565_BE } from "../../gcp/color.kernel.js";
import { type Bytes, span, table } from "../../kernel/intrinsics.js";
import { clampByte } from "./jpeg-idct.kernel.js";

/** Chroma moves a channel by less than this. A table of `3 * MARGIN` entries therefore clamps any sum. */
const MARGIN = 256;

function clampedAt(index: number): number {
  return clampByte(index - MARGIN);
}

const CLAMPED = table(Uint8Array, 3 * MARGIN, clampedAt);

function narrowedAt(index: number): number {
  return TO_565_BE[256 * (index / (3 * MARGIN)) + CLAMPED[index % (3 * MARGIN)]];
}

/** Three such tables, that give what red, green and blue set in big-endian RGB565. */
const NARROWED = table(Uint16Array, 9 * MARGIN, narrowedAt);

/** Where each channel's table starts in NARROWED. */
const GREENS = 3 * MARGIN;
const BLUES = 6 * MARGIN;

/** MARGIN and a half, with 16 bits of fraction. */
const BIAS = (MARGIN << 16) + 0x8000;

/** Where each channel is when luma is 0, in a clamping table that begins at `start`. @inline */
function redAt(cr: number): number {
  return (91881 * cr + (BIAS - 91881 * 128)) >> 16;
}

/** @inline */
function greenAt(cb: number, cr: number, start: number): number {
  return ((start << 16) + BIAS + (22554 + 46802) * 128 - 22554 * cb - 46802 * cr) >> 16;
}

/** @inline */
function blueAt(cb: number, start: number): number {
  return (116130 * cb + ((start << 16) + BIAS - 116130 * 128)) >> 16;
}

/** YCbCr to RGB888, with chroma for every pixel or, if `isHalved`, for every two. @noinline */
export function yccToRgb(
  luma: Bytes,
  blues: Bytes,
  reds: Bytes,
  isHalved: boolean,
  pixels: Uint8Array,
): void {
  const pairs = isHalved ? luma.length >> 1 : 0;
  for (let i = 0; i < pairs; i++) {
    const red = span(CLAMPED, redAt(reds[i]), 256);
    const green = span(CLAMPED, greenAt(blues[i], reds[i], 0), 256);
    const blue = span(CLAMPED, blueAt(blues[i], 0), 256);
    const left = luma[2 * i];
    const right = luma[2 * i + 1];
    pixels[6 * i] = red[left];
    pixels[6 * i + 1] = green[left];
    pixels[6 * i + 2] = blue[left];
    pixels[6 * i + 3] = red[right];
    pixels[6 * i + 4] = green[right];
    pixels[6 * i + 5] = blue[right];
  }
  // What is left has chroma of its own: the whole row, or the last pixel of an odd one.
  const rest = luma.length - 2 * pairs;
  for (let i = 0; i < rest; i++) {
    const y = luma[2 * pairs + i];
    const cb = blues[pairs + i];
    const cr = reds[pairs + i];
    pixels[6 * pairs + 3 * i] = CLAMPED[redAt(cr) + y];
    pixels[6 * pairs + 3 * i + 1] = CLAMPED[greenAt(cb, cr, 0) + y];
    pixels[6 * pairs + 3 * i + 2] = CLAMPED[blueAt(cb, 0) + y];
  }
}

/** @inline */
function narrow(y: number, cb: number, cr: number): number {
  return NARROWED[redAt(cr) + y] | NARROWED[greenAt(cb, cr, GREENS) + y] | NARROWED[blueAt(cb, BLUES) + y];
}

/** The same colours in big-endian RGB565. @noinline */
export function yccTo565(
  luma: Bytes,
  blues: Bytes,
  reds: Bytes,
  isHalved: boolean,
  pixels: Uint16Array,
): void {
  const pairs = isHalved ? luma.length >> 1 : 0;
  for (let i = 0; i < pairs; i++) {
    const red = span(NARROWED, redAt(reds[i]), 256);
    const green = span(NARROWED, greenAt(blues[i], reds[i], GREENS), 256);
    const blue = span(NARROWED, blueAt(blues[i], BLUES), 256);
    const left = luma[2 * i];
    const right = luma[2 * i + 1];
    pixels[2 * i] = red[left] | green[left] | blue[left];
    pixels[2 * i + 1] = red[right] | green[right] | blue[right];
  }
  const rest = luma.length - 2 * pairs;
  for (let i = 0; i < rest; i++)
    pixels[2 * pairs + i] = narrow(luma[2 * pairs + i], blues[pairs + i], reds[pairs + i]);
}

/** Two rows that share halved chroma, into the two halves of `pixels`. @noinline */
export function yccTo565Twice(
  upper: Bytes,
  lower: Bytes,
  blues: Bytes,
  reds: Bytes,
  pixels: Uint16Array,
): void {
  const width = pixels.length >> 1;
  const second = span(pixels, width, width);
  const pairs = width >> 1;
  for (let i = 0; i < pairs; i++) {
    const red = span(NARROWED, redAt(reds[i]), 256);
    const green = span(NARROWED, greenAt(blues[i], reds[i], GREENS), 256);
    const blue = span(NARROWED, blueAt(blues[i], BLUES), 256);
    const a = upper[2 * i];
    pixels[2 * i] = red[a] | green[a] | blue[a];
    const b = upper[2 * i + 1];
    pixels[2 * i + 1] = red[b] | green[b] | blue[b];
    const c = lower[2 * i];
    second[2 * i] = red[c] | green[c] | blue[c];
    const d = lower[2 * i + 1];
    second[2 * i + 1] = red[d] | green[d] | blue[d];
  }
  if ((width & 1) === 0) return;
  pixels[width - 1] = narrow(upper[width - 1], blues[pairs], reds[pairs]);
  second[width - 1] = narrow(lower[width - 1], blues[pairs], reds[pairs]);
}

/** Fills one channel of three-byte pixels from a component that has `samples` for every `per` pixels. */
export function spreadChannel(
  row: Bytes,
  samples: number,
  per: number,
  pixels: Uint8Array,
  channel: number,
): void {
  for (let at = channel, from = 0, phase = samples >> 1; at < pixels.length; at += 3) {
    pixels[at] = row[from];
    phase += samples;
    if (phase >= per) {
      phase -= per;
      from++;
    }
  }
}

/** YCbCr to RGB in place. With `inverts` the result is the negative, as YCCK needs. */
export function convertInPlace(pixels: Uint8Array, inverts: boolean): void {
  const flip = inverts ? 255 : 0;
  const count = pixels.length / 3;
  for (let x = 0; x < count; x++) {
    const y = pixels[3 * x];
    const cb = pixels[3 * x + 1];
    const cr = pixels[3 * x + 2];
    pixels[3 * x] = CLAMPED[redAt(cr) + y] ^ flip;
    pixels[3 * x + 1] = CLAMPED[greenAt(cb, cr, 0) + y] ^ flip;
    pixels[3 * x + 2] = CLAMPED[blueAt(cb, 0) + y] ^ flip;
  }
}

/** Darkens pixels by the black component. Adobe stores inks inverted, so 255 is none. */
export function applyBlack(row: Bytes, samples: number, per: number, pixels: Uint8Array): void {
  const count = pixels.length / 3;
  for (let x = 0; x < count; x++) {
    const light = row[(x * samples + (samples >> 1)) / per];
    for (let at = 3 * x; at < 3 * x + 3; at++) pixels[at] = (pixels[at] * light + 127) / 255;
  }
}

// Rows of component samples to rows of pixels, by JFIF's equations. A coarse component's samples are repeated.
import { type Bytes, span, table } from "../../kernel/intrinsics.js";
import { clampByte } from "./jpeg-idct.kernel.js";

/** Chroma moves a channel by less than this. A table of `3 * MARGIN` entries therefore clamps any sum. */
const MARGIN = 256;

function clampedAt(index: number): number {
  return clampByte(index - MARGIN);
}

const CLAMPED = table(Uint8Array, 3 * MARGIN, clampedAt);

/** MARGIN and a half, with 16 bits of fraction. */
const BIAS = (MARGIN << 16) + 0x8000;

/** Where in a clamping table each channel is when luma is 0. @inline */
function redAt(cr: number): number {
  return (91881 * cr + (BIAS - 91881 * 128)) >> 16;
}

/** @inline */
function greenAt(cb: number, cr: number): number {
  return (BIAS + (22554 + 46802) * 128 - 22554 * cb - 46802 * cr) >> 16;
}

/** @inline */
function blueAt(cb: number): number {
  return (116130 * cb + (BIAS - 116130 * 128)) >> 16;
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
    const green = span(CLAMPED, greenAt(blues[i], reds[i]), 256);
    const blue = span(CLAMPED, blueAt(blues[i]), 256);
    const left = luma[2 * i];
    const right = luma[2 * i + 1];
    pixels[6 * i] = red[left];
    pixels[6 * i + 1] = green[left];
    pixels[6 * i + 2] = blue[left];
    pixels[6 * i + 3] = red[right];
    pixels[6 * i + 4] = green[right];
    pixels[6 * i + 5] = blue[right];
  }
  const shift = isHalved ? 1 : 0;
  for (let x = 2 * pairs; x < luma.length; x++) {
    const y = luma[x];
    const cb = blues[x >> shift];
    const cr = reds[x >> shift];
    pixels[3 * x] = CLAMPED[redAt(cr) + y];
    pixels[3 * x + 1] = CLAMPED[greenAt(cb, cr) + y];
    pixels[3 * x + 2] = CLAMPED[blueAt(cb) + y];
  }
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
    pixels[3 * x + 1] = CLAMPED[greenAt(cb, cr) + y] ^ flip;
    pixels[3 * x + 2] = CLAMPED[blueAt(cb) + y] ^ flip;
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

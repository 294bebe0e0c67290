// Linear gradients. A pixel's colour and its dither depend on its place alone, so any part can be drawn again.
import { over } from "../gcp/color.kernel.js";
import { blendRow } from "../gcp/convert.kernel.js";
import { type Dither, THRESHOLDS, canDither } from "../gcp/dither.kernel.js";
import { RGB565_BE } from "../gcp/layout.kernel.js";
import { unpackRow } from "../gcp/unpack.kernel.js";
import {
  type Bytes,
  asInt32,
  asUint16,
  copy,
  mulDiv,
  mulShift,
  need,
  noBytes,
  span,
} from "../kernel/intrinsics.js";
import { faded } from "../raster/coverage.kernel.js";
import type { Sink } from "../raster/pen.kernel.js";
import { type Surface, copyPixels } from "../raster/surface.kernel.js";
import { QUARTER, sine } from "./geometry.kernel.js";
import { Shader, mix565, spreadOut } from "./shape.kernel.js";

/** The place of a gradient's end. Its start is 0. */
export const WHOLE_WAY = 1 << 24;

// Its words. The way along it of pixel `x`, `y` is BASE + x * ACROSS + y * DOWN; the terms may wrap, but not the sum.
const TRANSLUCENT = 0;
const BASE = 1;
const ACROSS = 2;
const DOWN = 3;
/** Each stop's place and colour. */
const STOPS = 4;

/** The width of the dither's pattern. */
const PERIOD = 8;

/** @inline */
function colorAt(words: Readonly<Int32Array>, way: number): number {
  let stop = STOPS;
  while (stop < words.length && words[stop] <= way) stop += 2;
  if (stop === STOPS) return words[STOPS + 1];
  if (stop === words.length) return words[stop - 1];
  const pair = span(words, stop - 2, 4);
  const share = ((way - pair[0]) << 7) / ((pair[2] - pair[0] + 1) >> 1);
  const even = (pair[1] & 0xff00ff) * (256 - share) + (pair[3] & 0xff00ff) * share + 0x800080;
  const odd = ((pair[1] >> 8) & 0xff00ff) * (256 - share) + ((pair[3] >> 8) & 0xff00ff) * share + 0x800080;
  return ((even >> 8) & 0xff00ff) | (odd & 0xff00ff00);
}

/** Paints an opaque gradient on big-endian RGB565, with the dither done in the same pass. */
function shade565(
  pixels: Uint16Array,
  words: Readonly<Int32Array>,
  x: number,
  y: number,
  coverage: number,
): void {
  const limits = span(THRESHOLDS, PERIOD * (y & 7), PERIOD);
  const across = words[ACROSS];
  const count = across === 0 && coverage === 255 ? Math.min(pixels.length, PERIOD) : pixels.length;
  let way = words[BASE] + y * words[DOWN] + x * across;
  let color = colorAt(words, way);
  for (let i = 0; i < count; i++) {
    const limit = limits[(x + i) & 7];
    const red = (((color >> 16) & 255) * 31 + limit) / 255;
    const green = (((color >> 8) & 255) * 63 + limit) / 255;
    const blue = ((color & 255) * 31 + limit) / 255;
    const stored = (red << 3) | (green >> 3) | ((green & 7) << 13) | (blue << 8);
    pixels[i] = coverage === 255 ? stored : mix565(spreadOut(stored), pixels[i], coverage);
    way += across;
    if (across !== 0) color = colorAt(words, way);
  }
  // @unroll 4
  for (let i = count; i < pixels.length; i++) pixels[i] = pixels[i - PERIOD];
}

export class LinearShader extends Shader {
  /** The gradient of the next shape, as words: its angle, then each stop's place and colour. */
  gradient: Bytes = noBytes();
  dither: Dither | null = null;
  private dithers = false;
  /** What the dither was started for. */
  private paletteVersion = -1;
  private meanings = 0;
  private widths = 0;

  place(sink: Sink, words: Int32Array, left: number, top: number, right: number, bottom: number): number {
    const given = asInt32(this.gradient);
    if (sink.paletteVersion !== this.paletteVersion) this.meanings = 0;
    this.paletteVersion = sink.paletteVersion;
    const cos = sine(given[0] + QUARTER);
    const sin = sine(given[0]);
    // It is just long enough for the box's corners to have its first and last colours.
    const length = Math.max(
      16,
      mulShift(right - left, Math.abs(cos), 14) + mulShift(bottom - top, Math.abs(sin), 14),
    );
    const across = mulDiv(cos, 1 << 14, length);
    const down = mulDiv(sin, 1 << 14, length);
    words[BASE] =
      WHOLE_WAY / 2 + mulShift(16 - left - right, across, 5) + mulShift(16 - top - bottom, down, 5);
    words[ACROSS] = across;
    words[DOWN] = down;
    words[TRANSLUCENT] = 0;
    for (let i = 2; i < given.length; i += 2) words[TRANSLUCENT] |= given[i] >>> 24;
    copy(span(words, STOPS, given.length - 1), span(given, 1, given.length - 1));
    return STOPS + given.length - 1;
  }

  shade(
    target: Surface,
    words: Readonly<Int32Array>,
    from: number,
    to: number,
    y: number,
    coverage: number,
  ): void {
    if (target.kind === RGB565_BE && words[TRANSLUCENT] === 0)
      shade565(span(asUint16(target.row(y)), from - target.left, to - from), words, from, y, coverage);
    else this.shadeAny(target, words, from, to, y, coverage);
  }

  /** @noinline */
  private shadeAny(
    target: Surface,
    words: Readonly<Int32Array>,
    from: number,
    to: number,
    y: number,
    coverage: number,
  ): void {
    const batch = new Int32Array(PERIOD);
    const under = new Int32Array(PERIOD);
    const row = target.row(y);
    const dither = need(this.dither);
    const across = words[ACROSS];
    const base = words[BASE] + y * words[DOWN];
    const isTranslucent = words[TRANSLUCENT] !== 0;
    // A row of one colour is the dither's pattern, over and over.
    const end = across === 0 && !isTranslucent && coverage === 255 ? Math.min(to, from + PERIOD) : to;
    if (target.meanings !== this.meanings || target.widths !== this.widths) {
      this.meanings = target.meanings;
      this.widths = target.widths;
      this.dithers = canDither(target);
      dither.start(target);
    }
    dither.x = 0;
    dither.y = y;
    for (let x = from; x < end; x += PERIOD) {
      const colors = span(batch, 0, Math.min(PERIOD, end - x));
      for (let i = 0; i < colors.length; i++) colors[i] = colorAt(words, base + (x + i) * across);
      if (isTranslucent) {
        unpackRow(target, row, x - target.left, span(under, 0, colors.length));
        for (let i = 0; i < colors.length; i++)
          if (colors[i] >>> 24 !== 255) colors[i] = over(colors[i], under[i]);
      }
      if (this.dithers) dither.apply(target, span(this.gradient, 0, 0), colors, x);
      if (coverage < 255) for (let i = 0; i < colors.length; i++) colors[i] = faded(colors[i], coverage);
      blendRow(target, colors, row, x - target.left);
    }
    for (let x = end; x < to; x += x - from)
      copyPixels(target, row, from - target.left, row, x - target.left, Math.min(x - from, to - x));
  }
}

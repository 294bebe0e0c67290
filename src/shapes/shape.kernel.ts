// What all shapes share: how they are filled, and how their coverage reaches a surface.
import { over, storedAs565 } from "../gcp/color.kernel.js";
import { INDEXED, LITTLE_ENDIAN, RGB565_BE, loadPixel, storePixel } from "../gcp/layout.kernel.js";
import { packPixel } from "../gcp/pack.kernel.js";
import { unpackPixel } from "../gcp/unpack.kernel.js";
import { KernelRecord, asUint16, fill, need, span } from "../kernel/intrinsics.js";
import { faded, paintRun } from "../raster/coverage.kernel.js";
import { CLOSED, COLOR, INK, OPAQUE, PIXEL, Painter, SOLID } from "../raster/painter.kernel.js";
import type { Pen, Sink } from "../raster/pen.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";

// A shape's words are an ink, then these two, its geometry, and its gradient if it has one.
/** Where the gradient's words start, or 0. */
export const SHADE = INK;
/** For a colour of its own, which a blit leaves alone: the format that its pixel was made for. Otherwise 0. */
const FORMAT = INK + 1;
export const GEOMETRY = INK + 2;
export const MOST_STOPS = 8;
/** The room that a gradient may need. */
export const SHADE_WORDS = 4 + 2 * MOST_STOPS;

/** What a `drawWhole` returns for numbers that it cannot take. */
export const OUT_OF_RANGE = -100;

// What a shape is filled with.
export const WITH_FOREGROUND = 0;
export const WITH_COLOR = 1;
export const WITH_SHADER = 2;

// The ends of lines and arcs.
export const ROUND = 0;
export const BUTT = 1;
export const SQUARE = 2;

/** Paints gradients. It is abstract so that an app without any does not carry the code. */
export abstract class Shader extends KernelRecord {
  /** Writes the words of its gradient across a box, and returns how many. The first is 0 if it is opaque. */
  abstract place(
    sink: Sink,
    words: Int32Array,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number;

  abstract shade(
    target: Surface,
    words: Readonly<Int32Array>,
    from: number,
    to: number,
    y: number,
    coverage: number,
  ): void;
}

/** A stored big-endian RGB565 pixel, with five clear bits above each channel. @inline */
export function spreadOut(stored: number): number {
  const twice = stored | (stored << 16);
  return ((twice >>> 8) | (stored << 24)) & 0x07e0f81f;
}

/** Mixes all three channels with one product, in 32 steps. Only the low 16 bits of the result count. @inline */
export function mix565(ink: number, under: number, coverage: number): number {
  const base = spreadOut(under);
  const mixed = (((ink - base) * ((coverage + 4) >> 3) + (base << 5) + 0x02008010) >>> 5) & 0x07e0f81f;
  return (mixed >>> 8) | (mixed << 8) | (mixed >>> 24);
}

/** A number for the format of a visual, which has at most four channels of at most 8 bits. @inline */
function formatOf(surface: Surface): number {
  return surface.meanings | ((surface.widths | ((surface.flags & LITTLE_ENDIAN) << 3)) << 16);
}

/** How far a channel of a palette's entry may be from a blend that it stands for. */
const NEAR = 40;

/** An edge takes the entry nearest to its blend if that is near. A fringe of another hue looks worse than a step. */
function blendEntry(target: Surface, row: Uint8Array, x: number, pixel: number, coverage: number): void {
  const under = unpackPixel(target, loadPixel(target, row, x));
  const ink = unpackPixel(target, pixel);
  const wanted = over(faded(ink, coverage), under);
  const entry = packPixel(target, wanted);
  const found = unpackPixel(target, entry);
  let apart = 0;
  for (let shift = 0; shift < 24; shift += 8)
    apart = Math.max(apart, Math.abs(((found >> shift) & 255) - ((wanted >> shift) & 255)));
  if (apart <= NEAR && found !== under && found !== ink) storePixel(target, row, x, entry);
  else if (coverage >= 128) storePixel(target, row, x, pixel);
}

/** @inline */
export function isOpaqueShape(words: Readonly<Int32Array>): boolean {
  return words[SHADE] === 0 ? words[COLOR] >>> 24 === 0 : words[words[SHADE]] === 0;
}

export abstract class ShapePainter extends Painter {
  /** The fill of the next shape that is drawn WITH_COLOR or WITH_SHADER. */
  color = 0;
  shader: Shader | null = null;

  /** While it paints: whether an opaque colour is going on RGB565, and the colour as it is stored and spread out. */
  protected isDirect = false;
  protected pixel = 0;
  protected spread = 0;

  /** Adds the fill to the first `size` of `words`, and returns how many there are then. A gradient spans the box. */
  protected addFill(
    pen: Pen,
    words: Int32Array,
    size: number,
    source: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const sink = pen.sink;
    words[SHADE] = source === WITH_SHADER ? size : 0;
    words[FORMAT] = 0;
    if (sink === null || source === WITH_FOREGROUND) return size;
    words[PIXEL] = 0;
    words[COLOR] = source === WITH_COLOR ? this.color : 0;
    if (source === WITH_COLOR) {
      const surface = need(sink.surface);
      const pixel =
        surface.kind === RGB565_BE ? storedAs565(this.color) : packPixel(surface, this.color & 0xffffff);
      words[PIXEL] = pixel;
      words[FORMAT] = formatOf(surface);
      return size;
    }
    const added = need(this.shader).place(sink, span(words, size, SHADE_WORDS), left, top, right, bottom);
    return size + added;
  }

  /** Draws in the pixels that a box touches. With SOLID for `flags`, the shape covers all of them. */
  protected submit(
    pen: Pen,
    words: Int32Array,
    source: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
    flags: number,
  ): number {
    if (pen.sink === null) return CLOSED;
    if (left >= right || top >= bottom) return pen.miss();
    const r = (right + 15) >> 4;
    const b = (bottom + 15) >> 4;
    if (source === WITH_FOREGROUND) return pen.drawInked(this, words, left >> 4, top >> 4, r, b, flags);
    const opaque = flags === SOLID && isOpaqueShape(words) ? OPAQUE : 0;
    return pen.draw(this, words, left >> 4, top >> 4, r, b, opaque);
  }

  /** `paint` calls it first. @inline */
  protected begin(target: Surface, words: Readonly<Int32Array>): void {
    this.isDirect = target.kind === RGB565_BE && words[SHADE] === 0 && words[COLOR] >>> 24 === 0;
    const isPacked = words[FORMAT] === 0 || words[FORMAT] === formatOf(target);
    const pixel = isPacked ? words[PIXEL] : packPixel(target, words[COLOR] & 0xffffff);
    this.pixel = pixel;
    this.spread = spreadOut(pixel & 0xffff);
  }

  /** What `dot` and `run` need of row `y`: its pixels if it is direct, and otherwise none. @inline */
  protected directRow(target: Surface, y: number): Uint16Array {
    return asUint16(this.isDirect ? target.row(y) : span(target.bytes, 0, 0));
  }

  /** Paints one pixel. @inline */
  protected dot(
    target: Surface,
    words: Readonly<Int32Array>,
    row: Uint16Array,
    x: number,
    y: number,
    coverage: number,
  ): void {
    const at = x - target.left;
    if (row.length === 0) this.paintAny(target, words, x, x + 1, y, coverage);
    else row[at] = mix565(this.spread, row[at], coverage);
  }

  /** Paints the pixels from `from` to before `to`, as `dot` would. @inline */
  protected run(
    target: Surface,
    words: Readonly<Int32Array>,
    row: Uint16Array,
    from: number,
    to: number,
    y: number,
    coverage: number,
  ): void {
    if (row.length > 0 && coverage === 255) fill(span(row, from - target.left, to - from), this.pixel);
    else if (coverage > 0) this.paintAny(target, words, from, to, y, coverage);
  }

  /** @noinline */
  private paintAny(
    target: Surface,
    words: Readonly<Int32Array>,
    from: number,
    to: number,
    y: number,
    coverage: number,
  ): void {
    // One bit has no shades, and a blend would wear away any shape that is not pure white or black.
    const amount = target.bits > 1 ? coverage : coverage >= 128 ? 255 : 0;
    const shade = words[SHADE];
    if (amount === 0) return;
    if (this.isDirect) {
      const pixels = span(asUint16(target.row(y)), from - target.left, to - from);
      for (let i = 0; i < pixels.length; i++) pixels[i] = mix565(this.spread, pixels[i], amount);
    } else if (shade === 0 && target.kind === INDEXED && amount < 255 && words[COLOR] >>> 24 === 0) {
      for (let x = from; x < to; x++) blendEntry(target, target.row(y), x - target.left, this.pixel, amount);
    } else if (shade === 0) {
      paintRun(target, from, to, y, amount, this.pixel, words[COLOR]);
    } else {
      need(this.shader).shade(target, span(words, shade, words.length - shade), from, to, y, amount);
    }
  }
}

/** A thickness as it is drawn: with one bit, what is thinner than a pixel would break up. @inline */
export function visibleThickness(pen: Pen, thickness: number): number {
  return thickness > 0 && thickness < 16 && isOneBit(pen) ? 16 : thickness;
}

export function isOneBit(pen: Pen): boolean {
  const sink = pen.sink;
  return sink !== null && need(sink.surface).bits === 1;
}

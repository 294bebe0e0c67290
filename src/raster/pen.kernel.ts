// All drawing goes through a pen, which holds the colours, the clip and the origin, and ends in a sink.
import { packPixel } from "../gcp/pack.kernel.js";
import { unpackPixel } from "../gcp/unpack.kernel.js";
import { KernelRecord, copy, need, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import {
  BACKED,
  CLOSED,
  COLOR,
  DRAWN,
  INK,
  INKED,
  OPAQUE,
  PIXEL,
  type Painter,
  SOLID,
} from "./painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP, setBox } from "./region.kernel.js";
import type { Surface } from "./surface.kernel.js";

export const FOREGROUND = 0;
export const BACKGROUND = 1;

/** Coordinates are held within this, so that sums and doubles of them cannot wrap. */
export const FAR = 0x0fffffff;

/** @inline */
export function near(coordinate: number): number {
  return Math.max(-FAR, Math.min(FAR, coordinate));
}

/** `start + size`, held within FAR. A negative size counts as none. */
export function edge(start: number, size: number): number {
  return near(size <= 0 ? start : Math.min(start, 0x7fffffff - size) + size);
}

/** What takes drawing: a visual's scene, or a blit. */
export abstract class Sink extends KernelRecord {
  /** It has the picture's format and palette. */
  surface: Surface | null = null;
  /** It changes whenever the palette does. */
  paletteVersion = 0;
  synchronous = false;

  /** The `paletteVersion` of whoever owns the palette. @virtual */
  currentPalette(): number {
    return this.paletteVersion;
  }

  /** Draws with a painter, or without one fills with an ink, in a box that is not empty and lies in the picture. */
  abstract add(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    box: Readonly<Int16Array>,
    flags: number,
  ): number;
}

/** Whether a row with these words and flags sets every pixel of its box. */
export function isOpaque(words: Readonly<Int32Array>, flags: number): boolean {
  if ((flags & SOLID) === 0) return (flags & OPAQUE) !== 0;
  return words[COLOR] >>> 24 === 0 && ((flags & BACKED) === 0 || words[INK + COLOR] >>> 24 === 0);
}

export class Pen extends KernelRecord {
  sink: Sink | null = null;
  /** Its own area of the picture. Whoever draws adds `x` and `y` to the app's coordinates. */
  x = 0;
  y = 0;
  width = 0;
  height = 0;
  /** In the picture's coordinates. */
  readonly clip = new Int16Array(4);

  /** The foreground and the background. */
  private readonly inks = new Int32Array(2 * INK);
  /** A bit for each ink that was given as a pixel, so that its colour follows the palette and not the reverse. */
  private byPixel = 0;
  private paletteVersion = 0;

  open(sink: Sink, x: number, y: number, width: number, height: number): void {
    this.sink = sink;
    this.x = x;
    this.y = y;
    this.width = width;
    this.height = height;
    this.setClip(0, 0, width, height);
    this.setColor(FOREGROUND, 0xffffff);
    this.setColor(BACKGROUND, 0);
  }

  setClip(x: number, y: number, width: number, height: number): void {
    const left = Math.max(0, Math.min(x, this.width));
    const top = Math.max(0, Math.min(y, this.height));
    const right = Math.max(left, Math.min(edge(x, width), this.width));
    const bottom = Math.max(top, Math.min(edge(y, height), this.height));
    setBox(this.clip, this.x + left, this.y + top, this.x + right, this.y + bottom);
  }

  /** One of the clip's edges, in the pen's own coordinates. */
  clipEdge(side: number): number {
    return this.clip[side] - (side === LEFT || side === RIGHT ? this.x : this.y);
  }

  setColor(which: number, color: number): void {
    this.byPixel &= ~(1 << which);
    this.inks[which * INK + COLOR] = color;
    this.resolve(which);
  }

  setPixel(which: number, pixel: number): void {
    this.byPixel |= 1 << which;
    this.inks[which * INK + PIXEL] = pixel;
    this.resolve(which);
  }

  private resolve(which: number): void {
    const sink = this.sink;
    if (sink === null) return;
    const ink = span(this.inks, which * INK, INK);
    const surface = need(sink.surface);
    const isByPixel = ((this.byPixel >> which) & 1) !== 0;
    // An ink that is given as a pixel is stored as it is, even if an overlay shows that pixel as clear.
    const value = isByPixel
      ? unpackPixel(surface, ink[PIXEL]) & 0xffffff
      : packPixel(surface, ink[COLOR] & 0xffffff);
    ink[isByPixel ? COLOR : PIXEL] = value;
  }

  private refresh(): void {
    const sink = this.sink;
    if (sink === null) return;
    const version = sink.currentPalette();
    if (version === this.paletteVersion) return;
    this.paletteVersion = version;
    this.resolve(FOREGROUND);
    this.resolve(BACKGROUND);
  }

  /** The PIXEL or the COLOR of an ink. */
  inkPart(which: number, part: number): number {
    this.refresh();
    return this.inks[which * INK + part];
  }

  /** Puts the inks that `flags` asks for at the start of `words`, and returns the flags with OPAQUE settled. */
  applyInks(words: Int32Array, flags: number): number {
    if ((flags & INKED) === 0) return flags;
    this.refresh();
    copy(words, span(this.inks, 0, (flags & BACKED) === 0 ? INK : 2 * INK));
    return isOpaque(words, flags) ? flags | OPAQUE : flags & ~OPAQUE;
  }

  /**
   * Draws in a box of the picture's coordinates, within the clip. Whoever calls it from JavaScript passes the status
   * to `Canvas.retry`.
   */
  draw(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
    flags: number,
  ): number {
    const box = new Int16Array(4);
    const sink = this.sink;
    if (sink === null) return CLOSED;
    const l = Math.max(left, this.clip[LEFT]);
    const t = Math.max(top, this.clip[TOP]);
    const r = Math.min(right, this.clip[RIGHT]);
    const b = Math.min(bottom, this.clip[BOTTOM]);
    if (l >= r || t >= b) return this.miss();
    setBox(box, l, t, r, b);
    const status = sink.add(painter, words, box, flags);
    return status === READY && sink.synchronous ? DRAWN : status;
  }

  /** Nothing is to be drawn. A blit's pen still uses up a row. @virtual */
  miss(): number {
    return READY;
  }

  /** `draw`, after `applyInks`. */
  drawInked(
    painter: Painter | null,
    words: Int32Array,
    left: number,
    top: number,
    right: number,
    bottom: number,
    flags: number,
  ): number {
    const settled = this.applyInks(words, flags | INKED);
    return this.draw(painter, words, left, top, right, bottom, settled);
  }

  fillBox(x: number, y: number, width: number, height: number): number {
    const words = new Int32Array(INK);
    return this.drawInked(
      null,
      words,
      this.x + near(x),
      this.y + near(y),
      this.x + edge(x, width),
      this.y + edge(y, height),
      SOLID,
    );
  }

  /** Sets one pixel to a raw value, whatever the foreground is. */
  putPixel(x: number, y: number, pixel: number): number {
    const words = new Int32Array(INK);
    const left = this.x + near(x);
    const top = this.y + near(y);
    words[PIXEL] = pixel;
    return this.draw(null, words, left, top, left + 1, top + 1, OPAQUE);
  }

  /** Draws with a painter whose words are the box's corner before clipping, and its bottom after, in the picture. */
  place(painter: Painter, x: number, y: number, width: number, height: number, flags: number): number {
    const words = new Int32Array(3);
    words[0] = this.x + near(x);
    words[1] = this.y + near(y);
    words[2] = Math.min(this.y + edge(y, height), this.clip[BOTTOM]);
    return this.draw(
      painter,
      words,
      words[0],
      words[1],
      this.x + edge(x, width),
      this.y + edge(y, height),
      flags,
    );
  }
}

// A visual's picture, and what of it the panel has yet to see. All drawing ends in `draw`.
import type { Converter } from "../gcp/convert.kernel.js";
import { packPixel } from "../gcp/pack.kernel.js";
import { KernelRecord, need, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { OPAQUE, type Painter } from "./painter.kernel.js";
import { RIGHT, type Region, setBox } from "./region.kernel.js";
import type { Surface } from "./surface.kernel.js";

/** `start + size`, or the nearest number to it that there is. @inline */
export function edge(start: number, size: number): number {
  return size <= 0 ? start : Math.min(start, 0x7fffffff - size) + size;
}

export abstract class Scene extends KernelRecord {
  width = 0;
  height = 0;
  /** It has the picture's format and palette. */
  surface: Surface | null = null;
  /** From `surface` to the band, unless they are one. */
  converter: Converter | null = null;
  damage: Region | null = null;

  /** Draws with a painter, or without one fills with `words[0]`, in a box that lies in the picture. */
  protected abstract add(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    box: Readonly<Int16Array>,
    flags: number,
  ): number;

  /** Fills all that the band holds. */
  abstract compose(band: Surface): number;

  /** Whether the picture's pixels in an area can be had. */
  abstract knows(left: number, top: number, right: number, bottom: number): boolean;

  /** Fills all that `target` holds. It has the picture's format. */
  abstract read(target: Surface): number;

  /** A painter that wants something is drawn again, in the same way, once it has it. */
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
    if (
      left >= this.width ||
      top >= this.height ||
      right <= 0 ||
      bottom <= 0 ||
      left >= right ||
      top >= bottom
    )
      return READY;
    setBox(
      box,
      Math.max(left, 0),
      Math.max(top, 0),
      Math.min(right, this.width),
      Math.min(bottom, this.height),
    );
    return this.add(painter, words, box, flags);
  }

  /** `draw`, for a painter that keeps all it needs in itself. */
  place(painter: Painter, x: number, y: number, width: number, height: number, flags: number): number {
    const none = new Int32Array(1);
    return this.draw(painter, span(none, 0, 0), x, y, edge(x, width), edge(y, height), flags);
  }

  fillBox(x: number, y: number, width: number, height: number, color: number): number {
    const words = new Int32Array(1);
    const through = color >>> 24;
    if (through === 255) return READY;
    const value = through === 0 ? packPixel(need(this.surface), color) : color;
    words[0] = value;
    return this.draw(null, words, x, y, edge(x, width), edge(y, height), through === 0 ? OPAQUE : 0);
  }

  /** Marks the whole picture as changed. Returns false if some of it is forgotten. */
  invalidate(): boolean {
    const isKnown = this.knows(0, 0, this.width, this.height);
    if (isKnown) need(this.damage).include(0, 0, this.width, this.height);
    return isKnown;
  }

  /** Call it when the palette has changed. */
  recolor(): void {
    need(this.converter).prepare();
    this.forgetBand();
    this.invalidate();
  }

  /** The band no longer holds what was last composed. @virtual */
  forgetBand(): void {
    // A frame is converted afresh each time.
  }

  /** Converts what `target` holds from `surface`, which holds it too. */
  protected transfer(target: Surface): void {
    const surface = need(this.surface);
    const converter = need(this.converter);
    const count = target.right - target.left;
    const rows = target.bottom - target.top;
    if (count * surface.bits === surface.stride * 8 && count * target.bits === target.stride * 8) {
      // Neither has anything between its rows, so they are one long row.
      const source = span(
        surface.bytes,
        surface.offset + (target.top - surface.top) * surface.stride,
        rows * surface.stride,
      );
      converter.convert(source, 0, span(target.bytes, target.offset, rows * target.stride), 0, count * rows);
      return;
    }
    for (let y = target.top; y < target.bottom; y++)
      converter.convert(surface.row(y), target.left - surface.left, target.row(y), 0, count);
  }

  // What a flush asks of a scene whose rows may stream.

  /** The most memory that a painter in the damage needs. @virtual */
  appetite(): number {
    return 0;
  }

  /** How far to the right one window should go, within `box`. @virtual */
  columnEnd(box: Readonly<Int16Array>): number {
    return box[RIGHT];
  }

  /** All the damage has been sent. @virtual */
  settle(): void {
    need(this.damage).count = 0;
  }
}

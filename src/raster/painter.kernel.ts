// Whatever can be drawn is a painter and some words of its own. On a frame it paints at once; without one the two
// are kept as a row of the display list, and it paints each band that it touches.
import { KernelRecord } from "../kernel/intrinsics.js";
import type { Surface } from "./surface.kernel.js";

// Statuses of drawing and flushing, beside those of status.kernel.ts.
/** A painter needs its memory. */
export const UNEQUIPPED = -4;
/** A painter has drawn its last row, and its memory can go back. */
export const SPENT = -5;
/** The display list needs a larger buffer. */
export const LIST_FULL = -6;
/** There is no room for more until what is waiting has been sent. */
export const MUST_FLUSH = -7;
/** The pixels that are needed have been forgotten. */
export const FORGOTTEN = -8;
/** The band should be made again, for the work ahead. */
export const WRONG_BAND = -9;
/** What was drawn on has been closed. */
export const CLOSED = -10;
/** It is drawn, and the visual is synchronous: it should be flushed now. */
export const DRAWN = 1;

// What the list must know of a row.
/** It sets every pixel of its area, whatever was there. */
export const OPAQUE = 1;
/** It may fail half-way, so what it covers is kept until it has been sent. */
export const UNPROVEN = 2;
/** It can be painted only once, and then its area is forgotten. */
export const ONCE = 4;
/** Its words start with the pen's foreground, as an ink. A blit may put another in its place. */
export const INKED = 8;
/** The pen's background follows, likewise. */
export const BACKED = 16;
/** It is OPAQUE whenever its inks are. */
export const SOLID = 32;

/** An ink is two words: the raw pixel to store where it covers fully, and the colour to blend elsewhere. */
export const PIXEL = 0;
export const COLOR = 1;
export const INK = 2;

export abstract class Painter extends KernelRecord {
  /** The memory that it needs while it paints. One that needs any paints best from the top down. */
  appetite = 0;
  /** After FAILED: the first row that it could not paint. */
  reached = 0;

  /**
   * Paints its part of an area that `target` holds. If it returns anything but READY it is called again in the same
   * way, and goes on from where it stopped.
   */
  abstract paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number;

  /**
   * Given two rows' words, of one length: sets `box` to an area outside which they paint alike, or returns false.
   * @virtual
   */
  differWithin(_before: Readonly<Int32Array>, _after: Readonly<Int32Array>, _box: Int32Array): boolean {
    return false;
  }

  /** Whether a row that is not OPAQUE sets every pixel of this part of its area. @virtual */
  hides(_words: Readonly<Int32Array>, _left: number, _top: number, _right: number, _bottom: number): boolean {
    return false;
  }
}

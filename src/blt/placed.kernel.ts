// A row that has been moved, or is blended. No painter knows of either: the target is moved under it instead.
import { span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { BLEND, type Filter } from "../raster/filter.kernel.js";
import { paintRow } from "../raster/list.kernel.js";
import { OPAQUE, Painter } from "../raster/painter.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";

// Two words come before the painter's own.
/** How far it has moved: across in the low half, and down in the high. */
export const SHIFT = 0;
/** Its blend, and the two bits below. */
export const STATE = 1;
export const PLACING = 2;

/** The painter sets every pixel of the row's box. */
export const DENSE = 0x10000;
export const HIDDEN = 0x20000;

/** @inline */
export function across(shift: number): number {
  return (shift << 16) >> 16;
}

/** @inline */
export function down(shift: number): number {
  return shift >> 16;
}

/** A shift that goes further, as far as its halves can. */
export function shifted(shift: number, dx: number, dy: number): number {
  const x = Math.max(-0x7fff, Math.min(0x7fff, across(shift) + dx));
  const y = Math.max(-0x7fff, Math.min(0x7fff, down(shift) + dy));
  return (y << 16) | (x & 0xffff);
}

/** @inline */
function slide(target: Surface, dx: number, dy: number): void {
  target.left += dx;
  target.right += dx;
  target.top += dy;
  target.bottom += dy;
}

/** Paints part of a row. A blit's painters need no serving, so there is no status. */
export function paintPlaced(
  painter: Painter | null,
  placed: Readonly<Int32Array>,
  filter: Filter | null,
  target: Surface,
  left: number,
  top: number,
  right: number,
  bottom: number,
): void {
  const words = span(placed, PLACING, placed.length - PLACING);
  const dx = across(placed[SHIFT]);
  const dy = down(placed[SHIFT]);
  const blend = placed[STATE] & BLEND;
  const flags = (placed[STATE] & DENSE) === 0 ? 0 : OPAQUE;
  slide(target, -dx, -dy);
  if (blend === 0 || filter === null) {
    paintRow(painter, words, flags, target, left - dx, top - dy, right - dx, bottom - dy);
  } else {
    filter.blend = blend;
    filter.paint(painter, words, flags, target, left - dx, top - dy, right - dx, bottom - dy);
  }
  slide(target, dx, dy);
}

/** Stands for one painter of a blit, where such a row is handed to a visual. */
export class PlacedPainter extends Painter {
  inner: Painter | null = null;
  filter: Filter | null = null;
  next: PlacedPainter | null = null;

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    paintPlaced(this.inner, words, this.filter, target, left, top, right, bottom);
    return READY;
  }
}

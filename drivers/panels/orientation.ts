// From a turn of the picture to the way that a controller's RAM is addressed.
import type { Glass, Rotation } from "../boards/description.js";

// The bits of an address mode, which are those of DCS. Columns and rows are exchanged first, and flipped after that.
export const FLIP_ROWS = 0x80;
export const FLIP_COLUMNS = 0x40;
export const TRANSPOSE = 0x20;

/** How many quarter turns, clockwise, the picture has on the glass. */
export function quarterTurns(glass: Glass, rotation: Rotation): number {
  return (((glass.mount ?? 0) + rotation) / 90) & 3;
}

export function addressMode(glass: Glass, rotation: Rotation, mirror: boolean): number {
  const turns = quarterTurns(glass, rotation);
  let mode = [0, TRANSPOSE | FLIP_COLUMNS, FLIP_COLUMNS | FLIP_ROWS, TRANSPOSE | FLIP_ROWS][turns];
  if (mirror) mode ^= mode & TRANSPOSE ? FLIP_ROWS : FLIP_COLUMNS;
  return glass.mirrored ? mode ^ FLIP_COLUMNS : mode;
}

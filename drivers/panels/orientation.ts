// From a turn of the picture to the way that a controller's RAM is addressed.
import { type Output, SCROLLS_ACROSS, SCROLLS_DOWN } from "../../src/raster/compositor.kernel.js";
import type { DefinedBoard } from "../boards/define.js";
import type { Glass, Rotation } from "../boards/description.js";
import { FLIP_COLUMNS, FLIP_ROWS, TRANSPOSE } from "./commands.kernel.js";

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

/** Gives an output the glass's size as it is turned. A controller scrolls along its RAM's rows, however that is. */
export function sizeOutput(output: Output, { glass }: DefinedBoard, mode: number, scrolls: boolean): void {
  const isTurned = (mode & TRANSPOSE) !== 0;
  output.width = isTurned ? glass.height : glass.width;
  output.height = isTurned ? glass.width : glass.height;
  if (scrolls) output.scrolls = isTurned ? SCROLLS_ACROSS : SCROLLS_DOWN;
}

/** The column and row at which a controller that does the mode's flips has the glass. */
export function glassOrigin({ glass, panel }: DefinedBoard, mode: number): [number, number] {
  return [
    mode & FLIP_COLUMNS ? panel.ramWidth - glass.width - glass.x : glass.x,
    mode & FLIP_ROWS ? panel.ramHeight - glass.height - glass.y : glass.y,
  ];
}

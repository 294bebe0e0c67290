import { QUARTER } from "../shapes/geometry.kernel.js";
import type { Canvas } from "../visual/canvas.js";
import { coordinate } from "../visual/coordinates.js";
import { type Bob, type BobStyle, refuseBob, requireBob, styleOf } from "./bob.js";
import { SMOOTH } from "./bob.kernel.js";
import { stretchedSize } from "./tiles.js";
import { WIDEST, WarpPainter } from "./warp.kernel.js";

export interface ScaleStyle extends BobStyle {
  /** Degrees to turn it clockwise, after it has been flipped and scaled. */
  readonly angle?: number;
  /** The point that it is turned about, from the box's corner and to the nearest half pixel; by default the middle. */
  readonly pivotX?: number;
  readonly pivotY?: number;
  /** If true, pixels are mixed from the nearest four, and edges are smooth. If not, each is the nearest. */
  readonly smooth?: boolean;
}

/** In half pixels. */
function pivotOf(place: number | undefined, side: number): number {
  if (place === undefined) return side;
  if (typeof place === "number" && Math.abs(place) <= WIDEST) return Math.round(2 * place) | 0;
  return refuseBob(`A pivot is within ${WIDEST} pixels of the box's corner, so not at ${String(place)}.`);
}

/** Draws a bob scaled to a box, and perhaps turned with the box. */
export function drawScaled(
  canvas: Canvas,
  bob: Bob,
  x: number,
  y: number,
  width: number,
  height: number,
  style: ScaleStyle = {},
): void {
  const painter = requireBob(bob).sheet.wrapper(WarpPainter);
  const { angle = 0 } = style;
  if (!Number.isFinite(angle)) refuseBob(`An angle is a number of degrees, not ${String(angle)}.`);
  const box = stretchedSize(x, y, width, height, WIDEST);
  while (
    canvas.retry(
      painter.draw(
        canvas.pen,
        bob.start,
        bob.corner,
        bob.extent,
        styleOf(style) | (style.smooth ? SMOOTH : 0),
        coordinate(x),
        coordinate(y),
        box,
        Math.round(((angle % 360) * QUARTER) / 90) | 0,
        pivotOf(style.pivotX, box & 0xffff),
        pivotOf(style.pivotY, box >> 16),
      ),
    )
  );
}

import type { Canvas } from "../visual/canvas.js";
import { coordinate, extent } from "../visual/coordinates.js";
import { type Bob, type BobStyle, LONGEST_SIDE, refuseBob, requireBob, styleOf } from "./bob.js";
import { throughOf } from "./rops.js";
import { NineSlicePainter, TilePainter } from "./tiles.kernel.js";

export interface TileStyle extends BobStyle {
  /** The pixel of the pattern that is at the box's corner. Changing it scrolls the pattern. */
  readonly offsetX?: number;
  readonly offsetY?: number;
}

/** Fills a box with a bob, side by side and row under row. */
export function drawTiles(
  canvas: Canvas,
  bob: Bob,
  x: number,
  y: number,
  width: number,
  height: number,
  style: TileStyle = {},
): void {
  const painter = requireBob(bob).sheet.wrapper(TilePainter);
  while (
    canvas.retry(
      painter.draw(
        canvas.pen,
        bob.start,
        bob.corner,
        bob.extent,
        styleOf(style),
        coordinate(x),
        coordinate(y),
        extent(x, width),
        extent(y, height),
        coordinate(style.offsetX ?? 0),
        coordinate(style.offsetY ?? 0),
      ),
    )
  );
}

/** The whole pixels of a box that a bob is stretched to, as a pair of halves. */
export function stretchedSize(x: number, y: number, width: number, height: number, most: number): number {
  const across = extent(x, width);
  const down = extent(y, height);
  if (across > most || down > most)
    refuseBob(`A bob can be stretched to ${most} pixels a side, so not to ${width}×${height}.`);
  return across > 0 && down > 0 ? across | (down << 16) : 0;
}

/** Where `drawNineSlice` cuts a bob. */
export interface NineSliceStyle {
  /** The pixels at the bob's edges that keep their size: one number for all, or left, top, right and bottom. */
  readonly border: number | readonly [number, number, number, number];
  /** From 0 to 255. */
  readonly opacity?: number;
}

/** Stretches a bob over a box, as for a button or a frame. Its corners stay as they are, and its edges as thick. */
export function drawNineSlice(
  canvas: Canvas,
  bob: Bob,
  x: number,
  y: number,
  width: number,
  height: number,
  style: NineSliceStyle,
): void {
  const painter = requireBob(bob).sheet.wrapper(NineSlicePainter);
  const border = style?.border;
  const sides = typeof border === "object" ? border : [border, border, border, border];
  const [left, top, right, bottom] = sides;
  const isWhole = sides.length === 4 && sides.every((side) => side === (side & LONGEST_SIDE));
  if (!isWhole || left + right >= bob.width || top + bottom >= bob.height)
    refuseBob(
      `A \`border\` is whole pixels that leave a middle in ${bob.width}×${bob.height}, so not ${String(border)}.`,
    );
  while (
    canvas.retry(
      painter.draw(
        canvas.pen,
        bob.start,
        bob.corner,
        bob.extent,
        throughOf(style.opacity ?? 255),
        coordinate(x),
        coordinate(y),
        stretchedSize(x, y, width, height, LONGEST_SIDE),
        left | (top << 16),
        right | (bottom << 16),
      ),
    )
  );
}

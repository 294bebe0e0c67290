// Icons as outlines, filled at any size. An outline is a version, a zero, and then each point's x and y on a grid of
// 240. Each ring ends where it began, and is followed by 255, 255.
import { type Bytes, asBytes, asInt32, copy, span } from "../../kernel/intrinsics.js";
import type { Pen } from "../../raster/pen.kernel.js";
import type { Surface } from "../../raster/surface.kernel.js";
import { AreaPainter } from "../../shapes/area.kernel.js";
import { proportion, within } from "../../shapes/geometry.kernel.js";
import { GEOMETRY, WITH_FOREGROUND } from "../../shapes/shape.kernel.js";

export const OUTLINE_VERSION = 1;
const GRID = 240;
const BREAK = 255;

const X = GEOMETRY;
const Y = GEOMETRY + 1;
const SIDE = GEOMETRY + 2;
const LENGTH = GEOMETRY + 3;
/** The outline's bytes follow. */
export const ICON_WORDS = GEOMETRY + 4;

export class IconPainter extends AreaPainter {
  /** `room` has ICON_WORDS and then space for the outline, in whole words. */
  draw(pen: Pen, room: Uint8Array, outline: Bytes, x: number, y: number, side: number): number {
    const size = ICON_WORDS + ((outline.length + 3) >> 2);
    const words = span(asInt32(room), 0, size);
    const left = 16 * (pen.x + x);
    const top = 16 * (pen.y + y);
    words[size - 1] = 0;
    words[X] = left;
    words[Y] = top;
    words[SIDE] = side;
    words[LENGTH] = outline.length;
    copy(span(room, 4 * ICON_WORDS, outline.length), outline);
    this.addFill(pen, words, size, WITH_FOREGROUND, 0, 0, 0, 0);
    return this.submit(pen, words, WITH_FOREGROUND, left, top, left + 16 * side, top + 16 * side, 0);
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    return this.paintArea(target, words, left, top, right, bottom, false);
  }

  protected addEdges(words: Readonly<Int32Array>, y: number): void {
    const points = span(asBytes(words), 4 * ICON_WORDS, words[LENGTH]);
    // A step of the grid, in 65536ths of a pixel.
    const unit = (words[SIDE] << 16) / GRID + 1;
    const top = 16 * y - words[Y];
    const bottom = top + 16;
    for (let i = 2; i + 3 < points.length; i += 2) {
      const y0 = (points[i + 1] * unit) >> 12;
      const y1 = (points[i + 3] * unit) >> 12;
      const enters = within(y0, top, bottom) - y0;
      const leaves = within(y1, top, bottom) - y0;
      if (enters === leaves || points[i] === BREAK || points[i + 2] === BREAK) continue;
      const x0 = (points[i] * unit) >> 8;
      const dx = ((points[i + 2] * unit) >> 8) - x0;
      const start = 16 * words[X] + x0;
      this.addEdge(
        start + proportion(dx, enters, y1 - y0),
        start + proportion(dx, leaves, y1 - y0),
        16 * (leaves - enters),
      );
    }
  }
}

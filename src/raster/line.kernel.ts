// Lines one pixel thick, without smoothing. Each pixel is the nearest to the true line, however the line is clipped.
import { mulDiv } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { paintRun } from "./coverage.kernel.js";
import { COLOR, INK, PIXEL, Painter } from "./painter.kernel.js";
import type { Pen } from "./pen.kernel.js";
import type { Surface } from "./surface.kernel.js";

const X0 = INK;
const Y0 = INK + 1;
const X1 = INK + 2;
const Y1 = INK + 3;

export class LinePainter extends Painter {
  /** The ends are within FAR, and both are drawn. */
  draw(pen: Pen, x0: number, y0: number, x1: number, y1: number): number {
    const words = new Int32Array(INK + 4);
    const left = Math.min(x0, x1);
    const top = Math.min(y0, y1);
    const width = Math.abs(x1 - x0) + 1;
    const height = Math.abs(y1 - y0) + 1;
    if (width === 1 || height === 1) return pen.fillBox(left, top, width, height);
    // Always from the lower end of the longer axis, so that swapping the ends changes nothing.
    const isForwards = width >= height ? x0 < x1 : y0 < y1;
    words[X0] = pen.x + (isForwards ? x0 : x1);
    words[Y0] = pen.y + (isForwards ? y0 : y1);
    words[X1] = pen.x + (isForwards ? x1 : x0);
    words[Y1] = pen.y + (isForwards ? y1 : y0);
    return pen.drawInked(
      this,
      words,
      pen.x + left,
      pen.y + top,
      pen.x + left + width,
      pen.y + top + height,
      0,
    );
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const dx = words[X1] - words[X0];
    const dy = words[Y1] - words[Y0];
    const isFlat = Math.abs(dx) >= Math.abs(dy);
    const length = isFlat ? dx : dy;
    const rise = Math.abs(isFlat ? dy : dx);
    const direction = (isFlat ? dy : dx) < 0 ? -1 : 1;
    const first = isFlat ? left : top;
    const steps = first - words[isFlat ? X0 : Y0];
    const climbed = (mulDiv(steps, 2 * rise, length) + 1) >> 1;
    // The products may wrap, but their difference is small and so comes out right.
    let error = 2 * steps * rise + length - 2 * climbed * length;
    let across = words[isFlat ? Y0 : X0] + direction * climbed;
    let start = first;
    const end = isFlat ? right : bottom;
    for (let along = first; along < end; along++) {
      error += 2 * rise;
      const climbs = error >= 2 * length;
      if (!isFlat) {
        if (across >= left && across < right)
          paintRun(target, across, across + 1, along, 255, words[PIXEL], words[COLOR]);
      } else if (climbs || along === end - 1) {
        if (across >= top && across < bottom)
          paintRun(target, start, along + 1, across, 255, words[PIXEL], words[COLOR]);
        start = along + 1;
      }
      if (climbs) {
        error -= 2 * length;
        across += direction;
      }
    }
    return READY;
  }
}

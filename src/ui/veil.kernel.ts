// With one bit there is no fading, so a disabled widget is greyed: dots of the ground are laid over it.
import { READY } from "../kernel/status.kernel.js";
import { INK, PIXEL, Painter } from "../raster/painter.kernel.js";
import type { Pen } from "../raster/pen.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";

export class VeilPainter extends Painter {
  /** Covers all of the pen's own area, in its foreground. */
  draw(pen: Pen): number {
    const words = new Int32Array(INK);
    return pen.drawInked(this, words, pen.x, pen.y, pen.x + pen.width, pen.y + pen.height, 0);
  }

  /** One dot in four, which makes dashes of outlines and stripes of fills. */
  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    for (let y = top; y < bottom; y++) {
      for (let x = left + ((y - left) & 3); x < right; x += 4)
        target.fillArea(x, y, x + 1, y + 1, words[PIXEL]);
    }
    return READY;
  }
}

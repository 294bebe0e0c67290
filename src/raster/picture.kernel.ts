// Paints an image as it is decoded.
import type { Converter } from "../gcp/convert.kernel.js";
import type { RowSource } from "../gpf/rows.kernel.js";
import { need } from "../kernel/intrinsics.js";
import { END, READY } from "../kernel/status.kernel.js";
import { Painter, SPENT, UNEQUIPPED } from "./painter.kernel.js";
import type { Surface } from "./surface.kernel.js";

export class PicturePainter extends Painter {
  /** These two are there only while it has its memory. */
  rows: RowSource | null = null;
  converter: Converter | null = null;
  /** Whether to go on past the last row, to the file's checksums. */
  verifies = true;
  /** Whether `paint` stopped half-way, at row `reached`. */
  interrupted = false;

  /** Its words are those of `Pen.place`. */
  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    if (!this.interrupted) this.reached = top;
    this.interrupted = true;
    const rows = this.rows;
    if (rows === null && this.reached < bottom) return UNEQUIPPED;
    if (rows !== null) {
      for (; this.reached < bottom; this.reached++) {
        const status = rows.reach(this.reached - words[1]);
        if (status !== READY) return status;
        const row = rows.row();
        need(this.converter).moveTo(left - words[0], this.reached - words[1]);
        need(this.converter).blend(
          row,
          left - words[0],
          target.row(this.reached),
          left - target.left,
          right - left,
        );
      }
      if (bottom === words[2]) return this.finish(rows);
    }
    this.interrupted = false;
    return READY;
  }

  private finish(rows: RowSource): number {
    if (this.verifies && rows.y === rows.height - 1) {
      const status = rows.next();
      if (status !== END) return status;
    }
    return SPENT;
  }
}

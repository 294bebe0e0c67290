// A picture that is kept as pixels.
import { loadPixel, storePixel } from "../gcp/layout.kernel.js";
import { need } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { paintRow } from "./list.kernel.js";
import type { Painter } from "./painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "./region.kernel.js";
import { Scene } from "./scene.kernel.js";
import type { Surface } from "./surface.kernel.js";

export class FrameScene extends Scene {
  protected add(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    box: Readonly<Int16Array>,
    flags: number,
  ): number {
    need(this.damage).include(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
    return paintRow(painter, words, flags, need(this.surface), box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
  }

  compose(band: Surface): number {
    this.transfer(band);
    return READY;
  }

  knows(left: number, top: number, right: number, bottom: number): boolean {
    return left >= 0 && top >= 0 && right <= this.width && bottom <= this.height;
  }

  read(target: Surface): number {
    const frame = need(this.surface);
    for (let y = target.top; y < target.bottom; y++) {
      const from = frame.row(y);
      const to = target.row(y);
      for (let x = target.left; x < target.right; x++)
        storePixel(target, to, x - target.left, loadPixel(frame, from, x));
    }
    return READY;
  }
}

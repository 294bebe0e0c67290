// A picture that is kept as pixels. `surface` is the frame that is drawn on.
import { loadPixel } from "../gcp/layout.kernel.js";
import { need } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { paintRow } from "./list.kernel.js";
import { ONCE, type Painter } from "./painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "./region.kernel.js";
import { Scene } from "./scene.kernel.js";
import { type Surface, copyPixels } from "./surface.kernel.js";

export class FrameScene extends Scene {
  readFrame: Surface | null = null;
  displayFrame: Surface | null = null;

  add(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    box: Readonly<Int16Array>,
    flags: number,
  ): number {
    const frame = need(this.surface);
    if (frame === this.displayFrame) this.touch(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
    const filter = this.filter;
    // What is streamed or copied cannot be painted twice, as a filter may need.
    if (filter !== null && (flags & ONCE) === 0 && (painter === null || painter.appetite === 0))
      return filter.paint(painter, words, flags, frame, box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
    return paintRow(painter, words, flags, frame, box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
  }

  touch(left: number, top: number, right: number, bottom: number): number {
    const box = new Int16Array(4);
    if (this.inView(box, left, top, right, bottom))
      need(this.damage).include(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
    return READY;
  }

  knows(_left: number, _top: number, _right: number, _bottom: number): boolean {
    return true;
  }

  protected ready(left: number, top: number, right: number, bottom: number): Surface | null {
    return this.hasLayersIn(left, top, right, bottom) ? null : this.displayFrame;
  }

  read(target: Surface, asShown: boolean): number {
    const frame = need(asShown ? this.displayFrame : this.readFrame);
    for (let y = target.top; y < target.bottom; y++)
      copyPixels(frame, frame.row(y), target.left, target.row(y), 0, target.right - target.left);
    return READY;
  }

  pixelAt(x: number, y: number): number {
    const frame = need(this.readFrame);
    return loadPixel(frame, frame.row(y), x);
  }
}

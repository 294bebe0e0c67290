// A picture that is kept as pixels. `surface` is the frame that is drawn on.
import { HIGH_BIT_RIGHT, loadPixel } from "../gcp/layout.kernel.js";
import { type Bytes, need, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { paintRow } from "./list.kernel.js";
import { ONCE, type Painter } from "./painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "./region.kernel.js";
import { Scene } from "./scene.kernel.js";
import { type Surface, copyPixels } from "./surface.kernel.js";

/** Copies `count` bits, the highest of each byte first, from bit `start` to the start of `row`, and pads with zeros. */
function takeBits(source: Bytes, start: number, count: number, row: Uint8Array): void {
  const last = (count - 1) >> 3;
  const from = span(source, start >> 3, last + 1);
  const shift = 8 - (start & 7);
  let held = from[0];
  // @unroll 4
  for (let i = 0; i < last; i++) {
    held = (held << 8) | from[i + 1];
    row[i] = held >> shift;
  }
  row[last] = (((held << 8) | source[(start + count - 1) >> 3]) >> shift) & (0xff << (-count & 7));
}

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
    const count = target.right - target.left;
    const bits = frame.bits;
    const isPacked = bits < 8 && (frame.flags & HIGH_BIT_RIGHT) === 0;
    for (let y = target.top; y < target.bottom; y++) {
      if (isPacked) takeBits(frame.row(y), target.left * bits, count * bits, target.row(y));
      else copyPixels(frame, frame.row(y), target.left, target.row(y), 0, count);
    }
    return READY;
  }

  pixelAt(x: number, y: number): number {
    const frame = need(this.readFrame);
    return loadPixel(frame, frame.row(y), x);
  }
}

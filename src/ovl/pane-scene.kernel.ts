// An overlay's picture as a visual's frame: what is drawn on it damages the overlay.
import { type BobPainter, FRAME } from "../blt/bob.kernel.js";
import { need } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { FrameScene } from "../raster/frame-scene.kernel.js";
import type { Painter } from "../raster/painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "../raster/region.kernel.js";
import type { Pane } from "./pane.kernel.js";

export class PaneScene extends FrameScene {
  pane: Pane | null = null;
  /** The bob that has its pixels, and where they start in the bob's. The pane may be showing something else. */
  bob: BobPainter | null = null;
  start = 0;
  private paletteSeen = 0;

  override add(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    box: Readonly<Int16Array>,
    flags: number,
  ): number {
    const status = this.touch(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
    if (status !== READY) return status;
    return super.add(painter, words, box, flags);
  }

  override touch(left: number, top: number, right: number, bottom: number): number {
    const pane = this.pane;
    if (pane === null) return READY;
    const isRecolored = this.paletteSeen !== this.paletteVersion;
    if (isRecolored) need(this.bob).tableFor = 0;
    this.paletteSeen = this.paletteVersion;
    const isShown = pane.bob === this.bob && (isRecolored || pane.word(FRAME) === this.start);
    return isShown ? pane.touchImage(left, top, right, bottom) : READY;
  }
}

// The overlays that are showing on one scene, from the back to the front.
import { BATCH } from "../blt/bob.kernel.js";
import { need } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { Foreground } from "../raster/foreground.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP, contains, overlaps } from "../raster/region.kernel.js";
import type { Scene } from "../raster/scene.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import type { Pane } from "./pane.kernel.js";

export class PaneStack extends Foreground {
  scene: Scene | null = null;
  private first: Pane | null = null;
  private readonly scratch = new Int32Array(2 * BATCH);

  /** Damages its box, unless `setRank` would change nothing. */
  prepareRank(pane: Pane, rank: number): number {
    return rank === (pane.isShowing ? pane.rank : -1) ? READY : pane.touchBox();
  }

  /** Gives a pane its place in the order, or with -1 takes it out. It damages nothing. */
  setRank(pane: Pane, rank: number): void {
    let before: Pane | null = null;
    let other = this.first;
    for (; other !== null && other !== pane; other = other.next) before = other;
    if (other !== null) this.follow(before, pane.next);
    pane.next = null;
    pane.rank = rank;
    pane.isShowing = rank >= 0;
    if (rank < 0) return;
    before = null;
    for (other = this.first; other !== null && other.rank <= rank; other = other.next) before = other;
    pane.next = other;
    this.follow(before, pane);
  }

  private follow(before: Pane | null, pane: Pane | null): void {
    if (before === null) this.first = pane;
    else before.next = pane;
  }

  /** The corner of the view, in dots. @inline */
  private corner(side: number): number {
    const scene = need(this.scene);
    return scene.view[side] * (side === LEFT ? scene.zoomX : scene.zoomY);
  }

  /** The foremost pane that hides all of an area. */
  private hiding(left: number, top: number, right: number, bottom: number): Pane | null {
    const x = this.corner(LEFT);
    const y = this.corner(TOP);
    let found: Pane | null = null;
    for (let pane = this.first; pane !== null; pane = pane.next) {
      if (contains(pane.box, left - x, top - y, right - x, bottom - y) && pane.isOpaque()) found = pane;
    }
    return found;
  }

  hides(left: number, top: number, right: number, bottom: number): boolean {
    return this.hiding(left, top, right, bottom) !== null;
  }

  isBare(left: number, top: number, right: number, bottom: number): boolean {
    const x = this.corner(LEFT);
    const y = this.corner(TOP);
    for (let pane = this.first; pane !== null; pane = pane.next) {
      if (overlaps(pane.box, left - x, top - y, right - x, bottom - y)) return false;
    }
    return true;
  }

  paint(band: Surface): void {
    const x = this.corner(LEFT);
    const y = this.corner(TOP);
    const left = band.left - x;
    const top = band.top - y;
    const right = band.right - x;
    const bottom = band.bottom - y;
    const hiding = this.hiding(band.left, band.top, band.right, band.bottom);
    for (let pane = hiding === null ? this.first : hiding; pane !== null; pane = pane.next) {
      if (overlaps(pane.box, left, top, right, bottom)) pane.paint(band, x, y, this.scratch);
    }
  }

  scrolled(dx: number, dy: number): void {
    const scene = need(this.scene);
    const x = dx * scene.zoomX;
    const y = dy * scene.zoomY;
    for (let pane = this.first; pane !== null; pane = pane.next) {
      const box = pane.box;
      pane.touch(box[LEFT] - x, box[TOP] - y, box[RIGHT] - x, box[BOTTOM] - y);
      pane.touchBox();
    }
  }
}

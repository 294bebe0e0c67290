// Cuts the damage into windows that do not overlap. Each box is taken less the boxes before it, so the largest, and
// any that stands alone, is one window.
import { KernelRecord, need } from "../kernel/intrinsics.js";
import { BOTTOM, LEFT, RIGHT, type Region, TOP, contains, overlaps, setBox } from "./region.kernel.js";
import type { Scene } from "./scene.kernel.js";

export abstract class Windows extends KernelRecord {
  scene: Scene | null = null;
  /** Areas of the view that are left to another producer. No window enters them. */
  spared: Region | null = null;
  /** What `nextWindow` found. */
  protected readonly window = new Int16Array(4);
  /** No window crosses these, where a scrolled panel's memory wraps. */
  protected seamX = 0;
  protected seamY = 0;
  /** Whether the scene has painters that it would rather not see side by side. */
  protected hasStreams = false;

  /** Only damage within this is sent. */
  protected readonly limit = new Int16Array(4);
  /** The box being cut; the rows of it that have the same gaps; and their next column. */
  private index = 0;
  private readonly box = new Int16Array(4);
  private sliceTop = 0;
  private sliceBottom = 0;
  private column = 0;

  protected startBox(index: number): void {
    const damage = need(need(this.scene).damage);
    const limit = this.limit;
    this.index = index;
    if (index === damage.count) return;
    const whole = damage.box(index);
    const top = Math.max(whole[TOP], limit[TOP]);
    const right = Math.min(whole[RIGHT], limit[RIGHT]);
    setBox(this.box, Math.max(whole[LEFT], limit[LEFT]), top, right, Math.min(whole[BOTTOM], limit[BOTTOM]));
    this.sliceBottom = top;
    this.column = right;
  }

  /** @noinline */
  protected nextWindow(): boolean {
    const damage = need(need(this.scene).damage);
    while (this.index < damage.count) {
      if (this.column < this.box[RIGHT]) {
        if (this.takeColumn()) return true;
      } else if (this.sliceBottom < this.box[BOTTOM]) {
        this.startSlice();
      } else {
        this.startBox(this.index + 1);
      }
    }
    return false;
  }

  /** Gives a box that windows keep out of: from 0 one that has been sent, and below 0 one that is spared. @inline */
  private gap(index: number, box: Int16Array): void {
    const scene = need(this.scene);
    const from = index < 0 ? need(this.spared).box(~index) : need(scene.damage).box(index);
    const x = index < 0 ? scene.view[LEFT] : 0;
    const y = index < 0 ? scene.view[TOP] : 0;
    setBox(box, from[LEFT] + x, from[TOP] + y, from[RIGHT] + x, from[BOTTOM] + y);
  }

  /** @inline */
  private firstGap(): number {
    const spared = this.spared;
    return spared === null ? 0 : -spared.count;
  }

  private startSlice(): void {
    const sent = new Int16Array(4);
    const box = this.box;
    const top = this.sliceBottom;
    let bottom = this.seamY > top ? Math.min(this.seamY, box[BOTTOM]) : box[BOTTOM];
    for (let i = this.firstGap(); i < this.index; i++) {
      this.gap(i, sent);
      if (overlaps(sent, box[LEFT], top, box[RIGHT], bottom))
        bottom = Math.min(bottom, sent[sent[TOP] > top ? TOP : BOTTOM]);
    }
    this.sliceTop = top;
    this.sliceBottom = bottom;
    this.column = box[LEFT];
  }

  /** Makes the next part of the slice the window, or skips a part that has been sent. */
  private takeColumn(): boolean {
    const scene = need(this.scene);
    const sent = new Int16Array(4);
    const left = this.column;
    let right = this.seamX > left ? Math.min(this.seamX, this.box[RIGHT]) : this.box[RIGHT];
    for (let i = this.firstGap(); i < this.index; i++) {
      this.gap(i, sent);
      if (contains(sent, left, this.sliceTop, left + 1, this.sliceBottom)) {
        this.column = sent[RIGHT];
        return false;
      }
      if (overlaps(sent, left, this.sliceTop, right, this.sliceBottom)) right = sent[LEFT];
    }
    setBox(this.window, left, this.sliceTop, right, this.sliceBottom);
    if (this.hasStreams) right = scene.columnEnd(this.window);
    this.window[RIGHT] = right;
    this.column = right;
    return true;
  }
}

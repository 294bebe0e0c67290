// A picture without a frame: a display list of bounded size.
//
// When the list is full its oldest rows are forgotten. The panel keeps their pixels, and they must never be sent
// again, so every damaged pixel is one that the list can still paint.
import { need } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { type DisplayList, FLAGS, HEADER, HOLE, SIZE } from "./list.kernel.js";
import {
  FORGOTTEN,
  LIST_FULL,
  MUST_FLUSH,
  ONCE,
  OPAQUE,
  PIXEL,
  type Painter,
  UNPROVEN,
} from "./painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, type Region, TOP, overlaps, setBox } from "./region.kernel.js";
import { Scene } from "./scene.kernel.js";
import type { Surface } from "./surface.kernel.js";

export class ListScene extends Scene {
  list: DisplayList | null = null;
  /** Where the list's ground is not the truth. It may be larger than what was forgotten. */
  forgotten: Region | null = null;
  /** Whether LIST_FULL can bring a larger buffer. After it, `needed` is the bytes that the new row takes. */
  canGrow = true;
  needed = 0;

  add(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    box: Readonly<Int16Array>,
    flags: number,
  ): number {
    const list = need(this.list);
    const left = box[LEFT];
    const top = box[TOP];
    const right = box[RIGHT];
    const bottom = box[BOTTOM];
    const blends = (flags & OPAQUE) === 0;
    if (blends && !this.knows(left, top, right, bottom)) return FORGOTTEN;
    if (painter === null && !blends && right - left === this.width && bottom - top === this.height) {
      this.dropCovered(list.end, box);
      list.ground = words[PIXEL];
      return this.touch(left, top, right, bottom);
    }
    // Nothing may be dropped or damaged until the row is sure of its place.
    const hides = (flags & (OPAQUE | UNPROVEN)) === OPAQUE;
    const status = this.makeRoom(painter, words.length, box, hides);
    if (status !== READY) return status;
    if (blends && !this.knows(left, top, right, bottom)) return FORGOTTEN;
    if (!this.addDamage(left, top, right, bottom)) return MUST_FLUSH;
    if (hides) this.dropCovered(list.end, box);
    list.append(painter, words, box, flags);
    return READY;
  }

  private dropCovered(before: number, box: Readonly<Int16Array>): number {
    const left = box[LEFT];
    const top = box[TOP];
    const right = box[RIGHT];
    const bottom = box[BOTTOM];
    need(this.forgotten).removeWithin(left, top, right, bottom);
    return need(this.list).dropWithin(before, left, top, right, bottom);
  }

  /** Returns false if the damage is full, and could only be widened over what is forgotten. */
  private addDamage(left: number, top: number, right: number, bottom: number): boolean {
    const box = new Int16Array(4);
    const damage = need(this.damage);
    if (
      !this.inView(box, left, top, right, bottom) ||
      damage.add(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM])
    )
      return true;
    damage.widen(box);
    if (!this.knows(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM])) return false;
    return damage.add(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
  }

  touch(left: number, top: number, right: number, bottom: number): number {
    const box = new Int16Array(4);
    if (!this.inView(box, left, top, right, bottom)) return READY;
    let isKnown = this.knows(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
    for (let layer = this.layers; layer !== null && !isKnown; layer = layer.next) {
      isKnown = layer.covers(0, box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
    }
    if (!isKnown) return FORGOTTEN;
    return this.addDamage(left, top, right, bottom) ? READY : MUST_FLUSH;
  }

  /** With `hides`, the rows in `box` are about to go, and their room counts. */
  private makeRoom(
    painter: Painter | null,
    words: number,
    box: Readonly<Int16Array>,
    hides: boolean,
  ): number {
    const list = need(this.list);
    this.needed = 4 * (HEADER + words);
    for (;;) {
      const fits = list.hasRoom(words) || (hides && list.hasRoom(words - list.wordsWithin(box)));
      if (fits && list.slotFor(painter) >= 0) return READY;
      if (!fits && (this.canGrow || this.needed > list.bytes.length)) return LIST_FULL;
      if (!this.forgetOldest()) return MUST_FLUSH;
    }
  }

  /** Returns false if the next flush needs the oldest row. */
  private forgetOldest(): boolean {
    const list = need(this.list);
    const damage = need(this.damage);
    const row = list.header(0);
    for (let i = 0; i < damage.count; i++) if (!this.isHidden(row, row[SIZE], damage.box(i))) return false;
    if (row[LEFT] < row[RIGHT]) need(this.forgotten).include(row[LEFT], row[TOP], row[RIGHT], row[BOTTOM]);
    list.dropWithin(row[SIZE], 0, 0, this.width, this.height);
    return true;
  }

  /** Whether opaque rows from word `from` on hide all that two boxes share. */
  private isHidden(box: Readonly<Int16Array>, from: number, area: Readonly<Int16Array>): boolean {
    if (!overlaps(box, area[LEFT], area[TOP], area[RIGHT], area[BOTTOM])) return true;
    return need(this.list).covers(
      from,
      Math.max(box[LEFT], area[LEFT]),
      Math.max(box[TOP], area[TOP]),
      Math.min(box[RIGHT], area[RIGHT]),
      Math.min(box[BOTTOM], area[BOTTOM]),
    );
  }

  knows(left: number, top: number, right: number, bottom: number): boolean {
    const area = new Int16Array(4);
    const list = need(this.list);
    const forgotten = need(this.forgotten);
    setBox(area, left, top, right, bottom);
    for (let i = 0; i < forgotten.count; i++) if (!this.isHidden(forgotten.box(i), 0, area)) return false;
    for (let at = 0; at < list.end; at += list.sizeAt(at)) {
      const row = list.header(at);
      if ((row[FLAGS] & HOLE) !== 0 && !this.isHidden(row, at, area)) return false;
    }
    return true;
  }

  read(target: Surface, _asShown: boolean): number {
    return need(this.list).replay(target, true);
  }

  protected ready(_left: number, _top: number, _right: number, _bottom: number): Surface | null {
    return null;
  }

  override isPlain(left: number, top: number, right: number, bottom: number): boolean {
    const isUnzoomed = (this.zoomX | this.zoomY) === 1;
    return (
      isUnzoomed &&
      need(this.list).isBare(left, top, right, bottom) &&
      !this.hasLayersIn(left, top, right, bottom) &&
      !this.hasOverlaysIn(left, top, right, bottom)
    );
  }

  /** The painter of the row at `at`, if it needs memory. @inline */
  private streamAt(at: number): Painter | null {
    const list = need(this.list);
    const painter = list.painterOf(list.header(at));
    return painter !== null && painter.appetite > 0 ? painter : null;
  }

  override appetite(): number {
    const list = need(this.list);
    const damage = need(this.damage);
    let most = 0;
    for (let at = 0; at < list.end; at += list.sizeAt(at)) {
      const painter = this.streamAt(at);
      for (let i = 0; painter !== null && i < damage.count; i++) {
        if (!this.isHidden(list.header(at), at + list.sizeAt(at), damage.box(i)))
          most = Math.max(most, painter.appetite);
      }
    }
    return most;
  }

  /** Streams that stand side by side are sent one after the other, so that one decoder is enough. */
  override columnEnd(box: Readonly<Int16Array>): number {
    const list = need(this.list);
    let end = box[RIGHT];
    for (let first = 0; first < list.end; first += list.sizeAt(first)) {
      const a = list.header(first);
      if (this.streamAt(first) === null || !overlaps(a, box[LEFT], box[TOP], end, box[BOTTOM])) continue;
      for (let second = 0; second < list.end; second += list.sizeAt(second)) {
        const b = list.header(second);
        const isBeside = b[LEFT] >= a[RIGHT] && b[LEFT] < end && b[TOP] < a[BOTTOM] && b[BOTTOM] > a[TOP];
        if (isBeside && this.streamAt(second) !== null) end = b[LEFT];
      }
    }
    return end;
  }

  override settle(): void {
    const list = need(this.list);
    super.settle();
    for (let at = 0; at < list.end; at += list.sizeAt(at)) {
      const row = list.header(at);
      const flags = row[FLAGS];
      if ((flags & (UNPROVEN | ONCE)) === 0) continue;
      row[FLAGS] = flags & ~UNPROVEN;
      if ((flags & (OPAQUE | ONCE)) !== 0) at -= this.dropCovered(at, row);
      if ((flags & ONCE) !== 0) list.makeHole(at);
    }
  }
}

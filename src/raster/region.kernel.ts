// An area of the picture, as a few boxes that may overlap. A box is four numbers: left, top, right and bottom,
// without the last two edges.
import { KernelRecord, copy, span } from "../kernel/intrinsics.js";

export const LEFT = 0;
export const TOP = 1;
export const RIGHT = 2;
export const BOTTOM = 3;

const CAPACITY = 24;

/** @inline */
export function overlaps(
  box: Readonly<Int16Array>,
  left: number,
  top: number,
  right: number,
  bottom: number,
): boolean {
  return box[TOP] < bottom && box[BOTTOM] > top && box[LEFT] < right && box[RIGHT] > left;
}

/** @inline */
export function contains(
  box: Readonly<Int16Array>,
  left: number,
  top: number,
  right: number,
  bottom: number,
): boolean {
  return box[TOP] <= top && box[BOTTOM] >= bottom && box[LEFT] <= left && box[RIGHT] >= right;
}

/** @inline */
export function liesIn(
  box: Readonly<Int16Array>,
  left: number,
  top: number,
  right: number,
  bottom: number,
): boolean {
  return box[TOP] >= top && box[BOTTOM] <= bottom && box[LEFT] >= left && box[RIGHT] <= right;
}

/** @inline */
export function areaOf(box: Readonly<Int16Array>): number {
  return (box[RIGHT] - box[LEFT]) * (box[BOTTOM] - box[TOP]);
}

/** @inline */
export function setBox(box: Int16Array, left: number, top: number, right: number, bottom: number): void {
  box[LEFT] = left;
  box[TOP] = top;
  box[RIGHT] = right;
  box[BOTTOM] = bottom;
}

/** Grows `box` to hold `other` too. */
export function enclose(box: Int16Array, other: Readonly<Int16Array>): void {
  setBox(
    box,
    Math.min(box[LEFT], other[LEFT]),
    Math.min(box[TOP], other[TOP]),
    Math.max(box[RIGHT], other[RIGHT]),
    Math.max(box[BOTTOM], other[BOTTOM]),
  );
}

/** The pixels that the box around both has, and neither of them. */
export function wasteOf(a: Readonly<Int16Array>, b: Readonly<Int16Array>): number {
  const width = Math.max(a[RIGHT], b[RIGHT]) - Math.min(a[LEFT], b[LEFT]);
  const height = Math.max(a[BOTTOM], b[BOTTOM]) - Math.min(a[TOP], b[TOP]);
  const sharedWidth = Math.max(0, Math.min(a[RIGHT], b[RIGHT]) - Math.max(a[LEFT], b[LEFT]));
  const sharedHeight = Math.max(0, Math.min(a[BOTTOM], b[BOTTOM]) - Math.max(a[TOP], b[TOP]));
  return width * height - areaOf(a) - areaOf(b) + sharedWidth * sharedHeight;
}

export class Region extends KernelRecord {
  count = 0;
  /** The largest first. */
  readonly boxes = new Int16Array(4 * CAPACITY);

  /** @inline */
  box(index: number): Int16Array {
    return span(this.boxes, 4 * index, 4);
  }

  /** Removes the boxes that lie wholly in an area. */
  removeWithin(left: number, top: number, right: number, bottom: number): void {
    for (let i = this.count - 1; i >= 0; i--)
      if (liesIn(this.box(i), left, top, right, bottom)) this.remove(i);
  }

  private remove(index: number): void {
    this.count--;
    copy(
      span(this.boxes, 4 * index, 4 * (this.count - index)),
      span(this.boxes, 4 * index + 4, 4 * (this.count - index)),
    );
  }

  /** Adds exactly this area. If there is no room for it, it returns false and changes nothing. */
  add(left: number, top: number, right: number, bottom: number): boolean {
    const added = new Int16Array(4);
    setBox(added, left, top, right, bottom);
    for (let i = 0; i < this.count; i++) if (contains(this.box(i), left, top, right, bottom)) return true;
    for (let i = this.count - 1; i >= 0; i--) {
      const box = this.box(i);
      const touches = overlaps(box, added[LEFT] - 1, added[TOP] - 1, added[RIGHT] + 1, added[BOTTOM] + 1);
      if (touches && wasteOf(added, box) === 0) {
        enclose(added, box);
        this.remove(i);
      }
    }
    if (this.count === CAPACITY) return false;
    let place = this.count;
    while (place > 0 && areaOf(this.box(place - 1)) < areaOf(added)) place--;
    const after = 4 * (this.count - place);
    copy(span(this.boxes, 4 * place + 4, after), span(this.boxes, 4 * place, after));
    copy(this.box(place), added);
    this.count++;
    return true;
  }

  /** Grows `box` as little as it takes for a full region to accept it. */
  widen(box: Int16Array): void {
    let best = 0;
    let least = 0x7fffffff;
    for (let i = 0; i < this.count; i++) {
      const waste = wasteOf(box, this.box(i));
      if (waste < least) {
        least = waste;
        best = i;
      }
    }
    enclose(box, this.box(best));
  }

  /** Adds this area, and more if there is no room for it alone. */
  include(left: number, top: number, right: number, bottom: number): void {
    const box = new Int16Array(4);
    if (this.add(left, top, right, bottom)) return;
    setBox(box, left, top, right, bottom);
    this.widen(box);
    this.add(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
  }
}

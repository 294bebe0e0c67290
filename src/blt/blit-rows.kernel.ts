// A blit's rows: a display list whose rows are numbered, and can be changed where they lie.
//
// A row starts as a display list's does, with the box that shows, which is empty if none does. Then come the box that
// was drawn, the window that it is seen through, the words of placed.kernel.ts, and its painter's own.
import { KernelRecord, asInt16, asInt32, copy, fill, need, slots, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { BLEND, type Filter } from "../raster/filter.kernel.js";
import { DisplayList, FLAGS, PAINTED, SIZE, SLOTS } from "../raster/list.kernel.js";
import { OPAQUE, type Painter } from "../raster/painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP, contains, overlaps, setBox } from "../raster/region.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import { DENSE, HIDDEN, PLACING, SHIFT, STATE, across, down, paintPlaced } from "./placed.kernel.js";

const DRAWN_BOX = 3;
const WINDOW = 5;
const PLACED = 7;
/** The words of a row that draws nothing. */
export const BARE_ROW = PLACED + PLACING;
/** A slot's number is a byte. */
export const MOST_PAINTERS = 256;

/** How many opaque rows a replay keeps in mind, to skip what lies under them. */
const HIDERS = 8;

/** More slots for painters. */
export class Shelf extends KernelRecord {
  next: Shelf | null = null;
  readonly painters = slots<Painter>(SLOTS);
}

export class BlitRows extends DisplayList {
  count = 0;
  /** What blends rows, if any may be. */
  filter: Filter | null = null;
  /** Nothing shows outside it. */
  readonly bounds = new Int16Array(4);
  private shelves: Shelf | null = null;
  private shelfCount = 0;
  /** The last row that was looked for, and its word. */
  private foundIndex = 0;
  private foundAt = 0;

  /** @inline */
  drawnBox(at: number): Int16Array {
    return span(asInt16(this.bytes), 2 * (at + DRAWN_BOX), 4);
  }

  /** @inline */
  window(at: number): Int16Array {
    return span(asInt16(this.bytes), 2 * (at + WINDOW), 4);
  }

  /** @inline */
  placed(at: number): Int32Array {
    return span(asInt32(this.bytes), at + PLACED, this.sizeAt(at) - PLACED);
  }

  /** @inline */
  ownWords(at: number): Int32Array {
    return span(asInt32(this.bytes), at + BARE_ROW, this.sizeAt(at) - BARE_ROW);
  }

  /** The word at which a row starts, or for `count` the end. */
  find(index: number): number {
    if (index === this.count) return this.end;
    const goesOn = index >= this.foundIndex;
    let at = goesOn ? this.foundAt : 0;
    for (let i = goesOn ? this.foundIndex : 0; i < index; i++) at += this.sizeAt(at);
    this.foundIndex = index;
    this.foundAt = at;
    return at;
  }

  /** Makes the `size` words from `at` take `wanted` instead, for which there must be room. */
  splice(at: number, size: number, wanted: number): void {
    const all = asInt32(this.bytes);
    const rest = this.end - at - size;
    copy(span(all, at + wanted, rest), span(all, at + size, rest));
    this.end += wanted - size;
    if (this.foundAt <= at) return;
    this.foundIndex = 0;
    this.foundAt = 0;
  }

  /** Adds rows that draw nothing, for which there must be room. */
  insertBare(index: number, count: number): void {
    const start = this.find(index);
    this.splice(start, 0, count * BARE_ROW);
    fill(span(asInt32(this.bytes), start, count * BARE_ROW), 0);
    for (let at = start; at < start + count * BARE_ROW; at += BARE_ROW) {
      const row = this.header(at);
      row[SIZE] = BARE_ROW;
      setBox(this.window(at), -0x8000, -0x8000, 0x7fff, 0x7fff);
    }
    this.count += count;
  }

  /** Sets `box` to what shows of a row within `limit`, if it is moved on by `dx`, `dy`. False if nothing does. */
  showing(at: number, dx: number, dy: number, limit: Readonly<Int16Array>, box: Int16Array): boolean {
    const placed = this.placed(at);
    const drawn = this.drawnBox(at);
    const window = this.window(at);
    const x = across(placed[SHIFT]);
    const y = down(placed[SHIFT]);
    const left = Math.max(Math.max(drawn[LEFT] + x, window[LEFT]) + dx, limit[LEFT]);
    const top = Math.max(Math.max(drawn[TOP] + y, window[TOP]) + dy, limit[TOP]);
    const right = Math.min(Math.min(drawn[RIGHT] + x, window[RIGHT]) + dx, limit[RIGHT]);
    const bottom = Math.min(Math.min(drawn[BOTTOM] + y, window[BOTTOM]) + dy, limit[BOTTOM]);
    const shows = left < right && top < bottom && (placed[STATE] & HIDDEN) === 0;
    if (shows) setBox(box, left, top, right, bottom);
    else setBox(box, 0, 0, 0, 0);
    return shows;
  }

  /** Brings a row's box and its OPAQUE up to date with the rest of it. */
  refresh(at: number): void {
    const row = this.header(at);
    const placed = this.placed(at);
    const isOpaque = (placed[STATE] & (DENSE | BLEND)) === DENSE;
    row[FLAGS] = isOpaque ? row[FLAGS] | OPAQUE : row[FLAGS] & ~OPAQUE;
    this.showing(at, 0, 0, this.bounds, row);
  }

  // Painters

  /** The slot of a row's painter, or -1. @inline */
  slotAt(at: number): number {
    const row = this.header(at);
    return (row[FLAGS] & PAINTED) === 0 ? -1 : (row[FLAGS] >> 8) & 255;
  }

  private shelfOf(slot: number): Shelf {
    let shelf = need(this.shelves);
    for (let first = 2 * SLOTS; first <= slot; first += SLOTS) shelf = need(shelf.next);
    return shelf;
  }

  painterIn(slot: number): Painter | null {
    if (slot < SLOTS) return slot < 0 ? null : this.painters[slot];
    const shelf = this.shelfOf(slot);
    return shelf.painters[slot & (SLOTS - 1)];
  }

  keep(slot: number, painter: Painter | null): void {
    if (slot < SLOTS) {
      this.painters[slot] = painter;
    } else {
      const shelf = this.shelfOf(slot);
      shelf.painters[slot & (SLOTS - 1)] = painter;
    }
  }

  slotCount(): number {
    return SLOTS * (this.shelfCount + 1);
  }

  addShelf(shelf: Shelf): void {
    if (this.shelfCount === 0) {
      this.shelves = shelf;
    } else {
      const last = this.shelfOf(SLOTS * this.shelfCount);
      last.next = shelf;
    }
    this.shelfCount++;
  }

  /** The painter's slot, or else a free one, or -1. */
  findSlot(painter: Painter): number {
    let free = -1;
    for (let slot = 0; slot < this.slotCount(); slot++) {
      const kept = this.painterIn(slot);
      if (kept === painter) return slot;
      if (free < 0 && kept === null) free = slot;
    }
    return free;
  }

  /** Lets go of the painters that no row has. */
  sweep(): void {
    const used = new Int32Array(MOST_PAINTERS / 32);
    for (let at = 0; at < this.end; at += this.sizeAt(at)) {
      const slot = this.slotAt(at);
      if (slot >= 0) used[slot >> 5] |= 1 << slot;
    }
    for (let slot = 0; slot < this.slotCount(); slot++)
      if (((used[slot >> 5] >> slot) & 1) === 0 && this.painterIn(slot) !== null) this.keep(slot, null);
  }

  override replay(target: Surface, _withGround: boolean): number {
    const hiders = new Int32Array(HIDERS);
    const halves = asInt16(this.bytes);
    const end = this.end;
    const left = target.left;
    const top = target.top;
    const right = target.right;
    const bottom = target.bottom;
    let first = -1;
    let last = -1;
    let found = 0;
    for (let at = 0; at < end;) {
      const row = span(halves, 2 * at, 6);
      if (overlaps(row, left, top, right, bottom)) {
        if (first < 0) first = at;
        last = at;
        if ((row[FLAGS] & OPAQUE) !== 0) {
          if (contains(row, left, top, right, bottom)) first = at;
          hiders[found & (HIDERS - 1)] = at;
          found++;
        }
      }
      at += row[SIZE];
    }
    for (let at = Math.max(first, 0); at <= last;) {
      const row = span(halves, 2 * at, 6);
      if (overlaps(row, left, top, right, bottom)) {
        const l = Math.max(left, row[LEFT]);
        const t = Math.max(top, row[TOP]);
        const r = Math.min(right, row[RIGHT]);
        const b = Math.min(bottom, row[BOTTOM]);
        let isCovered = false;
        for (let i = 0; i < Math.min(found, HIDERS) && !isCovered; i++)
          isCovered = hiders[i] > at && contains(span(halves, 2 * hiders[i], 4), l, t, r, b);
        if (!isCovered) {
          const painter = this.painterIn(this.slotAt(at));
          paintPlaced(painter, this.placed(at), this.filter, target, l, t, r, b);
        }
      }
      at += row[SIZE];
    }
    return READY;
  }
}

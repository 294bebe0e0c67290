// The display list: what has been drawn, oldest first, in a form that can be painted again a band at a time.
//
// A row is three words and then its painter's own. Its six halves are its box, its size in words, and its flags with
// the painter's slot above them. A row with no painter is a box of one ink.
import { KernelRecord, asInt16, asInt32, copy, need, noBytes, slots, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { COLOR, OPAQUE, PIXEL, type Painter } from "./painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP, contains, liesIn, overlaps, setBox } from "./region.kernel.js";
import type { Surface } from "./surface.kernel.js";

export const HEADER = 3;
export const SIZE = 4;
export const FLAGS = 5;

/** A row whose pixels are on the panel alone. */
export const HOLE = 64;
export const PAINTED = 128;

export const SLOTS = 32;

export class DisplayList extends KernelRecord {
  bytes: Uint8Array = noBytes();
  /** The words that are in use. */
  end = 0;
  /** The raw pixel under all the rows. */
  ground = 0;
  /** The painter that a status other than READY came from. */
  waiting: Painter | null = null;

  /** The next layer, where this list is one of a scene's layers. */
  next: DisplayList | null = null;

  protected readonly painters = slots<Painter>(SLOTS);
  /** The row at which a replay stopped, or -1. */
  private resumeAt = -1;

  /** The header of the row at word `at`. @inline */
  header(at: number): Int16Array {
    return span(asInt16(this.bytes), 2 * at, 2 * HEADER);
  }

  /** The words that the row at `at` takes, which is how far it is to the next. @inline */
  sizeAt(at: number): number {
    const row = this.header(at);
    return row[SIZE];
  }

  /** @inline */
  words(at: number): Int32Array {
    return span(asInt32(this.bytes), at + HEADER, this.sizeAt(at) - HEADER);
  }

  /** @inline */
  painterOf(row: Readonly<Int16Array>): Painter | null {
    return (row[FLAGS] & PAINTED) === 0 ? null : this.painters[(row[FLAGS] >> 8) & (SLOTS - 1)];
  }

  /** Copies the rows to a larger buffer, which the caller then makes `bytes`. */
  copyTo(bytes: Uint8Array): void {
    copy(bytes, span(this.bytes, 0, 4 * this.end));
  }

  /** The painter's slot, or else a free one, or -1. */
  slotFor(painter: Painter | null): number {
    let free = -1;
    if (painter === null) return 0;
    for (let slot = 0; slot < SLOTS; slot++) {
      if (this.painters[slot] === painter) return slot;
      if (free < 0 && this.painters[slot] === null) free = slot;
    }
    return free;
  }

  /** @inline */
  hasRoom(words: number): boolean {
    return HEADER + words <= (this.bytes.length >> 2) - this.end;
  }

  /** The words of the rows that lie wholly in a box. */
  wordsWithin(box: Readonly<Int16Array>): number {
    let words = 0;
    for (let at = 0; at < this.end; at += this.sizeAt(at)) {
      if (liesIn(this.header(at), box[LEFT], box[TOP], box[RIGHT], box[BOTTOM])) words += this.sizeAt(at);
    }
    return words;
  }

  /** Needs room and a slot. */
  append(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    box: Readonly<Int16Array>,
    flags: number,
  ): void {
    const slot = this.slotFor(painter);
    const row = this.header(this.end);
    if (painter !== null) this.painters[slot] = painter;
    setBox(row, box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
    row[SIZE] = HEADER + words.length;
    row[FLAGS] = painter === null ? flags : flags | PAINTED | (slot << 8);
    copy(this.words(this.end), words);
    this.end += HEADER + words.length;
  }

  /** Drops the rows before word `before` that lie wholly in an area. Returns how many words went. */
  dropWithin(before: number, left: number, top: number, right: number, bottom: number): number {
    const all = asInt32(this.bytes);
    const end = this.end;
    let kept = 0;
    let used = 0;
    let freed = 0;
    for (let at = 0; at < end;) {
      const row = this.header(at);
      const size = row[SIZE];
      const slot = (row[FLAGS] & PAINTED) === 0 ? 0 : 1 << (row[FLAGS] >> 8);
      if (at < before && liesIn(row, left, top, right, bottom)) {
        freed |= slot;
      } else {
        if (kept !== at) copy(span(all, kept, size), span(all, at, size));
        kept += size;
        used |= slot;
      }
      at += size;
    }
    freed &= ~used;
    for (let slot = 0; freed !== 0; slot++, freed >>>= 1) if ((freed & 1) !== 0) this.painters[slot] = null;
    this.end = kept;
    return end - kept;
  }

  /** Turns the row at `at` into a hole. */
  makeHole(at: number): void {
    const row = this.header(at);
    const painter = this.painterOf(row);
    const slot = row[FLAGS] >> 8;
    row[FLAGS] = HOLE;
    if (painter === null) return;
    for (let other = 0; other < this.end; other += this.sizeAt(other)) {
      if (this.painterOf(this.header(other)) === painter) return;
    }
    this.painters[slot] = null;
  }

  /** Whether opaque rows from word `from` on cover all of an area between them. */
  covers(from: number, left: number, top: number, right: number, bottom: number): boolean {
    for (let y = top; y < bottom;) {
      let nextY = bottom;
      for (let x = left; x < right;) {
        const at = this.lastCovering(from, x, y, x + 1, y + 1);
        if (at < 0) return false;
        const row = this.header(at);
        x = row[RIGHT];
        nextY = Math.min(nextY, row[BOTTOM]);
      }
      y = nextY;
    }
    return true;
  }

  /** Gives up a replay that stopped half-way. */
  restart(): void {
    this.resumeAt = -1;
    this.waiting = null;
  }

  /** The last opaque row from word `from` on that covers all of an area, or -1. Nothing before it shows there. */
  lastCovering(from: number, left: number, top: number, right: number, bottom: number): number {
    let floor = -1;
    for (let at = from; at < this.end;) {
      const row = this.header(at);
      if ((row[FLAGS] & OPAQUE) !== 0 && contains(row, left, top, right, bottom)) floor = at;
      at += row[SIZE];
    }
    return floor;
  }

  /** As `lastCovering`, but a row that is opaque only in part, such as a rounded box, counts too. */
  private lastHiding(left: number, top: number, right: number, bottom: number): number {
    let floor = -1;
    for (let at = 0; at < this.end;) {
      const row = this.header(at);
      if (contains(row, left, top, right, bottom)) {
        const painter = this.painterOf(row);
        if ((row[FLAGS] & OPAQUE) !== 0) floor = at;
        else if (painter !== null && painter.hides(this.words(at), left, top, right, bottom)) floor = at;
      }
      at += row[SIZE];
    }
    return floor;
  }

  /** Whether no row touches an area. */
  isBare(left: number, top: number, right: number, bottom: number): boolean {
    for (let at = 0; at < this.end; at += this.sizeAt(at)) {
      if (overlaps(this.header(at), left, top, right, bottom)) return false;
    }
    return true;
  }

  /**
   * Paints all that `target` holds. After a status other than READY, the next call goes on from where it stopped.
   * @virtual
   */
  replay(target: Surface, withGround: boolean): number {
    const left = target.left;
    const top = target.top;
    const right = target.right;
    const bottom = target.bottom;
    let at = this.resumeAt < 0 ? this.lastHiding(left, top, right, bottom) : this.resumeAt;
    if (at < 0) {
      if (withGround) target.fillArea(left, top, right, bottom, this.ground);
      at = 0;
    }
    while (at < this.end) {
      const row = this.header(at);
      if (overlaps(row, left, top, right, bottom) && (row[FLAGS] & HOLE) === 0) {
        const painter = this.painterOf(row);
        const l = Math.max(left, row[LEFT]);
        const t = Math.max(top, row[TOP]);
        const status = paintRow(
          painter,
          this.words(at),
          row[FLAGS],
          target,
          l,
          t,
          Math.min(right, row[RIGHT]),
          Math.min(bottom, row[BOTTOM]),
        );
        if (status !== READY) {
          this.resumeAt = at;
          this.waiting = painter;
          return status;
        }
      }
      at += row[SIZE];
    }
    this.restart();
    return READY;
  }

  /** After a painter's FAILED: ends its row where it stopped, so that what it would have covered shows. */
  cutShort(): void {
    const row = this.header(this.resumeAt);
    row[BOTTOM] = Math.max(row[TOP], Math.min(row[BOTTOM], need(this.waiting).reached));
    if (row[BOTTOM] === row[TOP]) setBox(row, 0, 0, 0, 0);
    this.restart();
  }
}

/** Paints part of one row. @inline */
export function paintRow(
  painter: Painter | null,
  words: Readonly<Int32Array>,
  flags: number,
  target: Surface,
  left: number,
  top: number,
  right: number,
  bottom: number,
): number {
  if (painter !== null) return painter.paint(target, words, left, top, right, bottom);
  if ((flags & OPAQUE) !== 0) target.fillArea(left, top, right, bottom, words[PIXEL]);
  else target.tintArea(left, top, right, bottom, words[COLOR]);
  return READY;
}

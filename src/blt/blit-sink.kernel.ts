// What drawing on a blit comes to: a row is added or replaced, and if the blit is live its scene is told where.
import { unpackPixel } from "../gcp/unpack.kernel.js";
import { copy, need, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { type DisplayList, FLAGS, PAINTED, SIZE } from "../raster/list.kernel.js";
import {
  BACKED,
  CLOSED,
  COLOR,
  DRAWN,
  FORGOTTEN,
  INKED,
  LIST_FULL,
  MUST_FLUSH,
  OPAQUE,
  PIXEL,
  type Painter,
  SOLID,
} from "../raster/painter.kernel.js";
import { Pen, Sink, edge, near } from "../raster/pen.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP, contains, enclose, liesIn, setBox } from "../raster/region.kernel.js";
import type { Scene } from "../raster/scene.kernel.js";
import { BARE_ROW, type BlitRows } from "./blit-rows.kernel.js";
import { DENSE, HIDDEN, SHIFT, STATE } from "./placed.kernel.js";

// More statuses. After LIST_FULL, `neededRows` and `neededBytes` are what the blit must hold.
/** Every slot for a painter is taken. */
export const NO_SLOT = -20;
/** There are no such rows. */
export const NO_ROWS = -21;
/** It is done, but the scene could not take all the damage: call `pay`. */
export const OWING = -22;
/** The row has more than MOST_WORDS, which is all that its size can say. */
export const TOO_LONG = -24;
export const MOST_WORDS = 32000;

// The bits of `sticky`: what a row takes from the blit as it is drawn, and not from the visual later.
export const STICKY_CLIP = 1;
export const STICKY_COLORS = 2;
export const STICKY_BLEND = 4;

const MOST_DEBTS = 8;

/** Rows are kept as far as this from the picture's corner, each way. */
export const REACH = 0x3fff;

/** @inline */
function isSame(a: Readonly<Int16Array>, b: Readonly<Int16Array>): boolean {
  return a[LEFT] === b[LEFT] && a[TOP] === b[TOP] && a[RIGHT] === b[RIGHT] && a[BOTTOM] === b[BOTTOM];
}

export abstract class BlitSink extends Sink {
  rows: BlitRows | null = null;
  scene: Scene | null = null;
  /** The pen of the visual that it was made for. */
  host: Pen | null = null;
  /** The row that is drawn next, and how many there may be. */
  index = 0;
  capacity = 0;
  /** The blend that rows are drawn with. */
  blend = 0;
  sticky = 0;
  isLive = false;
  /** Whether it is one of the scene's overlays, and so counts in dots. */
  isOverlay = false;
  neededRows = 0;
  neededBytes = 0;
  /** The boxes that the scene could not take before a flush, and whether it has forgotten any that is needed. */
  private readonly owed = new Int16Array(4 * MOST_DEBTS);
  private debts = 0;
  private isLacking = false;

  override currentPalette(): number {
    const scene = this.scene;
    return scene === null ? 0 : scene.paletteVersion;
  }

  /** Whether there is room for so many more rows and words. */
  protected fits(count: number, words: number): boolean {
    const rows = need(this.rows);
    this.neededRows = rows.count + count;
    this.neededBytes = 4 * (rows.end + words);
    return this.neededRows <= this.capacity && this.neededBytes <= rows.bytes.length;
  }

  add(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    box: Readonly<Int16Array>,
    flags: number,
  ): number {
    const before = new Int16Array(4);
    const rows = this.rows;
    if (rows === null || this.scene === null) return CLOSED;
    const missing = Math.max(0, this.index + 1 - rows.count);
    let at = missing > 0 ? 0 : rows.find(this.index);
    const size = missing > 0 ? BARE_ROW : rows.sizeAt(at);
    const wanted = BARE_ROW + words.length;
    if (words.length > MOST_WORDS) return TOO_LONG;
    if (!this.fits(missing, missing * BARE_ROW + wanted - size)) return LIST_FULL;
    const oldSlot = missing > 0 ? -1 : rows.slotAt(at);
    let slot = oldSlot;
    if (painter === null) slot = -1;
    else if (rows.painterIn(oldSlot) !== painter) slot = rows.findSlot(painter);
    if (painter !== null && slot < 0) return NO_SLOT;
    if (missing > 0) {
      rows.insertBare(rows.count, missing);
      at = rows.end - BARE_ROW;
    }
    this.index++;

    const row = rows.header(at);
    const old = rows.placed(at);
    const blend = (this.sticky & STICKY_BLEND) === 0 ? 0 : this.blend;
    const state = (old[STATE] & HIDDEN) | ((flags & OPAQUE) === 0 ? 0 : DENSE) | blend;
    const isAlike = wanted === size && slot === oldSlot && old[SHIFT] === 0 && old[STATE] === state;
    if (isAlike && isSame(rows.drawnBox(at), box) && this.holds(at, words)) return READY;

    setBox(before, row[LEFT], row[TOP], row[RIGHT], row[BOTTOM]);
    old[SHIFT] = 0;
    old[STATE] = state;
    if (wanted !== size) rows.splice(at + BARE_ROW, size - BARE_ROW, words.length);
    row[SIZE] = wanted;
    row[FLAGS] = (flags & (INKED | BACKED | SOLID)) | (slot < 0 ? 0 : PAINTED | (slot << 8));
    setBox(rows.drawnBox(at), box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
    const kept = rows.ownWords(at);
    copy(kept, words);
    // A bare pixel gets its colour, for a visual of another format.
    if (painter === null && (flags & (INKED | OPAQUE)) === OPAQUE && kept[COLOR] === 0)
      kept[COLOR] = unpackPixel(need(this.surface), kept[PIXEL]);
    if (slot !== oldSlot && slot >= 0) rows.keep(slot, painter);
    if (slot !== oldSlot && oldSlot >= 0) rows.sweep();
    if ((this.sticky & STICKY_COLORS) === 0) this.takeInks(at, this.host);
    this.changed(at, before);
    return this.outcome();
  }

  protected holds(at: number, words: Readonly<Int32Array>): boolean {
    const kept = span(need(this.rows).ownWords(at), 0, words.length);
    let differences = 0;
    for (let i = 0; i < words.length; i++) differences |= kept[i] ^ words[i];
    return differences === 0;
  }

  /** Gives a row the colours of a pen, if it has any. */
  takeInks(at: number, pen: Pen | null): void {
    const rows = need(this.rows);
    const row = rows.header(at);
    if (pen === null || (row[FLAGS] & INKED) === 0) return;
    const flags = pen.applyInks(rows.ownWords(at), row[FLAGS]);
    this.setDense(at, (flags & OPAQUE) !== 0);
  }

  /** Call it when a row's inks have changed. Only a SOLID row is as opaque as they are. */
  protected setDense(at: number, isDense: boolean): void {
    const rows = need(this.rows);
    const row = rows.header(at);
    const placed = rows.placed(at);
    if ((row[FLAGS] & SOLID) !== 0) placed[STATE] = isDense ? placed[STATE] | DENSE : placed[STATE] & ~DENSE;
  }

  /** Call it when a row that showed in `before` has changed. */
  protected changed(at: number, before: Readonly<Int16Array>): void {
    const rows = need(this.rows);
    const row = rows.header(at);
    rows.refresh(at);
    const hasGrown = liesIn(before, row[LEFT], row[TOP], row[RIGHT], row[BOTTOM]);
    if (!hasGrown) this.damage(before);
    if (hasGrown || !contains(before, row[LEFT], row[TOP], row[RIGHT], row[BOTTOM])) this.damage(row);
  }

  protected damage(box: Readonly<Int16Array>): void {
    if (!this.isLive || box[LEFT] >= box[RIGHT]) return;
    const status = this.touch(box);
    if (status === FORGOTTEN) this.isLacking = true;
    if (status !== MUST_FLUSH) return;
    if (this.debts === MOST_DEBTS) {
      enclose(span(this.owed, 4 * (MOST_DEBTS - 1), 4), box);
    } else {
      setBox(span(this.owed, 4 * this.debts, 4), box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
      this.debts++;
    }
  }

  private touch(box: Readonly<Int16Array>): number {
    const scene = need(this.scene);
    if (!this.isOverlay) return scene.touch(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
    const right = (box[RIGHT] - 1) / scene.zoomX + 1;
    const bottom = (box[BOTTOM] - 1) / scene.zoomY + 1;
    return scene.touch(box[LEFT] / scene.zoomX, box[TOP] / scene.zoomY, right, bottom);
  }

  /** The status of a change that has been made. */
  protected outcome(): number {
    if (this.debts > 0 || this.isLacking) return OWING;
    return this.isLive && need(this.scene).synchronous ? DRAWN : READY;
  }

  /** After OWING, marks what is owed. It returns MUST_FLUSH, and in the end READY or FORGOTTEN. */
  pay(): number {
    for (; this.debts > 0; this.debts--) {
      const status = this.touch(span(this.owed, 4 * (this.debts - 1), 4));
      if (status === MUST_FLUSH) return status;
      if (status === FORGOTTEN) this.isLacking = true;
    }
    const wasLacking = this.isLacking;
    this.isLacking = false;
    return wasLacking ? FORGOTTEN : READY;
  }

  /** Takes it out of the scene's layers. */
  protected unlink(): void {
    const scene = need(this.scene);
    const rows = need(this.rows);
    let before: DisplayList | null = null;
    let layer = this.isOverlay ? scene.overlays : scene.layers;
    for (; layer !== null && layer !== rows; layer = layer.next) before = layer;
    if (layer !== null) this.follow(before, rows.next);
    rows.next = null;
  }

  /** Puts it among the scene's layers: just under `above`, or if that is not one of them on top. */
  protected link(above: DisplayList | null): void {
    const scene = need(this.scene);
    const rows = need(this.rows);
    let before: DisplayList | null = null;
    let layer = this.isOverlay ? scene.overlays : scene.layers;
    for (; layer !== null && layer !== above; layer = layer.next) before = layer;
    rows.next = layer;
    this.follow(before, rows);
  }

  private follow(before: DisplayList | null, layer: DisplayList | null): void {
    const scene = need(this.scene);
    if (before !== null) before.next = layer;
    else if (this.isOverlay) scene.overlays = layer;
    else scene.layers = layer;
  }
}

/** Its clip reaches past the picture, since a row may be moved into view later. */
export class BlitPen extends Pen {
  crop(x: number, y: number, width: number, height: number): void {
    const left = Math.max(-REACH, Math.min(REACH, this.x + near(x)));
    const top = Math.max(-REACH, Math.min(REACH, this.y + near(y)));
    const right = Math.max(left, Math.min(REACH, this.x + edge(x, width)));
    const bottom = Math.max(top, Math.min(REACH, this.y + edge(y, height)));
    setBox(this.clip, left, top, right, bottom);
  }

  override miss(): number {
    const nothing = new Int32Array(1);
    const nowhere = new Int16Array(4);
    const sink = this.sink;
    return sink === null ? CLOSED : sink.add(null, span(nothing, 0, 0), nowhere, 0);
  }
}

// A UI's blit. Each widget owns a run of its rows, which grows and shrinks to hold whatever the widget draws.
import { BlitEditor } from "../blt/blit-editor.kernel.js";
import { copy, need } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { FLAGS } from "../raster/list.kernel.js";
import { type Painter, UNPROVEN } from "../raster/painter.kernel.js";
import { FAR, FOREGROUND, type Pen, edge, near } from "../raster/pen.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP, contains, setBox } from "../raster/region.kernel.js";
import type { BoxPainter } from "../shapes/box.kernel.js";
import { LARGEST } from "../shapes/geometry.kernel.js";
import { OUT_OF_RANGE, WITH_COLOR } from "../shapes/shape.kernel.js";
import { DOWN, MIDDLE, type Typesetter } from "../text/typesetter.kernel.js";
import { HIDDEN, MOVED, PAINT } from "./widget-flags.kernel.js";

/** A run of rows is one number: its first row, above this many bits of count. */
export const COUNT_BITS = 14;
export const COUNT = (1 << COUNT_BITS) - 1;

/** What `visit` returns in place of a run: the widget does not show, or it is to be painted now. */
export const UNSEEN = -1;
export const BEGUN = -2;

/** How far beyond its box a widget may draw. */
const OVERHANG = 8;

/** Marks a row that the widget itself has cut. A blit has no other use for this flag. */
const CROPPED = UNPROVEN;

export class WidgetRows extends BlitEditor {
  pen: Pen | null = null;
  boxPainter: BoxPainter | null = null;
  /** The run that is being drawn. */
  private first = 0;
  private limit = 0;
  /** What the widget's ancestors let show, in the picture. */
  private readonly window = new Int16Array(4);

  /** Whether that is as it was when the run was last drawn. */
  private isInPlace = false;
  /** In a pass, how many of the rows that there were have been passed. The rest follow `index`. */
  private passed = 0;

  /** Starts a pass over all widgets, in the tree's order. A `size` has a width in its high half, and a height. */
  startPass(size: number): void {
    this.index = 0;
    this.passed = 0;
    setBox(this.window, this.x, this.y, this.x + (size >> 16), this.y + (size & 0xffff));
  }

  /** Moves on to a widget that had `run`, and returns its new one. `origin` is its x × 65536 + y. */
  visit(run: number, origin: number, size: number, flags: number): number {
    const window = this.window;
    const x = this.x + ((origin + 0x8000) >> 16);
    const y = this.y + ((origin << 16) >> 16);
    if ((flags & HIDDEN) !== 0 || x - OVERHANG >= window[RIGHT] || y - OVERHANG >= window[BOTTOM])
      return UNSEEN;
    if (x + (size >> 16) + OVERHANG <= window[LEFT] || y + (size & 0xffff) + OVERHANG <= window[TOP])
      return UNSEEN;
    const row = this.index;
    const first = run >> COUNT_BITS;
    // One that has been put behind a later one has lost its rows already.
    const isKept = first >= this.passed;
    const count = isKept ? run & COUNT : 0;
    if (isKept) {
      if (first > this.passed) this.remove(row, first - this.passed);
      this.passed = first + count;
    }
    if (isKept && (flags & (PAINT | MOVED)) === 0) {
      this.index = row + count;
      return (row << COUNT_BITS) | count;
    }
    this.begin((row << COUNT_BITS) | count, origin, size, (flags & MOVED) === 0);
    return BEGUN;
  }

  /** Drops the rows of the widgets that the pass has not met. */
  endPass(): void {
    const rest = need(this.rows).count - this.index;
    if (rest > 0) this.remove(this.index, rest);
  }

  /** A corner of what shows, LEFT for the near one or RIGHT for the far, as `restoreWindow` takes it. */
  corner(side: number): number {
    return (this.window[side] << 16) | (this.window[side + 1] & 0xffff);
  }

  /** Cuts what shows to a widget's box. */
  narrowWindow(origin: number, size: number): void {
    const window = this.window;
    const x = this.x + ((origin + 0x8000) >> 16);
    const y = this.y + ((origin << 16) >> 16);
    window[LEFT] = Math.max(window[LEFT], x);
    window[TOP] = Math.max(window[TOP], y);
    window[RIGHT] = Math.min(window[RIGHT], x + (size >> 16));
    window[BOTTOM] = Math.min(window[BOTTOM], y + (size & 0xffff));
  }

  restoreWindow(start: number, end: number): void {
    setBox(this.window, start >> 16, (start << 16) >> 16, end >> 16, (end << 16) >> 16);
  }

  private begin(run: number, origin: number, size: number, isInPlace: boolean): void {
    const pen = need(this.pen);
    const window = this.window;
    this.isInPlace = isInPlace;
    this.first = run >> COUNT_BITS;
    this.index = this.first;
    this.limit = this.first + (run & COUNT);
    pen.x = this.x + ((origin + 0x8000) >> 16);
    pen.y = this.y + ((origin << 16) >> 16);
    pen.width = size >> 16;
    pen.height = size & 0xffff;
    setBox(pen.clip, window[LEFT], window[TOP], window[RIGHT], window[BOTTOM]);
  }

  /** Starts to draw a run again, outside a pass, for a widget that has not moved and has rows. */
  beginAgain(run: number, origin: number, size: number): void {
    const rows = need(this.rows);
    const at = rows.find(run >> COUNT_BITS);
    const kept = rows.window(at);
    setBox(this.window, kept[LEFT], kept[TOP], kept[RIGHT], kept[BOTTOM]);
    this.begin(run, origin, size, true);
  }

  /** Fills a rounded box. One that is out of all range takes a row and draws nothing. */
  fillBox(x: number, y: number, width: number, height: number, radius: number, color: number): number {
    const pen = need(this.pen);
    const painter = need(this.boxPainter);
    const status = painter.drawWhole(pen, x, y, width, height, Math.min(radius, LARGEST), WITH_COLOR, color);
    return status === OUT_OF_RANGE ? pen.miss() : status;
  }

  /** Draws a level track, of which `filled` pixels are filled. After a status it can be called again. */
  fillTrack(y: number, width: number, height: number, filled: number, track: number, color: number): number {
    const first = this.index;
    let status = this.fillBox(0, y, width, height, height, track);
    // A short fill is cut from a whole end, so that it keeps to the track's curve.
    const isShort = filled < height;
    if (isShort) this.crop(0, y, filled, height);
    if (status === READY)
      status = this.fillBox(0, y, isShort ? Math.min(width, 2 * height) : filled, height, height, color);
    if (isShort) this.crop(-FAR, -FAR, 2 * FAR, 2 * FAR);
    if (status !== READY) this.index = first;
    return status;
  }

  /** Sets text half-way down a box, as `Typesetter.drawIn` does. */
  setText(
    setter: Typesetter,
    workspace: Uint8Array,
    length: number,
    x: number,
    y: number,
    width: number,
    height: number,
    lines: number,
    across: number,
    color: number,
  ): number {
    const pen = need(this.pen);
    const w = Math.max(0, width);
    const h = Math.max(0, height);
    pen.setColor(FOREGROUND, color);
    return setter.drawIn(
      pen,
      workspace,
      length,
      x,
      y,
      w,
      h,
      Math.max(1, lines),
      0,
      across | (MIDDLE << DOWN),
    );
  }

  /** Sets `box` to what can show of a box of the widget's own coordinates. */
  private cut(box: Int16Array, x: number, y: number, width: number, height: number): void {
    const pen = need(this.pen);
    const window = this.window;
    const left = Math.min(window[RIGHT], Math.max(window[LEFT], pen.x + near(x)));
    const top = Math.min(window[BOTTOM], Math.max(window[TOP], pen.y + near(y)));
    const right = Math.max(left, Math.min(window[RIGHT], pen.x + edge(x, width)));
    const bottom = Math.max(top, Math.min(window[BOTTOM], pen.y + edge(y, height)));
    setBox(box, left, top, right, bottom);
  }

  /** Limits what the widget draws from now on. */
  crop(x: number, y: number, width: number, height: number): void {
    const pen = need(this.pen);
    this.cut(pen.clip, x, y, width, height);
  }

  touchBox(x: number, y: number, width: number, height: number): number {
    const box = new Int16Array(4);
    this.cut(box, x, y, width, height);
    if (box[TOP] < box[BOTTOM]) this.damage(box);
    return this.outcome();
  }

  override add(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    box: Readonly<Int16Array>,
    flags: number,
  ): number {
    if (this.index === this.limit) {
      const status = this.insert(this.index, 1);
      if (status !== READY) return status;
      this.limit++;
    }
    const rows = need(this.rows);
    const at = rows.find(this.index);
    const row = rows.header(at);
    const part = new Int16Array(4);
    const pen = need(this.pen);
    const window = this.window;
    const isWhole = contains(pen.clip, window[LEFT], window[TOP], window[RIGHT], window[BOTTOM]);
    const isPartial = isWhole && this.isInPlace && this.changesOnly(part, at, painter, words, box);
    // A row keeps the window, for `beginAgain`. Its box lies within that, so it cuts nothing.
    copy(rows.window(at), window);
    this.isLive = !isPartial;
    const added = super.add(painter, words, box, flags);
    this.isLive = true;
    if (!isWhole) row[FLAGS] |= CROPPED;
    if (!isPartial) return added;
    if (part[TOP] < part[BOTTOM]) this.damage(part);
    return this.outcome();
  }

  /** Whether a new row changes only a part of the one at `at`, which is then put in `part`. */
  private changesOnly(
    part: Int16Array,
    at: number,
    painter: Painter | null,
    words: Readonly<Int32Array>,
    box: Readonly<Int16Array>,
  ): boolean {
    const edges = new Int32Array(4);
    const rows = need(this.rows);
    const row = rows.header(at);
    const old = rows.ownWords(at);
    if (painter === null || (row[FLAGS] & CROPPED) !== 0 || old.length !== words.length) return false;
    if (rows.painterIn(rows.slotAt(at)) !== painter || this.holds(at, words)) return false;
    if (!painter.differWithin(old, words, edges)) return false;
    for (let side = LEFT; side <= TOP; side++) {
      const far = Math.max(row[side + 2], box[side + 2]);
      const start = Math.min(far, Math.max(edges[side], Math.min(row[side], box[side])));
      part[side] = start;
      part[side + 2] = Math.max(start, Math.min(edges[side + 2], far));
    }
    return true;
  }

  /** Drops the rows that were not drawn again, and returns the run. */
  end(): number {
    if (this.index < this.limit) this.remove(this.index, this.limit - this.index);
    return (this.first << COUNT_BITS) | (this.index - this.first);
  }
}

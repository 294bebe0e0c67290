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

/** A run of rows is one number: its first row, above this many bits of count. */
export const COUNT_BITS = 14;
export const COUNT = (1 << COUNT_BITS) - 1;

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

  /** Starts to draw a run again, for a widget at `x`, `y` that shows within these edges of the visual. */
  begin(
    run: number,
    x: number,
    y: number,
    size: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
    isInPlace: boolean,
  ): void {
    const pen = need(this.pen);
    this.isInPlace = isInPlace;
    this.first = run >> COUNT_BITS;
    this.index = this.first;
    this.limit = this.first + (run & COUNT);
    pen.x = this.x + x;
    pen.y = this.y + y;
    pen.width = size >> 16;
    pen.height = size & 0xffff;
    setBox(this.window, this.x + left, this.y + top, this.x + right, this.y + bottom);
    setBox(pen.clip, this.x + left, this.y + top, this.x + right, this.y + bottom);
  }

  /** As `begin`, for a widget that has not moved and has rows. `origin` is its x × 65536 + y. */
  beginAgain(run: number, origin: number, size: number): void {
    const rows = need(this.rows);
    const at = rows.find(run >> COUNT_BITS);
    const kept = rows.window(at);
    const x = (origin + 0x8000) >> 16;
    const y = (origin << 16) >> 16;
    const left = kept[LEFT] - this.x;
    const top = kept[TOP] - this.y;
    this.begin(run, x, y, size, left, top, kept[RIGHT] - this.x, kept[BOTTOM] - this.y, true);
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

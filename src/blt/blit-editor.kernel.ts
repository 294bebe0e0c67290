// Changes to ranges of a blit's rows. Each is one call, and damages what the rows left and what they took.
import { packPixel } from "../gcp/pack.kernel.js";
import { need } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { THROUGH } from "../raster/filter.kernel.js";
import { FLAGS } from "../raster/list.kernel.js";
import { BACKED, CLOSED, COLOR, INK, INKED, LIST_FULL, OPAQUE, PIXEL } from "../raster/painter.kernel.js";
import { edge, isOpaque, near } from "../raster/pen.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP, liesIn, setBox } from "../raster/region.kernel.js";
import { BARE_ROW, type BlitRows } from "./blit-rows.kernel.js";
import { BlitSink, NO_ROWS, STICKY_CLIP, STICKY_COLORS } from "./blit-sink.kernel.js";
import { HIDDEN, SHIFT, STATE, across, down, shifted } from "./placed.kernel.js";

// What `patch` does to each row, with `values`.
const MOVE = 0;
const SET_STATE = 1;
const SET_WINDOW = 2;
const SET_INK = 3;
const TAKE_INKS = 4;
const TOUCH = 5;

/** @inline */
function held(coordinate: number): number {
  return Math.max(-0x8000, Math.min(0x7fff, coordinate));
}

export class BlitEditor extends BlitSink {
  /** Where the blit's own corner is in the picture. */
  x = 0;
  y = 0;
  private readonly values = new Int32Array(4);

  /** READY if these rows exist. */
  check(start: number, count: number): number {
    const rows = this.rows;
    if (rows === null || this.scene === null) return CLOSED;
    return start < 0 || count < 0 || count > rows.count - start ? NO_ROWS : READY;
  }

  private patch(start: number, count: number, action: number, first: number, second: number): number {
    const before = new Int16Array(4);
    const status = this.check(start, count);
    if (status !== READY) return status;
    const rows = need(this.rows);
    this.values[0] = first;
    this.values[1] = second;
    let at = rows.find(start);
    for (let i = 0; i < count; i++) {
      const row = rows.header(at);
      setBox(before, row[LEFT], row[TOP], row[RIGHT], row[BOTTOM]);
      if (this.apply(rows, at, action)) this.changed(at, before);
      at += rows.sizeAt(at);
    }
    return this.outcome();
  }

  /** Returns whether the row may look different. */
  private apply(rows: BlitRows, at: number, action: number): boolean {
    const box = new Int16Array(4);
    const values = this.values;
    const row = rows.header(at);
    const placed = rows.placed(at);
    if (action === MOVE) {
      placed[SHIFT] = shifted(placed[SHIFT], values[0], values[1]);
      return (values[0] | values[1]) !== 0;
    }
    if (action === SET_STATE) {
      const state = placed[STATE];
      placed[STATE] = (state & ~values[0]) | values[1];
      return placed[STATE] !== state;
    }
    if (action === SET_WINDOW) {
      setBox(rows.window(at), values[0], values[1], values[2], values[3]);
      rows.showing(at, 0, 0, rows.bounds, box);
      return (
        !liesIn(box, row[LEFT], row[TOP], row[RIGHT], row[BOTTOM]) ||
        !liesIn(row, box[LEFT], box[TOP], box[RIGHT], box[BOTTOM])
      );
    }
    if (action === SET_INK) {
      const words = rows.ownWords(at);
      const ink = values[0];
      if ((row[FLAGS] & (ink === 0 ? INKED : BACKED)) === 0) return false;
      if (words[ink + COLOR] === values[1] && words[ink + PIXEL] === values[2]) return false;
      words[ink + COLOR] = values[1];
      words[ink + PIXEL] = values[2];
      this.setDense(at, isOpaque(words, row[FLAGS] & ~OPAQUE));
    }
    if (action === TAKE_INKS) this.takeInks(at, this.host);
    return true;
  }

  moveBy(start: number, count: number, dx: number, dy: number): number {
    return this.patch(start, count, MOVE, near(dx), near(dy));
  }

  /** Moves them all as far as brings the corner of the first to `x`, `y`. */
  moveTo(start: number, count: number, x: number, y: number): number {
    const status = this.check(start, count);
    if (status !== READY || count === 0) return status;
    const dx = near(x) - this.edgeOf(start, LEFT);
    const dy = near(y) - this.edgeOf(start, TOP);
    return this.patch(start, count, MOVE, dx, dy);
  }

  /** An edge of a row where it now is, in the blit's coordinates, whether or not it shows. */
  edgeOf(index: number, side: number): number {
    const rows = need(this.rows);
    const at = rows.find(index);
    const drawn = rows.drawnBox(at);
    const placed = rows.placed(at);
    const isAcross = side === LEFT || side === RIGHT;
    return drawn[side] + (isAcross ? across(placed[SHIFT]) - this.x : down(placed[SHIFT]) - this.y);
  }

  setHidden(start: number, count: number, isHidden: boolean): number {
    return this.patch(start, count, SET_STATE, HIDDEN, isHidden ? HIDDEN : 0);
  }

  setThrough(start: number, count: number, through: number): number {
    return this.patch(start, count, SET_STATE, THROUGH, through & THROUGH);
  }

  setWindow(start: number, count: number, x: number, y: number, width: number, height: number): number {
    this.values[2] = held(this.x + edge(x, width));
    this.values[3] = held(this.y + edge(y, height));
    return this.patch(start, count, SET_WINDOW, held(this.x + near(x)), held(this.y + near(y)));
  }

  setInk(start: number, count: number, isBackground: boolean, color: number): number {
    const surface = this.surface;
    if (surface === null) return CLOSED;
    const pixel = packPixel(surface, color & 0xffffff);
    this.values[2] = pixel;
    return this.patch(start, count, SET_INK, isBackground ? INK : 0, color);
  }

  touchRows(start: number, count: number): number {
    return this.patch(start, count, TOUCH, 0, 0);
  }

  /** The index stays with the row that it was at, or comes to the first new one if that is where it was. */
  insert(start: number, count: number): number {
    const status = count < 0 || count > 0xffff ? NO_ROWS : this.check(start, 0);
    if (status !== READY) return status;
    if (!this.fits(count, count * BARE_ROW)) return LIST_FULL;
    need(this.rows).insertBare(start, count);
    if (this.index > start) this.index += count;
    return READY;
  }

  remove(start: number, count: number): number {
    const status = this.check(start, count);
    if (status !== READY) return status;
    this.setHidden(start, count, true);
    const rows = need(this.rows);
    const end = rows.find(start + count);
    const at = rows.find(start);
    rows.splice(at, end - at, 0);
    rows.count -= count;
    rows.sweep();
    if (this.index > start) this.index = Math.max(start, this.index - count);
    return this.outcome();
  }

  /** Sets what the rows may show in: the visual's own area, or unless the clip is sticky its clip. */
  bound(): void {
    const host = need(this.host);
    const scene = need(this.scene);
    const rows = need(this.rows);
    const clip = host.clip;
    const zoomX = this.isOverlay ? scene.zoomX : 1;
    const zoomY = this.isOverlay ? scene.zoomY : 1;
    const isOwn = (this.sticky & STICKY_CLIP) !== 0;
    this.x = host.x * zoomX;
    this.y = host.y * zoomY;
    setBox(
      rows.bounds,
      held(isOwn ? this.x : clip[LEFT] * zoomX),
      held(isOwn ? this.y : clip[TOP] * zoomY),
      held((isOwn ? host.x + host.width : clip[RIGHT]) * zoomX),
      held((isOwn ? host.y + host.height : clip[BOTTOM]) * zoomY),
    );
  }

  /** Makes it live, just under `above` or on top, with whatever is not sticky as the visual now has it. */
  show(above: BlitRows | null): number {
    const status = this.check(0, 0);
    if (status !== READY) return status;
    this.unlink();
    this.link(above);
    this.isLive = true;
    this.bound();
    const action = (this.sticky & STICKY_COLORS) === 0 ? TAKE_INKS : TOUCH;
    return this.patch(0, need(this.rows).count, action, 0, 0);
  }

  hide(): number {
    if (this.check(0, 0) !== READY || !this.isLive) return READY;
    this.unlink();
    const status = this.touchRows(0, need(this.rows).count);
    this.isLive = false;
    return status;
  }
}

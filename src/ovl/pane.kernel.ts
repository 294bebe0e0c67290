// One overlay, as the compositor sees it. Its *frame* is a box on the glass. Its *lens* is the box that its whole image
// is stretched over, of which the frame shows a part. Both are in dots, from the corner of the view.
//
// A change damages first and takes effect after, so one that the scene refuses has changed nothing.
import {
  BATCH,
  BOB_WORDS,
  type BobPainter,
  CORNER,
  EXTENT,
  FLIP_X,
  FLIP_Y,
  FRAME,
  STYLE,
  high,
  low,
} from "../blt/bob.kernel.js";
import { wrapped } from "../blt/tiles.kernel.js";
import { blendRow } from "../gcp/convert.kernel.js";
import { packPixel, packRow } from "../gcp/pack.kernel.js";
import { KernelRecord, copy, mulDiv, need, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { THROUGH } from "../raster/filter.kernel.js";
import { CLOSED, COLOR, DRAWN, FORGOTTEN, MUST_FLUSH, PIXEL } from "../raster/painter.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP, enclose, setBox, wasteOf } from "../raster/region.kernel.js";
import type { Scene } from "../raster/scene.kernel.js";
import { type Surface, copyPixels } from "../raster/surface.kernel.js";

// More bits of a bob's style.
/** The image repeats beyond the lens. */
export const TILED = 0x1000;
/** Its pixels, unless they are mostly clear, invert what is under them. */
export const INVERTS = 0x2000;

/** The most that an image is enlarged or reduced, in the picture's pixels. */
export const MOST_SCALE = 16;
/** Places and sizes are held within this. */
export const FARTHEST = 0x3ffffff;

const BUSY_BOXES = 4;
/** They cost less to send than the windows that would spare them. */
const CHEAP_DOTS = 32;

// The eight numbers of a placement. The lens's corner is counted from the frame's.
export const AT_X = 0;
export const AT_Y = 1;
export const WIDTH = 2;
export const HEIGHT = 3;
export const LENS_X = 4;
export const LENS_Y = 5;
export const LENS_WIDTH = 6;
export const LENS_HEIGHT = 7;

/** @inline */
function held(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

function invert(band: Surface, colors: Readonly<Int32Array>, row: Uint8Array, x: number): void {
  const size = band.bits >> 3;
  for (let i = 0; i < colors.length; i++) {
    if (colors[i] >= 0) for (let k = 0; k < size; k++) row[(x + i) * size + k] ^= 255;
  }
}

export class Pane extends KernelRecord {
  scene: Scene | null = null;
  bob: BobPainter | null = null;
  /** The next of those that are showing. It is in front, and has no lower `rank`. */
  next: Pane | null = null;
  rank = 0;
  isShowing = false;
  imageWidth = 0;
  imageHeight = 0;
  /** What it paints in: the part of the frame that the image reaches, and that is on the glass. */
  readonly box = new Int16Array(4);
  protected readonly words = new Int32Array(BOB_WORDS);
  private readonly placement = new Int32Array(8);

  /** One number of its placement. */
  value(index: number): number {
    return this.placement[index];
  }

  edge(side: number): number {
    return this.box[side];
  }

  word(index: number): number {
    return this.words[index];
  }

  /** @inline */
  private outcome(): number {
    return this.isShowing && need(this.scene).synchronous ? DRAWN : READY;
  }

  /** Damages dots that are counted from the corner of the view. */
  touch(left: number, top: number, right: number, bottom: number): number {
    const scene = need(this.scene);
    const x = scene.view[LEFT];
    const y = scene.view[TOP];
    if (left >= right || top >= bottom) return READY;
    if ((scene.zoomX | scene.zoomY) === 1) return scene.touch(x + left, y + top, x + right, y + bottom);
    return scene.touch(
      x + Math.max(0, left) / scene.zoomX,
      y + Math.max(0, top) / scene.zoomY,
      x + (right + scene.zoomX - 1) / scene.zoomX,
      y + (bottom + scene.zoomY - 1) / scene.zoomY,
    );
  }

  /** Damages all its box, whether it is showing or not. */
  touchBox(): number {
    const box = this.box;
    return this.scene === null ? CLOSED : this.touch(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
  }

  /** Damages what shows an area of the image. An opaque overlay needs nothing of the picture for that. */
  touchImage(left: number, top: number, right: number, bottom: number): number {
    const area = new Int32Array(4);
    const scene = this.scene;
    if (scene === null) return CLOSED;
    if (!this.isShowing) return READY;
    this.reach(area, 0, left, right, this.imageWidth, FLIP_X);
    this.reach(area, 1, top, bottom, this.imageHeight, FLIP_Y);
    const status = this.touch(area[LEFT], area[TOP], area[RIGHT], area[BOTTOM]);
    if (status !== FORGOTTEN || (scene.zoomX | scene.zoomY) !== 1 || !this.isOpaque()) return status;
    const x = scene.view[LEFT];
    const y = scene.view[TOP];
    const fits = need(scene.damage).add(x + area[LEFT], y + area[TOP], x + area[RIGHT], y + area[BOTTOM]);
    return fits ? READY : MUST_FLUSH;
  }

  /** Along one axis, the dots of the box that may show the image's pixels from `from` to `to`. */
  private reach(area: Int32Array, axis: number, from: number, to: number, size: number, flip: number): void {
    const placement = this.placement;
    const style = this.words[STYLE];
    const length = placement[LENS_WIDTH + axis];
    const start = placement[AT_X + axis] + placement[LENS_X + axis];
    const first = held((style & flip) === 0 ? from : size - to, 0, size);
    const last = held((style & flip) === 0 ? to : size - from, 0, size);
    const near = this.box[LEFT + axis];
    const far = this.box[RIGHT + axis];
    const repeats = (style & TILED) !== 0 && (near < start || far > start + length);
    area[LEFT + axis] = repeats ? near : held(start + mulDiv(first, length, size), near, far);
    area[RIGHT + axis] = repeats ? far : held(start + length - mulDiv(size - last, length, size), near, far);
    if (first >= last) area[RIGHT + axis] = near;
  }

  /**
   * A small diagonal step leaves three windows, and two of the damage's few boxes. Once several things have changed,
   * the one box around both is cheaper. Returns whether that has been damaged.
   */
  private touchAround(box: Readonly<Int16Array>): boolean {
    const both = new Int16Array(4);
    if (need(need(this.scene).damage).count < BUSY_BOXES || wasteOf(box, this.box) > CHEAP_DOTS) return false;
    copy(both, box);
    enclose(both, this.box);
    const status = this.touch(both[LEFT], both[TOP], both[RIGHT], both[BOTTOM]);
    return status === READY;
  }

  /** Damages the box that it has and the one that it will have, and then takes the placement. */
  private take(placement: Readonly<Int32Array>, style: number): number {
    const box = new Int16Array(4);
    const scene = this.scene;
    if (scene === null) return CLOSED;
    const isTiled = (style & TILED) !== 0;
    for (let axis = 0; axis < 2; axis++) {
      const most =
        (scene.view[RIGHT + axis] - scene.view[LEFT + axis]) * (axis === 0 ? scene.zoomX : scene.zoomY);
      const at = placement[AT_X + axis];
      const lens = placement[LENS_X + axis];
      const size = placement[WIDTH + axis];
      box[LEFT + axis] = held(isTiled ? at : at + Math.max(0, lens), 0, most);
      box[RIGHT + axis] = held(
        at + (isTiled ? size : Math.min(size, lens + placement[LENS_WIDTH + axis])),
        0,
        most,
      );
    }
    if (box[LEFT] >= box[RIGHT] || box[TOP] >= box[BOTTOM]) setBox(box, 0, 0, 0, 0);
    const isDamaged = this.isShowing && this.touchAround(box);
    if (this.isShowing && !isDamaged) {
      const left = this.touchBox();
      if (left !== READY) return left;
      const taken = this.touch(box[LEFT], box[TOP], box[RIGHT], box[BOTTOM]);
      if (taken !== READY) return taken;
    }
    copy(this.box, box);
    copy(this.placement, placement);
    this.words[STYLE] = style;
    return this.outcome();
  }

  /** The lens goes along. */
  move(x: number, y: number): number {
    const placement = new Int32Array(8);
    copy(placement, this.placement);
    placement[AT_X] = held(x, -FARTHEST, FARTHEST);
    placement[AT_Y] = held(y, -FARTHEST, FARTHEST);
    if (placement[AT_X] === this.placement[AT_X] && placement[AT_Y] === this.placement[AT_Y])
      return this.scene === null ? CLOSED : READY;
    return this.take(placement, this.words[STYLE]);
  }

  /** Each is within FARTHEST, and the lens is counted from the frame. */
  place(
    x: number,
    y: number,
    width: number,
    height: number,
    lensX: number,
    lensY: number,
    lensWidth: number,
    lensHeight: number,
  ): number {
    const placement = new Int32Array(8);
    const scene = this.scene;
    if (scene === null) return CLOSED;
    placement[AT_X] = x;
    placement[AT_Y] = y;
    placement[WIDTH] = width;
    placement[HEIGHT] = height;
    placement[LENS_X] = lensX;
    placement[LENS_Y] = lensY;
    placement[LENS_WIDTH] = lensSide(lensWidth, this.imageWidth, scene.zoomX);
    placement[LENS_HEIGHT] = lensSide(lensHeight, this.imageHeight, scene.zoomY);
    let differences = 0;
    for (let i = 0; i < 8; i++) differences |= placement[i] ^ this.placement[i];
    return differences === 0 ? READY : this.take(placement, this.words[STYLE]);
  }

  /** `color` is for an image that is a shape alone. */
  restyle(style: number, color: number): number {
    const status = this.take(this.placement, style);
    if (status >= READY) this.words[COLOR] = color;
    return status;
  }

  /**
   * Shows another image: a part of a bob, which fills an image of `width` by `height`. The scale stays, and a frame
   * that had the lens's size still has.
   */
  load(
    bob: BobPainter,
    frame: number,
    corner: number,
    extent: number,
    width: number,
    height: number,
  ): number {
    const placement = new Int32Array(8);
    const scene = this.scene;
    if (scene === null) return CLOSED;
    copy(placement, this.placement);
    for (let axis = 0; axis < 2; axis++) {
      const before = axis === 0 ? this.imageWidth : this.imageHeight;
      const after = axis === 0 ? width : height;
      if (before === after || before === 0) continue;
      const lens = placement[LENS_WIDTH + axis];
      const side = lensSide(mulDiv(lens, after, before), after, axis === 0 ? scene.zoomX : scene.zoomY);
      if (placement[WIDTH + axis] === lens) placement[WIDTH + axis] = side;
      placement[LENS_WIDTH + axis] = side;
    }
    const isAlike = bob === this.bob && width === this.imageWidth && height === this.imageHeight;
    const words = this.words;
    if (isAlike && frame === words[FRAME] && corner === words[CORNER] && extent === words[EXTENT])
      return READY;
    const status = isAlike ? this.touchImage(0, 0, width, height) : this.take(placement, words[STYLE]);
    if (status < READY) return status;
    this.bob = bob;
    this.imageWidth = width;
    this.imageHeight = height;
    words[FRAME] = frame;
    words[CORNER] = corner;
    words[EXTENT] = extent;
    return this.outcome();
  }

  /** Whether it sets every dot of its box. @virtual */
  isOpaque(): boolean {
    const bob = need(this.bob);
    return (
      !need(bob.layout).translucent && bob.mask === null && (this.words[STYLE] & (THROUGH | INVERTS)) === 0
    );
  }

  /** Paints an area that lies in the image, when that is unscaled and has its corner at `x`, `y`; or returns false. @virtual */
  protected paintAt(
    band: Surface,
    x: number,
    y: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): boolean {
    need(this.bob).paintAt(band, this.words, x, y, left, top, right, bottom);
    return true;
  }

  /** Fills `colors`, at most BATCH of them, from pixel `x`, `y` of the image. @virtual */
  protected fetch(band: Surface, x: number, y: number, colors: Int32Array): void {
    const corner = this.words[CORNER];
    need(this.bob).fetch(band, this.words, low(corner) + x, high(corner) + y, colors);
  }

  /** Paints what the band holds of it. `viewX` and `viewY` are the view's corner, and `scratch` has 2 × BATCH words. */
  paint(band: Surface, viewX: number, viewY: number, scratch: Int32Array): void {
    const placement = this.placement;
    const words = this.words;
    const bob = need(this.bob);
    const left = Math.max(band.left, viewX + this.box[LEFT]);
    const top = Math.max(band.top, viewY + this.box[TOP]);
    const right = Math.min(band.right, viewX + this.box[RIGHT]);
    const bottom = Math.min(band.bottom, viewY + this.box[BOTTOM]);
    if (!bob.prepare(band, left, top, right, bottom)) return;
    if (bob.isShape()) words[PIXEL] = packPixel(band, words[COLOR] & 0xffffff);
    const width = placement[LENS_WIDTH];
    const height = placement[LENS_HEIGHT];
    // The corner of the copy of the image that the area starts in.
    const firstX = left - wrapped(left - viewX - placement[AT_X] - placement[LENS_X], width);
    const firstY = top - wrapped(top - viewY - placement[AT_Y] - placement[LENS_Y], height);
    const isPlain =
      width === this.imageWidth && height === this.imageHeight && (words[STYLE] & INVERTS) === 0;
    for (let y = firstY; y < bottom; y += height) {
      const t = Math.max(y, top);
      const b = Math.min(y + height, bottom);
      for (let x = firstX; x < right; x += width) {
        const l = Math.max(x, left);
        const r = Math.min(x + width, right);
        const isDone = isPlain && this.paintAt(band, x, y, l, t, r, b);
        if (!isDone) this.paintScaled(band, x, y, l, t, r, b, scratch);
      }
    }
  }

  /** As `paintAt`, at any scale. A dot shows the pixel that its middle lies in. @noinline */
  private paintScaled(
    band: Surface,
    x: number,
    y: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
    scratch: Int32Array,
  ): void {
    const height = this.placement[LENS_HEIGHT];
    const isOpaque = this.isOpaque();
    let above = -1;
    for (let line = top; line < bottom; line++) {
      const down = mulDiv(2 * (line - y) + 1, this.imageHeight, 2 * height);
      const row = band.row(line);
      if (isOpaque && down === above) {
        copyPixels(band, band.row(line - 1), left - band.left, row, left - band.left, right - left);
      } else {
        const from = (this.words[STYLE] & FLIP_Y) === 0 ? down : this.imageHeight - 1 - down;
        this.paintRow(band, row, left - band.left, right - left, left - x, from, isOpaque, scratch);
      }
      above = down;
    }
  }

  /** Paints `count` dots of `row` from `to`, which is `start` dots into the lens, from row `y` of the image. */
  private paintRow(
    band: Surface,
    row: Uint8Array,
    to: number,
    count: number,
    start: number,
    y: number,
    isOpaque: boolean,
    scratch: Int32Array,
  ): void {
    const size = this.imageWidth;
    const style = this.words[STYLE];
    const isReversed = (style & FLIP_X) !== 0;
    const cache = span(scratch, BATCH, BATCH);
    const whole = 2 * this.placement[LENS_WIDTH];
    const stride = (2 * size) / whole;
    const extra = (2 * size) % whole;
    const last = mulDiv(2 * (start + count) - 1, size, whole);
    let across = mulDiv(2 * start + 1, size, whole);
    let rest = (2 * start + 1) * size - across * whole;
    // The cache holds the pixels from `across` = `first` to before `end`; last first, if the image is flipped.
    let first = 0;
    let end = 0;
    for (let done = 0; done < count; done += BATCH) {
      const colors = span(scratch, 0, Math.min(BATCH, count - done));
      for (let i = 0; i < colors.length; i++) {
        if (across >= end) {
          first = across;
          end = Math.min(last + 1, across + (stride > 3 ? 1 : BATCH));
          this.fetch(band, isReversed ? size - end : first, y, span(cache, 0, end - first));
        }
        colors[i] = cache[(isReversed ? end - 1 - across : across - first) & (BATCH - 1)];
        across += stride;
        rest += extra;
        if (rest >= whole) {
          rest -= whole;
          across++;
        }
      }
      if (isOpaque) packRow(band, colors, row, to + done);
      else if ((style & INVERTS) !== 0) invert(band, colors, row, to + done);
      else blendRow(band, colors, row, to + done);
    }
  }
}

/** The nearest side that a lens can have. */
function lensSide(dots: number, pixels: number, zoom: number): number {
  const most = Math.min(FARTHEST / MOST_SCALE / zoom, pixels) * MOST_SCALE * zoom;
  return held(dots, (pixels + MOST_SCALE - 1) / MOST_SCALE, most);
}

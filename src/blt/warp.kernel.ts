// A bob that is scaled to a box, and turned with it about a pivot. The middle of each pixel of the target is turned
// back into the box, and from there scaled into the bob. Lengths have 16 bits of fraction.
import { CLEAR } from "../gcp/color.kernel.js";
import { blendRow } from "../gcp/convert.kernel.js";
import { mulShift, need, span } from "../kernel/intrinsics.js";
import { READY } from "../kernel/status.kernel.js";
import { faded } from "../raster/coverage.kernel.js";
import { OPAQUE, Painter } from "../raster/painter.kernel.js";
import { type Pen, near } from "../raster/pen.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import { QUARTER, sine } from "../shapes/geometry.kernel.js";
import {
  BATCH,
  BOB_WORDS,
  type BobPainter,
  CORNER,
  EXTENT,
  FLIP_X,
  FLIP_Y,
  SMOOTH,
  STYLE,
  X,
  Y,
  high,
  low,
} from "./bob.kernel.js";

/** No side of the box, nor its pivot's distance from its corner, may be more. */
export const WIDEST = 0x1fff;

const ONE = 0x10000;
const HALF = 0x8000;

const BOX = BOB_WORDS;
/** From the box's corner, in half pixels. */
const PIVOT_X = BOB_WORDS + 1;
const PIVOT_Y = BOB_WORDS + 2;
const COSINE = BOB_WORDS + 3;
const SINE = BOB_WORDS + 4;

/** From `first` to `second`, `amount` 256ths of the way. A colour counts for as much as it is opaque. */
function between(first: number, second: number, amount: number): number {
  if (first === second) return first;
  const upper = (~second >>> 24) * amount;
  const total = (~first >>> 24) * (256 - amount) + upper;
  if (total === 0) return CLEAR;
  const share = (first ^ second) >>> 24 === 0 ? amount : (upper << 8) / total;
  const outer = (first & 0xff00ff) * (256 - share) + (second & 0xff00ff) * share + 0x800080;
  const green = (first & 0xff00) * (256 - share) + (second & 0xff00) * share + 0x8000;
  return ((outer >>> 8) & 0xff00ff) | ((green >>> 8) & 0xff00) | (~((total + 128) >> 8) << 24);
}

/** How much of a pixel whose middle is `at` lies within a side of `length`, from 0 to 256. @inline */
function inside(at: number, length: number): number {
  return Math.max(0, Math.min(ONE, Math.min(at, length - at) + HALF)) >> 8;
}

export class WarpPainter extends Painter {
  bob: BobPainter | null = null;
  /** The two by two pixels of the bob that were fetched last, or without SMOOTH the one, and where they are. */
  private readonly near = new Int32Array(4);
  private nearX = 0;
  private nearY = 0;

  draw(
    pen: Pen,
    frame: number,
    corner: number,
    extent: number,
    style: number,
    x: number,
    y: number,
    box: number,
    angle: number,
    pivotX: number,
    pivotY: number,
  ): number {
    const words = new Int32Array(BOB_WORDS + 5);
    const flags = need(this.bob).begin(pen, words, frame, corner, extent, style);
    const cos = 4 * sine(angle + QUARTER);
    const sin = 4 * sine(angle);
    if (box === 0) return pen.miss();
    words[X] = pen.x + near(x);
    words[Y] = pen.y + near(y);
    words[BOX] = box;
    words[PIVOT_X] = pivotX;
    words[PIVOT_Y] = pivotY;
    words[COSINE] = cos;
    words[SINE] = sin;
    // The middle of the box when it has been turned, and how far the box reaches from there.
    const offX = low(box) - pivotX;
    const offY = high(box) - pivotY;
    const middleX = pivotX * HALF + mulShift(offX, cos, 1) - mulShift(offY, sin, 1);
    const middleY = pivotY * HALF + mulShift(offX, sin, 1) + mulShift(offY, cos, 1);
    const fringe = sin === 0 || cos === 0 ? 0 : HALF;
    const reachX = ((low(box) * Math.abs(cos) + high(box) * Math.abs(sin)) >> 1) + fringe;
    const reachY = ((low(box) * Math.abs(sin) + high(box) * Math.abs(cos)) >> 1) + fringe;
    return pen.draw(
      this,
      words,
      words[X] + ((middleX - reachX) >> 16),
      words[Y] + ((middleY - reachY) >> 16),
      words[X] + ((middleX + reachX + ONE - 1) >> 16),
      words[Y] + ((middleY + reachY + ONE - 1) >> 16),
      cos === ONE && sin === 0 ? flags : flags & ~OPAQUE,
    );
  }

  paint(
    target: Surface,
    words: Readonly<Int32Array>,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number {
    const batch = new Int32Array(BATCH);
    const cos = words[COSINE];
    const sin = words[SINE];
    const width = low(words[BOX]) << 16;
    const height = high(words[BOX]) << 16;
    const scaleX = ((low(words[EXTENT]) << 16) + low(words[BOX]) - 1) / low(words[BOX]);
    const scaleY = ((high(words[EXTENT]) << 16) + high(words[BOX]) - 1) / high(words[BOX]);
    const style = words[STYLE];
    if (!need(this.bob).prepare(target, left, top, right, bottom)) return READY;
    this.nearY = -1;
    for (let y = top; y < bottom; y++) {
      // In half pixels from the pivot. Each step across adds two, so where the row is started changes nothing.
      const offX = 2 * (left - words[X]) + 1 - words[PIVOT_X];
      const offY = 2 * (y - words[Y]) + 1 - words[PIVOT_Y];
      let u = words[PIVOT_X] * HALF + mulShift(offX, cos, 1) + mulShift(offY, sin, 1);
      let v = words[PIVOT_Y] * HALF - mulShift(offX, sin, 1) + mulShift(offY, cos, 1);
      for (let x = left; x < right; x += BATCH) {
        const colors = span(batch, 0, Math.min(BATCH, right - x));
        for (let i = 0; i < colors.length; i++) {
          let color = CLEAR;
          let amount = u >= 0 && v >= 0 && u < width && v < height ? 256 : 0;
          if ((style & SMOOTH) !== 0) amount = (inside(u, width) * inside(v, height)) >> 8;
          if (amount > 0) {
            const along = Math.max(0, Math.min(width, (style & FLIP_X) === 0 ? u : width - u));
            const downwards = Math.max(0, Math.min(height, (style & FLIP_Y) === 0 ? v : height - v));
            color = this.sample(target, words, mulShift(along, scaleX, 16), mulShift(downwards, scaleY, 16));
          }
          colors[i] = amount > 0 && amount < 256 ? faded(color, amount) : color;
          u += cos;
          v -= sin;
        }
        blendRow(target, colors, target.row(y), x - target.left);
      }
    }
    return READY;
  }

  private sample(target: Surface, words: Readonly<Int32Array>, u: number, v: number): number {
    const bob = need(this.bob);
    const pixels = this.near;
    const isSmooth = (words[STYLE] & SMOOTH) !== 0;
    const lastX = low(words[EXTENT]) - 1;
    const lastY = high(words[EXTENT]) - 1;
    const across = Math.max(0, Math.min(lastX << 16, isSmooth ? u - HALF : u));
    const down = Math.max(0, Math.min(lastY << 16, isSmooth ? v - HALF : v));
    const x = across >> 16;
    const y = down >> 16;
    if (x !== this.nearX || y !== this.nearY) {
      const count = isSmooth && x < lastX ? 2 : 1;
      const column = low(words[CORNER]) + x;
      this.nearX = x;
      this.nearY = y;
      bob.fetch(target, words, column, high(words[CORNER]) + y, span(pixels, 0, count));
      if (isSmooth)
        bob.fetch(
          target,
          words,
          column,
          high(words[CORNER]) + Math.min(y + 1, lastY),
          span(pixels, 2, count),
        );
      pixels[1] = pixels[count - 1];
      pixels[3] = pixels[count + 1];
    }
    if (!isSmooth) return pixels[0];
    const share = (across >> 8) & 255;
    return between(
      between(pixels[0], pixels[1], share),
      between(pixels[2], pixels[3], share),
      (down >> 8) & 255,
    );
  }
}

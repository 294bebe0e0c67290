// Pictures in YUV 4:2:0. Their rows pass through a Converter as yuyv, a few pixels at a time.
import { type Bytes, KernelRecord, span } from "../kernel/intrinsics.js";
import type { Converter } from "./convert.kernel.js";

/** How many pixels are on the stack at once. */
const BATCH = 32;

/** Where a picture's samples lie. Each chroma sample serves two pixels of two rows. */
export class Planes extends KernelRecord {
  /** The bytes from one row of luma to the next, and of chroma. */
  lumaStride = 0;
  chromaStride = 0;
  /** The bytes from one sample of a chroma to the next, and where the first of each is. */
  chromaStep = 1;
  uStart = 0;
  vStart = 0;

  /** For a picture with no gaps, in 3 planes or 2. Returns its bytes. */
  define(width: number, height: number, planes: number, isVFirst: boolean): number {
    const luma = width * height;
    const chroma = ((width + 1) >> 1) * ((height + 1) >> 1);
    const second = luma + (planes === 3 ? chroma : 1);
    this.lumaStride = width;
    this.chromaStep = planes === 3 ? 1 : 2;
    this.chromaStride = ((width + 1) >> 1) * this.chromaStep;
    this.uStart = isVFirst ? second : luma;
    this.vStart = isVFirst ? luma : second;
    return luma + 2 * chroma;
  }

  /** Fills `pairs` with yuyv, from the even `x` of row `y`. It holds `count` pixels, or one more. */
  gather(picture: Bytes, x: number, y: number, pairs: Uint8Array, count: number): void {
    const lumas = span(picture, y * this.lumaStride + x, count);
    for (let i = 0; i < count; i++) pairs[2 * i] = lumas[i];
    let at = (y >> 1) * this.chromaStride + (x >> 1) * this.chromaStep;
    for (let i = 0; i < count; i += 2) {
      pairs[2 * i + 1] = picture[this.uStart + at];
      pairs[2 * i + 3] = picture[this.vStart + at];
      at += this.chromaStep;
    }
  }

  /** Converts `count` pixels of row `y`, from `x`, into `target` from `targetX`. `converter` is from yuyv. */
  read(
    converter: Converter,
    picture: Bytes,
    x: number,
    y: number,
    target: Uint8Array,
    targetX: number,
    count: number,
  ): void {
    const pairs = new Uint8Array(2 * BATCH);
    let done = 0;
    while (done < count) {
      const odd = (x + done) & 1;
      const part = Math.min(BATCH - odd, count - done);
      this.gather(picture, x + done - odd, y, pairs, part + odd);
      converter.moveTo(x + done, y);
      converter.convert(pairs, odd, target, targetX + done, part);
      done += part;
    }
  }

  /**
   * Converts `count` pixels of `source` into row `y`. `converter` is to yuyv. An even row sets the chromas, and
   * the row below makes them the mean.
   */
  write(converter: Converter, source: Bytes, picture: Uint8Array, y: number, count: number): void {
    const pairs = new Uint8Array(2 * BATCH);
    let at = (y >> 1) * this.chromaStride;
    for (let done = 0; done < count; done += BATCH) {
      const lumas = span(picture, y * this.lumaStride + done, Math.min(BATCH, count - done));
      converter.convert(source, done, pairs, 0, lumas.length);
      for (let i = 0; i < lumas.length; i++) lumas[i] = pairs[2 * i];
      for (let i = 0; i < lumas.length; i += 2) {
        const u = pairs[2 * i + 1];
        const v = pairs[2 * i + 3];
        // A pair's mean was rounded up, so this one is rounded down.
        picture[this.uStart + at] = (y & 1) === 0 ? u : (picture[this.uStart + at] + u) >> 1;
        picture[this.vStart + at] = (y & 1) === 0 ? v : (picture[this.vStart + at] + v) >> 1;
        at += this.chromaStep;
      }
    }
  }
}

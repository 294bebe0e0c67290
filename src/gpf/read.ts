// Rows to a callback, all at once or in slices.
import type { Color } from "../gcp/color.js";
import type { Converter } from "../gcp/convert.kernel.js";
import { makeLayout, requireConvertible } from "../gcp/converter.js";
import { type PixelFormat, rowBytes } from "../gcp/format.js";
import type { Layout } from "../gcp/layout.kernel.js";
import type { Size } from "../geometry.js";
import { END, FAILED, READY } from "../kernel/status.kernel.js";
import { MISSING_FRAME } from "./decoder.kernel.js";
import { Decoding, type Request, checkBudget, tableBytesFor } from "./decoding.js";
import { refuseArgument } from "./errors.js";
import type { Image } from "./image.js";
import { SlicedPass } from "./slices.js";
import { type ToneOptions, toneBytes, toneOf } from "./tone.js";
import { type ViewOptions, viewOf } from "./view.js";

/** `row` is valid only during the call. */
export type RowCallback<Context = undefined> = (row: Uint8Array, y: number, context: Context) => void;

/** Where some pixels go: the `i`th of `count` is at `x + i * dx`, `y + i * dy`. */
export interface Run {
  readonly x: number;
  readonly y: number;
  readonly dx: number;
  readonly dy: number;
  readonly count: number;
}

/** The options of `Image.read` and `Image.startReading`. */
export interface ReadOptions<Context = undefined> extends ViewOptions, ToneOptions {
  /** The colours of an indexed format. Each pixel takes the nearest. Without it, the image's own indices are given. */
  readonly palette?: readonly Color[];
  /** The most bytes to take. More makes an interlaced, rotated or animated image quicker. */
  readonly budget?: number;
  /** The last argument of every callback. */
  readonly context?: Context;
  /** Called after each row with the pixels given so far and those of the whole frame. Returning false cancels. */
  onProgress?(done: number, total: number, context: Context): unknown;
  /** With it, all frames from the selected one on are read. It is called after each; returning false stops. */
  onFrame?(frame: number, delay: number, context: Context): unknown;
  /** With it, an image whose rows cannot be put together within the budget is given to this, in the file's order. */
  onRun?(pixels: Uint8Array, run: Run, context: Context): void;
}

export function requestFor<Context>(
  image: Image,
  format: PixelFormat,
  options: ReadOptions<Context>,
): Request {
  const view = viewOf(image, options);
  const { width, height } = view ?? image;
  const { budget, palette, onRun, onFrame } = options;
  const tone = toneOf(options);
  const longest = onRun ? Math.max(width, height) : width;
  checkBudget(budget);
  return {
    frame: image.wantedFrame ?? (onFrame && image.frames !== 1 ? 0 : undefined),
    view,
    budget,
    tone,
    extra:
      rowBytes(format, longest) +
      toneBytes(tone, longest) +
      4 * (palette?.length ?? 0) +
      tableBytesFor(palette),
    takesRuns: onRun !== undefined,
  };
}

/** @internal */
export class RowReading<Context> extends SlicedPass {
  readonly #image: Image;
  readonly #format: PixelFormat;
  readonly #onRow: RowCallback<Context>;
  readonly #options: ReadOptions<Context>;
  readonly #size: Size;
  readonly #converter: Converter;
  readonly #row: Uint8Array;
  #frame: number;
  #pixels = 0;

  constructor(image: Image, format: PixelFormat, onRow: RowCallback<Context>, options: ReadOptions<Context>) {
    super();
    if (typeof onRow !== "function")
      refuseArgument("Reading needs a format, and then a function to give each row to.");
    const request = requestFor(image, format, options);
    const { width, height } = (this.#size = request.view ?? image);
    this.#image = image;
    this.#format = format;
    this.#onRow = onRow;
    this.#options = options;
    this.#frame = request.frame ?? 0;
    const decoding = (this.decoding = Decoding.of(image, request));
    try {
      const layout = makeLayout(format, options.palette, decoding.extras);
      requireConvertible(decoding.rows.layout as Layout, layout, format);
      this.#converter = decoding.converterTo(layout);
      this.#row = decoding.extras.bytes(rowBytes(format, decoding.runs ? Math.max(width, height) : width));
    } catch (error) {
      this.abandon();
      throw error;
    }
  }

  protected work(decoding: Decoding, most: number): void {
    const { decoder, rows, runs } = decoding;
    // Rows that are held already cost the decoder nothing, so they are counted here.
    for (let left = most; this.decoding && left !== 0;) {
      const status = runs ? runs.next() : rows.next();
      if (status === READY) {
        if (left > 0) left--;
        this.#give(decoding);
      } else if (status === END) {
        this.#endFrame(decoding);
      } else if (status === FAILED && decoder.problem === MISSING_FRAME && this.#isFindingEnd()) {
        this.finish();
      } else if (!decoding.serve(status)) {
        break;
      }
    }
  }

  /** Whether the frame is being tried only to learn if there is one. */
  #isFindingEnd(): boolean {
    return this.#image.frames === 0 && this.#frame > this.#image.frame;
  }

  #give({ rows, runs }: Decoding): void {
    const options = this.#options;
    const context = options.context as Context;
    const { width, height } = this.#size;

    if (runs) {
      runs.deliver(this.#converter, this.#row);
      const run = { x: runs.x, y: runs.y, dx: runs.dx, dy: runs.dy, count: runs.count };
      this.#pixels += run.count;
      options.onRun?.(this.#row.subarray(0, rowBytes(this.#format, run.count)), run, context);
    } else {
      rows.deliver(this.#converter, this.#row);
      this.#pixels += width;
      const onRow = this.#onRow;
      onRow(this.#row, rows.y, context);
    }
    if (this.decoding && options.onProgress?.(this.#pixels, width * height, context) === false) this.cancel();
  }

  #endFrame(decoding: Decoding): void {
    const options = this.#options;
    const wantsMore =
      options.onFrame !== undefined &&
      options.onFrame(this.#frame, decoding.decoder.delay, options.context as Context) !== false;
    this.#pixels = 0;
    if (this.decoding && wantsMore && this.#frame + 1 !== this.#image.frames) {
      decoding.select(++this.#frame);
      // Each frame is dithered afresh.
      this.#converter.prepare();
    } else {
      this.finish();
    }
  }
}

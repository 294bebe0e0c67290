import { GgiError } from "../error.js";
import type { Color } from "../gcp/color.js";
import { type PixelFormat, packedFormat } from "../gcp/format.js";
import { INDEX, LUMA, LUMA_ALPHA, RGB, RGBA, evenWidths } from "../gcp/layout.kernel.js";
import { type FormatLike, pixelFormat } from "../gcp/named.js";
import { RowConverter } from "../gcp/rows.js";
import type { Size } from "../geometry.js";
import { type ByteBuffer, asBytes } from "../kernel/bytes.js";
import { releaseRecord } from "../kernel/native.js";
import { END, READY } from "../kernel/status.kernel.js";
import type { Decoder } from "./decoder.kernel.js";
import { Decoding, type Request, WHOLE, leastBytes, refuseBudget } from "./decoding.js";
import { refuseArgument } from "./errors.js";
import { identify } from "./identify.js";
import { keepsLayout } from "./plan.js";
import { type ReadOptions, type RowCallback, RowReading, requestFor } from "./read.js";
import type { Reader } from "./reader.js";
import type { Reading } from "./slices.js";
import { type ImageSource, type Input, isBytes, readHeader, refuseSecondPass, serve } from "./source.js";
import { type ViewOptions, viewOf } from "./view.js";

/** The most pixels in a frame: 16384 × 16384. */
const MAX_PIXELS = 1 << 28;
const MAX_FRAMES = 65535;

function refuseExcess({ type }: Reader, what: string, limit: number): never {
  throw new GgiError(
    "format",
    `The ${type.toUpperCase()} image has ${what}, and the limit is ${limit}. Use a smaller one.`,
  );
}

/**
 * An image whose header has been read. It holds no pixels and no decoder, unless it is an animation that is being
 * stepped through with `selectFrame`.
 */
export class Image {
  /** The size when upright. */
  readonly width: number;
  readonly height: number;
  /** 0 for a pushed GIF, whose frames cannot be counted beforehand. */
  readonly frames: number;
  /** How many times an animation is meant to be played; 0 is for ever. */
  readonly plays: number;
  /** The colours in its palette; 0 if it has none. */
  readonly paletteSize: number;
  /** Whether any pixel of any frame may be less than opaque. */
  readonly hasAlpha: boolean;
  /** The fewest bytes with which its first frame can be shown whole. `memoryFor` answers for other uses. */
  readonly memoryNeeded: number;
  /** @internal */
  readonly input: Input;
  /** @internal */
  readonly reader: Reader;
  /** @internal */
  readonly paletteBytes: number;
  /** The selected frame of an animation. @internal */
  declare wantedFrame?: number;
  /** The pass that gave an animation's last frame, from which the next can go on. @internal */
  declare parked?: Decoding;

  /** `decoder` has read the header. If the input is seekable, it is spent. @internal */
  constructor(input: Input, reader: Reader, decoder: Decoder) {
    const { width, height, seekable } = decoder;
    if (width * height > MAX_PIXELS) refuseExcess(reader, `${width}×${height} pixels`, MAX_PIXELS);
    const isTransposed = decoder.orientation > 4;
    this.input = input;
    this.reader = reader;
    this.width = isTransposed ? height : width;
    this.height = isTransposed ? width : height;
    this.paletteSize = decoder.paletteSize;
    this.paletteBytes = seekable
      ? 4 * Math.max(this.paletteSize, decoder.paletteCapacity)
      : decoder.paletteStore.length;
    let { frames, translucent } = decoder;
    const mayChange = frames !== 1 || decoder.gaps;
    // The first frame's needs are found before the survey moves on from it.
    this.hasAlpha = translucent || mayChange;
    this.memoryNeeded = leastBytes(this, decoder, WHOLE, false);
    if (mayChange && seekable && frames <= MAX_FRAMES) {
      for (let status; (status = decoder.survey()) !== READY;) serve(status, input, reader, decoder);
      ({ frames, translucent } = decoder);
      this.hasAlpha = translucent;
    }
    if (frames > MAX_FRAMES) refuseExcess(reader, `${frames} frames`, MAX_FRAMES);
    this.frames = frames;
    this.plays = decoder.plays;
  }

  /** The kind of file: `"png"`. */
  get type(): string {
    return this.reader.type;
  }

  /** The frame that `read` and `showImage` give, from 0. */
  get frame(): number {
    return this.wantedFrame ?? 0;
  }

  /** The format that holds every frame with nothing lost, and for a still image nearly always needs no conversion. */
  get format(): PixelFormat {
    return this.#withHeader((decoder) => {
      const { meanings, widths, flags, keyed } = decoder;
      if (!keepsLayout(decoder, this.frames > 1))
        return packedFormat(this.hasAlpha ? RGBA : RGB, evenWidths(this.hasAlpha ? 4 : 3, 8), 0);
      if (!keyed || meanings === INDEX) return packedFormat(meanings, widths, flags);
      const bits = (widths & 15) === 15 ? 16 : 8;
      return meanings === LUMA
        ? packedFormat(LUMA_ALPHA, evenWidths(2, bits), 0)
        : packedFormat(RGBA, evenWidths(4, bits), 0);
    });
  }

  /** The palette of the first frame: as colours, or as a row of pixels in `format`. */
  getPalette(): Color[];
  getPalette(format: FormatLike): Uint8Array;
  getPalette(format?: FormatLike): Color[] | Uint8Array {
    const size = this.paletteSize;
    const colors = this.#withHeader(
      ({ paletteStore }) => (size > 0 ? Array.from(new Int32Array(paletteStore.buffer, 0, size)) : []),
      this.paletteBytes,
    );
    if (format === undefined) return colors;
    const words = Int32Array.from(colors, (color) => color ^ 0xff000000);
    return new RowConverter("bgra8888", format).convert(new Uint8Array(words.buffer), size);
  }

  /** How long each frame is meant to be shown, in ms, as the file has it. */
  getDelays(): number[] {
    if (!isBytes(this.input) && this.input.decoder) refuseSecondPass();
    const delays: number[] = [];
    const decoding = new Decoding(this, { isBare: true });
    try {
      while (delays.length < this.frames) {
        const status = decoding.decoder.nextFrame();
        if (status === END) break;
        if (status === READY) delays.push(decoding.decoder.delay);
        else decoding.serve(status);
      }
    } finally {
      decoding.release();
    }
    return delays;
  }

  /**
   * Chooses the frame that `read` and `showImage` give, from 0. From then on an animation keeps its decoder between
   * frames, until its last frame has been read, `close` is called or something else needs the memory.
   */
  selectFrame(frame: number): void {
    const count = this.frames || MAX_FRAMES;
    if ((frame & MAX_FRAMES) !== frame || frame >= count)
      refuseArgument(
        `This image has ${count === 1 ? "only frame 0" : `frames 0 to ${count - 1}`}, not ${frame}.`,
      );
    if (count > 1) this.wantedFrame = frame;
  }

  /** The size that `read` and `showImage` give with these options. */
  sizeFor(options: ViewOptions): Size {
    const { width, height } = viewOf(this, options) ?? this;
    return { width, height };
  }

  /** The smallest `budget` with which `read` can give rows in this format and with these options. */
  memoryFor<Context>(format: FormatLike, options: ReadOptions<Context> = {}): number {
    return this.bytesFor(requestFor(this, pixelFormat(format), options));
  }

  /** As `bytesFor`, but throws if the request's budget is less. @internal */
  requireBytesFor(request: Request): number {
    const needed = this.bytesFor(request);
    const { budget = needed } = request;
    return needed > budget ? refuseBudget(this, needed, budget) : needed;
  }

  /** @internal */
  bytesFor(request: Request): number {
    return this.#withHeader((decoder) => leastBytes(this, decoder, request, decoder.seekable));
  }

  /**
   * Gives each row of the selected frame to `onRow`, upright and from the top down. Returns false if it was cancelled,
   * or if the image is pushed: then the rows come as the bytes do.
   */
  read<Context = undefined>(
    format: FormatLike,
    onRow: RowCallback<Context>,
    options?: ReadOptions<Context>,
  ): boolean {
    const reading = this.startReading(format, onRow, options);
    if (isBytes(this.input) || !this.input.run) reading.step(Infinity);
    return reading.complete;
  }

  /** As `read`, but the work is done by calls to the result's `step`, so that other things can run in between. */
  startReading<Context = undefined>(
    format: FormatLike,
    onRow: RowCallback<Context>,
    options: ReadOptions<Context> = {},
  ): Reading {
    const start = (): RowReading<Context> => new RowReading(this, pixelFormat(format), onRow, options);
    return !isBytes(this.input) && this.input.run ? this.input.run(start) : start();
  }

  /** Gives back what an animation keeps between frames. The image can still be used. */
  close(): void {
    this.parked?.release();
    this.parked = undefined;
  }

  #withHeader<Result>(use: (decoder: Decoder) => Result, paletteBytes = 0): Result {
    const { input, reader } = this;
    if (!isBytes(input) && input.run) return use(input.decoder ?? refuseSecondPass());
    const decoder = new reader.Decoder();
    try {
      if (paletteBytes > 0) decoder.palette = decoder.paletteStore = new Uint8Array(paletteBytes);
      readHeader(input, reader, decoder);
      return use(decoder);
    } finally {
      releaseRecord(decoder);
    }
  }
}

/** Reads the header of an image, with whichever of `readers` knows its content. */
export function openImage(
  source: Readonly<Uint8Array> | ByteBuffer | ImageSource,
  readers: readonly Reader[],
): Image {
  const input = asBytes<Input>(source);
  const start = isBytes(input) ? input : input?.start?.();
  if (!start) {
    refuseArgument(
      'An image is opened from its bytes (import photo from "./photo.png") or from fileSource(file), ' +
        `not from ${typeof source === "string" ? "a name" : `this ${typeof source}`}.`,
    );
  }
  const reader = identify(start, readers);
  const decoder = new reader.Decoder();
  try {
    readHeader(input, reader, decoder);
    return new Image(input, reader, decoder);
  } finally {
    releaseRecord(decoder);
  }
}

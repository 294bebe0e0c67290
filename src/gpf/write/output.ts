// An image file that is being written, a row at a time.
import { GgiError } from "../../error.js";
import { Lease } from "../../galloc/memory.js";
import type { Color } from "../../gcp/color.js";
import { rowBytes } from "../../gcp/format.js";
import type { Layout } from "../../gcp/layout.kernel.js";
import type { Encoder } from "./encoder.kernel.js";
import { type Plan, openEncoder, planEncoding, setSourcePalette } from "./encoding.js";
import { type FrameOptions, type WriteOptions, checkDelay, checkPalette, checkPicture } from "./options.js";
import type { Picture, Writer } from "./writer.js";

/** Takes a file's bytes in order. They are lent for the call alone: write them out or copy them. */
export type Sink = (bytes: Readonly<Uint8Array>) => void;

function refuse(problem: string): never {
  throw new GgiError("argument", problem);
}

/** Its memory is taken with the first row, and given back with the last, or when any call throws. */
export class ImageOutput {
  /** The most bytes that it takes from the allocator. */
  readonly memoryNeeded: number;
  readonly #writer: Writer;
  readonly #sink: Sink;
  readonly #picture: Picture;
  readonly #plan: Plan;
  readonly #rowBytes: number;
  readonly #lease = new Lease("image encoder");
  #encoder: Encoder | undefined;
  #state: "open" | "busy" | "complete" | "abandoned" = "open";
  #frame = 0;
  #y = 0;
  #delay: number;
  #palette: readonly Color[];

  /** @internal */
  constructor(writer: Writer, sink: Sink, options: WriteOptions) {
    this.#writer = writer;
    this.#sink = sink;
    this.#picture = checkPicture(writer, options);
    this.#plan = planEncoding(writer, this.#picture, options.budget);
    this.#rowBytes = rowBytes(this.#picture.format, options.width);
    this.#delay = checkDelay(options.delay ?? 100);
    this.#palette = this.#picture.palette;
    this.memoryNeeded = this.#plan.total;
  }

  /** Between frames: sets the delay, or a GIF's palette, for the next frame and those after it. */
  setFrame({ delay, palette }: FrameOptions): void {
    try {
      this.#requireOpen();
      if (this.#y > 0) refuse(`Frame ${this.#frame} has begun. Call setFrame before a frame's first row.`);
      if (delay !== undefined) this.#delay = checkDelay(delay);
      if (palette !== undefined) this.#setPalette(checkPalette(this.#picture.format, palette));
    } catch (error) {
      this.abort();
      throw error;
    }
  }

  /** Encodes the next row, or several that follow each other. The last row of the last frame completes the file. */
  write(rows: Readonly<Uint8Array>): void {
    try {
      this.#requireOpen();
      this.#checkRows(rows);
      this.#state = "busy";
      for (let start = 0; start < rows.length; start += this.#rowBytes) this.#writeRow(rows, start);
      if (this.#frame < this.#picture.frames) {
        this.#state = "open";
        return;
      }
      if (this.#writer.closing) this.#send(this.#writer.closing());
      this.#state = "complete";
      this.#lease.release();
    } catch (error) {
      this.abort();
      throw error;
    }
  }

  /** Throws if rows are still missing, after giving the memory back. It does nothing after a failure. */
  close(): void {
    if (this.#state === "complete" || this.#state === "abandoned") return;
    this.abort();
    refuse(`The image was closed with ${this.#rowsLeft()} rows still to come. Write them, or call abort().`);
  }

  /** Gives the memory back, and leaves an unfinished file as it is. */
  abort(): void {
    if (this.#state !== "complete") this.#state = "abandoned";
    this.#lease.release();
  }

  #rowsLeft(): number {
    return (this.#picture.frames - this.#frame) * this.#picture.height - this.#y;
  }

  #requireOpen(): void {
    if (this.#state === "open") return;
    if (this.#state === "busy") refuse("A sink cannot write to the image that called it.");
    throw new GgiError(
      "closed",
      this.#state === "complete"
        ? "The image has all its rows already. Give a larger `height`, or more `frames`."
        : "The image was abandoned, by abort() or an earlier error. Start again with createImage.",
    );
  }

  #checkRows(rows: Readonly<Uint8Array>): void {
    if (!(rows instanceof Uint8Array)) refuse("Rows are given as a Uint8Array.");
    const size = this.#rowBytes;
    if (rows.length === size) return;
    const { width, format } = this.#picture;
    if (rows.length === 0 || rows.length % size !== 0)
      refuse(
        `A row of ${width} ${format.name} pixels is ${size} bytes, but ${rows.length} were given. Give whole rows.`,
      );
    if (rows.length / size > this.#rowsLeft())
      refuse(`${rows.length / size} rows were given, but the image has room for ${this.#rowsLeft()} more.`);
  }

  #setPalette(palette: readonly Color[]): void {
    const first = this.#picture.palette;
    const isFirst = palette.length === first.length && palette.every((color, i) => color === first[i]);
    if (!isFirst && !(this.#writer.changesPalette && this.#plan.keepsIndices))
      refuse(
        "Only a GIF of palette1 to palette8 rows can change its palette. Keep the first, or give rgb888 rows.",
      );
    this.#palette = isFirst ? first : palette;
  }

  #startFrame(): Encoder {
    const encoder = (this.#encoder ??= openEncoder(this.#writer, this.#picture, this.#plan, this.#lease));
    const frame = { index: this.#frame, delay: this.#delay, palette: this.#palette };
    if (this.#writer.changesPalette && this.#plan.keepsIndices)
      setSourcePalette(encoder.source as Layout, frame.palette);
    this.#send(this.#writer.opening(this.#picture, this.#plan.stored, frame, encoder));
    encoder.startFrame(frame.index);
    return encoder;
  }

  #writeRow(rows: Readonly<Uint8Array>, start: number): void {
    const encoder = this.#y === 0 ? this.#startFrame() : (this.#encoder as Encoder);
    const stray = encoder.take(rows, start);
    if (stray >= 0)
      refuse(
        `Row ${this.#y} has index ${stray}, but the palette has ${this.#palette.length} colours. Give a longer one.`,
      );
    for (let length = encoder.run(); length > 0; length = encoder.run())
      this.#send(encoder.output.subarray(0, length));
    if (++this.#y < this.#picture.height) return;
    this.#y = 0;
    this.#frame++;
  }

  #send(bytes: Uint8Array): void {
    const sink = this.#sink;
    sink(bytes);
    if (this.#state !== "busy") this.#requireOpen();
  }
}

/** Starts an image file, in the format of `writer`. Nothing is taken or sent before its first row. */
export function createImage(writer: Writer, sink: Sink, options: WriteOptions): ImageOutput {
  if (!writer?.Encoder) refuse('This is not a writer. Import one, such as "ggi-xs/gpf/write/png".');
  if (typeof sink !== "function") refuse("The sink is a function that takes the file's bytes.");
  if (typeof options !== "object" || options === null) refuse("Give the image's width, height and format.");
  return new ImageOutput(writer, sink, options);
}

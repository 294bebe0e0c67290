// One pass over an image: a decoder and its memory, held only for as long as that takes.
import { GgiError } from "../error.js";
import { Lease, memory } from "../galloc/memory.js";
import { Converter } from "../gcp/convert.kernel.js";
import type { Layout } from "../gcp/layout.kernel.js";
import type { KernelRecord } from "../kernel/native.js";
import type { AssembledRows } from "./assemble.kernel.js";
import { type Decoder, PAUSED } from "./decoder.kernel.js";
import { refuseArgument } from "./errors.js";
import type { Image } from "./image.js";
import { Plan, directRows } from "./plan.js";
import type { Reader } from "./reader.js";
import { DirectRows, type RowSource } from "./rows.kernel.js";
import type { Runs } from "./runs.kernel.js";
import { type Input, WINDOW_BYTES, isBytes, readHeader, serve } from "./source.js";
import { type ToneOptions, applyTone } from "./tone.js";
import type { View } from "./view.js";

/** The most that a converter's table takes. */
const TABLE_BYTES = 1024;
/** What decoding takes in all when there is no `budget` and more would only save time. A panel's band fits beside it in 64 KB. */
const USUAL_BYTES = 52000;
/** What an animation's canvas leaves free when there is no `budget`. */
const HEADROOM = 8000;

/** What is wanted of an image. */
export interface Request {
  /** Undefined is the first frame, with no others to follow. */
  readonly frame?: number;
  readonly view?: View;
  readonly budget?: number;
  readonly tone?: ToneOptions;
  /** Bytes that the caller will take from `extras`. */
  readonly extra?: number;
  /** Whether runs will do, if rows do not fit. */
  readonly takesRuns?: boolean;
  /** Whether the caller drives the decoder itself, and wants no stages. */
  readonly isBare?: boolean;
}

export const WHOLE: Request = /*#__PURE__*/ Object.freeze({});

function isPlain(decoder: Decoder, { frame, view, isBare }: Request): boolean {
  return (
    (view === undefined && frame === undefined && decoder.ordered && decoder.orientation === 1) ||
    isBare === true
  );
}

/** What every pass takes, given a decoder that has read the header. */
function baseBytes(input: Input, reader: Reader, decoder: Decoder, paletteBytes: number): number {
  return (
    reader.Decoder.byteLength +
    (reader.Scratch?.byteLength ?? 0) +
    DirectRows.byteLength +
    Converter.byteLength +
    decoder.workBytes() +
    paletteBytes +
    (decoder.bits <= 8 ? TABLE_BYTES : 0) +
    (isBytes(input) ? 0 : WINDOW_BYTES)
  );
}

/** The smallest budget for a request, given a decoder that has read the header. With `mayReduce`, it may be changed. */
export function leastBytes(image: Image, decoder: Decoder, request: Request, mayReduce: boolean): number {
  const { view, frame, extra = 0 } = request;
  const stages = isPlain(decoder, request)
    ? 0
    : new Plan(decoder, view, image.hasAlpha, frame !== undefined, mayReduce).least;
  return stages + baseBytes(image.input, image.reader, decoder, image.paletteBytes) + extra;
}

/** What a converter takes beyond the usual, to find colours in a target's palette. */
export function tableBytesFor(palette: object | undefined): number {
  return palette ? TABLE_BYTES : 0;
}

export function checkBudget(budget: number | undefined): void {
  if (budget !== undefined && !(typeof budget === "number" && budget >= 0))
    refuseArgument(`\`budget\` is a number of bytes, not ${String(budget)}.`);
}

export function refuseBudget({ type, width, height }: Image, needed: number, budget: number): never {
  throw new GgiError(
    "memory",
    `This ${width}×${height} ${type.toUpperCase()} image needs ${needed} bytes to decode, but the budget is ${budget}. ` +
      `Raise \`budget\` to ${needed}, or use a smaller image.`,
  );
}

function keyOf({ view, budget, extra }: Request): string {
  const area = view?.area;
  return [area?.x, area?.y, area?.width, area?.height, view?.width, view?.height, budget, extra].join();
}

export class Decoding {
  readonly lease = new Lease("image decoder");
  readonly decoder: Decoder;
  readonly rows: RowSource;
  /** There instead of whole rows, if the request takes runs and rows do not fit. */
  declare readonly runs?: Runs;
  readonly #image: Image;
  #request: Request;
  /** What only an animation has. `key` is the request, less its frame. */
  #animation: { assembler: AssembledRows; extras: Lease; key: string; frame: number } | undefined;

  /** The pass that an animation was left at, moved to the request's frame; or else a new one. */
  static of(image: Image, request: Request): Decoding {
    const { parked } = image;
    if (parked) {
      if (request.frame !== undefined && parked.#animation?.key === keyOf(request)) {
        image.parked = parked.lease.shrink = undefined;
        parked.#request = request;
        parked.select(request.frame);
        return parked;
      }
      image.close();
    }
    return new Decoding(image, request);
  }

  constructor(image: Image, request: Request = WHOLE) {
    const { input, reader, paletteBytes } = (this.#image = image);
    const { lease } = this;
    this.#request = request;
    try {
      let decoder = isBytes(input) ? undefined : input.decoder;
      // A pushed image's stream holds these already.
      const held = decoder ? reader.Decoder.byteLength + paletteBytes + WINDOW_BYTES : 0;
      if (!decoder) {
        if (request === WHOLE) memory().require(image.memoryNeeded, lease.purpose);
        decoder = lease.record(reader.Decoder);
        if (paletteBytes > 0) decoder.palette = decoder.paletteStore = lease.bytes(paletteBytes);
        readHeader(input, reader, decoder, lease);
        if (image.frames !== 1 || decoder.frames === 0) decoder.frames = image.frames;
      }
      this.decoder = decoder;
      if (isPlain(decoder, request)) {
        if (request !== WHOLE)
          this.#require(leastBytes(image, decoder, request, false), held, request.budget);
        this.rows = directRows(lease, decoder);
      } else {
        const plan = new Plan(decoder, request.view, image.hasAlpha, request.frame !== undefined, true);
        const base = baseBytes(input, reader, decoder, paletteBytes) + (request.extra ?? 0);
        const bytes = this.#share(plan, base, held, request);
        if (bytes < 0) ({ rows: this.rows, runs: this.runs } = plan.buildRuns(lease));
        else this.rows = plan.build(lease, bytes);
        if (request.frame !== undefined) {
          const assembler = plan.assembler as AssembledRows;
          this.#animation = { assembler, extras: new Lease(lease.purpose), key: keyOf(request), frame: 0 };
          this.select(request.frame);
        }
      }
      decoder.work = lease.bytes(decoder.workBytes());
      if (reader.Scratch)
        (decoder as Decoder & { scratch: KernelRecord }).scratch = lease.record(reader.Scratch);
    } catch (error) {
      lease.release();
      throw error;
    }
  }

  /** Throws unless `total` bytes fit, of which `held` are outside the lease and taken. */
  #require(total: number, held: number, budget: number | undefined): void {
    if (budget !== undefined && total > budget) refuseBudget(this.#image, total, budget);
    const { lease } = this;
    memory().require(total - held - lease.size, lease.purpose);
  }

  /** The bytes that the plan's stages get, beside `base`; or -1 for runs. */
  #share(plan: Plan, base: number, held: number, { budget, frame, takesRuns }: Request): number {
    const pool = memory();
    const { purpose, size } = this.lease;
    const taken = held + size;
    const least = base + plan.least;
    if (
      takesRuns &&
      plan.allowsRuns &&
      (least > (budget ?? least) || !pool.makeRoom(least - taken, purpose))
    ) {
      this.#require(base + plan.fixed, held, budget);
      return -1;
    }
    this.#require(least, held, budget);
    const room = pool.freeFor(purpose) + taken - base;
    if (budget !== undefined) return Math.min(budget - base, room) | 0;
    if (frame !== undefined && plan.most <= room - HEADROOM) return plan.most;
    return Math.min(Math.max(USUAL_BYTES - base, plan.modest), room);
  }

  /** Where the caller's own buffers come from. They go back at `close`. */
  get extras(): Lease {
    return this.#animation?.extras ?? this.lease;
  }

  /** Makes `rows` those of another frame. The request had a `frame`. */
  select(frame: number): void {
    const animation = this.#animation;
    if (!animation) return;
    animation.frame = frame;
    animation.assembler.select(frame);
    this.rows.rewind();
  }

  /** A converter from the rows' layout to `target`. */
  converterTo(target: Layout): Converter {
    const { tone, view } = this.#request;
    const { decoder } = this;
    if (!tone && this.rows instanceof DirectRows) decoder.prefer(target);
    const lease = this.extras;
    const converter = lease.record(Converter);
    converter.from = this.rows.layout;
    converter.to = target;
    if (tone) {
      const { width, height } = view ?? this.#image;
      applyTone(converter, tone, this.runs ? Math.max(width, height) : width, lease);
    }
    if (!decoder.seekable) decoder.listener = converter;
    const size = converter.tableBytes();
    if (size > 0) converter.table = lease.bytes(size);
    converter.prepare();
    return converter;
  }

  /** Sees to a step that returned HUNGRY or FAILED. Returns whether it can be made again now; or throws. */
  serve(status: number): boolean {
    const image = this.#image;
    if (this.decoder.allowance === PAUSED) return false;
    try {
      return serve(status, image.input, image.reader, this.decoder);
    } catch (error) {
      if (this.#animation) this.#animation.key = "";
      throw error;
    }
  }

  /** Gives the memory back. An animation with frames to come keeps its place until the memory is wanted. */
  close(): void {
    const animation = this.#animation;
    if (!animation) return this.lease.release();
    const image = this.#image;
    animation.extras.release();
    if (animation.key && animation.frame + 1 < image.frames && this.decoder.seekable) {
      image.close();
      this.decoder.allowance = -1;
      image.parked = this;
      this.lease.shrink = () => image.close();
    } else {
      this.lease.release();
    }
  }

  /** As `close`, but nothing is kept. */
  release(): void {
    this.#animation?.extras.release();
    this.lease.release();
  }
}

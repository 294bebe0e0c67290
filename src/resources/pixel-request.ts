// Requests for resources that are pictures in a format of their own. A higher library extends `PixelRequest` to put
// its own object, and what that costs, on top of the pixels.
import type { Motor } from "../galloc/motor.js";
import type { Carb, Pool, ResourceType, Tank } from "../galloc/properties.js";
import {
  type Context,
  type Cost,
  type Offer,
  type Refusal,
  Request,
  type Ties,
  refuseRequest,
} from "../galloc/request.js";
import { isIndexed } from "../gcp/converter.js";
import { type PixelFormat, rowBytes } from "../gcp/format.js";
import { PAIRED } from "../gcp/layout.kernel.js";
import { type FormatLike, pixelFormat } from "../gcp/named.js";
import { visualOf } from "./frame.js";
import { Pixels, type Source, pictureSize } from "./pixels.js";
import { type SizeOptions, checkSize, settleSize, sizeSteps } from "./size.js";

const OBJECTS = 3000;

export interface PixelOptions extends SizeOptions {
  /** Left out, it is the screen's; or YUYV for a window, and RGB565 for a sprite or a video. */
  readonly format?: FormatLike | undefined;
  /** Its pictures, such as a file in flash. They are used where they lie, unless the storage says otherwise. */
  readonly data?: Readonly<Uint8Array> | undefined;
}

/** @internal */
export interface PixelOffer extends Offer {
  readonly properties: { tank: Tank; motor?: Motor; carb?: Carb };
  /** When the data or the resource above is copied. */
  readonly copy: "never" | "at once" | "on write";
}

/** @internal */
export abstract class PixelRequest<T> extends Request<T> {
  declare readonly options: PixelOptions;
  readonly #format: PixelFormat | undefined;

  /** `own` names the subclass's options. */
  constructor(type: ResourceType, options: PixelOptions, own = "") {
    super(type, options, `${own} width height count format data`);
    checkSize(options);
    if (options.data !== undefined && !(options.data instanceof Uint8Array))
      refuseRequest(`\`data\` is a Uint8Array, such as an imported file; not ${String(options.data)}.`);
    this.#format = options.format === undefined ? undefined : pixelFormat(options.format);
  }

  /** What the subclass takes besides the pixels and their palette. */
  protected abstract extraCost(tank: Tank, context: Context): Omit<Cost, "outside">;

  /** Makes the subclass's object. Its `untie` must release the pixels. */
  protected abstract wrap(pixels: Pixels, offer: PixelOffer, ties: Ties): T;

  /** With nothing of its own to say about its pixels, it has those of the resource above. */
  get #sharesAbove(): boolean {
    const { seeAbove, width, height, count, format, data } = this.options;
    return seeAbove === true && [width, height, count, format, data].every((part) => part === undefined);
  }

  override get usesScreen(): boolean {
    const { width, height, format } = this.options;
    return !this.#sharesAbove && [width, height, format].includes(undefined);
  }

  override get steps(): readonly number[] {
    return this.#sharesAbove || this.options.data ? [] : sizeSteps(this.options);
  }

  #tank(context: Context): (Tank & { exact: boolean; auto: boolean }) | Refusal {
    const { options } = this;
    if (this.#sharesAbove) {
      const { properties, excludes } = context.above as Offer;
      const { tank } = properties;
      if (!tank || excludes)
        return {
          status: "underspecified",
          reason: "refers to a resource that has no pixels. Give it a size.",
        };
      if (tank.count === 0)
        return { status: "unavailable", reason: "needs a frame, and the mode has none.", wantsFrame: true };
      return { ...tank, count: "mode" in properties ? 1 : tank.count, exact: true, auto: true };
    }
    const format =
      this.#format ??
      (this.type === "window" ? pixelFormat("yuyv") : context.screen?.properties.tank?.format);
    if (!format)
      return { status: "underspecified", reason: "has no `format`. Give it one, or add a mode before it." };
    const unit = {
      x: format.planes > 1 || (format.flags & PAIRED) !== 0 ? 2 : 1,
      y: format.planes > 1 ? 2 : 1,
    };
    const { data, width, height, count = 1 } = options;
    const given = width && height && { width, height, count, exact: true, auto: false };
    const size = data ? given : settleSize(options, context, unit);
    if (!size)
      return { status: "underspecified", reason: "has `data`, and so needs its `width` and `height`." };
    if ("reason" in size) return size;
    const stride = format.planes > 1 ? size.width : rowBytes(format, size.width);
    const paletteSize = isIndexed(format) ? 1 << Math.min(8, format.bitsPerPixel) : 0;
    const tank = { ...size, auto: size.auto || !this.#format, format, stride, paletteSize };
    if (size.width % unit.x !== 0 || size.height % unit.y !== 0)
      return {
        status: "unavailable",
        reason: `is ${format.name}, whose sides are multiples of ${unit.x}×${unit.y}.`,
      };
    const needed = tank.count * pictureSize(tank);
    if (data && data.length < needed)
      return {
        status: "underspecified",
        reason: `needs ${needed} bytes of \`data\`, but has ${data.length}.`,
      };
    return tank;
  }

  settle(context: Context): PixelOffer | Refusal {
    const settled = this.#tank(context);
    if ("reason" in settled) return settled;
    const { exact, auto, ...tank } = settled;
    const { data, storageNeed = [], storageOk } = this.options;
    const isLent = data !== undefined || this.#sharesAbove;
    const namesRam = storageNeed.some((need) => need === "ram" || need === "dma" || need === "psram");
    const moves = namesRam || (data !== undefined && storageOk?.includes("flash") === false);
    const copy = !isLent
      ? "never"
      : storageNeed.includes("copy-on-write")
        ? "on write"
        : moves
          ? "at once"
          : "never";
    if (storageNeed.includes("read-only") && !isLent)
      return { status: "underspecified", reason: "is read-only, and so needs `data`." };
    const staysInFlash = data !== undefined && !moves;
    const pools: Pool[] = staysInFlash ? ["flash"] : ["ram", "psram", "dma"];
    const size = tank.count * pictureSize(tank);
    const extra = this.extraCost(tank, context);
    return {
      summary: `${tank.count > 1 ? `${tank.count} of ` : ""}${tank.width}×${tank.height} ${tank.format.name}`,
      cost: {
        ...extra,
        bytes: extra.bytes + 4 * tank.paletteSize + (isLent && copy === "never" ? 0 : size),
        objects: extra.objects + OBJECTS,
        outside: staysInFlash ? size : 0,
      },
      pools,
      exact,
      auto,
      shared: isLent && copy !== "at once",
      properties: { tank },
      copy,
    };
  }

  #source(above: unknown): Source | undefined {
    const { data, storageNeed } = this.options;
    if (!this.#sharesAbove) return data && { bytes: data };
    const other = above instanceof Pixels ? above : (above as { pixels?: Pixels }).pixels;
    const frame = (): Uint8Array => visualOf(above).directBuffer().bytes;
    return {
      get bytes() {
        return other ? other.bytes : frame();
      },
      watch: other && ((moved) => other.watch(moved)),
      writable: storageNeed?.includes("read-only") ? undefined : other ? () => other.writable() : frame,
    };
  }

  tie(offer: PixelOffer, ties: Ties): T {
    const pixels = new Pixels(
      this.name,
      offer.properties.tank,
      this.#source(ties.above),
      offer.copy === "on write",
    );
    try {
      if (offer.copy === "at once") pixels.takeOwn();
      return this.wrap(pixels, offer, ties);
    } catch (error) {
      pixels.release();
      throw error;
    }
  }
}

class PlainRequest extends PixelRequest<Pixels> {
  protected extraCost(): Cost {
    return { records: 0, bytes: 0, objects: 0 };
  }

  protected wrap(pixels: Pixels): Pixels {
    return pixels;
  }

  untie(pixels: Pixels): void {
    pixels.release();
  }
}

/** Pixels for the app's own use. With only `seeAbove`, they are those of the frame that is drawn on. */
export function requestDirectBuffer(options: PixelOptions = {}): Request<Pixels> {
  return new PlainRequest("direct buffer", options);
}

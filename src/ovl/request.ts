// Overlays in GAlloc's request lists.
import { LONGEST_SIDE } from "../blt/bob.js";
import { motorWith } from "../galloc/motor.js";
import type { Carb, Mix, Tank } from "../galloc/properties.js";
import type { Context, Cost, Refusal, Request, Ties } from "../galloc/request.js";
import type { PixelFormat } from "../gcp/format.js";
import { PAIRED } from "../gcp/layout.kernel.js";
import { visualOf } from "../resources/frame.js";
import { type PixelOffer, type PixelOptions, PixelRequest } from "../resources/pixel-request.js";
import type { Pixels } from "../resources/pixels.js";
import { OVERLAY_OPTIONS, type OverlayOptions, around, groupFor, paneFor, start } from "./create.js";
import { Overlay } from "./overlay.js";
import { type OverlayGroup, attach } from "./ovl.js";
import { FARTHEST } from "./pane.kernel.js";
import { type SpriteSubtype, requireSpriteSubtype } from "./sprite.js";
import { type Coloring, isYuv } from "./store.js";
import { Video } from "./video.js";

/** With the records that are not leased, and a share of the visual's Ovl. */
const OBJECTS = 3000;
/** Leased only so that GAlloc sees whether an overlay with no memory of its own has been closed. */
const TOKEN_BYTES = 4;
/** The most that an overlay is enlarged or reduced. */
const MAX_SCALE = 16;

export interface OverlayRequestOptions extends PixelOptions, OverlayOptions, Coloring {}

export interface SpriteRequestOptions extends OverlayRequestOptions {
  readonly subtype?: SpriteSubtype;
}

function carbOf({ channels, planes, flags }: PixelFormat): Carb {
  const depth = channels.find(({ meaning }) => meaning === "a")?.bits ?? 0;
  const mixes: Mix[] = planes > 1 || (flags & PAIRED) !== 0 ? ["copy"] : ["copy", "key"];
  return { mixes: depth > 0 ? [...mixes, "alpha"] : mixes, depth };
}

class OverlayRequest extends PixelRequest<Overlay> {
  declare readonly options: SpriteRequestOptions;

  constructor(type: "sprite" | "window" | "video", options: SpriteRequestOptions) {
    const own = `${type === "sprite" ? "subtype " : ""}key palette ${OVERLAY_OPTIONS}`;
    const takesDefault = type !== "window" && !options?.seeAbove && options?.format === undefined;
    super(type, takesDefault ? { ...options, format: "rgb565be" } : options, own);
  }

  override get usesScreen(): boolean {
    return true;
  }

  override settle(context: Context): PixelOffer | Refusal {
    if (!context.screen)
      return {
        status: "underspecified",
        reason: "has no screen. Add a mode before it, or attach to a visual.",
      };
    const offer = super.settle(context);
    if ("reason" in offer) return offer;
    const { tank } = offer.properties;
    if (tank.format.planes > 1 && this.type !== "window")
      return {
        status: "unavailable",
        reason: `cannot be ${tank.format.name}, which has planes. Use a window.`,
      };
    if (Math.max(tank.width, tank.height) > LONGEST_SIDE)
      return { status: "unavailable", reason: `has sides of up to ${LONGEST_SIDE}.` };
    const most = { x: MAX_SCALE, y: MAX_SCALE };
    const motor = motorWith({
      gridStart: { x: -FARTHEST, y: -FARTHEST },
      gridSize: { x: 2 * FARTHEST, y: 2 * FARTHEST },
      mulMax: most,
      divMax: most,
    });
    return { ...offer, properties: { tank, motor, carb: carbOf(tank.format) } };
  }

  protected extraCost({ format: { bitsPerPixel } }: Tank): Cost {
    return { records: 0, bytes: TOKEN_BYTES + (bitsPerPixel <= 8 ? 4 << bitsPerPixel : 0), objects: OBJECTS };
  }

  #make(group: OverlayGroup, pixels: Pixels): Overlay {
    const { type, options } = this;
    const subtype = type === "sprite" ? (options.subtype ?? "sprite") : isYuv(pixels.format) ? "yuv" : "mmu";
    pixels.lease.bytes(TOKEN_BYTES);
    return around(pixels, pixels, options, (bob) =>
      type === "video"
        ? new Video(group, paneFor(pixels), bob)
        : new Overlay(group, paneFor(pixels), subtype, bob),
    );
  }

  protected wrap(pixels: Pixels, _offer: PixelOffer, ties: Ties): Overlay {
    const ovl = attach(visualOf(ties.screen));
    try {
      const overlay = start(this.#make(groupFor(ovl, this.options), pixels), this.options);
      // Requests that refer to this one look for its pixels here.
      Object.assign(overlay, { pixels });
      (overlay.watchers ??= []).unshift(() => overlay.open ?? ovl.detach());
      return overlay;
    } catch (error) {
      ovl.detach();
      throw error;
    }
  }

  untie(overlay: Overlay): void {
    overlay.close();
  }
}

/**
 * A sprite as a request of GAlloc, whose `tie` gives it. Like any overlay that is requested, it is shown on the mode
 * before it in the list, and keeps Ovl attached there for as long as it is open.
 */
export function requestSprite(options: SpriteRequestOptions = {}): Request<Overlay> {
  if (options?.subtype !== undefined) requireSpriteSubtype(options.subtype);
  return new OverlayRequest("sprite", options);
}

/** A window that another producer fills, such as a camera, as a request of GAlloc. */
export function requestWindow(options: OverlayRequestOptions = {}): Request<Overlay> {
  return new OverlayRequest("window", options);
}

/** A video as a request of GAlloc. Its decoder is a request of its own: `requestDecoder`. */
export function requestVideo(options: OverlayRequestOptions = {}): Request<Video> {
  return new OverlayRequest("video", options) as Request<Overlay> as Request<Video>;
}

// Overlays in GAlloc's request lists.
import { LONGEST_SIDE } from "../blt/bob.js";
import type { Tank } from "../galloc/properties.js";
import type { Context, Cost, Refusal, Request, Ties } from "../galloc/request.js";
import { visualOf } from "../resources/frame.js";
import { type PixelOffer, type PixelOptions, PixelRequest } from "../resources/pixel-request.js";
import type { Pixels } from "../resources/pixels.js";
import { OVERLAY_OPTIONS, type OverlayOptions, around, groupFor, paneFor, start } from "./create.js";
import { Overlay } from "./overlay.js";
import { type Group, attach, refuseOverlay } from "./ovl.js";
import { FARTHEST } from "./pane.kernel.js";
import { type SpriteSubtype, requireSpriteSubtype } from "./sprite.js";
import { type Coloring, isYuv } from "./store.js";
import { Video } from "./video.js";

/** With the records that are not leased, and a share of the visual's Ovl. */
const OBJECTS = 3000;
/** Leased only so that GAlloc sees whether an overlay with no memory of its own has been closed. */
const TOKEN_BYTES = 4;

export interface OverlayRequestOptions extends PixelOptions, OverlayOptions, Coloring {
  /** For a sprite. */
  readonly subtype?: SpriteSubtype;
}

class OverlayRequest extends PixelRequest<Overlay> {
  declare readonly options: OverlayRequestOptions;

  override settle(context: Context): PixelOffer | Refusal {
    if (!context.screen)
      return {
        status: "underspecified",
        reason: "has no screen. Add a mode before it, or attach to a visual.",
      };
    const offer = super.settle(context);
    if ("reason" in offer) return offer;
    const { tank, motor } = offer.properties;
    if (tank.format.planes > 1 && this.type !== "window")
      return {
        status: "unavailable",
        reason: `cannot be ${tank.format.name}, which has planes. Use a window.`,
      };
    if (Math.max(tank.width, tank.height) > LONGEST_SIDE)
      return { status: "unavailable", reason: `has sides of up to ${LONGEST_SIDE}.` };
    const grid = {
      gridStart: { x: -FARTHEST, y: -FARTHEST },
      gridSize: { x: 2 * FARTHEST, y: 2 * FARTHEST },
    };
    return { ...offer, properties: { ...offer.properties, motor: motor && { ...motor, ...grid } } };
  }

  protected extraCost({ format: { bitsPerPixel } }: Tank): Cost {
    return { records: 0, bytes: TOKEN_BYTES + (bitsPerPixel <= 8 ? 4 << bitsPerPixel : 0), objects: OBJECTS };
  }

  #make(group: Group, pixels: Pixels): Overlay {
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
 * An overlay as a request of GAlloc, whose `tie` gives it. It is shown on the mode before it in the list, and keeps Ovl
 * attached there for as long as it is open. A video's decoder is a request of its own: `requestDecoder`.
 */
export function requestOverlay(type: "video", options?: OverlayRequestOptions): Request<Video>;
export function requestOverlay(type: "sprite" | "window", options?: OverlayRequestOptions): Request<Overlay>;
export function requestOverlay(
  type: "sprite" | "window" | "video",
  options: OverlayRequestOptions = {},
): Request<Overlay> {
  if (type !== "sprite" && type !== "window" && type !== "video")
    refuseOverlay(`An overlay's type is "sprite", "window" or "video", not ${String(type)}.`);
  if (options?.subtype !== undefined) requireSpriteSubtype(options.subtype);
  const own = `${type === "sprite" ? "subtype " : ""}key palette ${OVERLAY_OPTIONS}`;
  const takesDefault = type !== "window" && !options?.seeAbove && options?.format === undefined;
  return new OverlayRequest(type, takesDefault ? { ...options, format: "rgb565be" } : options, own);
}

// Windows: a camera's frames, a small frame buffer in any format, or a box of the visual's own frame.
import { bobFromVisual } from "../blt/bob-sources.js";
import { GgiError } from "../error.js";
import { requireKeys } from "../galloc/request.js";
import type { Box } from "../geometry.js";
import type { Visual } from "../visual/visual.js";
import {
  OVERLAY_OPTIONS,
  type OverlayOptions,
  PICTURE_OPTIONS,
  type PictureOptions,
  around,
  groupFor,
  paneFor,
  pixelsFor,
  start,
  tankFor,
} from "./create.js";
import { Overlay } from "./overlay.js";
import { type OverlayGroup, type Ovl, refuseOverlay } from "./ovl.js";
import { Pane } from "./pane.kernel.js";
import { isYuv } from "./store.js";

export interface WindowOptions extends OverlayOptions, PictureOptions {
  /** By default it follows `format`, and without that is `"yuv"`. An `"mmu"` window is RGB565 unless told otherwise. */
  readonly subtype?: "yuv" | "mmu";
  /** In place of pixels of its own, an MMU window has this box of the visual's frame. It starts over that box. */
  readonly area?: Box;
}

/** An MMU window on the visual's frame. @internal */
export class FrameWindow extends Overlay {
  readonly part: Visual;

  constructor(group: OverlayGroup, part: Visual) {
    super(group, new Pane(), "mmu", bobFromVisual(part));
    const { bob } = this;
    this.part = part;
    this.watchers = [() => this.open ?? bob.close()];
  }

  /** The pixels are the picture's too. */
  override invalidate(x?: number, y?: number, width?: number, height?: number): void {
    super.invalidate(x, y, width, height);
    this.part.invalidate(x, y, width, height);
  }
}

function onFrame(group: OverlayGroup, area: Box, options: WindowOptions): Overlay {
  const { visual, screen } = group.ovl;
  requireKeys("A window with an `area`", options, `subtype area ${OVERLAY_OPTIONS}`);
  if (options.subtype === "yuv") refuseOverlay('A window with an `area` has the subtype "mmu".');
  if (screen.list || screen.graphType.scheme === "text")
    throw new GgiError(
      "mode",
      "A window with an `area` needs a frame of pixels. Open the visual with `frames: 1`.",
    );
  const part = visual.subVisual(area?.x, area?.y, area?.width, area?.height);
  const origin = visual.getOrigin();
  return start(new FrameWindow(group, part), {
    x: part.pen.x - origin.x,
    y: part.pen.y - origin.y,
    ...options,
  });
}

/**
 * A window. One in YUV shows the frames that `setImage` is given where they lie, and takes memory for pixels only when
 * they are asked for, as by `toBuffer`.
 */
export function createWindow(ovl: Ovl, options: WindowOptions): Overlay {
  requireKeys("createWindow", options, `subtype area ${PICTURE_OPTIONS} ${OVERLAY_OPTIONS}`);
  const group = groupFor(ovl, options);
  const { area, data } = options;
  if (area !== undefined) return onFrame(group, area, options);
  const tank = tankFor(options, options.format ?? (options.subtype === "mmu" ? "rgb565be" : "yuyv"));
  const subtype = isYuv(tank.format) ? "yuv" : "mmu";
  if ((options.subtype ?? subtype) !== subtype)
    refuseOverlay(
      `A ${tank.format.name} window has the subtype "${subtype}", not "${String(options.subtype)}".`,
    );
  const pixels = subtype === "mmu" || data ? pixelsFor("window", tank, data) : undefined;
  return start(
    around(tank, pixels, options, (bob) => new Overlay(group, paneFor(tank), subtype, bob)),
    options,
  );
}

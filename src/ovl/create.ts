// What making any overlay comes to.
import { type Bob, LONGEST_SIDE } from "../blt/bob.js";
import { GgiError } from "../error.js";
import type { Tank } from "../galloc/properties.js";
import { requireWhole } from "../galloc/request.js";
import { isIndexed } from "../gcp/converter.js";
import { type PixelFormat, rowBytes } from "../gcp/format.js";
import { PAIRED } from "../gcp/layout.kernel.js";
import { type FormatLike, pixelFormat } from "../gcp/named.js";
import { Planes } from "../gcp/planes.kernel.js";
import { Pixels, pictureSize } from "../resources/pixels.js";
import { FLAG_NAMES, type Flags, applyFlags } from "./flags.js";
import type { Overlay } from "./overlay.js";
import { OverlayGroup, type Ovl, refuseOverlay, requireOvl } from "./ovl.js";
import { Pane } from "./pane.kernel.js";
import { PlanarPane } from "./planar-pane.kernel.js";
import { type Coloring, Store } from "./store.js";

/** What any overlay may be given as it is made. */
export interface OverlayOptions extends Partial<Flags> {
  /** In pixels. It starts in the top left corner. */
  readonly x?: number;
  readonly y?: number;
  /** It takes the lowest free slot there. The default is the `group` of its Ovl. */
  readonly group?: OverlayGroup;
  /** An overlay starts hidden, unless this is true. */
  readonly show?: boolean;
}

/** Pixels that are an overlay's own. */
export interface PictureOptions extends Coloring {
  readonly width?: number;
  readonly height?: number;
  readonly format?: FormatLike;
  /** How many pictures, one after another. `setImage` chooses among them. */
  readonly count?: number;
  /** The pictures, which may be in flash. They are copied only if the overlay is later written to. */
  readonly data?: Readonly<Uint8Array>;
}

export const OVERLAY_OPTIONS = `x y group show ${FLAG_NAMES}`;
export const PICTURE_OPTIONS = "width height format count data key palette";

/** The group that a new overlay will join. It throws unless that has a free slot. */
export function groupFor(ovl: Ovl, { group = ovl?.group }: OverlayOptions): OverlayGroup {
  if (!requireOvl(ovl).groups.includes(group)) {
    refuseOverlay(
      group instanceof OverlayGroup
        ? "That group is closed, or is another visual's. Make one with `ovl.createGroup()`."
        : "A `group` is what `ovl.createGroup()` gives, or the `group` of another overlay.",
    );
  }
  if (group.free(0, 1) >= 0) return group;
  throw new GgiError(
    "memory",
    `All ${group.slots} slots of this group are taken. Close an overlay, or make a group with \`ovl.createGroup()\`.`,
  );
}

/** Gives a new overlay its image, at so many dots a pixel, and then what the options say. If it throws, it is closed. */
export function start<O extends Overlay>(overlay: O, options: OverlayOptions, inDots = false): O {
  const { pane, bob, group } = overlay;
  const { scene, graphType } = group.ovl.screen;
  const isFine = inDots || (graphType.scheme === "text" && overlay.subtype !== "cursor");
  try {
    overlay.load(bob, bob.start);
    const width = pane.imageWidth * (isFine ? 1 : scene.zoomX);
    const height = pane.imageHeight * (isFine ? 1 : scene.zoomY);
    pane.place(0, 0, width, height, 0, 0, width, height);
    pane.restyle(0, 0xffffff);
    overlay.move(options.x ?? 0, options.y ?? 0);
    overlay.setPriority(group.free(0, 1));
    applyFlags(overlay, options);
    if (options.show) overlay.show();
  } catch (error) {
    overlay.close();
    throw error;
  }
  return overlay;
}

export function tankFor({ width, height, count = 1, data }: PictureOptions, like: FormatLike): Tank {
  requireWhole("width", width ?? null, 1, LONGEST_SIDE);
  requireWhole("height", height ?? null, 1, LONGEST_SIDE);
  requireWhole("count", count, 1, 4096);
  const format = pixelFormat(like);
  const [across, down] = [width as number, height as number];
  const isPlanar = format.planes > 1;
  if ((isPlanar || (format.flags & PAIRED) !== 0) && ((across | (isPlanar ? down : 0)) & 1) !== 0)
    refuseOverlay(
      `${format.name} has an even width${isPlanar ? " and height" : ""}, so not ${width}×${height}.`,
    );
  const stride = isPlanar ? across : rowBytes(format, across);
  const paletteSize = isIndexed(format) ? 1 << Math.min(8, format.bitsPerPixel) : 0;
  const tank = { width: across, height: down, count, format, stride, paletteSize };
  const size = count * pictureSize(tank);
  if (data !== undefined && !(data instanceof Uint8Array && data.length >= size))
    refuseOverlay(
      `The \`data\` of this overlay is a Uint8Array of ${size} bytes, but it has ${data?.length}.`,
    );
  return tank;
}

/** Pixels for an overlay that is made on the fly. */
export function pixelsFor(name: string, tank: Tank, data: Readonly<Uint8Array> | undefined): Pixels {
  return new Pixels(name, tank, data && { bytes: data }, true);
}

export function planesOf({ width, height, format }: Tank): Planes {
  const planes = new Planes();
  planes.define(width, height, format.planes, format.channels[1].meaning === "v");
  return planes;
}

export function paneFor(tank: Tank): Pane {
  if (tank.format.planes === 1) return new Pane();
  const pane = new PlanarPane();
  pane.planes = planesOf(tank);
  return pane;
}

/** Makes an overlay around pixels, which it then owns. If it throws, they are released. */
export function around<O extends Overlay>(
  tank: Tank,
  pixels: Pixels | undefined,
  coloring: Coloring,
  make: (bob: Bob) => O,
): O {
  try {
    const store = new Store(tank, pixels, coloring);
    const overlay = make(store.bob);
    overlay.store = store;
    return overlay;
  } catch (error) {
    pixels?.release();
    throw error;
  }
}

export function requireRows(format: PixelFormat, what: string): void {
  if (format.planes > 1) refuseOverlay(`A ${what} cannot be ${format.name}, which has planes. Use a window.`);
}

// Sprites, pointers and text cursors.
import { type Bob, requireBob } from "../blt/bob.js";
import { requireKeys } from "../galloc/request.js";
import { CLEAR } from "../gcp/color.kernel.js";
import {
  OVERLAY_OPTIONS,
  type OverlayOptions,
  PICTURE_OPTIONS,
  type PictureOptions,
  around,
  groupFor,
  pixelsFor,
  requireRows,
  start,
  tankFor,
} from "./create.js";
import { Overlay } from "./overlay.js";
import { type Ovl, refuseOverlay } from "./ovl.js";
import { Pane } from "./pane.kernel.js";

export type SpriteSubtype = "sprite" | "pointer" | "cursor";

export interface SpriteOptions extends OverlayOptions, PictureOptions {
  /**
   * Given no image and no size, a `"pointer"` is an arrow, and a `"cursor"` is a block of one character that blinks
   * and inverts.
   */
  readonly subtype?: SpriteSubtype;
  /** What it shows, read where it lies. Without it, the sprite has pixels of its own: `"rgb565be"` by default. */
  readonly image?: Bob;
}

/** The rows of an arrow, each of 12 pixels of 2 bits: clear, black or white. */
const ARROW = /*#__PURE__*/ Object.freeze([
  0x400000, 0x500000, 0x640000, 0x690000, 0x6a4000, 0x6a9000, 0x6aa400, 0x6aa900, 0x6aaa40, 0x6aaa90,
  0x6aa554, 0x69a400, 0x646900, 0x506900, 0x401a40, 0x001a40, 0x000500,
]);
const BLINK_MS = 500;

function arrow(): PictureOptions {
  const data = Uint8Array.from(
    { length: 3 * ARROW.length },
    (_, i) => ARROW[(i / 3) | 0] >> (16 - 8 * (i % 3)),
  );
  return { width: 12, height: ARROW.length, format: "palette2", palette: [CLEAR, 0x000000, 0xffffff], data };
}

/** One cell of a text mode, or the room of one character of `putString`. */
function block({ visual, screen }: Ovl): SpriteOptions {
  const { width, height } = screen.graphType.scheme === "text" ? { width: 1, height: 1 } : visual.charSize;
  const data = new Uint8Array(((width + 7) >> 3) * height).fill(255);
  return { width, height, format: "a1", data, tile: true, invert: true, blink: BLINK_MS };
}

export function requireSpriteSubtype(subtype: SpriteSubtype): SpriteSubtype {
  if (subtype === "sprite" || subtype === "pointer" || subtype === "cursor") return subtype;
  return refuseOverlay(`A sprite's subtype is "sprite", "pointer" or "cursor", not ${String(subtype)}.`);
}

/** A sprite: `createSprite(ovl, { image: openBob(ship), x: 40, y: 8, show: true })`. */
export function createSprite(ovl: Ovl, options: SpriteOptions): Overlay {
  if ((options as Partial<Bob>)?.sheet)
    refuseOverlay("Give the bob as `image`: createSprite(ovl, { image: bob }).");
  requireKeys("createSprite", options, `subtype image ${PICTURE_OPTIONS} ${OVERLAY_OPTIONS}`);
  const group = groupFor(ovl, options);
  const { image, width, height, format, count, data, key, palette } = options;
  const subtype = requireSpriteSubtype(options.subtype ?? "sprite");
  const hasPixels = (width ?? height ?? format ?? count ?? data ?? key ?? palette) !== undefined;
  if (image !== undefined) {
    if (hasPixels)
      refuseOverlay("A sprite with an `image` has that bob's size, format, key and palette. Leave them out.");
    return start(new Overlay(group, new Pane(), subtype, requireBob(image)), options);
  }
  if (!hasPixels && subtype === "sprite")
    refuseOverlay("A sprite needs an `image`, or a `width` and a `height`.");
  const all: SpriteOptions = hasPixels
    ? options
    : { ...(subtype === "pointer" ? arrow() : block(ovl)), ...options };
  const tank = tankFor(all, all.format ?? "rgb565be");
  requireRows(tank.format, "sprite");
  const pixels = pixelsFor("sprite", tank, all.data);
  const sprite = around(tank, pixels, all, (bob) => new Overlay(group, new Pane(), subtype, bob));
  return start(sprite, all, !hasPixels && subtype === "pointer");
}

// Which part of an image is wanted, and at what size.
import type { Box, Size } from "../geometry.js";
import { MAX_SIDE } from "./decoder.kernel.js";
import { refuseArgument } from "./errors.js";

/** How an image is cropped and scaled. */
export interface ViewOptions {
  /** The part of the upright image to use. It is cut to the image's edges. */
  readonly crop?: Box;
  /** The size to scale that part to. With only one of the two, the other keeps the proportions. */
  readonly width?: number;
  readonly height?: number;
  /**
   * With both `width` and `height`: `"contain"`, the default, gives the largest size that fits in them; `"scale-down"`
   * too, but never enlarges; `"cover"` fills them and cuts off the overhang; `"fill"` stretches.
   */
  readonly fit?: "contain" | "scale-down" | "cover" | "fill";
}

/** An area of the upright image, and the size that it is given at. */
export interface View extends Size {
  readonly area: Box;
}

function checkSide(name: string, value: number | undefined): void {
  if (value !== undefined && ((value & MAX_SIDE) !== value || value === 0))
    refuseArgument(`\`${name}\` is a whole number of pixels from 1 to ${MAX_SIDE}, not ${value}.`);
}

function cutToImage(image: Size, crop: Box): Box {
  const { x, y, width, height } = crop ?? {};
  if (![x, y, width, height].every(Number.isInteger))
    refuseArgument("`crop` needs whole numbers for x, y, width and height.");
  const left = Math.max(x, 0);
  const top = Math.max(y, 0);
  const right = Math.min(x + width, image.width);
  const bottom = Math.min(y + height, image.height);
  if (left >= right || top >= bottom) {
    refuseArgument(
      `The crop of ${width}×${height} at ${x}, ${y} has no pixel of this ${image.width}×${image.height} image.`,
    );
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

/** `side × to / from`, rounded, and at least 1. */
function inProportion(side: number, to: number, from: number): number {
  return Math.max(1, ((side * to + (from >> 1)) / from) >>> 0);
}

/** What the options ask of an image; or undefined if that is all of it, as it is. */
export function viewOf(image: Size, { crop, width, height, fit = "contain" }: ViewOptions): View | undefined {
  if (fit !== "contain" && fit !== "scale-down" && fit !== "cover" && fit !== "fill")
    refuseArgument(`\`fit\` is "contain", "scale-down", "cover" or "fill", not "${fit}".`);
  if (crop === undefined && width === undefined && height === undefined) return undefined;
  checkSide("width", width);
  checkSide("height", height);
  let area = cutToImage(
    image,
    crop === undefined ? { x: 0, y: 0, width: image.width, height: image.height } : crop,
  );
  let across = width ?? (height === undefined ? area.width : inProportion(area.width, height, area.height));
  let down = height ?? inProportion(area.height, across, area.width);
  if (width !== undefined && height !== undefined && fit !== "fill") {
    const isWider = area.width * height > width * area.height;
    if (fit === "cover") {
      const keptWidth = isWider ? inProportion(width, area.height, height) : area.width;
      const keptHeight = isWider ? area.height : inProportion(height, area.width, width);
      const x = area.x + ((area.width - keptWidth) >> 1);
      area = { x, y: area.y + ((area.height - keptHeight) >> 1), width: keptWidth, height: keptHeight };
    } else if (isWider) {
      down = inProportion(area.height, width, area.width);
    } else {
      across = inProportion(area.width, height, area.height);
    }
  }
  if (fit === "scale-down" && (across > area.width || down > area.height))
    [across, down] = [area.width, area.height];
  checkSide("width", across);
  checkSide("height", down);
  const isWhole = area.width === image.width && area.height === image.height;
  return isWhole && across === image.width && down === image.height
    ? undefined
    : { area, width: across, height: down };
}

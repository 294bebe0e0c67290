import type { Image } from "../gpf/image.js";
import { OPAQUE, UNPROVEN } from "../raster/painter.kernel.js";
import { coordinate } from "./coordinates.js";
import { Picture } from "./picture.js";
import type { Visual } from "./visual.js";

/**
 * Draws an image with its top left corner at `x`, `y`, clipped and blended. Without a frame, the image is decoded
 * by `flush`, from its own bytes straight to the panel; so it is `flush` that reports a damaged one.
 */
export function showImage(visual: Visual, image: Image, x: number, y: number): void {
  const left = coordinate(x);
  const top = coordinate(y);
  const picture = new Picture(image);
  picture.appetite = image.memoryNeeded;
  visual.place(picture, left, top, image.width, image.height, image.hasAlpha ? 0 : OPAQUE | UNPROVEN);
}

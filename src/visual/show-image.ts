import { type Request, WHOLE, checkBudget, tableBytesFor } from "../gpf/decoding.js";
import { refuseArgument } from "../gpf/errors.js";
import { Image } from "../gpf/image.js";
import { isBytes } from "../gpf/source.js";
import { type ToneOptions, toneBytes, toneOf } from "../gpf/tone.js";
import { type ViewOptions, viewOf } from "../gpf/view.js";
import { OPAQUE, UNPROVEN } from "../raster/painter.kernel.js";
import { coordinate } from "./coordinates.js";
import { Picture } from "./picture.js";
import type { Visual } from "./visual.js";

/** The options of `showImage` and `startShowing`. */
export interface ShowOptions extends ViewOptions, ToneOptions {
  /** The most bytes to take. More makes an interlaced, rotated or animated image quicker. */
  readonly budget?: number;
}

/** What a stream does in place of `showImage`. */
export type PushedShow = (visual: Visual, image: Image, x: number, y: number, request: Request) => void;

export function requestToShow(visual: Visual, image: Image, options: ShowOptions | undefined): Request {
  if (!(image instanceof Image))
    refuseArgument("Give a visual and then an image, from `openImage(bytes, readers)`.");
  const frame = image.wantedFrame;
  if (options === undefined) return frame === undefined ? WHOLE : { frame };
  const { budget } = options;
  const view = viewOf(image, options);
  const tone = toneOf(options);
  checkBudget(budget);
  const extra = toneBytes(tone, (view ?? image).width) + tableBytesFor(visual.screen.palette);
  return { frame, view, budget, tone, extra };
}

export function isOpaque(image: Image, request: Request): boolean {
  return !image.hasAlpha || request.tone?.background !== undefined;
}

export function placePicture(visual: Visual, image: Image, x: number, y: number, request: Request): Picture {
  const { width, height } = request.view ?? image;
  const appetite = request === WHOLE ? image.memoryNeeded : image.requireBytesFor(request);
  const picture = new Picture(image, request);
  picture.appetite = appetite;
  visual.place(picture, x, y, width, height, isOpaque(image, request) ? OPAQUE | UNPROVEN : 0);
  return picture;
}

/**
 * Draws an image's selected frame with its top left corner at `x`, `y`, clipped and blended. Without a frame, the
 * image is decoded by `flush`, from its own bytes straight to the panel; so it is `flush` that reports a damaged one.
 * A pushed image is drawn as its bytes come.
 */
export function showImage(visual: Visual, image: Image, x: number, y: number, options?: ShowOptions): void {
  const request = requestToShow(visual, image, options);
  const { input } = image;
  const show = (isBytes(input) ? undefined : (input.show as PushedShow | undefined)) ?? placePicture;
  show(visual, image, coordinate(x), coordinate(y), request);
}

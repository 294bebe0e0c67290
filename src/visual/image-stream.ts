// Showing an image as its bytes arrive. It is reached through the stream, so that other apps do not carry it.
import { PushedStream } from "../gpf/stream.js";
import type { PushedShow } from "./show-image.js";
import { beginShowing } from "./showing.js";

/**
 * Decodes an image from chunks of any size. When its header has come, the callback is given the image, and there the
 * app calls `image.read` or `showImage`, once. The pixels then follow during `push`.
 */
export class ImageStream extends PushedStream {
  /** @internal */
  protected override get show(): PushedShow {
    return beginShowing;
  }
}

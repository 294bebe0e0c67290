// An image's frame as pixels in memory, for whatever keeps them: a sprite, or a video overlay.
import { Decoding, type Request } from "../gpf/decoding.js";
import type { Image } from "../gpf/image.js";
import { READY } from "../kernel/status.kernel.js";
import { RowPainter } from "../raster/run-writer.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";

/**
 * Replaces the pixels of `target` with the request's frame of a seekable image, composited and upright, in the target's
 * layout. The target holds an area of the result; a whole one is `hold(0, 0, width, height)`. Alpha is kept if the layout
 * has it. Between an animation's frames the decoder stays with the image, until its last frame or `image.close()`.
 * @internal
 */
export function decodeFrame(image: Image, request: Request, target: Surface): void {
  const decoding = Decoding.of(image, request);
  try {
    const painter = decoding.extras.record(RowPainter);
    painter.converter = decoding.converterTo(target);
    painter.rows = decoding.rows;
    for (let status; (status = painter.fill(target)) !== READY;) decoding.serve(status);
  } catch (error) {
    decoding.release();
    throw error;
  }
  decoding.close();
}

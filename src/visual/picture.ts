import { memory } from "../galloc/memory.js";
import { Decoding, type Request } from "../gpf/decoding.js";
import type { Image } from "../gpf/image.js";
import { SPENT, UNEQUIPPED } from "../raster/painter.kernel.js";
import { PicturePainter } from "../raster/picture.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import type { ServedPainter } from "./screen.js";

/** An image in a scene. It has a decoder only while it is being painted. */
export class Picture extends PicturePainter implements ServedPainter {
  /** It may be given another frame between flushes. */
  request: Request;
  readonly #image: Image;
  #decoding: Decoding | undefined;

  constructor(image: Image, request: Request) {
    super();
    this.request = request;
    this.#image = image;
  }

  serve(status: number, surface: Surface, others: readonly ServedPainter[]): void {
    if (status === SPENT) {
      this.rest(false);
    } else if (status === UNEQUIPPED) {
      // Images that lie over each other take turns if they must, which is slow but right.
      for (let i = 0; i < others.length && memory().freeFor("image decoder") < this.appetite; i++)
        others[i].rest(false);
      const decoding = (this.#decoding = Decoding.of(this.#image, this.request));
      this.converter = decoding.converterTo(surface);
      this.rows = decoding.rows;
    } else {
      try {
        this.#decoding?.serve(status);
      } catch (error) {
        // The rows that it gave stand, and are replayed without the error.
        this.verifies = false;
        throw error;
      }
    }
  }

  rest(forGood: boolean): void {
    const decoding = this.#decoding;
    if (decoding) {
      // An animation's rows outlive `close`.
      this.rows = null;
      this.#decoding = undefined;
      decoding.close();
    }
    if (forGood) this.interrupted = false;
  }
}

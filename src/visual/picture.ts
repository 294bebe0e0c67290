import { memory } from "../galloc/memory.js";
import { Decoding } from "../gpf/decoding.js";
import type { Image } from "../gpf/image.js";
import { SPENT, UNEQUIPPED } from "../raster/painter.kernel.js";
import { PicturePainter } from "../raster/picture.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";
import type { ServedPainter } from "./screen.js";

/** An image in a scene. It has a decoder only while it is being painted. */
export class Picture extends PicturePainter implements ServedPainter {
  readonly #image: Image;
  #decoding: Decoding | undefined;

  constructor(image: Image) {
    super();
    this.#image = image;
  }

  serve(status: number, surface: Surface, others: readonly ServedPainter[]): void {
    if (status === SPENT) {
      this.rest(false);
    } else if (status === UNEQUIPPED) {
      // Images that lie over each other take turns if they must, which is slow but right.
      for (let i = 0; i < others.length && memory().free < this.#image.memoryNeeded; i++)
        others[i].rest(false);
      const decoding = (this.#decoding = new Decoding(this.#image));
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
    this.#decoding?.close();
    this.#decoding = undefined;
    if (forGood) this.interrupted = false;
  }
}

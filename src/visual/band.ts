// The band's memory. Its height is chosen from what is free, and from what the flush ahead will need.
import { Lease, memory } from "../galloc/memory.js";
import type { Compositor } from "../raster/compositor.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";

/** More rows would save under 1% of a frame's time on the bus. */
const ROWS = 8;
/** Decoding dwarfs the cost of a band, and needs the memory more. */
const ROWS_BESIDE_DECODER = 2;

export class Band extends Lease {
  readonly #compositor: Compositor;
  /** Where a list is painted when the picture's format is not the panel's. */
  readonly #canvas: Surface | undefined;
  readonly #width: number;
  #rows = 0;
  /** Set while a flush uses it. */
  busy = false;

  constructor(compositor: Compositor, width: number, canvas: Surface | undefined) {
    super("band");
    this.#compositor = compositor;
    this.#canvas = canvas;
    this.#width = (width + 7) & ~7;
  }

  /** Sizes it so that a painter which needs `appetite` bytes fits beside it, if one can. */
  fit(appetite: number): void {
    const compositor = this.#compositor;
    const bits = (compositor.band as Surface).bits * compositor.buffers + (this.#canvas?.bits ?? 0);
    const rows = ((memory().free + this.size - appetite) / ((this.#width >> 3) * bits)) | 0;
    const most = appetite > 0 ? ROWS_BESIDE_DECODER : ROWS;
    this.#resize(rows > most ? most : rows < 1 ? 1 : rows);
    compositor.bandAppetite = appetite;
  }

  override shrink(): void {
    if (this.busy || this.#rows <= 1) return;
    this.#resize(1);
    this.#compositor.bandAppetite = -1;
  }

  #resize(rows: number): void {
    if (rows === this.#rows) return;
    const compositor = this.#compositor;
    const band = compositor.band as Surface;
    const pixels = this.#width * rows;
    this.release();
    this.#rows = 0;
    compositor.bandAppetite = -1;
    band.bytes = this.bytes((((pixels >> 3) * band.bits + 3) & ~3) * compositor.buffers, true);
    if (this.#canvas) this.#canvas.bytes = this.bytes((pixels >> 3) * this.#canvas.bits);
    compositor.renewBand(pixels);
    this.#rows = rows;
  }
}

// The band's memory. Its height is chosen from what is free, and from what the flush ahead will need.
import { Lease, memory } from "../galloc/memory.js";
import type { Compositor } from "../raster/compositor.kernel.js";
import type { Surface } from "../raster/surface.kernel.js";

/** More rows would save under 1% of a frame's time on the bus. */
export const ROWS = 8;
/** Decoding dwarfs the cost of a band, and needs the memory more. */
const ROWS_BESIDE_DECODER = 2;

export class Band extends Lease {
  readonly #compositor: Compositor;
  readonly #width: number;
  #canvas: Surface | undefined;
  /** What a row takes, with the canvas's. */
  #rowBytes: number;
  #rows = 0;
  /** Set while a flush uses it. */
  busy = false;
  /** Fewer rows than usual, for a picture that is mostly sent in small windows. */
  declare most?: number;
  /** The height that GAlloc granted. Such a band neither grows nor shrinks. */
  declare private readonly granted?: number;

  constructor(compositor: Compositor, width: number, granted?: number) {
    super("band");
    if (granted) this.granted = granted;
    this.#compositor = compositor;
    this.#width = (width + 7) & ~7;
    this.#rowBytes = (this.#width >> 3) * (compositor.band as Surface).bits * compositor.buffers;
  }

  /** Gives a surface as many rows as the band, from the next `fit` on. */
  addCanvas(canvas: Surface): void {
    this.#canvas = canvas;
    this.#rowBytes += (this.#width >> 3) * canvas.bits;
    this.#rows = 0;
  }

  /** Sizes it so that a painter which needs `appetite` bytes fits beside it, if one can. */
  fit(appetite: number): void {
    const most = appetite > 0 ? ROWS_BESIDE_DECODER : (this.most ?? ROWS);
    const { budget, used, pools } = memory();
    const spare = pools ? pools.roomToRenew(this, appetite) : budget - used + this.size - appetite;
    this.#resize(
      this.granted ??
        (spare >= most * this.#rowBytes ? most : Math.max(1, Math.floor(spare / this.#rowBytes))),
    );
    this.#compositor.bandAppetite = appetite;
  }

  override shrink(): void {
    if (!this.busy && !this.granted && this.#rows > 1) this.#resize(1);
  }

  #resize(rows: number): void {
    if (rows === this.#rows) return;
    const compositor = this.#compositor;
    const pixels = this.#width * rows;
    const canvasBytes = this.#canvas ? (pixels >> 3) * this.#canvas.bits : 0;
    this.release();
    this.#rows = 0;
    compositor.bandAppetite = -1;
    compositor.renewBand(pixels).bytes = this.bytes(rows * this.#rowBytes - canvasBytes, true);
    if (this.#canvas) this.#canvas.bytes = this.bytes(canvasBytes);
    this.#rows = rows;
  }
}

import { GgiError } from "../error.js";
import { colorOption, requireColors, requireRow, requireWhole } from "./arguments.js";
import type { Color } from "./color.js";
import { HEAP, makeLayout } from "./converter.js";
import type { PixelFormat } from "./format.js";
import { Histogram, histogramBytes } from "./histogram.kernel.js";
import type { Layout } from "./layout.kernel.js";
import { type FormatLike, pixelFormat } from "./named.js";

/** How a `PaletteChooser` counts colours. */
export interface ChooserOptions {
  /** The colours of an indexed source. */
  readonly sourcePalette?: readonly Color[];
  /** Pixels that are not opaque count as laid over this colour. */
  readonly background?: Color;
  /** Whether every entry is either opaque or clear, as in a GIF. */
  readonly hardAlpha?: boolean;
  /** How many colours are told apart before near ones are merged, at 32 bytes each. 768 by default; at least 256. */
  readonly cells?: number;
}

/** Chooses a palette for the rows that it is shown, in memory that does not grow with them. */
export class PaletteChooser {
  readonly #format: PixelFormat;
  readonly #layout: Layout;
  readonly #histogram = new Histogram();
  #hasChosen = false;

  constructor(
    format: FormatLike,
    { sourcePalette, background, hardAlpha, cells = 768 }: ChooserOptions = {},
  ) {
    this.#format = pixelFormat(format);
    requireColors(this.#format, sourcePalette);
    requireWhole("`cells`", cells, 256, 1 << 20);
    this.#layout = makeLayout(this.#format, sourcePalette, HEAP);
    const histogram = this.#histogram;
    histogram.work = HEAP.bytes(histogramBytes(cells));
    histogram.hardAlpha = hardAlpha === true;
    histogram.flatten = background !== undefined;
    histogram.background = colorOption("background", background ?? 0);
  }

  /** Counts the first `width` pixels of `row`. */
  add(row: Readonly<Uint8Array>, width: number): void {
    if (this.#hasChosen)
      throw new GgiError("closed", "The palette has been chosen. Make another PaletteChooser for more rows.");
    requireRow(row, this.#format, width);
    this.#histogram.add(this.#layout, row, 0, width);
  }

  /** At most `size` colours: the picture's own if it has no more. If a pixel was clear, so is the first. */
  choose(size = 256): Color[] {
    requireWhole("A palette's size", size, 1, 256);
    this.#hasChosen = true;
    const entries = new Int32Array(size);
    const count = this.#histogram.choose(new Uint8Array(entries.buffer));
    return Array.from(entries.subarray(0, count));
  }
}

// What a conversion is asked to do, and what it says it did. Both are plain data, so that they can cross to XS.
import type { Color } from "../../src/gcp/color.js";
import type { Dithering } from "../../src/gcp/dither.js";
import type { ViewOptions } from "../../src/gpf/view.js";

export type OutputType =
  "png" | "gif" | "jpeg" | "bmp" | "qoi" | "pnm" | "pbm" | "pgm" | "ppm" | "pam" | "pix" | "raw";

export interface Job extends ViewOptions {
  readonly type: OutputType;
  /** The name of a pixel format. The default is the image's own, or rgba8888 for "raw". */
  readonly format?: string;
  /** The colours for an indexed `format`. Without it they are the image's own, or chosen from it. */
  readonly palette?: readonly Color[];
  /** The most colours to choose, if fewer than `format` holds. */
  readonly colors?: number;
  readonly dither?: Dithering;
  /** The default is all for "png", "gif" and "pix", and else the first. */
  readonly frame?: number | "all";
  /** With it, the result is opaque. Without it, alpha is kept where it can be, and else laid over white. */
  readonly background?: Color;
  readonly quality?: number;
}

export interface Converted {
  readonly width: number;
  readonly height: number;
  readonly frames: number;
  /** The format of the rows, as they went to the writer. */
  readonly format: string;
  /** The colours of an indexed format: in a GIF, those of its global table. */
  readonly palette?: readonly Color[];
  /** Each frame's time in ms. Absent for a still picture. */
  readonly delays?: readonly number[];
  readonly plays: number;
}

/** Work in slices, between which it yields the share that is done, from 0 to 1. */
export type Work<Result = void> = Generator<number, Result, undefined>;

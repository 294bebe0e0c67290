import type { RecordClass } from "../../galloc/memory.js";
import type { Color } from "../../gcp/color.js";
import type { PixelFormat } from "../../gcp/format.js";
import type { Encoder } from "./encoder.kernel.js";

/** What is to be written, checked and with its defaults filled in. @internal */
export interface Picture {
  readonly width: number;
  readonly height: number;
  readonly frames: number;
  readonly plays: number;
  readonly quality: number;
  readonly background: Color;
  readonly format: PixelFormat;
  /** The colours of any format with an index. */
  readonly palette: readonly Color[];
  /** Whether a pixel is an index of up to 8 bits, and nothing else. */
  readonly isIndexed: boolean;
  readonly isGray: boolean;
  readonly hasAlpha: boolean;
  /** The bits of its widest channel. */
  readonly depth: number;
}

/** @internal */
export interface Frame {
  readonly index: number;
  readonly delay: number;
  readonly palette: readonly Color[];
}

/** One image format's writer: the default export of `ggi-xs/gpf/write/…`. */
export interface Writer {
  /** The format's name in lower case: `"png"`. */
  readonly type: string;
  /** Whether a file can hold more than one frame. */
  readonly animates: boolean;
  /** Whether each frame can have a palette of its own. @internal */
  readonly changesPalette?: boolean;
  /** @internal */
  readonly Encoder: RecordClass<Encoder>;
  /** The name of the format that the encoder takes its rows in. Throws if the file cannot hold the picture. @internal */
  stored(picture: Picture): string;
  /** The size of the encoder's `work`. It may grow with `effort`, from 0 to 6, to give smaller files. @internal */
  workBytes?(picture: Picture, stored: PixelFormat, effort: number): number;
  /** The bytes before a frame's pixels, after setting the encoder's own fields for it. @internal */
  opening(picture: Picture, stored: PixelFormat, frame: Frame, encoder: Encoder): Uint8Array;
  /** The bytes that end the file. @internal */
  closing?(): Uint8Array;
}

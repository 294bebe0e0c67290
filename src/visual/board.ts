// What a visual needs of the hardware. drivers/ supplies it.
import type { PixelFormat } from "../gcp/format.js";
import type { Output } from "../raster/compositor.kernel.js";

/** A panel that has been started, and is still dark. */
export interface Display {
  readonly output: Output;
  /** 2 if the bus sends one band while the next is drawn, else 1. */
  readonly buffers: number;
  /** Lights the panel. It is called once, when the panel's RAM first holds a picture. */
  light(): void;
  close(): void;
}

/** A board, as `ggi-xs/board` gives it. */
export interface Board {
  readonly name: string;
  /** Bytes of RAM that the library may take for frames, bands, lists and decoders. */
  readonly memory: number;
  /** The panel's size as it is turned, and the format of the pixels that it is sent. @internal */
  describePanel(): { readonly width: number; readonly height: number; readonly format: PixelFormat };
  /** @internal */
  openPanel(): Display;
}

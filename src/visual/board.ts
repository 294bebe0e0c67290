// What a visual needs of the hardware. drivers/ supplies it.
import type { BoardPools } from "../galloc/pools.js";
import type { PixelFormat } from "../gcp/format.js";
import type { Output } from "../raster/compositor.kernel.js";

/** A clockwise turn of the picture on the glass, in degrees. */
export type Rotation = 0 | 90 | 180 | 270;

/** A panel's size as it is turned, and the format of the pixels that it is sent. */
export interface PanelFacts {
  readonly width: number;
  readonly height: number;
  /** The distance between dots in micrometres, or 0 if it is not known. */
  readonly pitch: number;
  readonly format: PixelFormat;
  /** What `Display.buffers` will be. If it is left out, GAlloc reckons with 2. */
  readonly buffers?: number;
  /** What the driver will lease, such as a copy of the panel's RAM; and what it will lease for DMA. */
  readonly driverBytes?: number;
  readonly driverDmaBytes?: number;
}

/** A panel that has been started. */
export interface Display {
  readonly output: Output;
  /** 2 if the bus sends one band while the next is drawn, else 1. */
  readonly buffers: number;
  /** The panel is dark until this is called, when its RAM first holds a picture. */
  light(): void;
  close(): void;
}

/** A board, as `ggi-xs/board` gives it. */
export interface Board {
  readonly name: string;
  /** Bytes of RAM that the library may take for frames, bands, lists and decoders. */
  readonly memory: number;
  /** Its other pools. Without them, DMA can read all of `memory` and there is no PSRAM. */
  readonly pools?: BoardPools;
  /** @internal */
  describePanel(rotation?: Rotation): PanelFacts;
  /** @internal */
  openPanel(): Display;
}

// What a visual needs of the hardware. drivers/ supplies it.
import type { BoardPools } from "../galloc/pools.js";
import type { PixelFormat } from "../gcp/format.js";
import type { Output } from "../raster/compositor.kernel.js";

/** A clockwise turn of the picture on the glass, in degrees. */
export type Rotation = 0 | 90 | 180 | 270;

/** What kind of glass a panel has. */
export type Technology = "lcd" | "oled" | "e-paper" | "memory-lcd";

/** A panel's size as it is turned, and its formats. */
export interface PanelFacts {
  readonly width: number;
  readonly height: number;
  /** The distance between dots in micrometres, or 0 if it is not known. */
  readonly pitch: number;
  /** The format that holds all that the glass can show. */
  readonly format: PixelFormat;
  /** The format of the bands that its driver takes: big-endian RGB565, or RGB888. */
  readonly band: PixelFormat;
  /** What `Display.buffers` will be. If it is left out, GAlloc reckons with 2. */
  readonly buffers?: number;
  /** What the driver will lease, such as a copy of the panel's RAM; and what it will lease for DMA. */
  readonly driverBytes?: number;
  readonly driverDmaBytes?: number;
}

export interface PanelTraits {
  readonly technology: Technology;
  readonly refreshMs: number;
}

/** A panel that has been started. */
export interface Display {
  readonly output: Output;
  /** 2 if the bus sends one band while the next is drawn, else 1. */
  readonly buffers: number;
  readonly board: {
    readonly controller: string;
    readonly glass: { readonly round?: boolean; readonly pitch?: number };
    readonly tearing?: number;
  };
  readonly traits: PanelTraits;
  readonly isBusy?: boolean;
  /** The board's, until `orient` changes them. */
  readonly rotation: Rotation;
  readonly mirror: boolean;
  turn?: { readonly rotation: Rotation; readonly mirror: boolean };
  /** What the app wishes. `update` carries it out. */
  isAsleep?: boolean;
  isOff?: boolean;
  brightness?: number;
  vsync?: boolean;
  update(): void;
  orient(rotation: Rotation, mirror: boolean): void;
  /** Has the next flush show everything anew. Returns false if it needs all the pixels again for that. */
  refresh(): boolean;
  /** Comes before a flush that has something to send, for as long as `present` asks. */
  prepare(): void;
  /**
   * Ends a flush, and returns whether it and `prepare` are wanted for the next. The panel is dark until the picture
   * first `isWhole`. A flush that the app has not asked for only makes room, and a slow panel need not show it.
   */
  present(isWhole: boolean, isAsked: boolean): boolean;
  /** Lets go of the bus after an error, and throws it as a GgiError. */
  fail(error: unknown): never;
  close(): void;
}

/** A board, as `ggi-xs/board` gives it. */
export interface Board {
  /** What `ggi boards` and messages call it. */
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

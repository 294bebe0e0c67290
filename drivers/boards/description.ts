import type { SpiOptions } from "../../src/platform/io.js";

/** A clockwise turn of the picture on the glass, in degrees. */
export type Rotation = 0 | 90 | 180 | 270;

/** How a module's glass sits on its controller's RAM, with the controller's registers at their reset values. */
export interface Glass {
  /** The part of the controller's RAM that is shown, in the RAM's own orientation. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** The distance between dots, in micrometres. */
  readonly pitch?: number;
  /** RAM column 0 is at the right. */
  readonly mirrored?: boolean;
  /** The red and blue filters are exchanged. */
  readonly bgr?: boolean;
  /** The picture is a negative until the controller inverts it, as on most IPS glass. */
  readonly inverted?: boolean;
  /** The turn of the picture at the board's rotation 0. */
  readonly mount?: Rotation;
}

export interface SpiWiring extends SpiOptions {
  readonly type: "spi";
  /** The data/command pin. */
  readonly dc: number;
}

/** The facts about a board that its driver and its emulator both start from. */
export interface BoardDescription {
  readonly name: string;
  /** The panel's controller chip, in lower case. */
  readonly controller: string;
  readonly cpuHz: number;
  /** Bytes of RAM that the library may take for frames, bands, lists and decoders. */
  readonly memory: number;
  readonly rotation: Rotation;
  readonly glass: Glass;
  readonly bus: SpiWiring;
  /** The controller's reset pin, where it is wired. */
  readonly reset?: number;
  readonly backlight?: { readonly pin: number; readonly activeLow?: boolean };
}

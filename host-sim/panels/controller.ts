import type { ProblemLog } from "../problems.js";

/** What a controller is given of the machine. */
export interface Surroundings {
  /** Virtual time in microseconds. */
  now(): number;
  readonly problems: ProblemLog;
}

/** An emulated panel controller. It sees bytes, its reset pin and the time, and nothing of the driver. */
export interface Controller {
  /** The chip's name as its maker writes it. */
  readonly name: string;
  /** The size of its RAM in pixels. */
  readonly width: number;
  readonly height: number;
  /** The SPI mode that the chip needs on a module without a chip select, if it needs one. */
  readonly modeWithoutSelect: number | undefined;
  /** Why it drives no picture, or undefined while it does. */
  readonly darkBecause: string | undefined;
  /** Whether its registers exchange red and blue, and invert, on the way to the glass. */
  readonly bgr: boolean;
  readonly inverted: boolean;
  /** Called when the reset pin goes low (true) and when it is let go. */
  holdReset(held: boolean): void;
  command(code: number): void;
  data(bytes: Readonly<Uint8Array>): void;
  /** Fills `line` with the 0xRRGGBB values driven on glass line `y`. Returns false for a blank line. */
  scan(y: number, line: Uint32Array): boolean;
}

import type { Clock } from "../clock.js";
import type { ProblemLog } from "../problems.js";

/** What a controller is given of the machine. */
export interface Surroundings {
  /** Virtual time in microseconds. */
  now(): number;
  readonly clock: Pick<Clock, "after">;
  readonly problems: ProblemLog;
}

/** An emulated panel controller. It sees bytes, its pins and the time, and nothing of the driver. */
export interface Controller {
  /** The chip's name as its maker writes it. */
  readonly name: string;
  /** The size of its RAM in pixels. */
  readonly width: number;
  readonly height: number;
  /** The SPI mode that the chip needs on a module without a chip select, if it needs one. */
  readonly modeWithoutSelect?: number;
  /** The level of chip select that selects it. The default is 0. */
  readonly active?: number;
  /** Why it drives no picture, or undefined while it does. */
  readonly darkBecause: string | undefined;
  /** Whether its registers exchange red and blue, and invert, on the way to the glass. */
  readonly bgr: boolean;
  readonly inverted: boolean;
  /** From 0 to 1, where it drives glass that gives light. */
  readonly brightness?: number;
  /** The level of its tearing signal. */
  readonly tearing?: 0 | 1;
  /** It calls this when its BUSY pin changes. */
  onBusy?: (level: 0 | 1) => void;
  /** Called when the reset pin goes low (true) and when it is let go. */
  holdReset(held: boolean): void;
  /** A byte with D/C low, and bytes with it high or without that pin. */
  command(code: number): void;
  data(bytes: Readonly<Uint8Array>): void;
  /** Chip select has been let go. */
  deselect?(): void;
  /** Once it is given this, a byte for each dot of its RAM, it sets those of the dots that are written. */
  written?: Uint8Array;
  /** The RAM row behind glass line `y`, or -1, and whether it runs backwards. The default is row `y`, forwards. */
  sourceOf?(y: number): { row: number; backwards: boolean };
  /** Fills `line` with the 0xRRGGBB values driven on glass line `y`. Returns false for a blank line. */
  scan(y: number, line: Uint32Array): boolean;
}

/** Fills a RAM with what it holds at power-on: noise, the same in every run. */
export function scramble<Ram extends Uint8Array | Uint32Array>(
  ram: Ram,
  shape = (bits: number) => bits,
): Ram {
  let noise = 0x2545f491;
  for (let index = 0; index < ram.length; index++) {
    noise ^= noise << 13;
    noise ^= noise >>> 17;
    noise ^= noise << 5;
    ram[index] = shape(noise);
  }
  return ram;
}

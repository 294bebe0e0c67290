// What stands between a painter and its target, to change how their pixels meet.
import { KernelRecord } from "../kernel/intrinsics.js";
import type { Painter } from "./painter.kernel.js";
import type { Surface } from "./surface.kernel.js";

// A blend is a transparency from 0 to 255, and above it a boolean operation or none.
export const THROUGH = 0xff;
export const BOOLEAN = 0x1000;
/** Bit `2 * source + destination` of a boolean operation is its result for those two bits. */
export const TRUTH_SHIFT = 8;
export const BLEND = 0x1fff;

export abstract class Filter extends KernelRecord {
  blend = 0;

  /** As `paintRow`. The painter may be asked for the same pixels several times. */
  abstract paint(
    painter: Painter | null,
    words: Readonly<Int32Array>,
    flags: number,
    target: Surface,
    left: number,
    top: number,
    right: number,
    bottom: number,
  ): number;
}

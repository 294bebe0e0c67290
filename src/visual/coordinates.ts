import { GgiError } from "../error.js";
import { FAR } from "../raster/pen.kernel.js";

/** A place as kernels take it: rounded down, and held within FAR. */
export function coordinate(value: number): number {
  if (value === (value << 4) >> 4) return value;
  if (typeof value !== "number" || Number.isNaN(value)) {
    throw new GgiError("argument", `A coordinate must be a number, but is ${String(value)}.`);
  }
  return Math.floor(Math.max(-FAR, Math.min(FAR, value))) | 0;
}

/** The whole pixels from `start` that a `size` reaches, when either may be huge or have a fraction. */
export function extent(start: number, size: number): number {
  coordinate(size);
  return coordinate(size === Infinity ? size : start + size) - coordinate(start);
}

import { GgiError } from "../error.js";

/** Far outside any picture, and small enough that sums of two cannot wrap. */
const FAR = 0x3fffffff;

/** A place or a size as kernels take it: rounded down, and held within reach. */
export function coordinate(value: number): number {
  if (value === (value << 2) >> 2) return value;
  if (typeof value !== "number" || Number.isNaN(value)) {
    throw new GgiError("argument", `A coordinate must be a number, but is ${String(value)}.`);
  }
  return Math.floor(Math.max(-FAR, Math.min(FAR, value))) | 0;
}

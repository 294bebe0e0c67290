// From an app's numbers to the sixteenths that the kernels take. Whole numbers stay clear of floating point.
import { GgiError } from "../error.js";
import { LARGEST, REACH } from "./geometry.kernel.js";

function sixteenths(name: string, value: number, least: number, most: number): number {
  if (typeof value === "number" && value >= least && value <= most) return Math.round(value * 16) | 0;
  const range = most === Infinity ? "" : least === -Infinity ? ` up to ${most}` : ` from ${least} to ${most}`;
  throw new GgiError("argument", `A shape's ${name} must be a number${range}, but is ${String(value)}.`);
}

/** A coordinate of a point. */
export function place(value: number): number {
  return value === (value << 16) >> 16 ? value << 4 : sixteenths("coordinate", value, -REACH, REACH);
}

/** A coordinate of a box's edge, or its radius. These may be brought nearer without changing what shows. */
export function bound(value: number): number {
  if (value === (value << 16) >> 16) return value << 4;
  return sixteenths(
    "coordinate or size",
    value > REACH ? REACH : value < -REACH ? -REACH : value,
    -Infinity,
    Infinity,
  );
}

/** A radius or a thickness. A negative one counts as none. */
export function size(name: string, value: number): number {
  if (value === (value & 1023)) return value << 4;
  return sixteenths(name, value < 0 ? 0 : value, -Infinity, LARGEST);
}

export function angle(degrees: number): number {
  if (degrees === (degrees << 16) >> 16) return degrees << 4;
  return sixteenths("angle", Number.isFinite(degrees) ? degrees % 360 : degrees, -360, 360);
}

export function refuseChoice(name: string, value: unknown, choices: string): never {
  throw new GgiError("argument", `A shape's ${name} is ${choices}; it cannot be ${JSON.stringify(value)}.`);
}

// Where a resource can be put on the screen, and how far it can be scaled.
import { GgiError } from "../error.js";
import type { Box, Size } from "../geometry.js";

/** A value across and a value down. */
export interface Pair {
  readonly x: number;
  readonly y: number;
}

/** The part of a resource that places it. Its units are whole pixels, since no panel has finer ones. */
export interface Motor {
  /** Positions lie this far apart, counted from `gridStart`. */
  readonly posSnap: Pair;
  /** Sizes are multiples of this. */
  readonly sizeSnap: Pair;
  /** The first position of its top left corner, and how far from there positions go on. */
  readonly gridStart: Pair;
  readonly gridSize: Pair;
  /** It is shown at its size times `mul` over `div`, each between its two limits. */
  readonly mulMin: Pair;
  readonly mulMax: Pair;
  readonly divMin: Pair;
  readonly divMax: Pair;
}

/** A motor that goes to any pixel of the grid and does not scale, but for what `limits` say. */
export function motorWith(limits: Partial<Motor> & Pick<Motor, "gridSize">): Motor {
  const one = { x: 1, y: 1 };
  const plain = { posSnap: one, sizeSnap: one, mulMin: one, mulMax: one, divMin: one, divMax: one };
  return { ...plain, gridStart: { x: 0, y: 0 }, ...limits };
}

/** The multiple of `step` that is nearest to `value` and lies between the limits, or else the first above `least`. */
function nearest(value: number, step: number, least: number, most: number): number {
  return (
    step * Math.max(Math.ceil(least / step), Math.min(Math.round(value / step), Math.floor(most / step)))
  );
}

/** The placement nearest to `wanted` that a motor can give to data of the size `source`. */
export function snap(motor: Motor, wanted: Box, source: Size): Box {
  const { x, y, width, height } = wanted;
  if (![x, y, width, height].every((part) => typeof part === "number" && !Number.isNaN(part)))
    throw new GgiError("argument", `A placement is four numbers, not ${width}×${height} at ${x}, ${y}.`);
  const { posSnap, sizeSnap, gridStart, gridSize, mulMin, mulMax, divMin, divMax } = motor;
  const position = (axis: keyof Pair): number =>
    gridStart[axis] + nearest(wanted[axis] - gridStart[axis], posSnap[axis], 0, gridSize[axis] - 1);
  const side = (axis: keyof Pair, size: number, own: number): number =>
    nearest(size, sizeSnap[axis], (own * mulMin[axis]) / divMax[axis], (own * mulMax[axis]) / divMin[axis]);
  return {
    x: position("x"),
    y: position("y"),
    width: side("x", width, source.width),
    height: side("y", height, source.height),
  };
}

import type { TouchAxes } from "../../src/input/touch.js";

/** Where a finger is on the picture at rotation 0: 0 is its left or top edge, and 1 the opposite one. */
export interface Finger {
  readonly across: number;
  readonly down: number;
}

/** The picture's size in dots at rotation 0. */
export interface Size {
  readonly width: number;
  readonly height: number;
}

/** An emulated touch chip. */
export interface TouchChip {
  /** Told of all the fingers, by their numbers, whenever one comes, moves or goes. */
  feel(fingers: ReadonlyMap<number, Finger>): void;
}

/** The spans of the sensor's X and Y over the picture. */
export function spans({ swap, rangeX, rangeY }: TouchAxes, { width, height }: Size): (readonly number[])[] {
  return [rangeX ?? [0, swap ? height : width], rangeY ?? [0, swap ? width : height]];
}

/** The sensor's X and Y under a finger, before they are rounded. */
export function sense(axes: TouchAxes, size: Size, { across, down }: Finger): number[] {
  const shares = [axes.flipX ? 1 - across : across, axes.flipY ? 1 - down : down];
  if (axes.swap) shares.reverse();
  return spans(axes, size).map(([low, high], axis) => low + (high - low) * shares[axis]);
}

/** Whole numbers from `-most` to `most`, the same in every run. */
export function noise(most: number): () => number {
  let state = 0x2046;
  return () => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
    return ((state >>> 16) % (2 * most + 1)) - most;
  };
}

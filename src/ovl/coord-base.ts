// The units and the origin in which an app places an overlay. Kernels know only dots.
import { GgiError } from "../error.js";
import { requireKeys } from "../galloc/request.js";
import type { Screen } from "../visual/screen.js";
import { refuseOverlay } from "./ovl.js";
import { AT_X, AT_Y, FARTHEST, HEIGHT, MOST_SCALE, WIDTH } from "./pane.kernel.js";

/** A dot is one of the panel's own. A pixel is the mode's: `dpp` dots, or a cell of text. */
export type Units = "pixel" | "dot" | "mm" | "um" | "1/64in";

/** The origin and the offsets that `Overlay.setCoordBase` sets beside its units. */
export interface CoordBaseOptions {
  /** The new origin, and what is added to every size. They are given in the base that is being left. */
  readonly x?: number;
  readonly y?: number;
  readonly width?: number;
  readonly height?: number;
  /** Those four are in pixels from the corner of the screen instead, as for a new overlay. */
  readonly reset?: boolean;
  /** Sixteenths of the units are counted, which suits fixed-point motion. */
  readonly subunit?: boolean;
}

/** Its arrays are indexed as a placement is: x, y, width and height. */
export interface CoordBase {
  /** Dots in a unit, across and down. */
  readonly scales: readonly number[];
  readonly offsets: readonly number[];
  /** A length goes to the nearest dot. A pixel's fraction is rounded down, as it is in drawing. */
  readonly bias: number;
}

const MICROMETRES = /*#__PURE__*/ Object.freeze({ mm: 1000, um: 1, "1/64in": 396.875 });

/** The base of a new overlay. There is none if that is dots from the corner. */
export function firstBase({ scene: { zoomX, zoomY } }: Screen): CoordBase | undefined {
  return zoomX * zoomY > 1 ? { scales: [zoomX, zoomY], offsets: [0, 0, 0, 0], bias: 0 } : undefined;
}

/** `index` says which of x, y, width and height it is. */
export function toDots(base: CoordBase | undefined, index: number, value: number): number {
  if (!base && value === (value & FARTHEST)) return value;
  if (typeof value !== "number" || Number.isNaN(value))
    refuseOverlay(`An overlay's place and size are numbers, and cannot be ${String(value)}.`);
  const dots = base ? Math.floor(value * base.scales[index & 1] + base.bias) + base.offsets[index] : value;
  return Math.floor(Math.max(-FARTHEST, Math.min(FARTHEST, dots))) | 0;
}

export function sizeToDots(base: CoordBase | undefined, index: number, value: number): number {
  const dots = toDots(base, index, value);
  return dots >= 0 ? dots : refuseOverlay(`An overlay's size cannot be below 0, as ${value} is.`);
}

export function fromDots(base: CoordBase | undefined, index: number, dots: number): number {
  return base ? (dots - base.offsets[index]) / base.scales[index & 1] : dots;
}

function scalesOf({ scene, display }: Screen, units: Units): number[] {
  if (units === "pixel") return [scene.zoomX, scene.zoomY];
  if (units === "dot") return [1, 1];
  if (!Object.hasOwn(MICROMETRES, units))
    refuseOverlay(`The units are "pixel", "dot", "mm", "um" or "1/64in", not ${String(units)}.`);
  const pitch = display?.board.glass.pitch;
  if (pitch) return [MICROMETRES[units] / pitch, MICROMETRES[units] / pitch];
  throw new GgiError(
    "mode",
    `This board does not say how large its dots are, so it has no "${units}". Give its glass a \`pitch\`.`,
  );
}

export function nextBase(
  screen: Screen,
  base: CoordBase | undefined,
  units: Units,
  options: CoordBaseOptions,
): CoordBase | undefined {
  requireKeys("A coordinate base", options, "x y width height reset subunit");
  const { x = 0, y = 0, width = 0, height = 0, reset, subunit } = options;
  const from = reset ? firstBase(screen) : base;
  const scales = scalesOf(screen, units).map((scale) => (subunit ? scale / MOST_SCALE : scale));
  const offsets = [
    toDots(from, AT_X, x),
    toDots(from, AT_Y, y),
    toDots(from, WIDTH, width),
    toDots(from, HEIGHT, height),
  ];
  const isPlain = scales.every((scale) => scale === 1) && offsets.every((offset) => offset === 0);
  return isPlain ? undefined : { scales, offsets, bias: units === "pixel" || units === "dot" ? 0 : 0.5 };
}

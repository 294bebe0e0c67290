// Settles the size of a resource that holds pictures.
import type { Pair } from "../galloc/motor.js";
import type { RequestOptions } from "../galloc/properties.js";
import { type Context, FULL_EFFORT, type Refusal, requireWhole } from "../galloc/request.js";

const MAX_SIDE = 16384;
const MAX_COUNT = 4096;
/** In how many steps an AUTO size grows. */
const SIZE_STEPS = 1024;

export interface SizeOptions extends RequestOptions {
  /** Left out, each is AUTO: as large as fits, up to the cap or else to the size of the screen. */
  readonly width?: number | undefined;
  readonly height?: number | undefined;
  /** How many pictures. AUTO is 1, or as many as fit up to `cap.count`. */
  readonly count?: number | undefined;
}

export interface SettledSize {
  readonly width: number;
  readonly height: number;
  readonly count: number;
  readonly exact: boolean;
  readonly auto: boolean;
}

export function checkSize({ width, height, count }: SizeOptions): void {
  requireWhole("width", width, 1, MAX_SIDE);
  requireWhole("height", height, 1, MAX_SIDE);
  requireWhole("count", count, 1, MAX_COUNT);
}

export function sizeSteps({ width, height, count, cap }: SizeOptions): number[] {
  const pictures = count === undefined ? Math.min(MAX_COUNT, cap?.count || 1) : 1;
  return [width === undefined || height === undefined ? SIZE_STEPS : 0, pictures - 1];
}

/** Sides are multiples of `unit`. To fit, pictures are given up first, and then both sides shrink alike. */
export function settleSize(
  options: SizeOptions,
  { effort, growth, screen }: Context,
  unit: Pair,
): SettledSize | Refusal {
  const asked = options.count ?? 1 + growth[1];
  const turn = asked > 1 ? FULL_EFFORT / 2 : FULL_EFFORT;
  const count = effort <= turn ? 1 : 1 + Math.floor(((asked - 1) * (effort - turn)) / turn);
  const side = (name: "width" | "height", step: number): number => {
    const given = options[name];
    const most = Math.min(MAX_SIDE, options.cap?.[name] ?? screen?.visible?.[name] ?? NaN);
    const size = given === undefined ? (most * growth[0]) / SIZE_STEPS : Math.ceil(given / step) * step;
    return step * Math.max(1, Math.floor((size * Math.min(effort, turn)) / turn / step));
  };
  const [width, height] = [side("width", unit.x), side("height", unit.y)];
  if (Number.isNaN(width + height)) {
    const name = Number.isNaN(width) ? "width" : "height";
    return {
      status: "underspecified",
      reason: `has no ${name}. Give it one or a \`cap\`, or add a mode before it.`,
    };
  }
  const given = [options.width, options.height, options.count];
  const exact = [width, height, count].every((value, i) => (given[i] ?? value) === value);
  return {
    width,
    height,
    count,
    exact,
    auto: options.width === undefined || options.height === undefined || count !== (options.count ?? 1),
  };
}

import { GgiError } from "../error.js";
import { LARGEST } from "./format.kernel.js";
import { DOWN, END, MIDDLE, NO_ELLIPSIS, ON_BASELINE, START, UNBOUNDED } from "./typesetter.kernel.js";

/** How text is placed in a box whose corner is the `x` and `y` of `drawText`. Sizes are pixels, rounded down. */
export interface TextLayout {
  /** Lines are wrapped to fit it. Without it they end only at line breaks, and are aligned about `x`. */
  readonly width?: number;
  /** Only the lines that fit it are shown, but always one. Without it the text is aligned about `y`. */
  readonly height?: number;
  /** "left" if not given. */
  readonly align?: "left" | "center" | "right";
  /** "top" if not given. "baseline" puts the first line's baseline at `y`. */
  readonly verticalAlign?: "top" | "middle" | "bottom" | "baseline";
  /** The most lines to show. With 1, text that is too wide is cut instead of wrapped. */
  readonly maxLines?: number;
  /** From one baseline to the next. The font's own if not given. */
  readonly lineHeight?: number;
  /** Whether text that is cut ends in "…". It does if not given. */
  readonly ellipsis?: boolean;
}

function refuse(name: string, value: unknown, wanted: string): never {
  throw new GgiError("argument", `The \`${name}\` of a text cannot be ${String(value)}. Give ${wanted}.`);
}

/** A `width` or a `height` as kernels take it. */
export function room(name: string, value: number | undefined): number {
  if (value === undefined) return UNBOUNDED;
  if (value === (value & 0x7ffffff)) return value;
  if (typeof value !== "number" || value !== value) refuse(name, value, "a number of pixels");
  return value >= UNBOUNDED ? UNBOUNDED : value > 0 ? value | 0 : 0;
}

export function lineLimit(value: number | undefined): number {
  if (value === undefined || value >= UNBOUNDED) return UNBOUNDED;
  return value >= 1 ? value | 0 : refuse("maxLines", value, "1 or more");
}

export function lineSpacing(value: number | undefined): number {
  if (value === undefined) return 0;
  return value >= 1 && value <= LARGEST ? value | 0 : refuse("lineHeight", value, `1 to ${LARGEST} pixels`);
}

function across(align: TextLayout["align"]): number {
  if (align === "center") return MIDDLE;
  if (align === "right") return END;
  return align === "left" ? START : refuse("align", align, '"left", "center" or "right"');
}

function down(align: TextLayout["verticalAlign"]): number {
  if (align === "middle") return MIDDLE;
  if (align === "bottom") return END;
  if (align === "baseline") return ON_BASELINE;
  return align === "top" ? START : refuse("verticalAlign", align, '"top", "middle", "bottom" or "baseline"');
}

export function styleOf({ align, verticalAlign, ellipsis }: TextLayout): number {
  return (
    (align === undefined ? START : across(align)) |
    (verticalAlign === undefined ? START : down(verticalAlign) << DOWN) |
    (ellipsis === false ? NO_ELLIPSIS : 0)
  );
}

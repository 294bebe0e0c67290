import type { Color } from "../gcp/color.js";
import { type Canvas, requireNumber } from "../visual/canvas.js";
import { refuseChoice, size } from "./arguments.js";
import type { Gradient } from "./gradient.js";
import {
  BUTT,
  ROUND,
  SQUARE,
  type ShapePainter,
  WITH_COLOR,
  WITH_FOREGROUND,
  WITH_SHADER,
} from "./shape.kernel.js";

/** How a rounded box, a circle or an ellipse is drawn. */
export interface ShapeStyle {
  /** What is inside it. Without this it is the foreground, or nothing if there is a border. */
  readonly fill?: Color | Gradient | undefined;
  /** The thickness of a border, which lies inside the shape's edge. */
  readonly border?: number | undefined;
  /** The foreground unless given. */
  readonly borderFill?: Color | Gradient | undefined;
}

/** The colour and the ends of an arc. */
export interface ArcStyle {
  /** The foreground unless given. */
  readonly fill?: Color | Gradient | undefined;
  /** Round ends, the default, reach beyond the angles by half the thickness. */
  readonly cap?: "round" | "butt" | undefined;
}

/** The colour and the ends of a line. */
export interface LineStyle {
  /** The foreground unless given. */
  readonly fill?: Color | Gradient | undefined;
  /** Round ends, the default, and square ones reach beyond the points by half the thickness. */
  readonly cap?: "round" | "butt" | "square" | undefined;
}

/** A line's style, and how its pieces meet. */
export interface PolylineStyle extends LineStyle {
  /** Round unless given. A miter that would be over four thicknesses long is bevelled. */
  readonly join?: "round" | "miter" | "bevel" | undefined;
  /** Whether the last point is joined to the first. */
  readonly closed?: boolean | undefined;
}

export interface PolygonStyle extends ShapeStyle {
  /** The thickness of a border, which is centred on the edges. */
  readonly border?: number | undefined;
  /** The border's corners. */
  readonly join?: PolylineStyle["join"];
  /** Where edges cross: whether all that they wind round is inside, which is the default, or every other part. */
  readonly rule?: "nonzero" | "evenodd" | undefined;
}

/** Readies a painter for a fill, and returns what its `draw` takes as `source`. */
export function load(painter: ShapePainter, fill: Color | Gradient | undefined): number {
  if (fill === undefined) return WITH_FOREGROUND;
  if (typeof fill === "object" && fill?.load) {
    fill.load(painter);
    return WITH_SHADER;
  }
  painter.color = fill === ((fill as Color) | 0) ? fill : requireNumber("colour", fill as Color);
  return WITH_COLOR;
}

/** Refuses a colour or a gradient in the place of a style. */
export function requireStyle(style: object | undefined): void {
  if (style !== undefined && (typeof style !== "object" || style === null || "load" in style))
    refuseChoice("style", style, "an object such as { fill: 0xff8000 }");
}

/** The thickness of a style's border. It checks the border's fill too, so that a shape is never half drawn. */
export function borderOf(style: ShapeStyle | undefined): number {
  if (style === undefined) return 0;
  requireStyle(style);
  const { border, borderFill } = style;
  if (border === undefined) return 0;
  if (borderFill !== undefined && !(borderFill as Gradient | null)?.load)
    requireNumber("colour", borderFill as Color);
  return size("border", border);
}

/** How far in from the edge a fill stops under a border, so that it does not show as a fringe around it. */
export function insetUnder(border: number): number {
  return border > 32 ? 16 : border >> 1;
}

/** A fill and a border are two rows of a blit, even while the border's thickness is 0. */
export function skipBorder(canvas: Canvas, style: ShapeStyle): void {
  if (style.border !== undefined && style.fill !== undefined) while (canvas.retry(canvas.pen.miss()));
}

export function capOf(cap: LineStyle["cap"]): number {
  if (cap === undefined || cap === "round") return ROUND;
  return cap === "butt"
    ? BUTT
    : cap === "square"
      ? SQUARE
      : refuseChoice("cap", cap, '"round", "butt" or "square"');
}

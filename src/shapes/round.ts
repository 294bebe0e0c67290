// Rounded boxes, circles, ellipses and arcs.
import type { Box } from "../geometry.js";
import { READY } from "../kernel/status.kernel.js";
import { BOTTOM, LEFT, RIGHT, TOP } from "../raster/region.kernel.js";
import type { Canvas } from "../visual/canvas.js";
import { ArcPainter, arcExtent } from "./arc.kernel.js";
import { EllipsePainter } from "./area.kernel.js";
import { angle, bound, place, refuseChoice, size } from "./arguments.js";
import { BoxPainter } from "./box.kernel.js";
import { LARGEST, TURN } from "./geometry.kernel.js";
import { BUTT, OUT_OF_RANGE, ROUND, WITH_COLOR, WITH_FOREGROUND } from "./shape.kernel.js";
import {
  type ArcStyle,
  type ShapeStyle,
  borderOf,
  insetUnder,
  load,
  requireStyle,
  skipBorder,
} from "./style.js";

/** Widgets draw these so often that their painters are kept where one look finds them. */
type RoundCanvas = Canvas & { boxPainter?: BoxPainter; arcPainter?: ArcPainter };

function drawBox(
  canvas: RoundCanvas,
  left: number,
  top: number,
  right: number,
  bottom: number,
  radius: number,
  style: ShapeStyle | undefined,
): void {
  const painter = (canvas.boxPainter ??= new BoxPainter());
  const border = borderOf(style);
  if (border === 0 || style?.fill !== undefined) {
    const inset = border && insetUnder(border);
    const source = load(painter, style?.fill);
    while (
      canvas.retry(
        painter.draw(
          canvas.pen,
          left + inset,
          top + inset,
          right - inset,
          bottom - inset,
          radius - inset,
          0,
          source,
        ),
      )
    );
  }
  if (border > 0) {
    const source = load(painter, style?.borderFill);
    while (canvas.retry(painter.draw(canvas.pen, left, top, right, bottom, radius, border, source)));
  } else if (style) {
    skipBorder(canvas, style);
  }
}

/** Draws a box with round corners. A `radius` of half its shorter side or more gives it the ends of a pill. */
export function drawRoundedBox(
  canvas: Canvas,
  x: number,
  y: number,
  width: number,
  height: number,
  radius: number,
  style?: ShapeStyle,
): void {
  // Whole numbers and a plain colour take one native call.
  const fill = style === undefined ? 0 : style?.border === undefined && style?.fill;
  if (
    (fill === 0 || (typeof fill === "number" && fill === (fill | 0))) &&
    x === (x | 0) &&
    y === (y | 0) &&
    width === (width | 0) &&
    height === (height | 0) &&
    radius === (radius | 0)
  ) {
    const painter = ((canvas as RoundCanvas).boxPainter ??= new BoxPainter());
    const status = painter.drawWhole(
      canvas.pen,
      x,
      y,
      width,
      height,
      radius,
      style ? WITH_COLOR : WITH_FOREGROUND,
      fill,
    );
    if (status === READY || (status !== OUT_OF_RANGE && !canvas.retry(status))) return;
  }
  const left = bound(x);
  const top = bound(y);
  const right = bound(typeof width === "number" && width !== Infinity ? x + width : width);
  const bottom = bound(typeof height === "number" && height !== Infinity ? y + height : height);
  let corner = bound(radius);
  if (corner > 16 * LARGEST) corner = size("radius", Math.min(radius, width / 2, height / 2));
  drawBox(canvas, left, top, right, bottom, corner, style);
}

/** Draws a circle around the point `x`, `y`. */
export function drawCircle(canvas: Canvas, x: number, y: number, radius: number, style?: ShapeStyle): void {
  if (x === (x << 16) >> 16 && y === (y << 16) >> 16 && radius === (radius & 1023))
    return drawRoundedBox(canvas, x - radius, y - radius, 2 * radius, 2 * radius, radius, style);
  const cx = place(x);
  const cy = place(y);
  const r = size("radius", radius);
  drawBox(canvas, cx - r, cy - r, cx + r, cy + r, r, style);
}

/** Draws an upright ellipse around the point `x`, `y`. A border's inner edge is an ellipse too. */
export function drawEllipse(
  canvas: Canvas,
  x: number,
  y: number,
  radiusX: number,
  radiusY: number,
  style?: ShapeStyle,
): void {
  const painter = canvas.painter(EllipsePainter);
  const cx = place(x);
  const cy = place(y);
  const rx = size("radius", radiusX);
  const ry = size("radius", radiusY);
  const border = borderOf(style);
  if (border === 0 || style?.fill !== undefined) {
    const inset = insetUnder(border);
    const source = load(painter, style?.fill);
    while (canvas.retry(painter.draw(canvas.pen, cx, cy, rx - inset, ry - inset, 0, source)));
  }
  if (border > 0) {
    const source = load(painter, style?.borderFill);
    while (canvas.retry(painter.draw(canvas.pen, cx, cy, rx, ry, border, source)));
  } else if (style) {
    skipBorder(canvas, style);
  }
}

function sweepOf(degrees: number): number {
  return degrees >= 360 ? TURN : degrees <= -360 ? -TURN : angle(degrees);
}

/**
 * Draws part of a ring around the point `x`, `y`, from `radius` inwards. It begins at `start` degrees clockwise from
 * three o'clock and goes on for `sweep`, or back if that is negative. With butt ends and a `thickness` of the radius
 * it is a slice of a pie.
 */
export function drawArc(
  canvas: Canvas,
  x: number,
  y: number,
  radius: number,
  thickness: number,
  start: number,
  sweep: number,
  style?: ArcStyle,
): void {
  const painter = ((canvas as RoundCanvas).arcPainter ??= new ArcPainter());
  const fill = style === undefined ? 0 : style?.cap === undefined && style?.fill;
  if (
    (fill === 0 || (typeof fill === "number" && fill === (fill | 0))) &&
    x === (x | 0) &&
    y === (y | 0) &&
    radius === (radius | 0) &&
    thickness === (thickness | 0) &&
    start === (start | 0) &&
    sweep === (sweep | 0)
  ) {
    const status = painter.drawWhole(
      canvas.pen,
      x,
      y,
      radius,
      thickness,
      start,
      sweep,
      style ? WITH_COLOR : WITH_FOREGROUND,
      fill,
    );
    if (status === READY || (status !== OUT_OF_RANGE && !canvas.retry(status))) return;
  }
  const turn = sweepOf(sweep);
  const from = angle(start) + (turn < 0 ? turn : 0);
  requireStyle(style);
  const cap = style?.cap ?? "round";
  if (cap !== "round" && cap !== "butt") refuseChoice("cap", cap, '"round" or "butt" on an arc');
  const source = load(painter, style?.fill);
  const r = size("radius", radius);
  const thick = size("thickness", thickness);
  while (
    canvas.retry(
      painter.draw(
        canvas.pen,
        place(x),
        place(y),
        r,
        thick,
        from,
        turn < 0 ? -turn : turn,
        cap === "butt" ? BUTT : ROUND,
        source,
      ),
    )
  );
}

/**
 * The pixels that `drawArc` may change, with either kind of end. When a gauge moves, the arc from its old angle to its
 * new one gives all that must be drawn again.
 */
export function arcBounds(
  x: number,
  y: number,
  radius: number,
  thickness: number,
  start: number,
  sweep: number,
): Box {
  const cx = place(x);
  const cy = place(y);
  const r = size("radius", radius);
  const thick = size("thickness", thickness);
  const turn = sweepOf(sweep);
  const from = angle(start) + (turn < 0 ? turn : 0);
  const length = turn < 0 ? -turn : turn;
  const left = (cx - arcExtent(LEFT, r, thick, from, length)) >> 4;
  const top = (cy - arcExtent(TOP, r, thick, from, length)) >> 4;
  return {
    x: left,
    y: top,
    width: ((cx + arcExtent(RIGHT, r, thick, from, length) + 15) >> 4) - left,
    height: ((cy + arcExtent(BOTTOM, r, thick, from, length) + 15) >> 4) - top,
  };
}

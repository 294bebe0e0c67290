// Lines, polylines and polygons.
import { GgiError } from "../error.js";
import type { Canvas } from "../visual/canvas.js";
import { PolygonPainter } from "./area.kernel.js";
import { place, refuseChoice, size } from "./arguments.js";
import { POINTS } from "./path.kernel.js";
import { ROUND, SHADE_WORDS } from "./shape.kernel.js";
import { BEVEL, LOOP, MITER, StrokePainter } from "./stroke.kernel.js";
import {
  type LineStyle,
  type PolygonStyle,
  type PolylineStyle,
  borderOf,
  capOf,
  load,
  requireStyle,
  skipBorder,
} from "./style.js";

/** Each point's x and y in turn. An `Int16Array` is taken without a loop in JavaScript, so it suits a long chart. */
export type Points = ArrayLike<number>;

const MOST_POINTS = 4096;

/** A canvas keeps the words of its longest path, so that drawing one again allocates nothing. */
type PathCanvas = Canvas & { pathWords?: Int32Array; pathBytes?: Uint8Array };

/** Puts the points in the canvas's words, and returns the shift that makes sixteenths of them. */
function takePoints(canvas: PathCanvas, points: Points): number {
  const length = points?.length;
  if (!(length <= 2 * MOST_POINTS) || (length & 1) !== 0) {
    throw new GgiError(
      "argument",
      `Points are an array of x and y in turn, at most ${MOST_POINTS} of each, but its length is ${length}.`,
    );
  }
  let words = canvas.pathWords;
  if (!words || words.length < POINTS + length + SHADE_WORDS) {
    words = canvas.pathWords = new Int32Array(POINTS + SHADE_WORDS + ((length + 15) & ~15));
    canvas.pathBytes = new Uint8Array(words.buffer);
  }
  if (points instanceof Int16Array) {
    words.set(points, POINTS);
    return 4;
  }
  for (let i = 0; i < length; i++) words[POINTS + i] = place(points[i]);
  return 0;
}

function joinOf(join: PolylineStyle["join"]): number {
  if (join === undefined || join === "round") return ROUND;
  return join === "miter"
    ? MITER
    : join === "bevel"
      ? BEVEL
      : refuseChoice("join", join, '"round", "miter" or "bevel"');
}

/** Draws a smooth line. The middle of pixel 3, 4 is at 3.5, 4.5, so a level line of thickness 1 is sharpest there. */
export function drawSmoothLine(
  canvas: Canvas,
  x0: number,
  y0: number,
  x1: number,
  y1: number,
  thickness = 1,
  style?: LineStyle,
): void {
  const painter = canvas.painter(StrokePainter);
  requireStyle(style);
  const cap = capOf(style?.cap);
  const source = load(painter, style?.fill);
  while (
    canvas.retry(
      painter.drawLine(
        canvas.pen,
        place(x0),
        place(y0),
        place(x1),
        place(y1),
        size("thickness", thickness),
        cap,
        source,
      ),
    )
  );
}

/** Draws a smooth line through the points. It is one shape: if it is translucent, it is no darker where it overlaps. */
export function drawPolyline(canvas: Canvas, points: Points, thickness = 1, style?: PolylineStyle): void {
  const painter = canvas.painter(StrokePainter);
  requireStyle(style);
  const thick = size("thickness", thickness);
  const cap = style?.closed ? LOOP : capOf(style?.cap);
  const join = joinOf(style?.join);
  const shift = takePoints(canvas, points);
  const bytes = (canvas as PathCanvas).pathBytes as Uint8Array;
  const source = load(painter, style?.fill);
  while (canvas.retry(painter.draw(canvas.pen, bytes, points.length >> 1, shift, thick, cap, join, source)));
}

/** Draws the area that the points enclose. It may be concave, and its edges may cross. */
export function drawPolygon(canvas: Canvas, points: Points, style?: PolygonStyle): void {
  const border = borderOf(style);
  const join = joinOf(style?.join);
  const rule = style?.rule ?? "nonzero";
  if (rule !== "nonzero" && rule !== "evenodd") refuseChoice("rule", rule, '"nonzero" or "evenodd"');
  const shift = takePoints(canvas, points);
  const bytes = (canvas as PathCanvas).pathBytes as Uint8Array;
  const count = points.length >> 1;
  if (border === 0 || style?.fill !== undefined) {
    const painter = canvas.painter(PolygonPainter);
    const source = load(painter, style?.fill);
    while (canvas.retry(painter.draw(canvas.pen, bytes, count, shift, rule === "evenodd", source)));
  }
  if (border > 0) {
    const painter = canvas.painter(StrokePainter);
    const source = load(painter, style?.borderFill);
    while (canvas.retry(painter.draw(canvas.pen, bytes, count, shift, border, LOOP, join, source)));
  } else if (style) {
    skipBorder(canvas, style);
  }
}

export { type Gradient, linearGradient } from "../shapes/gradient.js";
export { type Points, drawPolygon, drawPolyline, drawSmoothLine } from "../shapes/lines.js";
export { arcBounds, drawArc, drawCircle, drawEllipse, drawRoundedBox } from "../shapes/round.js";
export type { ArcStyle, LineStyle, PolygonStyle, PolylineStyle, ShapeStyle } from "../shapes/style.js";

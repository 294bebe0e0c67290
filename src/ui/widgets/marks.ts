// What the input widgets draw alike: small symbols, the ground of a field, and a switch.
import { drawPolyline } from "../../shapes/lines.js";
import { DONE } from "../animation.js";
import type { UiCanvas } from "../canvas.js";
import { type Paint, mixColors } from "../theme.js";

/** The points of one stroke about its middle, in ninths of the theme's knob. Rounded, they suit a 128×64 panel. */
export type Mark = readonly number[];

export const TICK: Mark = /*#__PURE__*/ Object.freeze([-2.2, 0, -0.7, 1.45, 2.2, -1.55]);
export const ONWARD: Mark = /*#__PURE__*/ Object.freeze([-1, -2.4, 1.4, 0, -1, 2.4]);
export const BACKWARD: Mark = /*#__PURE__*/ Object.freeze([1, -2.4, -1.4, 0, 1, 2.4]);
export const DOWNWARD: Mark = /*#__PURE__*/ Object.freeze([-2.4, -1, 0, 1.4, 2.4, -1]);
export const MINUS: Mark = /*#__PURE__*/ Object.freeze([-2.4, 0, 2.4, 0]);
export const PLUS: Mark = /*#__PURE__*/ Object.freeze([-2.4, 0, 2.4, 0, 0, 0, 0, -2.4, 0, 2.4]);

/** Draws a symbol in the middle of a box. It is one row. */
export function paintMark(
  canvas: UiCanvas,
  mark: Mark,
  x: number,
  y: number,
  width: number,
  height: number,
  paint: Paint,
): void {
  const { knob } = canvas.sizes;
  const { isMono } = canvas.colors;
  const thickness = knob < 12 ? 1 : knob < 18 && !isMono ? 1.5 : 2;
  const half = thickness < 2 ? 0.5 : 0;
  const points = mark.map((length, i) => {
    const scaled = (length * knob) / 9;
    return (i & 1 ? y + (height >> 1) : x + (width >> 1)) + half + (isMono ? Math.round(scaled) : scaled);
  });
  canvas.foreground = canvas.color(paint);
  drawPolyline(canvas, points, thickness);
}

/** A fill as it looks under a finger. */
export function pressedFill({ colors }: UiCanvas, fill: number): number {
  return colors.isMono ? colors.text : mixColors(fill, colors.text, 40);
}

/** Draws the ground of a field, and returns the colour for what stands on it. */
export function paintField(canvas: UiCanvas, width: number, height: number, isPressed: boolean): Paint {
  const { surface, isMono } = canvas.colors;
  const { radius } = canvas.sizes;
  canvas.box(0, 0, width, height, radius, isPressed ? pressedFill(canvas, surface) : surface);
  canvas.outline(0, 0, width, height, radius, 1, isMono ? "text" : "track");
  return isMono && isPressed ? "ground" : "text";
}

/** How far text keeps from the sides of a field or a list. */
export function insetOf({ sizes }: UiCanvas): number {
  return sizes.padding + 2;
}

export function switchWidth({ sizes }: UiCanvas): number {
  return ((sizes.knob * 9) / 5) | 0;
}

/** Draws a switch that is `progress` of the way to on. With one bit, it is drawn in `ink`. */
export function paintSwitch(
  canvas: UiCanvas,
  x: number,
  y: number,
  progress: number,
  isPressed: boolean,
  ink: Paint,
): void {
  const { colors } = canvas;
  const height = canvas.sizes.knob;
  const width = switchWidth(canvas);
  const inset = colors.isMono && height > 12 ? 3 : 2;
  const size = height - 2 * inset;
  // A pressed knob stretches towards where it will go.
  const length = size + (isPressed ? height >> 2 : 0);
  let knob: Paint = "knob";
  if (colors.isMono) {
    const paper = ink === "ground" ? "text" : "ground";
    const isOn = progress > DONE >> 1;
    canvas.box(x, y, width, height, height, isOn ? ink : paper);
    canvas.outline(x, y, width, height, height, 1, ink);
    knob = isOn ? paper : ink;
  } else {
    const off = mixColors(colors.track, colors.muted, 48);
    canvas.box(x, y, width, height, height, mixColors(off, colors.accent, progress >> 2));
  }
  canvas.box(
    x + inset + (((width - 2 * inset - length) * progress) >> 10),
    y + inset,
    length,
    size,
    size,
    knob,
  );
}

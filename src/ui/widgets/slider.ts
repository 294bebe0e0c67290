/* eslint-disable @typescript-eslint/no-useless-constructor -- XS spreads the arguments of an implicit one, slowly. */
import type { UiCanvas } from "../canvas.js";
import type { Value } from "../signal.js";
import type { TouchPhase } from "../widget.js";
import { Range, type RangeInputProps, type RangeProps } from "./range.js";

/** What `bar` makes. */
export class Bar extends Range<RangeProps> {
  /** @internal */
  constructor(value: Value<number>, props?: RangeProps) {
    super(value, props);
  }

  override measureWidth(canvas: UiCanvas): number {
    return 3 * canvas.sizes.control;
  }

  override measureHeight(canvas: UiCanvas): number {
    return this.props.thickness ?? canvas.sizes.track;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { thickness = height } = this.props;
    this.paintTrack(canvas, (height - thickness) >> 1, width, thickness, this.portion(width));
  }
}

/** What `slider` makes. */
export class Slider extends Range {
  /** @internal */
  constructor(value: Value<number>, props?: RangeInputProps) {
    super(value, props);
  }

  override measureWidth(canvas: UiCanvas): number {
    return 3 * canvas.sizes.control;
  }

  override measureHeight(canvas: UiCanvas): number {
    return canvas.sizes.knob;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const knob = canvas.sizes.knob;
    const thickness = this.props.thickness ?? canvas.sizes.track;
    const x = this.portion(width - knob);
    this.paintTrack(canvas, (height - thickness) >> 1, width, thickness, x + (knob >> 1));
    this.paintKnob(canvas, x, (height - knob) >> 1, knob);
  }

  override paintFocus(canvas: UiCanvas, width: number, height: number): void {
    const { knob } = canvas.sizes;
    const y = (height - knob) >> 1;
    if (this.isEditing) canvas.ring(this.portion(width - knob), y, knob, knob, knob, !canvas.colors.isMono);
    else canvas.ring(0, y, width, knob, knob);
  }

  override get drags(): "x" {
    return "x";
  }

  override touch(phase: TouchPhase, x: number): void {
    // A press alone changes nothing, since it may yet become a scroll.
    if (phase !== "move" && phase !== "release") return;
    const knob = this.ui?.theme.sizes.knob ?? 0;
    this.enterPortion(x - (knob >> 1), this.width - knob);
  }

  override step(by: number): void {
    this.enterSteps(by);
  }
}

/** Shows a value between `min` and `max` as a level bar. */
export function bar(value: Value<number>, props?: RangeProps): Bar {
  return new Bar(value, props);
}

/** Lets the user set a value between `min` and `max`. Given a signal, it writes to it. */
export function slider(value: Value<number>, props?: RangeInputProps): Slider {
  return new Slider(value, props);
}

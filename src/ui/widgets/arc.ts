import { QUARTER, sine } from "../../shapes/geometry.kernel.js";
import { drawArc } from "../../shapes/round.js";
import type { UiCanvas } from "../canvas.js";
import { placeIn } from "../layout/container.js";
import type { Value } from "../signal.js";
import type { TouchPhase, Widget } from "../widget.js";
import { Range, type RangeInputProps, type RangeProps } from "./range.js";

/** What an arc takes. */
export interface ArcProps extends RangeProps {
  /** Where it begins, in degrees clockwise from three o'clock: 135 unless given. */
  readonly start?: number;
  /** How many degrees it spans: 270 unless given. */
  readonly sweep?: number;
}

/** What a knob takes. */
export interface KnobProps extends ArcProps, RangeInputProps {}

/** The largest ring that fits its box. Its children stand in the middle. */
export class Arc<Props extends KnobProps = ArcProps> extends Range<Props> {
  constructor(value: Value<number>, props?: Props, children?: readonly Widget[]) {
    super(value, props);
    if (children) this.setChildren(children);
  }

  override measureWidth(canvas: UiCanvas): number {
    return typeof this.props.height === "number" ? this.props.height : 3 * canvas.sizes.control;
  }

  override measureHeight(canvas: UiCanvas, width: number): number {
    return this.props.width === undefined ? Math.min(width, 4 * canvas.sizes.control) : width;
  }

  override arrange(canvas: UiCanvas, width: number, height: number): void {
    const { children } = this;
    for (let i = 0; children !== undefined && i < children.length; i++)
      placeIn(canvas, children[i], 0, 0, width, height, "center");
  }

  /** How far the ring keeps from the edge of its box. */
  protected inset?(canvas: UiCanvas): number;

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { start = 135, sweep = 270, track = "track", color = "accent" } = this.props;
    const { thickness = canvas.sizes.track } = this.props;
    const x = width >> 1;
    const y = height >> 1;
    const radius = Math.max(0, (x < y ? x : y) - (this.inset?.(canvas) ?? 0));
    const { isMono } = canvas.colors;
    const filled = this.portion(sweep);
    canvas.foreground = canvas.color(isMono ? "text" : track);
    if (isMono) drawArc(canvas, x, y, Math.max(0, radius - (thickness >> 1)), 1, start, sweep);
    else drawArc(canvas, x, y, radius, thickness, start, sweep);
    canvas.foreground = canvas.color(color);
    if (filled > 0) drawArc(canvas, x, y, radius, thickness, start, filled);
  }
}

const RADIANS = /*#__PURE__*/ (() => Math.PI / 180)();

/** An arc with a handle. Only its ring takes a finger, so a tap in the middle changes nothing. */
export class Knob extends Arc<KnobProps> {
  /** While a finger turns it: the angle that it has reached, counted from the start. It does not wrap. */
  #turned: number | undefined;

  protected override inset({ sizes }: UiCanvas): number {
    return Math.max(0, (sizes.knob - (this.props.thickness ?? sizes.track) + 1) >> 1);
  }

  /** Calls `draw` with the corner and the size of the handle. */
  #handle(canvas: UiCanvas, draw: (x: number, y: number, size: number) => void): void {
    const { start = 135, sweep = 270, thickness = canvas.sizes.track } = this.props;
    const size = Math.max(canvas.sizes.knob, thickness);
    const [x, y] = [this.width >> 1, this.height >> 1];
    // Twice the distance to the middle of the ring. Sines are in 2^-14, and angles in sixteenths of a degree.
    const reach = 2 * (Math.min(x, y) - this.inset(canvas)) - thickness;
    const angle = (start + this.portion(sweep)) << 4;
    const corner = (towards: number): number => (reach * sine(towards) - ((size - 1) << 14)) >> 15;
    draw(x + corner(angle + QUARTER), y + corner(angle), size);
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    super.paint(canvas, width, height);
    this.#handle(canvas, (x, y, size) => this.paintKnob(canvas, x, y, size));
  }

  override paintFocus(canvas: UiCanvas): void {
    this.#handle(canvas, (x, y, size) => canvas.ring(x, y, size, size, size, this.isEditing));
  }

  override get drags(): "both" | undefined {
    return this.#turned === undefined ? undefined : "both";
  }

  override touch(phase: TouchPhase, x: number, y: number): void {
    const { start = 135, sweep = 270 } = this.props;
    const [dx, dy] = [x - (this.width >> 1), y - (this.height >> 1)];
    const angle = Math.atan2(dy, dx) / RADIANS - start;
    // Of all the angles that point this way, the nearest to the last; at first, to the middle of the arc.
    const last = phase === "press" ? sweep / 2 : this.#turned;
    if (last === undefined) return;
    const turned = angle + 360 * Math.round((last - angle) / 360);
    if (phase === "press") {
      const isOnRing = Math.hypot(dx, dy) >= Math.min(this.width, this.height) / 4;
      this.#turned = isOnRing && turned > -20 && turned < sweep + 20 ? turned : undefined;
      return;
    }
    this.#turned = phase === "move" ? Math.max(-90, Math.min(sweep + 90, turned)) : undefined;
    if (phase !== "cancel") this.enterPortion(turned, sweep);
  }

  override step(by: number): void {
    this.enterSteps(by);
  }
}

/** A gauge that shows a value between `min` and `max` along a ring. */
export function arc(value: Value<number>, props?: ArcProps, children?: readonly Widget[]): Arc {
  return new Arc(value, props, children);
}

/** Lets the user set a value along a ring. Given a signal, it writes to it. */
export function knob(value: Value<number>, props?: KnobProps, children?: readonly Widget[]): Knob {
  return new Knob(value, props, children);
}

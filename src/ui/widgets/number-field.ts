import { textWidth } from "../../text/text.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, readValue } from "../signal.js";
import type { TouchPhase } from "../widget.js";
import { MINUS, PLUS, paintField, paintMark, pressedFill } from "./marks.js";
import { Hold } from "./motion.js";
import { Range, type RangeInputProps } from "./range.js";

/** The properties of `numberField`. */
export interface NumberFieldProps extends Omit<RangeInputProps, "color" | "track" | "thickness"> {
  /** The text of a value. Without it, a value has as many decimals as `step`. */
  readonly format?: (value: number) => string;
}

export function numberText({ format, step = 1 }: NumberFieldProps, value: number): string {
  if (format) return `${format(value)}`;
  let decimals = 0;
  while (decimals < 6 && Number(step.toFixed(decimals)) !== step) decimals++;
  return Number.isFinite(value) ? value.toFixed(decimals) : "-";
}

/** What `numberField` returns. */
export class NumberField extends Range<NumberFieldProps> {
  /** The end that was last touched: -1, 1, or 0 for the figure between them. */
  #side = 0;
  readonly #hold = new Hold();

  override measureWidth(canvas: UiCanvas): number {
    const { props } = this;
    const { control, padding } = canvas.sizes;
    const widthOf = (limit: Value<number>): number =>
      textWidth(canvas.font(), numberText(props, readValue(limit)));
    return Math.max(widthOf(props.min ?? 0), widthOf(props.max ?? 100)) + 2 * (control + padding);
  }

  override measureHeight(canvas: UiCanvas): number {
    return canvas.sizes.control;
  }

  /** The width of each end. */
  get #end(): number {
    return Math.min(this.height, (this.width / 3) | 0);
  }

  #paintEnd(canvas: UiCanvas, side: number, isAtLimit: boolean): void {
    const { track, isMono } = canvas.colors;
    const end = this.#end;
    const x = side < 0 ? 0 : this.width - end;
    const inset = isMono ? 0 : 3;
    const isLit = (this.isPressed && this.#side === side && !isAtLimit) || (isMono && this.isEditing);
    const { isDisabled } = canvas;
    canvas.isDisabled ||= isAtLimit && !isMono;
    const fill = isLit ? pressedFill(canvas, track) : track;
    const radius = canvas.sizes.radius - (isMono ? 0 : 2);
    canvas.box(x + inset, inset, end - 2 * inset, this.height - 2 * inset, radius, fill);
    paintMark(canvas, side < 0 ? MINUS : PLUS, x, 0, end, this.height, isMono && isLit ? "ground" : "text");
    if (isMono) canvas.outline(x, 0, end, this.height, radius, 1, "text");
    canvas.isDisabled = isDisabled;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { props, value } = this;
    const end = this.#end;
    paintField(canvas, width, height, false);
    this.#paintEnd(canvas, -1, value <= readValue(props.min ?? 0));
    this.#paintEnd(canvas, 1, value >= readValue(props.max ?? 100));
    canvas.text(numberText(props, value), end, 0, width - 2 * end, height, "body", "text", "center");
  }

  override paintFocus(canvas: UiCanvas, width: number, height: number): void {
    // With one bit, its lit ends show that it is being edited.
    if (!canvas.colors.isMono || !this.isEditing) super.paintFocus(canvas, width, height);
  }

  override touch(phase: TouchPhase, x: number): void {
    if (phase !== "press") return this.#hold.stop();
    const reach = this.#end + 4;
    this.#side = x < reach ? -1 : x >= this.width - reach ? 1 : 0;
    if (this.#side !== 0) this.#hold.start(this, () => this.step(this.#side));
  }

  override activate(): void {
    if (this.#side !== 0 && !this.#hold.hasRepeated) this.step(this.#side);
  }

  override step(by: number): void {
    this.enterSteps(by);
  }

  override removed(): void {
    this.#hold.stop();
  }
}

/** A number between a minus and a plus, which repeat while they are held. Given a signal, it writes to it. */
export function numberField(value: Value<number>, props?: NumberFieldProps): NumberField {
  return new NumberField(value, props);
}

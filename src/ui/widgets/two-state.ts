import { textWidth } from "../../text/text.js";
import { DONE } from "../animation.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, bindValue, readValue, untracked, writeValue } from "../signal.js";
import { Widget, type WidgetProps } from "../widget.js";
import { GLIDE_MS } from "./motion.js";

/** The properties of `toggle` and `checkbox`. */
export interface ToggleProps extends WidgetProps {
  /** Stands beside it, and can be tapped too. */
  readonly label?: Value<string>;
  /** Called when the user has changed the value. */
  readonly onChange?: (isOn: boolean) => unknown;
}

/** The base of what is on or off: a mark as high as the theme's knob, and a label. */
export abstract class TwoState extends Widget<ToggleProps> {
  readonly #value: Value<boolean>;
  /** Where `progress` is going, or -1 outside a UI. */
  #goal = -1;
  /** From 0 for off to 1024 for on. */
  protected progress = 0;

  constructor(value: Value<boolean>, props?: ToggleProps) {
    super(props);
    this.#value = bindValue(value);
  }

  /** Setting it writes to the signal that it was given, if it was given one. */
  get value(): boolean {
    return readValue(this.#value);
  }

  set value(isOn: boolean) {
    writeValue(this.#value, isOn);
  }

  protected markWidth(canvas: UiCanvas): number {
    return canvas.sizes.knob;
  }

  override update(): void {
    const goal = this.value ? DONE : 0;
    const from = this.progress;
    const move = (progress: number): void => {
      this.progress = from + (((goal - from) * progress) >> 10);
      this.repaint();
    };
    if (this.#goal < 0) this.progress = goal;
    else if (goal !== this.#goal) this.ui?.animate(this, move, { ms: GLIDE_MS });
    this.#goal = goal;
  }

  override removed(): void {
    this.#goal = -1;
  }

  override measureWidth(canvas: UiCanvas): number {
    const { label } = this.props;
    const beside =
      label === undefined ? 0 : canvas.sizes.gap + 1 + textWidth(canvas.font(), readValue(label));
    return this.markWidth(canvas) + beside;
  }

  override measureHeight(canvas: UiCanvas): number {
    return Math.max(canvas.sizes.knob, this.props.label === undefined ? 0 : canvas.font().lineHeight);
  }

  /** Draws the label in the room that the mark leaves, after it or before it. */
  protected paintLabel(canvas: UiCanvas, isAfter: boolean): void {
    const { label } = this.props;
    const taken = this.markWidth(canvas) + canvas.sizes.gap + 1;
    if (label !== undefined)
      canvas.text(readValue(label), isAfter ? taken : 0, 0, this.width - taken, this.height, "body", "text");
  }

  override activate(): void {
    const isOn = !untracked(this.#value);
    if (writeValue(this.#value, isOn)) this.emit(this.props.onChange, isOn);
  }
}

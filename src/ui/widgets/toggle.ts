import type { UiCanvas } from "../canvas.js";
import type { Value } from "../signal.js";
import { paintSwitch, switchWidth } from "./marks.js";
import { type ToggleProps, TwoState } from "./two-state.js";

/** What `toggle` returns. */
export class Toggle extends TwoState {
  protected override markWidth(canvas: UiCanvas): number {
    return switchWidth(canvas);
  }

  #left(canvas: UiCanvas): number {
    return this.props.label === undefined ? 0 : this.width - switchWidth(canvas);
  }

  override paint(canvas: UiCanvas, _width: number, height: number): void {
    const y = (height - canvas.sizes.knob) >> 1;
    this.paintLabel(canvas, false);
    paintSwitch(canvas, this.#left(canvas), y, this.progress, this.isPressed, "text");
  }

  override paintFocus(canvas: UiCanvas, _width: number, height: number): void {
    const { knob } = canvas.sizes;
    canvas.ring(this.#left(canvas), (height - knob) >> 1, switchWidth(canvas), knob, knob);
  }
}

/** A switch, with its label on the left. Given a signal, it writes to it. */
export function toggle(value: Value<boolean>, props?: ToggleProps): Toggle {
  return new Toggle(value, props);
}

import type { UiCanvas } from "../canvas.js";
import type { Value } from "../signal.js";
import { mixColors } from "../theme.js";
import { TICK, paintMark, pressedFill } from "./marks.js";
import { type ToggleProps, TwoState } from "./two-state.js";

/** What `checkbox` returns. */
export class Checkbox extends TwoState {
  protected radius({ sizes }: UiCanvas): number {
    return sizes.knob >> 2;
  }

  /** Draws what shows that it is on, as far as `progress` has come. */
  protected paintSign(canvas: UiCanvas, y: number, size: number): void {
    const ink = canvas.colors.isMono && !this.isPressed ? "text" : "onPrimary";
    // The tick is written from left to right.
    canvas.setClip(0, y, (size * this.progress) >> 10, size);
    paintMark(canvas, TICK, 0, y, size, size, ink);
  }

  override paint(canvas: UiCanvas, _width: number, height: number): void {
    const { surface, muted, accent, isMono } = canvas.colors;
    const size = canvas.sizes.knob;
    const radius = this.radius(canvas);
    const y = (height - size) >> 1;
    const amount = this.progress >> 2;
    const fill = isMono ? surface : mixColors(surface, accent, amount);
    this.paintLabel(canvas, true);
    canvas.box(0, y, size, size, radius, this.isPressed ? pressedFill(canvas, fill) : fill);
    canvas.outline(0, y, size, size, radius, size < 18 ? 1 : 2, mixColors(muted, accent, amount));
    if (amount > 0) this.paintSign(canvas, y, size);
  }

  override paintFocus(canvas: UiCanvas, _width: number, height: number): void {
    const { knob } = canvas.sizes;
    canvas.ring(0, (height - knob) >> 1, knob, knob, this.radius(canvas));
  }
}

/** A box to tick, with its label on the right. Given a signal, it writes to it. */
export function checkbox(value: Value<boolean>, props?: ToggleProps): Checkbox {
  return new Checkbox(value, props);
}

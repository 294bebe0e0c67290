// Small clocks for the input widgets. Neither runs unless something moves or is held.
import { type Timer, clearTimeout, setTimeout } from "../../platform/index.js";
import { DONE } from "../animation.js";
import type { Widget } from "../widget.js";

/** As long as a scroller takes, so that a cursor and the list under it move as one. */
export const GLIDE_MS = 160;

/** A whole number that is eased to each new goal, and has its widget painted on the way. */
export class Glide {
  value = 0;

  jump(widget: Widget, goal: number): void {
    widget.ui?.stopAnimation(this);
    this.value = goal;
    widget.repaint();
  }

  ease(widget: Widget, goal: number): void {
    const { ui } = widget;
    const from = this.value;
    if (!ui || from === goal) return this.jump(widget, goal);
    const move = (progress: number): void => {
      this.value = (from + ((goal - from) * progress) / DONE) | 0;
      widget.repaint();
    };
    ui.animate(this, move, { ms: GLIDE_MS });
  }
}

const HOLD_MS = 450;
const REPEAT_MS = 90;

/** Does something again and again while a finger rests on a widget. */
export class Hold {
  /** Whether it has done so since it was started. The tap that ends such a hold should do nothing more. */
  hasRepeated = false;
  #timer: Timer | undefined;

  start(widget: Widget, action: () => void): void {
    const repeat = (): void => {
      this.#timer = undefined;
      if (!widget.isPressed || !widget.isUsable) return;
      this.hasRepeated = true;
      this.#timer = setTimeout(repeat, REPEAT_MS);
      widget.emit(action);
    };
    this.stop();
    this.hasRepeated = false;
    this.#timer = setTimeout(repeat, HOLD_MS);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}

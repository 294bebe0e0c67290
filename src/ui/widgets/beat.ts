// The clock of widgets that move by themselves.
import { type Timer, clearTimeout, setTimeout } from "../../platform/index.js";
import type { Widget } from "../widget.js";

/** Only `paint` winds it, so it stops while its widget is hidden, scrolled away or on another page. */
export class Beat {
  #timer: Timer | undefined;
  readonly #widget: Widget;
  readonly #tick: () => void;

  constructor(widget: Widget, tick: () => void) {
    this.#widget = widget;
    this.#tick = () => {
      this.#timer = undefined;
      widget.emit(tick);
      widget.repaint();
    };
  }

  /** Has it tick once in `ms`, unless it is going to tick already or nothing is animated. */
  wind(ms: number): void {
    if (this.#widget.ui?.isAnimated) this.#timer ??= setTimeout(this.#tick, ms);
  }

  stop(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }
}

import { DONE } from "../animation.js";
import type { UiCanvas } from "../canvas.js";
import { Widget, type WidgetProps } from "../widget.js";

/** Holds the content of a layer, which glides the last of the way into its place. */
export class Rising extends Widget {
  readonly #content: Widget;
  readonly #side: number;
  readonly #width: number | undefined;
  /** How much of the way is left, or -1 before it has started. */
  #rest = -1;

  /** It comes from below if `side` is 1, and from above if it is -1. It asks for `width`, and may get less. */
  constructor(content: Widget, side: number, width?: number, props?: WidgetProps) {
    super(props);
    this.#content = content;
    this.#side = side;
    this.#width = width;
    this.setChildren([content]);
  }

  override update(): void {
    if (this.#rest >= 0) return;
    this.ui?.animate(this, (progress) => {
      this.#rest = DONE - progress;
      this.rearrange();
    });
  }

  override measureWidth(canvas: UiCanvas): number {
    return this.#width ?? this.#content.preferredWidth(canvas);
  }

  override measureHeight(canvas: UiCanvas, width: number): number {
    return this.#content.preferredHeight(canvas, width);
  }

  override arrange(canvas: UiCanvas, width: number, height: number): void {
    const y = this.#side * ((2 * canvas.sizes.gap * this.#rest) >> 10);
    this.#content.place(canvas, 0, y, width, height);
  }
}

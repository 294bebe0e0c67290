import { GgiError } from "../../error.js";
import { type Timer, clearTimeout, setTimeout } from "../../platform/index.js";
import { measureText, textWidth } from "../../text/text.js";
import { DONE } from "../animation.js";
import type { UiCanvas } from "../canvas.js";
import type { Layer, Popup } from "../layer.js";
import { type Value, readValue } from "../signal.js";
import type { Paint } from "../theme.js";
import { Ui } from "../ui.js";
import { type TouchPhase, Widget } from "../widget.js";

/** How long a toast stays, and how it looks. */
export interface ToastOptions {
  /** How long it stays: 2,500 unless given, and may be `Infinity`. */
  readonly ms?: number;
  /** "bottom" unless given. */
  readonly place?: "top" | "bottom";
  /** Such as "danger". Without it, the toast has the theme's text and ground the other way round. */
  readonly fill?: Paint;
}

const LINES = 3;

class Toast extends Widget {
  readonly #text: Value<string>;
  readonly #options: ToastOptions;
  #timer: Timer | undefined;
  /** How far out of the screen it is, up to 1024. */
  #away = DONE;

  constructor(text: Value<string>, options: ToastOptions) {
    super();
    this.#text = text;
    this.#options = options;
  }

  #slide(to: number, onEnd?: () => void): void {
    const from = this.#away;
    const move = (progress: number): void => {
      this.#away = from + (((to - from) * progress) >> 10);
      this.repaint();
    };
    this.ui?.animate(this, move, { onEnd });
  }

  enter(): void {
    const { ms = 2500 } = this.#options;
    if (ms !== Infinity) this.#timer = setTimeout(() => this.#leave(), ms);
    this.#slide(0);
  }

  #leave(): void {
    this.removed();
    this.#slide(DONE, () => (this.parent as Popup).close());
  }

  override removed(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  #inset({ sizes }: UiCanvas): number {
    return sizes.padding + sizes.gap;
  }

  override measureWidth(canvas: UiCanvas): number {
    return textWidth(canvas.font(), `${readValue(this.#text)}`) + 2 * this.#inset(canvas);
  }

  override measureHeight(canvas: UiCanvas, width: number): number {
    const layout = { width: width - 2 * this.#inset(canvas), maxLines: LINES };
    return measureText(canvas.font(), `${readValue(this.#text)}`, layout).height + 2 * canvas.sizes.padding;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { place, fill } = this.#options;
    const inset = this.#inset(canvas);
    const radius = canvas.sizes.control >> 1;
    // It opens from the edge of its box that is nearer to the screen's.
    const y = (place === "top" ? -1 : 1) * (((height + 2) * this.#away) >> 10);
    canvas.setClip(-2, -2, width + 4, height + 4);
    if (canvas.colors.isMono) canvas.box(-2, y - 2, width + 4, height + 4, radius + 2, "ground");
    const isPlain = fill === undefined || canvas.colors.isMono;
    canvas.box(0, y, width, height, radius, isPlain ? "text" : fill);
    const ink = isPlain ? "ground" : "onPrimary";
    canvas.text(
      `${readValue(this.#text)}`,
      inset,
      y,
      width - 2 * inset,
      height,
      "body",
      ink,
      "center",
      LINES,
    );
  }

  override touch(phase: TouchPhase): void {
    if (phase === "release") this.#leave();
  }
}

/** Shows a short message for a while, in place of the last. It takes no focus, and a tap sends it away. */
export function showToast(ui: Ui, text: Value<string>, options: ToastOptions = {}): Layer {
  if (!(ui instanceof Ui))
    throw new GgiError("argument", 'A toast takes the UI first: showToast(ui, "Saved").');
  for (const sheet of ui.$root.children) if (sheet.content instanceof Toast) (sheet as Popup).close();
  const toast = new Toast(text, options);
  const layer = ui.openLayer(toast, { modal: false, place: options.place ?? "bottom" });
  toast.enter();
  return layer;
}

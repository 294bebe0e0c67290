import type { UiCanvas } from "../canvas.js";
import type { Layer } from "../layer.js";
import { type Value, bindValue, readValue, writeValue } from "../signal.js";
import { Widget, type WidgetProps } from "../widget.js";

/** The base of fields that open a layer to have their value changed. The layer goes when the field does. */
export abstract class Opener<T, Props extends WidgetProps> extends Widget<Props> {
  protected readonly bound: Value<T>;
  #layer: Layer | undefined;

  constructor(value: Value<T>, props?: Props) {
    super(props);
    this.bound = bindValue(value);
  }

  /** Setting it writes to the signal that it was given, if it was given one. */
  get value(): T {
    return readValue(this.bound);
  }

  set value(value: T) {
    writeValue(this.bound, value);
  }

  /** Whether its list or its keyboard shows. */
  get isOpen(): boolean {
    return this.#layer?.isOpen ?? false;
  }

  protected abstract openLayer(onClose: () => void): Layer | undefined;

  /** Shows its list or its keyboard, as a tap does. */
  open(): void {
    if (!this.isOpen) this.#layer = this.openLayer(() => (this.#layer = undefined));
  }

  close(): void {
    this.#layer?.close();
  }

  override activate(): void {
    this.open();
  }

  override removed(): void {
    this.close();
  }

  override measureHeight(canvas: UiCanvas): number {
    return canvas.sizes.control;
  }
}

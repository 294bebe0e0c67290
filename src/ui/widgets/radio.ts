import type { UiCanvas } from "../canvas.js";
import { each } from "../layout/children.js";
import { column, row } from "../layout/lines.js";
import { type Value, bindValue, readValue, writeValue } from "../signal.js";
import type { Widget } from "../widget.js";
import { Checkbox } from "./checkbox.js";
import { type ChoiceProps, optionsOf, textOf } from "./options.js";

/** The properties of `radioGroup`. */
export interface RadioGroupProps<T> extends ChoiceProps<T> {
  /** The options stand side by side. */
  readonly horizontal?: boolean;
  readonly gap?: number;
}

class Radio extends Checkbox {
  protected override radius({ sizes }: UiCanvas): number {
    return sizes.knob;
  }

  protected override paintSign(canvas: UiCanvas, y: number, size: number): void {
    const inset = (size >> 1) - ((((size + 2) >> 2) * this.progress) >> 10) + (size < 18 ? 0 : 1);
    const ink = canvas.colors.isMono && !this.isPressed ? "text" : "onPrimary";
    canvas.box(inset, y + inset, size - 2 * inset, size - 2 * inset, size, ink);
  }
}

/** A radio button for each option. Given a signal, it writes the chosen option to it. */
export function radioGroup<T>(value: Value<T>, props: RadioGroupProps<NoInfer<T>>): Widget {
  const bound = bindValue(value);
  const make = (option: T): Widget =>
    new Radio(() => readValue(bound) === option, {
      label: () => textOf(props, option),
      onChange: () => writeValue(bound, option) && props.onChange?.(option),
    });
  return (props?.horizontal ? row : column)(props, [each(() => optionsOf(props), make)]);
}

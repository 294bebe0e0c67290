import type { UiCanvas } from "../canvas.js";
import type { Layer } from "../layer.js";
import { card } from "../layout/lines.js";
import { type Value, readValue } from "../signal.js";
import { optionList } from "./list.js";
import { DOWNWARD, insetOf, paintField, paintMark } from "./marks.js";
import { Opener } from "./opener.js";
import { type ChoiceProps, optionsOf, textOf, widestOption } from "./options.js";
import { Rising } from "./rising.js";

/** The properties of `dropdown`. */
export interface DropdownProps<T> extends ChoiceProps<T> {
  /** Shown while the value is none of the options. */
  readonly placeholder?: Value<string>;
}

/** What `dropdown` returns. */
export class Dropdown<T> extends Opener<T, DropdownProps<T>> {
  override measureWidth(canvas: UiCanvas): number {
    const { knob, control } = canvas.sizes;
    return Math.max(2 * control, widestOption(canvas, this.props) + 2 * insetOf(canvas) + knob);
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { props, value } = this;
    const { knob } = canvas.sizes;
    const inset = insetOf(canvas);
    const ink = paintField(canvas, width, height, this.isPressed);
    const soft = canvas.colors.isMono ? ink : "muted";
    const isChosen = optionsOf(props).includes(value);
    const text = isChosen ? textOf(props, value) : readValue(props.placeholder ?? "");
    canvas.text(text, inset, 0, width - 2 * inset - knob, height, "body", isChosen ? ink : soft);
    paintMark(canvas, DOWNWARD, width - knob - (inset >> 1), 0, knob, height, soft);
  }

  protected openLayer(onClose: () => void): Layer | undefined {
    const { ui, props } = this;
    if (!ui || optionsOf(props).length === 0) return undefined;
    const { colors, sizes } = ui.theme;
    const onChange = (option: T): void => this.emit(props.onChange, option);
    const options = optionList(this.bound, { ...props, onChange }, () => this.close());
    const frame = {
      fill: "panel",
      border: colors.isMono ? "text" : "muted",
      padding: sizes.ring + 1,
    } as const;
    const width = this.width + 2 * sizes.padding;
    return ui.openLayer(
      new Rising(card(frame, [options]), -1, width > 4 * sizes.control ? this.width : width + sizes.gap),
      {
        anchor: this,
        // With one bit, what shows around a list would be taken for part of it.
        dim: colors.isMono,
        onClose,
      },
    );
  }
}

/** A field that opens a list of options. Given a signal, it writes the chosen option to it. */
export function dropdown<T>(value: Value<T>, props: DropdownProps<NoInfer<T>>): Dropdown<T> {
  return new Dropdown(value, props);
}

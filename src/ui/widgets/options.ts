// What the widgets that choose one of some options share.
import { GgiError } from "../../error.js";
import { textWidth } from "../../text/text.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, readValue } from "../signal.js";
import type { WidgetProps } from "../widget.js";

/** What a radio group, a roller and a dropdown all take. */
export interface ChoiceProps<T> extends WidgetProps {
  /** What can be chosen: texts, numbers or any objects. The value is one of them. */
  readonly options: Value<readonly T[]>;
  /** The text of an option. Without it, an option is shown as it is. */
  readonly format?: (option: T) => string;
  /** Called when the user has chosen another. */
  readonly onChange?: (option: T) => unknown;
}

/** So many options are measured, from both ends, to find a widget's width. */
const MOST_MEASURED = 32;

export function optionsOf<T>(props: ChoiceProps<T>): readonly T[] {
  const options = readValue(props?.options);
  if (Array.isArray(options)) return options;
  throw new GgiError("argument", 'Give the options as an array: { options: ["Low", "High"] }.');
}

export function textOf<T>({ format }: ChoiceProps<T>, option: T): string {
  return `${format ? format(option) : option}`;
}

export function widestOption<T>(canvas: UiCanvas, props: ChoiceProps<T>): number {
  const options = optionsOf(props);
  const count = Math.min(options.length, MOST_MEASURED);
  let widest = 0;
  for (let i = 0; i < count; i++) {
    const option = options[i < count >> 1 ? i : options.length - count + i];
    widest = Math.max(widest, textWidth(canvas.font(), textOf(props, option)));
  }
  return widest;
}

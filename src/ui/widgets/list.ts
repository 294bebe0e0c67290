import { GgiError } from "../../error.js";
import { textWidth } from "../../text/text.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, bindValue, readValue, untracked, writeValue } from "../signal.js";
import type { Paint } from "../theme.js";
import type { WidgetProps } from "../widget.js";
import { Items, type ItemsProps } from "./items.js";
import { TICK, paintMark } from "./marks.js";
import { type ChoiceProps, optionsOf, textOf } from "./options.js";

/** The properties of `list`. */
export interface ListProps extends ItemsProps {
  /** The text of an item. It is asked for whenever the item is drawn. */
  readonly text?: (index: number) => string;
  /** Stands at an item's right end, muted. */
  readonly detail?: (index: number) => string;
  /** The index of the item that has a tick, or -1. A tap writes to it. */
  readonly selected?: Value<number>;
  /** Shown while there are no items. */
  readonly empty?: Value<string>;
  /** Draws an item in place of its text and detail. `ink` is the colour that shows on what is behind it. */
  readonly paintItem?: (
    canvas: UiCanvas,
    index: number,
    x: number,
    y: number,
    width: number,
    height: number,
    ink: Paint,
  ) => void;
  /** A tap on an item, or "select" while the cursor is on it. */
  readonly onTap?: (index: number) => unknown;
}

/** A list's length in pixels stays within 31 bits. */
const MOST_ITEMS = 1_000_000;

/** Draws a text, and at the right end a detail, which gets what the text leaves and at least half. */
export function paintPair(
  canvas: UiCanvas,
  text: string,
  detail: string,
  x: number,
  y: number,
  width: number,
  height: number,
  ink: Paint,
  soft: Paint,
): void {
  const font = canvas.font();
  const { gap } = canvas.sizes;
  const taken = Math.min(textWidth(font, detail), Math.max(width >> 1, width - gap - textWidth(font, text)));
  canvas.text(text, x, y, taken > 0 ? width - taken - gap : width, height, font, ink);
  canvas.text(detail, x + width - taken, y, taken, height, font, soft, "right");
}

/** What `list` returns. */
export class List extends Items<ListProps> {
  readonly #items: Value<number | readonly string[]>;
  readonly #selected: Value<number> | undefined;
  #texts: readonly string[] | undefined;

  constructor(items: Value<number | readonly string[]>, props: ListProps = {}) {
    super(props);
    this.#items = items;
    if (props.selected === undefined) return;
    this.#selected = bindValue(props.selected);
    this.cursor = untracked(props.selected);
  }

  override update(): void {
    const items = readValue(this.#items);
    const count = typeof items === "number" ? items : Array.isArray(items) ? items.length : NaN;
    this.count = 0;
    if (!(count >= 0 && count <= MOST_ITEMS))
      throw new GgiError("argument", `A list takes an array, or a count up to ${MOST_ITEMS}, not ${items}.`);
    this.#texts = typeof items === "number" ? undefined : items;
    if (!this.#texts && !this.props.text && !this.props.paintItem)
      throw new GgiError("argument", "A list of a count needs its texts: { text: (index) => … }.");
    this.count = count | 0;
  }

  protected paintItem(
    canvas: UiCanvas,
    index: number,
    x: number,
    y: number,
    width: number,
    ink: Paint,
    soft: Paint,
  ): void {
    const { text, detail, paintItem } = this.props;
    const { pitch } = this;
    if (this.#selected !== undefined) {
      const { knob } = canvas.sizes;
      const isTicked = readValue(this.#selected) === index;
      width -= knob;
      // Every item has the row, so that those of the rest stay as they are when the tick moves.
      if (isTicked)
        paintMark(canvas, TICK, x + width + 2, y, knob, pitch, canvas.colors.isMono ? ink : "accent");
      else canvas.box(x, y, 0, 0, 0, ink);
    }
    if (paintItem) return paintItem(canvas, index, x, y, width, pitch, ink);
    const name = `${text ? text(index) : this.#texts?.[index]}`;
    if (detail) paintPair(canvas, name, `${detail(index) ?? ""}`, x, y, width, pitch, ink, soft);
    else canvas.text(name, x, y, width, pitch, "body", ink);
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { empty } = this.props;
    if (this.count > 0 || empty === undefined) super.paint(canvas, width, height);
    else canvas.text(readValue(empty), 0, 0, width, height, "body", "muted", "center", 3);
  }

  protected choose(index: number): void {
    if (this.#selected !== undefined) writeValue(this.#selected, index);
    this.emit(this.props.onTap, index);
  }
}

/** Has a widget grow, unless it is given a height. */
export function growing<Props extends WidgetProps>(props: Props): Props {
  return props.height === undefined ? { grow: 1, ...props } : props;
}

/** Items that scroll: an array of texts, or a count with `text`. Its memory does not depend on how many there are. */
export function list(items: Value<number | readonly string[]>, props: ListProps = {}): List {
  return new List(items, growing(props));
}

/** The options of a choice, with a tick at its value. A tap calls `close`, and then enters the option. */
export function optionList<T>(value: Value<T>, props: ChoiceProps<T>, close: () => void): List {
  return list(() => optionsOf(props).length, {
    text: (index) => textOf(props, optionsOf(props)[index]),
    selected: () => optionsOf(props).indexOf(readValue(value)),
    onTap(index) {
      const option = optionsOf(props)[index];
      close();
      return writeValue(value, option) && props.onChange?.(option);
    },
  });
}

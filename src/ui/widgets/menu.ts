import { GgiError } from "../../error.js";
import { textWidth } from "../../text/text.js";
import { DONE } from "../animation.js";
import type { UiCanvas } from "../canvas.js";
import { column } from "../layout/lines.js";
import { type Value, readValue, writeValue } from "../signal.js";
import type { Paint } from "../theme.js";
import { type TouchPhase, Widget } from "../widget.js";
import { Items, type ItemsProps } from "./items.js";
import { growing, optionList, paintPair } from "./list.js";
import {
  BACKWARD,
  MINUS,
  ONWARD,
  PLUS,
  insetOf,
  paintMark,
  paintSwitch,
  pressedFill,
  switchWidth,
} from "./marks.js";
import type { MenuItem, MenuNumber } from "./menu-items.js";
import { Glide, Hold } from "./motion.js";
import { numberText } from "./number-field.js";

/** The properties of `menu`. */
export interface MenuProps extends ItemsProps {
  /** Stands above the items. */
  readonly title?: Value<string>;
}

/** A menu's title. That of a submenu leads back. */
class Heading extends Widget {
  readonly #text: Value<string>;
  readonly #leadsBack: boolean;

  constructor(text: Value<string>, leadsBack: boolean) {
    super();
    this.#text = text;
    this.#leadsBack = leadsBack;
  }

  override measureHeight(canvas: UiCanvas): number {
    return canvas.sizes.control & ~1;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { panel, isMono } = canvas.colors;
    const { knob } = canvas.sizes;
    const isLit = this.isPressed || (isMono && this.isFocused);
    const ink = isMono && isLit ? "ground" : "text";
    const inset = insetOf(canvas);
    const x = this.#leadsBack ? knob + (inset >> 1) : inset;
    canvas.box(0, 0, width, height - 1, 0, isLit ? pressedFill(canvas, panel) : panel);
    canvas.box(0, height - (isMono ? 2 : 1), width, 1, 0, isMono ? "text" : "track");
    const font = height < 16 ? "body" : "title";
    canvas.text(readValue(this.#text), x, 0, width - x - inset, height - (isMono ? 2 : 0), font, ink);
    if (this.#leadsBack)
      paintMark(canvas, BACKWARD, 0, 0, x, height - (isMono ? 2 : 0), isMono ? ink : "accent");
  }

  override paintFocus(canvas: UiCanvas, width: number, height: number): void {
    if (!canvas.colors.isMono)
      canvas.outline(0, 0, width, height, canvas.sizes.radius, canvas.sizes.ring, "focus");
  }

  override get focusable(): boolean {
    return this.#leadsBack;
  }

  override activate(): void {
    this.ui?.pop();
  }
}

class Menu extends Items<ItemsProps> {
  readonly #source: Value<readonly MenuItem[]>;
  #items: readonly MenuItem[] = [];
  /** The item whose switch the user flipped last, and how far that still has to go. */
  #flipped = -1;
  readonly #flip = new Glide();
  /** The number that a tap has opened, to be stepped by a finger. */
  #opened = -1;
  /** Where the minus of the open number starts, and the middle of its figure. */
  #minusX = 0;
  #middleX = 0;
  /** The step that the last touch asks for, or 0. */
  #side = 0;
  readonly #hold = new Hold();

  constructor(items: Value<readonly MenuItem[]>, itemHeight: number | undefined) {
    super({ grow: 1, itemHeight });
    this.#source = items;
  }

  override update(): void {
    const items = readValue(this.#source);
    if (!Array.isArray(items))
      throw new GgiError("argument", 'A menu takes an array of items: menu([{ text: "Reset", onTap }]).');
    this.#items = items;
    this.count = items.length;
  }

  /** The cursor's item, if that is a number which may be changed. */
  get #number(): MenuNumber | undefined {
    const item = this.#items[this.cursor];
    return item?.number && !readValue(item.disabled) ? item : undefined;
  }

  protected override get isMarked(): boolean {
    return this.#opened === this.cursor;
  }

  /** Draws an open number between a minus and a plus, which ends at `right`. Returns where it starts. */
  #paintStepper(canvas: UiCanvas, item: MenuNumber, right: number, y: number, ink: Paint): number {
    const { pitch } = this;
    const end = (canvas.sizes.control * 3) >> 2;
    const text = numberText(item, readValue(item.number));
    // The minus stays under the finger as the figure changes.
    const widthOf = (value: Value<number>): number =>
      textWidth(canvas.font(), numberText(item, readValue(value)));
    const width = Math.max(widthOf(item.min ?? 0), widthOf(item.max ?? 100), widthOf(item.number)) + 2;
    const x = right - 2 * end - width;
    const paint = canvas.colors.isMono ? ink : "accent";
    paintMark(canvas, MINUS, x, y, end, pitch, paint);
    canvas.text(text, x + end, y, width, pitch, "body", ink, "center");
    paintMark(canvas, PLUS, right - end, y, end, pitch, paint);
    this.#minusX = x;
    this.#middleX = x + end + (width >> 1);
    return x;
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
    const item = this.#items[index];
    const { pitch } = this;
    const { knob, gap, padding } = canvas.sizes;
    const { isDisabled } = canvas;
    const isOff = Boolean(readValue(item.disabled));
    const whole = width;
    let detail = "";
    canvas.isDisabled ||= isOff;
    if (item.toggle) {
      const rest = index === this.#flipped ? this.#flip.value : 0;
      width -= switchWidth(canvas);
      paintSwitch(
        canvas,
        x + width,
        y + ((pitch - knob) >> 1),
        readValue(item.toggle) ? DONE - rest : rest,
        false,
        ink,
      );
      width -= gap;
    } else if (item.number) {
      // Only the copy on the cursor is drawn open, since the rows of the other lie before those of later items.
      if (this.isOnCursor && index === this.cursor && (this.isEditing || this.isMarked))
        width = this.#paintStepper(canvas, item, x + width + padding, y, ink) - x;
      else detail = numberText(item, readValue(item.number));
    } else {
      detail = readValue(item.choice ? item.choice : (item.detail ?? ""));
      if (item.choice || item.items) {
        width -= (knob * 3) >> 2;
        paintMark(canvas, ONWARD, x + width + (knob >> 2), y, (knob * 3) >> 2, pitch, soft);
      }
    }
    paintPair(canvas, `${readValue(item.text)}`, `${detail}`, x, y, width, pitch, ink, soft);
    // One bit cannot fade, so it is struck out.
    if (isOff && canvas.colors.isMono) canvas.box(x, y + (pitch >> 1), whole, 1, 0, ink);
    canvas.isDisabled = isDisabled;
  }

  /** Shows a list on a screen of its own, under a heading that leads back. */
  #push(title: Value<string>, content: Widget): void {
    const { ui } = this;
    ui?.push(column({ gap: 0 }, [new Heading(title, true), content]));
    if (content.focusable) ui?.focus(content);
  }

  protected choose(index: number): void {
    const item = this.#items[index];
    if (readValue(item.disabled)) return;
    if (item.toggle) {
      const isOn = !readValue(item.toggle);
      writeValue(item.toggle, isOn);
      this.emit(item.onChange, isOn);
      if (readValue(item.toggle) !== isOn) return;
      this.#flipped = index;
      this.#flip.value = DONE;
      this.#flip.ease(this, 0);
    } else if (item.number) {
      if (this.#side === 0) this.#opened = this.isMarked ? -1 : index;
      else if (!this.#hold.hasRepeated) this.step(this.#side);
      this.repaint();
    } else if (item.choice) {
      const close = (): unknown => this.ui?.pop();
      const onChange = (option: string): void => this.emit(item.onChange, option);
      this.#push(item.text, optionList(item.choice, { options: item.options, onChange }, close));
    } else if (item.items) {
      this.#push(item.text, new Menu(item.items, this.props.itemHeight));
    } else {
      this.emit(item.onTap);
    }
  }

  override get editable(): boolean {
    return this.#number !== undefined;
  }

  override step(by: number): void {
    const item = this.#number;
    if (!item) return;
    const { min = 0, max = 100, step = 1 } = item;
    const within = (value: number): number => Math.max(readValue(min), Math.min(readValue(max), value));
    // Rounding makes three steps of 0.1 give 0.3.
    const value = within(Math.round((within(readValue(item.number) || 0) + by * step) * 1e9) / 1e9);
    if (writeValue(item.number, value)) this.emit(item.onChange, value);
  }

  override entered(by: number): void {
    this.#opened = -1;
    super.entered(by);
  }

  override touch(phase: TouchPhase, x: number, y: number): void {
    super.touch(phase, x, y);
    this.#hold.stop();
    if (phase !== "press") return;
    if (!this.isMarked) this.#opened = -1;
    this.#side = !this.isMarked || x < this.#minusX - 4 ? 0 : x < this.#middleX ? -1 : 1;
    if (this.#side !== 0) this.#hold.start(this, () => this.step(this.#side));
  }

  override removed(): void {
    this.#hold.stop();
  }
}

/** A list of settings and actions, with submenus. It grows unless it is given a height. */
export function menu(items: Value<readonly MenuItem[]>, props: MenuProps = {}): Widget {
  const { title, itemHeight } = props;
  const heading = title !== undefined && new Heading(title, false);
  return column({ ...growing(props), gap: 0 }, [heading, new Menu(items, itemHeight)]);
}

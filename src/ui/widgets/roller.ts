import type { UiCanvas } from "../canvas.js";
import { Scroller } from "../layout/scroll.js";
import { type Value, bindValue, readValue, writeValue } from "../signal.js";
import { type Paint, mixColors } from "../theme.js";
import type { TouchPhase } from "../widget.js";
import { insetOf, paintField } from "./marks.js";
import { GLIDE_MS } from "./motion.js";
import { type ChoiceProps, optionsOf, textOf, widestOption } from "./options.js";

/** The properties of `roller`. */
export interface RollerProps<T> extends ChoiceProps<T> {
  /** How many options show: 3 unless given. */
  readonly rows?: number;
  /** The first option follows the last, as hours do. */
  readonly wraps?: boolean;
}

/** A roller that wraps repeats its options over this many places, and starts in the middle of them. */
const PLACES = 1 << 20;

/** What `roller` returns. */
export class Roller<T> extends Scroller<RollerProps<T>> {
  readonly #value: Value<T>;
  #options: readonly T[] = [];
  #index = 0;
  /** The place that is in the band, or on its way there. */
  #place = 0;
  /** The height of a place. It is 0 until the roller has been arranged. */
  #pitch = 0;
  #touchedY = 0;

  constructor(value: Value<T>, props: RollerProps<T>) {
    super(props);
    this.#value = bindValue(value);
  }

  /** Setting it writes to the signal that it was given, if it was given one. */
  get value(): T {
    return readValue(this.#value);
  }

  set value(option: T) {
    writeValue(this.#value, option);
  }

  get #places(): number {
    const count = this.#options.length;
    return this.props.wraps && count > 1 ? PLACES : count;
  }

  #pitchIn(canvas: UiCanvas): number {
    return Math.max(canvas.font().lineHeight + 1, (canvas.sizes.control * 3) >> 2);
  }

  override update(): void {
    this.#options = optionsOf(this.props);
    this.#index = Math.max(0, this.#options.indexOf(this.value));
  }

  override removed(): void {
    this.#pitch = 0;
  }

  override measureWidth(canvas: UiCanvas): number {
    return widestOption(canvas, this.props) + 2 * insetOf(canvas) + 2 * canvas.sizes.padding;
  }

  override measureHeight(canvas: UiCanvas): number {
    return (this.props.rows ?? 3) * this.#pitchIn(canvas) + 2;
  }

  override arrange(canvas: UiCanvas, _width: number, height: number): void {
    const pitch = this.#pitchIn(canvas);
    const extent = Math.max(0, this.#places - 1) * pitch + height;
    const isNew = pitch !== this.#pitch || extent !== this.extent;
    const count = this.#options.length;
    let place = this.#index;
    // Of the places that show this option, the nearest.
    if (this.#places > count)
      place += count * Math.round(((isNew ? PLACES >> 1 : this.#place) - place) / count);
    this.extent = extent;
    if (isNew || place !== this.#place) this.scrollTo(place * pitch, isNew ? 0 : GLIDE_MS);
    this.#pitch = pitch;
    this.#place = place;
  }

  /** Draws the options that reach between two heights. Without an `ink`, they fade with their distance. */
  #paintOptions(canvas: UiCanvas, top: number, bottom: number, ink?: Paint): void {
    const { width, height } = this;
    const { muted, surface, isMono } = canvas.colors;
    const pitch = this.#pitch;
    const band = (height - pitch) >> 1;
    const options = this.#options;
    canvas.setClip(0, top, width, bottom - top);
    for (let place = Math.max(0, ((this.offset + top - band) / pitch) | 0); place < this.#places; place++) {
      const y = band + place * pitch - this.offset;
      if (y >= bottom) break;
      const fade = isMono ? 0 : Math.min(200, ((Math.abs(y - band) * 200) / height) | 0);
      const text = textOf(this.props, options[place % options.length]);
      canvas.text(text, 3, y, width - 6, pitch, "body", ink ?? mixColors(muted, surface, fade), "center");
    }
    canvas.setClip();
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { primary, isMono } = canvas.colors;
    const pitch = this.#pitch;
    const band = (height - pitch) >> 1;
    const inset = isMono ? 2 : 3;
    const fill = this.isPressed && !isMono ? mixColors(primary, 0, 48) : primary;
    paintField(canvas, width, height, false);
    this.#paintOptions(canvas, 1, height - 1);
    canvas.box(inset, band, width - 2 * inset, pitch, canvas.sizes.radius - 2, fill);
    this.#paintOptions(canvas, band, band + pitch, "onPrimary");
  }

  /** Takes the option at a place from the user, and returns the offset at which that is in the band. */
  #choose(wanted: number): number {
    if (this.#places === 0) return 0;
    const place = (this.#place = Math.max(0, Math.min(this.#places - 1, wanted)));
    const option = this.#options[place % this.#options.length];
    if (writeValue(this.#value, option)) this.emit(this.props.onChange, option);
    // If the app does not take the value, this rolls it back.
    this.invalidate();
    return place * this.#pitch;
  }

  protected override snap(offset: number): number {
    return this.#choose(Math.round(offset / this.#pitch));
  }

  override touch(phase: TouchPhase, x: number, y: number): void {
    this.#touchedY = y;
    super.touch(phase, x, y);
  }

  override activate(): void {
    this.step(Math.round((this.#touchedY - (this.height >> 1)) / this.#pitch));
  }

  override step(by: number): void {
    this.scrollTo(this.#choose(this.#place + by));
  }
}

/** A drum of options, of which the one in the middle is chosen. Given a signal, it writes to it. */
export function roller<T>(value: Value<T>, props: RollerProps<NoInfer<T>>): Roller<T> {
  return new Roller(value, props);
}

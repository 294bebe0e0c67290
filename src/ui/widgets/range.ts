import type { UiCanvas } from "../canvas.js";
import { PRESSED } from "../widget-flags.kernel.js";
import { type Signal, type Value, readValue, untracked, writeValue } from "../signal.js";
import type { Paint } from "../theme.js";
import { Widget, type WidgetProps } from "../widget.js";

/** What a bar or a gauge takes. */
export interface RangeProps extends WidgetProps {
  /** 0 and 100 unless given. */
  readonly min?: Value<number>;
  readonly max?: Value<number>;
  /** Of the filled part: "accent" unless given. */
  readonly color?: Value<Paint>;
  /** Of the rest: "track" unless given. */
  readonly track?: Value<Paint>;
  /** Of the track, in pixels. */
  readonly thickness?: number;
}

/** What a slider or a knob takes. */
export interface RangeInputProps extends RangeProps {
  /** What it enters is `min` and a whole number of these: 1 unless given. */
  readonly step?: number;
  /** Called when the user has changed the value. */
  readonly onChange?: (value: number) => unknown;
}

/** How far a knob grows under a finger. */
const SWELL = 2;

/** The base of widgets that show a number between two limits, or let the user enter one. */
export abstract class Range<Props extends RangeInputProps = RangeInputProps> extends Widget<Props> {
  /** @internal */
  $value: Value<number>;

  constructor(value: Value<number>, props?: Props) {
    super(props);
    this.$value = value;
  }

  /** Setting it writes to the signal that it was given, if it was given one. */
  get value(): number {
    return readValue(this.$value);
  }

  set value(value: number) {
    if (typeof this.$value === "number") {
      this.$value = value;
      this.invalidate();
    } else {
      writeValue(this.$value, value);
    }
  }

  /** How much of `length` the value fills. One beyond the limits counts as the limit, and NaN as `min`. */
  protected portion(length: number): number {
    const props = this.props;
    const given = this.$value as Signal<number>;
    const least = props.min === undefined ? 0 : readValue(props.min);
    const span = (props.max === undefined ? 100 : readValue(props.max)) - least;
    // In halves of a pixel, to round without more floating point.
    const halves =
      (((typeof given === "object" ? given.value : readValue<number>(given)) - least) * (length << 1)) / span;
    return halves < length << 1 ? (halves > 0 ? ((halves | 0) + 1) >> 1 : 0) : halves > 0 ? length : 0;
  }

  /** Takes a value from the user: the nearest step within the limits. */
  protected enter(wanted: number): void {
    const { min = 0, max = 100, step = 1, onChange } = this.props;
    const least = readValue(min);
    const stepped = step > 0 ? least + Math.round((wanted - least) / step) * step : wanted;
    // Rounding makes three steps of 0.1 give 0.3.
    const value = Math.max(least, Math.min(readValue(max), Math.round(stepped * 1e9) / 1e9));
    if (value !== value || value === untracked(this.$value)) return;
    this.value = value;
    this.emit(onChange, value);
  }

  /** Takes the value that fills `part` of `length`. */
  protected enterPortion(part: number, length: number): void {
    const { min = 0, max = 100 } = this.props;
    this.enter(readValue(min) + ((readValue(max) - readValue(min)) * part) / length);
  }

  /** Takes the value that is some steps on. It counts from within the limits, so the first step back always shows. */
  protected enterSteps(by: number): void {
    const { min = 0, max = 100, step = 1 } = this.props;
    this.enter(Math.max(readValue(min), Math.min(readValue(max), this.value || 0)) + by * step);
  }

  /** Draws a level track, of which `filled` pixels are filled. */
  protected paintTrack(canvas: UiCanvas, y: number, width: number, height: number, filled: number): void {
    const colors = canvas.colors;
    let track = this.props.track ?? colors.track;
    let color = this.props.color ?? colors.accent;
    if (typeof track === "string") track = colors[track] ?? track;
    if (typeof track !== "number" || canvas.isDisabled) track = canvas.color(track);
    if (typeof color !== "number" || canvas.isDisabled) color = canvas.color(color);
    for (let status; (status = canvas.editor.fillTrack(y, width, height, filled, track, color));)
      canvas.retry(status);
    if (colors.isMono) canvas.outline(0, y, width, height, height, 1, "text");
  }

  /** Draws the round handle, as it looks while it is pressed or not. */
  protected paintKnob(canvas: UiCanvas, x: number, y: number, size: number): void {
    const colors = canvas.colors;
    if (colors.isMono) {
      canvas.box(x, y, size, size, size, this.isEditing || this.isPressed ? "ground" : "text");
      return canvas.outline(x, y, size, size, size, 1, "text");
    }
    if (this.$flags & PRESSED) {
      x -= SWELL;
      y -= SWELL;
      size += 2 * SWELL;
    }
    canvas.box(x, y, size, size, size, colors.knob);
    // On a light ground, a white knob needs an edge.
    if (colors.knob !== colors.text) canvas.outline(x, y, size, size, size, 2, this.props.color ?? "accent");
  }
}

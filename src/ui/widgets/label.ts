import type { Font } from "../../text/font.js";
import { measureText, textWidth } from "../../text/text.js";
import type { TextAlign, UiCanvas } from "../canvas.js";
import { type Value, readValue } from "../signal.js";
import type { FontName, Paint } from "../theme.js";
import { Widget, type WidgetProps } from "../widget.js";

/** What a label takes. */
export interface LabelProps extends WidgetProps {
  /** "body" unless given. */
  readonly font?: FontName | Font;
  /** "text" unless given. */
  readonly color?: Value<Paint>;
  readonly align?: TextAlign;
  /** The most lines that it wraps to: 1 unless given, and may be `Infinity`. Text that is cut ends in "…". */
  readonly lines?: number;
}

const MOST_LINES = 0x7fff;

/** What `label` makes. */
export class Label extends Widget<LabelProps> {
  /** @internal */
  $text: Value<string | number>;

  constructor(text: Value<string | number>, props?: LabelProps) {
    super(props);
    this.$text = text;
  }

  /** What it shows. Setting it replaces the signal or the function that it had. */
  get text(): string {
    return `${readValue(this.$text)}`;
  }

  set text(text: Value<string | number>) {
    this.$text = text;
    this.invalidate();
  }

  override measureWidth(canvas: UiCanvas): number {
    return textWidth(canvas.font(this.props.font), this.text);
  }

  /** One line is as high as its font, so there is nothing to follow or to keep. @internal */
  override preferredHeight(canvas: UiCanvas, width: number): number {
    const font = this.props.font;
    const face = !font ? canvas.fonts.body : typeof font === "string" && canvas.fonts[font];
    if (face && (this.props.height ?? this.props.lines) === undefined) return face.setter.lineHeight;
    return super.preferredHeight(canvas, width);
  }

  override measureHeight(canvas: UiCanvas, width: number): number {
    const { font, lines = 1 } = this.props;
    const face = canvas.font(font);
    return lines > 1
      ? measureText(face, this.text, { width, maxLines: lines }).height
      : face.setter.lineHeight;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const props = this.props;
    const text = this.$text;
    canvas.text(
      typeof text === "string" ? text : `${readValue(text)}`,
      0,
      0,
      width,
      height,
      props.font ?? canvas.fonts.body ?? "body",
      props.color ?? canvas.colors.text,
      props.align,
      props.lines && (props.lines < MOST_LINES ? props.lines : MOST_LINES),
    );
  }
}

/** Text, or a number. */
export function label(text: Value<string | number>, props?: LabelProps): Label {
  return new Label(text, props);
}

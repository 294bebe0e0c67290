import type { Font } from "../../text/font.js";
import { textWidth } from "../../text/text.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, readValue } from "../signal.js";
import { type FontName, type Paint, mixColors } from "../theme.js";
import { Widget, type WidgetProps } from "../widget.js";

/** What a button takes. */
export interface ButtonProps extends WidgetProps {
  /** A tap, or "select" while it has the focus. */
  readonly onTap?: () => unknown;
  /** "primary" unless given. Try "danger", or "track" for a quiet one. */
  readonly fill?: Value<Paint>;
  /** Of its text. */
  readonly color?: Value<Paint>;
  readonly font?: FontName | Font;
  readonly radius?: number;
}

/** What `button` makes. */
export class Button extends Widget<ButtonProps> {
  /** @internal */
  readonly $text: Value<string>;

  constructor(text: Value<string>, props?: ButtonProps) {
    super(props);
    this.$text = text;
  }

  override measureWidth(canvas: UiCanvas): number {
    return textWidth(canvas.font(this.props.font), readValue(this.$text)) + 4 * canvas.sizes.padding;
  }

  override measureHeight(canvas: UiCanvas): number {
    return Math.max(canvas.sizes.control, canvas.font(this.props.font).lineHeight + 2);
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const props = this.props;
    const radius = props.radius ?? canvas.sizes.radius;
    let color = props.color;
    if (canvas.colors.isMono) {
      // With one bit, the focus turns it inside out, and a press turns it back.
      const isSolid = this.isFocused !== this.isPressed;
      canvas.box(0, 0, width, height, radius, isSolid ? "text" : "ground");
      canvas.outline(0, 0, width, height, radius, 1, "text");
      color = isSolid ? "ground" : "text";
    } else {
      const paint = props.fill === undefined ? "primary" : readValue(props.fill);
      canvas.box(0, 0, width, height, radius, this.isPressed ? mixColors(canvas.color(paint), 0, 64) : paint);
      color ??= paint === "track" || paint === "surface" || paint === "panel" ? "text" : "onPrimary";
    }
    canvas.text(readValue(this.$text), 2, 0, width - 4, height, props.font ?? "body", color, "center");
  }

  override paintFocus(canvas: UiCanvas, width: number, height: number): void {
    if (!canvas.colors.isMono) canvas.ring(0, 0, width, height, this.props.radius ?? canvas.sizes.radius);
  }

  override activate(): void {
    this.emit(this.props.onTap);
  }
}

/** A button with a text. The second argument is its properties, or just what a tap does. */
export function button(text: Value<string>, props?: ButtonProps | (() => unknown)): Button {
  return new Button(text, typeof props === "function" ? { onTap: props } : props);
}

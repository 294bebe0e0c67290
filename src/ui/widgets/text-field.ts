import { type Timer, clearTimeout, setTimeout } from "../../platform/index.js";
import { textWidth } from "../../text/text.js";
import type { UiCanvas } from "../canvas.js";
import type { Layer } from "../layer.js";
import { column } from "../layout/lines.js";
import { type Value, readValue } from "../signal.js";
import { Widget } from "../widget.js";
import { charactersOf } from "./characters.js";
import { Keyboard, type KeyboardProps } from "./keyboard.js";
import { insetOf, paintField } from "./marks.js";
import { Opener } from "./opener.js";
import { Rising } from "./rising.js";

/** The properties of `textField`. */
export interface TextFieldProps extends KeyboardProps {
  /** Shown, muted, while the text is empty. */
  readonly placeholder?: Value<string>;
  /** Shows a dot for each character. One that has just been typed shows for a second. */
  readonly password?: boolean;
}

const GLIMPSE_MS = 1000;
/** More characters than this never fit the line. */
const MOST_SHOWN = 120;

function dots(canvas: UiCanvas, count: number): string {
  return (canvas.font().has("•") ? "•" : "*").repeat(count);
}

/** The line above the keyboard, since that may cover the field. It shows the end of the text, and a caret. */
class Line extends Widget {
  readonly #field: TextField;
  #length = Infinity;
  /** It runs while a password's last character shows. */
  #glimpse: Timer | undefined;

  constructor(field: TextField) {
    super();
    this.#field = field;
  }

  override update(): void {
    const { length } = this.#field.value ?? "";
    if (length !== this.#length) this.removed();
    if (length > this.#length && this.#field.props.password) {
      this.#glimpse = setTimeout(() => {
        this.#glimpse = undefined;
        this.repaint();
      }, GLIMPSE_MS);
    }
    this.#length = length;
  }

  override removed(): void {
    clearTimeout(this.#glimpse);
    this.#glimpse = undefined;
  }

  override measureHeight(canvas: UiCanvas): number {
    return canvas.sizes.control;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { password, placeholder = "" } = this.#field.props;
    const characters = charactersOf(this.#field.value ?? "").slice(-MOST_SHOWN);
    const hidden = password ? characters.length - (this.#glimpse === undefined ? 0 : 1) : 0;
    const text = dots(canvas, hidden) + characters.slice(hidden).join("");
    const font = canvas.font();
    const inset = insetOf(canvas);
    // Spaces at the end of a line have no width, but the caret must follow them.
    const length = textWidth(font, `${text}|`) - textWidth(font, "|");
    const x = Math.min(inset, width - inset - 2 - length);
    const tall = Math.min(font.lineHeight, height - 4);
    paintField(canvas, width, height, false);
    canvas.setClip(inset - 1, 0, width - 2 * inset + 1, height);
    if (text) canvas.text(text, x, 0, length + 8, height, font, "text");
    else canvas.text(readValue(placeholder), x + 4, 0, width - 2 * inset - 4, height, font, "muted");
    canvas.box(x + length + (text ? 1 : 0), (height - tall) >> 1, canvas.sizes.ring, tall, 0, "accent");
  }
}

/** What `textField` returns. */
export class TextField extends Opener<string, TextFieldProps> {
  override measureWidth(canvas: UiCanvas): number {
    return 4 * canvas.sizes.control;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { password, placeholder = "" } = this.props;
    const { value } = this;
    const inset = insetOf(canvas);
    const ink = paintField(canvas, width, height, this.isPressed);
    const text = !value
      ? readValue(placeholder)
      : password
        ? dots(canvas, charactersOf(value).length)
        : value;
    canvas.text(
      text,
      inset,
      0,
      width - 2 * inset,
      height,
      "body",
      value || canvas.colors.isMono ? ink : "muted",
    );
  }

  protected openLayer(onClose: () => void): Layer | undefined {
    const { ui } = this;
    if (!ui) return undefined;
    const { kind, maxLength, letters, byRows, onChange } = this.props;
    const onDone = (text: string): void => {
      this.close();
      this.emit(this.props.onDone, text);
    };
    const keys = new Keyboard(this.bound, { kind, maxLength, letters, byRows, onChange, onDone, grow: 1 });
    const { width, height } = ui.visual;
    const padding = height < 100 ? 0 : width < 200 ? 2 : 4;
    const frame = { fill: "ground", padding, gap: padding, radius: ui.safeInset >> 2 } as const;
    const sheet = new Rising(column(frame, [new Line(this), keys]), 1, undefined, { alignSelf: "stretch" });
    return ui.openLayer(sheet, { place: "bottom", onClose });
  }
}

/** A line of text. A tap or "select" opens a keyboard, each key of which writes to the signal that it was given. */
export function textField(value: Value<string>, props?: TextFieldProps): TextField {
  return new TextField(value, props);
}

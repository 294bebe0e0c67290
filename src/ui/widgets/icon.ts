import { type Bob, drawBob, requireBob } from "../../blt/bob.js";
import { GgiError } from "../../error.js";
import type { Font } from "../../text/font.js";
import { textWidth } from "../../text/text.js";
import type { Canvas } from "../../visual/canvas.js";
import { coordinate } from "../../visual/coordinates.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, readValue } from "../signal.js";
import type { FontName, Paint } from "../theme.js";
import { Widget, type WidgetProps } from "../widget.js";
import { ICON_WORDS, IconPainter, OUTLINE_VERSION } from "./icon.kernel.js";

/** One of "ggi-xs/icons"; a bob with alpha alone, as a mask; or a character of the `font`. */
export type IconSource = Readonly<Uint8Array> | Bob | string;

/** What `icon` takes. */
export interface IconProps extends WidgetProps {
  /** "text" unless given. */
  readonly color?: Value<Paint>;
  /** The side of one of "ggi-xs/icons": 24, 18 or 12 to suit the theme, unless given. */
  readonly size?: number;
  /** For a character. */
  readonly font?: FontName | Font;
}

const LARGEST_SIDE = 1000;

/** Draws one of "ggi-xs/icons" in the foreground, on a visual, a blit or a widget's canvas. `x`, `y` is its corner. */
export function drawIcon(
  canvas: Canvas,
  outline: Readonly<Uint8Array>,
  x: number,
  y: number,
  size: number,
): void {
  if (outline?.[0] !== OUTLINE_VERSION) {
    throw new GgiError(
      "argument",
      'This is not an icon of "ggi-xs/icons". For a mask, use icon(openBob(pix)) with "./mask.svg?format=a4&pix".',
    );
  }
  if (!(size >= 0 && size <= LARGEST_SIDE))
    throw new GgiError("argument", `An icon's size is from 0 to ${LARGEST_SIDE}, not ${String(size)}.`);
  const painter = canvas.painter(IconPainter);
  const holder = canvas as Canvas & { iconRoom?: Uint8Array };
  const needed = 4 * ICON_WORDS + ((outline.length + 3) & ~3);
  if (!holder.iconRoom || holder.iconRoom.length < needed) holder.iconRoom = new Uint8Array(needed);
  while (
    canvas.retry(painter.draw(canvas.pen, holder.iconRoom, outline, coordinate(x), coordinate(y), size | 0))
  );
}

/** What `icon` makes. */
export class Icon extends Widget<IconProps> {
  readonly #source: Value<IconSource>;

  constructor(source: Value<IconSource>, props?: IconProps) {
    super(props);
    this.#source = source;
  }

  #side({ sizes: { knob } }: UiCanvas): number {
    return this.props.size ?? (knob >= 20 ? 24 : knob >= 14 ? 18 : 12);
  }

  override measureWidth(canvas: UiCanvas): number {
    const source = readValue(this.#source);
    if (typeof source === "string") return textWidth(canvas.font(this.props.font), source);
    return ArrayBuffer.isView(source) ? this.#side(canvas) : requireBob(source as Bob).width;
  }

  override measureHeight(canvas: UiCanvas): number {
    const source = readValue(this.#source);
    if (typeof source === "string") return canvas.font(this.props.font).lineHeight;
    return ArrayBuffer.isView(source) ? this.#side(canvas) : requireBob(source as Bob).height;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { color = "text", font = "body" } = this.props;
    const source = readValue(this.#source);
    if (typeof source === "string") return canvas.text(source, 0, 0, width, height, font, color, "center");
    canvas.foreground = canvas.color(color);
    if (ArrayBuffer.isView(source)) {
      const side = Math.min(this.#side(canvas), width, height);
      return drawIcon(canvas, source as Uint8Array, (width - side) >> 1, (height - side) >> 1, side);
    }
    const mask = requireBob(source as Bob);
    canvas.setClip(0, 0, width, height);
    drawBob(canvas, mask, (width - mask.width) >> 1, (height - mask.height) >> 1);
  }
}

/** A small symbol in one colour. */
export function icon(source: Value<IconSource>, props?: IconProps): Icon {
  return new Icon(source, props);
}

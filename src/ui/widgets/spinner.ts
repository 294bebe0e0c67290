import { drawArc } from "../../shapes/round.js";
import type { UiCanvas } from "../canvas.js";
import type { Value } from "../signal.js";
import type { Paint } from "../theme.js";
import { Widget, type WidgetProps } from "../widget.js";
import { Beat } from "./beat.js";

/** What `spinner` takes. */
export interface SpinnerProps extends WidgetProps {
  /** "accent" unless given. */
  readonly color?: Value<Paint>;
  /** Of its ring: an eighth of its size unless given. */
  readonly thickness?: number;
}

const BEAT_MS = 40;
/** In so many beats it turns twice, and its arc grows and shrinks once. */
const BEATS = 60;

/** What `spinner` makes. */
export class Spinner extends Widget<SpinnerProps> {
  #phase = 0;
  readonly #beat = new Beat(this, () => (this.#phase = (this.#phase + 1) % BEATS));

  override measureWidth(canvas: UiCanvas): number {
    return typeof this.props.height === "number" ? this.props.height : canvas.sizes.control;
  }

  override measureHeight(canvas: UiCanvas): number {
    return typeof this.props.width === "number" ? this.props.width : canvas.sizes.control;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const radius = Math.min(width, height) >> 1;
    const { color = "accent", thickness = Math.max(2, radius >> 2) } = this.props;
    const sweep = 240 - 6 * Math.abs(this.#phase - BEATS / 2);
    if (!canvas.colors.isMono) {
      canvas.foreground = canvas.color("track");
      drawArc(canvas, width >> 1, height >> 1, radius, thickness, 0, 360);
    }
    canvas.foreground = canvas.color(color);
    // One that stands still shows three quarters, to be known for what it is.
    const shown = this.ui?.isAnimated ? sweep : 270;
    drawArc(canvas, width >> 1, height >> 1, radius, thickness, 12 * this.#phase - (shown >> 1), shown);
    this.#beat.wind(BEAT_MS);
  }

  override removed(): void {
    this.#beat.stop();
  }
}

/** A ring that turns for as long as it shows, to say that something is under way. */
export function spinner(props?: SpinnerProps): Spinner {
  return new Spinner(props);
}

import { sine } from "../../shapes/geometry.kernel.js";
import { drawPolygon, drawSmoothLine } from "../../shapes/lines.js";
import { drawArc, drawCircle } from "../../shapes/round.js";
import { textWidth } from "../../text/text.js";
import type { UiCanvas } from "../canvas.js";
import { placeIn } from "../layout/container.js";
import { type Value, readValue } from "../signal.js";
import type { Paint } from "../theme.js";
import { Widget } from "../widget.js";
import type { ArcProps } from "./arc.js";
import { Range } from "./range.js";

/** A stretch of a meter's scale that is marked in a colour. */
export interface MeterZone {
  readonly from: number;
  readonly to: number;
  readonly color: Paint;
}

/** What `meter` takes. */
export interface MeterProps extends ArcProps {
  /** Of the needle: "text" unless given. */
  readonly color?: Value<Paint>;
  /** Into how many parts the long ticks divide the scale: 5 unless given. */
  readonly divisions?: number;
  readonly zones?: readonly MeterZone[];
  /** The text at a long tick. */
  readonly format?: (value: number) => string;
}

const START = 150;
const SWEEP = 240;
/** A dial whose radius is fewer lines of text than this has neither numbers nor short ticks. */
const LEAST_NUMBERED = 4;
const MOST_DIVISIONS = 36;

/** How far across, and how far down, a point is that lies `reach` away at an angle in sixteenths of a degree. */
function across(angle: number, reach: number): number {
  return down(angle + 90 * 16, reach);
}

function down(angle: number, reach: number): number {
  return ((sine(angle) * reach + 512) >> 10) / 16;
}

/** A widget of its own, so that a new value does not paint the scale again. */
class Needle extends Range<MeterProps> {
  readonly #points = [0, 0, 0, 0, 0, 0, 0, 0];

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { start = START, sweep = SWEEP, color = "text" } = this.props;
    const radius = Math.min(width, height) >> 1;
    const x = width >> 1;
    const y = height >> 1;
    const angle = (16 * start + this.portion(16 * sweep)) | 0;
    const length = radius - Math.max(4, (radius >> 3) + 1);
    const half = Math.max(2, radius >> 4);
    const points = this.#points;
    // A kite: the tip, a side, the tail and the other side.
    for (let i = 0; i < 4; i++) {
      const reach = i === 0 ? length : i === 2 ? 3 * half : half;
      points[2 * i] = x + across(angle + i * 90 * 16, reach);
      points[2 * i + 1] = y + down(angle + i * 90 * 16, reach);
    }
    canvas.foreground = canvas.color(color);
    if (canvas.colors.isMono) drawSmoothLine(canvas, x, y, points[0], points[1], radius > 24 ? 2 : 1);
    else drawPolygon(canvas, points);
    drawCircle(canvas, x, y, half + (radius > 24 ? 2 : 0));
  }
}

/** What `meter` makes. */
export class Meter extends Widget<MeterProps> {
  readonly #needle: Needle;

  constructor(value: Value<number>, props?: MeterProps, children: readonly Widget[] = []) {
    super(props);
    this.#needle = new Needle(value);
    this.setChildren([...children, this.#needle]);
  }

  /** Setting it writes to the signal that it was given, if it was given one. */
  get value(): number {
    return this.#needle.value;
  }

  set value(value: number) {
    this.#needle.value = value;
  }

  override update(): void {
    const { min, max, start, sweep, color } = this.props;
    this.#needle.props = { min, max, start, sweep, color };
    this.#needle.repaint();
  }

  override measureWidth(canvas: UiCanvas): number {
    return typeof this.props.height === "number" ? this.props.height : 4 * canvas.sizes.control;
  }

  override measureHeight(canvas: UiCanvas, width: number): number {
    return this.props.width === undefined ? Math.min(width, 4 * canvas.sizes.control) : width;
  }

  override arrange(canvas: UiCanvas, width: number, height: number): void {
    const radius = Math.min(width, height) >> 1;
    const top = (height >> 1) + (radius >> 2) + (radius >> 3);
    for (const child of this.children ?? []) {
      if (child === this.#needle) child.place(canvas, 0, 0, width, height);
      else placeIn(canvas, child, 0, top, width, (height >> 1) + radius - top, "center");
    }
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { start = START, sweep = SWEEP, track = "track", zones = [], format } = this.props;
    const { isMono } = canvas.colors;
    const radius = Math.min(width, height) >> 1;
    const { thickness = Math.max(2, radius >> 4) } = this.props;
    const least = readValue(this.props.min ?? 0);
    const span = readValue(this.props.max ?? 100) - least;
    const x = width >> 1;
    const y = height >> 1;
    const degreesAt = (value: number): number =>
      sweep * Math.max(0, Math.min(1, (value - least) / span || 0));
    const butt = { cap: "butt" } as const;
    canvas.foreground = canvas.color(isMono ? "text" : track);
    drawArc(canvas, x, y, radius, isMono ? 1 : thickness, start, sweep, butt);
    for (const { from, to, color } of zones) {
      canvas.foreground = canvas.color(isMono ? "text" : color);
      const first = degreesAt(from);
      drawArc(canvas, x, y, radius, thickness + (isMono ? 1 : 0), start + first, degreesAt(to) - first, butt);
    }

    const font = canvas.font("small");
    const isNumbered = radius >= LEAST_NUMBERED * font.lineHeight;
    const divisions = Math.max(1, Math.min(MOST_DIVISIONS, (this.props.divisions ?? 5) | 0));
    const between = isNumbered && divisions <= 10 ? 2 : 1;
    const outer = isMono ? radius - 1 : radius - thickness - 2;
    for (let i = 0; i <= divisions * between; i++) {
      const angle = (16 * start + (16 * sweep * i) / (divisions * between)) | 0;
      const isLong = i % between === 0;
      const inner = outer - (isLong && radius >= 24 ? 3 + (radius >> 4) : 3);
      canvas.foreground = canvas.color("muted");
      const [x0, y0] = [x + across(angle, inner), y + down(angle, inner)];
      drawSmoothLine(
        canvas,
        x0,
        y0,
        x + across(angle, outer),
        y + down(angle, outer),
        isLong && !isMono ? 1.5 : 1,
      );
      // On a whole circle the last number would lie on the first.
      if (!isLong || !isNumbered || (sweep >= 360 && i === divisions * between)) continue;
      const value = Number((least + (span * i) / (divisions * between)).toPrecision(6));
      const text = `${format ? format(value) : value}`;
      const half = (textWidth(font, text) >> 1) + 1;
      const left = Math.round(x + across(angle, inner - half - 3)) - half;
      const middle = Math.round(y + down(angle, inner - (font.lineHeight >> 1) - 2));
      canvas.text(text, left, middle - 20, 2 * half, 40, font, "muted", "center");
    }
  }
}

/** A dial with a needle. Its children stand under the hub. */
export function meter(value: Value<number>, props?: MeterProps, children?: readonly Widget[]): Meter {
  return new Meter(value, props, children);
}

import { GgiError } from "../../error.js";
import { READY } from "../../kernel/status.kernel.js";
import { StrokePainter } from "../../shapes/stroke.kernel.js";
import { textWidth } from "../../text/text.js";
import type { UiCanvas } from "../canvas.js";
import { type Value, readValue } from "../signal.js";
import type { Paint } from "../theme.js";
import { Widget, type WidgetProps } from "../widget.js";
import { Plotter, extremeSample } from "./plot.kernel.js";
import { Series } from "./series.js";

/** A live series, or numbers that are replaced all at once. */
export type ChartData = Series | Value<readonly number[]>;

/** What `lineChart` and `barChart` take. */
export interface ChartProps extends WidgetProps {
  /** The values at the bottom and the top. One that is not given follows the samples, in round steps. */
  readonly min?: Value<number>;
  readonly max?: Value<number>;
  /** "accent" unless given. */
  readonly color?: Value<Paint>;
  /** More data on the same scale, each with its colour. */
  readonly others?: readonly { readonly data: ChartData; readonly color: Value<Paint> }[];
  /**
   * What a full series does. With "sweep", the default, new samples overwrite the old from the left, and little is
   * sent. With "scroll" the newest is always on the right, and all of the line is sent.
   */
  readonly mode?: "sweep" | "scroll";
  /** Texts along the bottom, spread evenly: under bars, one for each. */
  readonly labels?: Value<readonly string[]>;
  /** False leaves out the rules and the numbers, for a sparkline. */
  readonly axis?: boolean;
  /** The text of a number on the axis. */
  readonly format?: (value: number) => string;
}

/** The least of 1, 2, 5, 10, 20… that is at least `size`. */
function roundStep(size: number): number {
  const power = 10 ** Math.floor(Math.log10(size));
  return power * (size <= power ? 1 : size <= 2 * power ? 2 : size <= 5 * power ? 5 : 10);
}

/** What `lineChart` and `barChart` make. */
export class Chart extends Widget<ChartProps> {
  readonly #data: ChartData;
  readonly #hasBars: boolean;
  readonly #plotter = new Plotter();
  /** Each data as a series: itself, or a copy of its numbers. */
  readonly #series: (Series | undefined)[] = [];
  #least = NaN;
  #most = NaN;
  /** The power of two that makes whole numbers of the samples. */
  #shift = 0;
  /** The axis's numbers from the top down, and the width of the widest. */
  #numbers: string[] = [];
  #gutter = 0;

  constructor(data: ChartData, hasBars: boolean, props?: ChartProps) {
    super(props);
    this.#data = data;
    this.#hasBars = hasBars;
  }

  override update(): void {
    this.#least = NaN;
  }

  override measureWidth(canvas: UiCanvas): number {
    return 5 * canvas.sizes.control;
  }

  override measureHeight(canvas: UiCanvas): number {
    return (this.props.axis === false ? 1 : 3) * canvas.sizes.control;
  }

  #dataAt(index: number): ChartData {
    return index === 0 ? this.#data : (this.props.others?.[index - 1].data as ChartData);
  }

  #take(index: number): Series {
    const data = this.#dataAt(index);
    if (data instanceof Series) return (this.#series[index] = data);
    const numbers = readValue(data);
    if (typeof numbers?.length !== "number")
      throw new GgiError(
        "argument",
        "A chart shows an array of numbers, or a series such as series(60) gives.",
      );
    let copy = this.#series[index];
    if (copy?.capacity !== Math.max(1, numbers.length)) copy = new Series(Math.max(1, numbers.length));
    copy.samples.fill(NaN).set(numbers);
    return (this.#series[index] = copy);
  }

  /** Takes the data, and settles the values at the bottom and the top. */
  #scale(canvas: UiCanvas, count: number): void {
    const { min, max, format } = this.props;
    let low = this.#hasBars ? 0 : Infinity;
    let high = this.#hasBars ? 0 : -Infinity;
    for (let i = 0; i < count; i++) {
      const { samples, bytes } = this.#take(i);
      if (min === undefined) low = Math.min(low, samples[extremeSample(bytes, false)] ?? low);
      if (max === undefined) high = Math.max(high, samples[extremeSample(bytes, true)] ?? high);
    }
    if (min !== undefined) low = readValue(min);
    if (max !== undefined) high = readValue(max);
    if (!Number.isFinite(low)) low = Number.isFinite(high) ? high - 1 : 0;
    if (!(high > low && high < Infinity)) high = low + (Math.abs(low) / 16 || 1);
    if (min === undefined || max === undefined) {
      const step = roundStep((high - low) / 4);
      // A sample of 0.3 is a little more as a float.
      if (min === undefined) low = step * Math.floor(low / step + 1e-4);
      if (max === undefined) high = step * Math.ceil(high / step - 1e-4);
    }
    if (low === this.#least && high === this.#most) return;
    this.#least = low;
    this.#most = high;
    this.#shift = 26 - Math.ceil(Math.log2(Math.max(Math.abs(low), Math.abs(high))));
    this.#numbers = [high, (low + high) / 2, low].map((value) => {
      const round = Number(value.toPrecision(7));
      return `${format ? format(round) : round}`;
    });
    this.#gutter = Math.max(...this.#numbers.map((text) => textWidth(canvas.font("small"), text))) + 1;
  }

  #paintAxis(canvas: UiCanvas, left: number, top: number, right: number, bottom: number): void {
    const { isMono } = canvas.colors;
    const { lineHeight } = canvas.font("small");
    const hasMiddle = bottom - top >= 3 * lineHeight;
    for (let i = 0; i < 3; i += hasMiddle ? 1 : 2) {
      const y = top + (((bottom - top) * i) >> 1);
      canvas.text(
        this.#numbers[i],
        0,
        y - (lineHeight >> 1),
        this.#gutter,
        lineHeight,
        "small",
        "muted",
        "right",
      );
      // With one bit a rule would hide the line, so it is only a tick.
      const length = isMono && i < 2 ? 2 : right - left + (isMono ? 2 : 0);
      canvas.box(isMono ? left - 2 : left, y, length, 1, 0, isMono ? "text" : "track");
    }
  }

  #paintLabels(canvas: UiCanvas, labels: readonly string[], left: number, right: number): void {
    const font = canvas.font("small");
    const count = labels.length;
    const pitch = (right - left) / (this.#hasBars ? count : Math.max(1, count - 1));
    let free = 0;
    for (let i = 0; i < count; i++) {
      const width = textWidth(font, labels[i]) + 1;
      const middle = (left + pitch * (this.#hasBars ? i + 0.5 : i)) | 0;
      const x = Math.max(0, Math.min(this.width - width, middle - (width >> 1)));
      // One that would run into the last is left out.
      if (x < free) continue;
      free = x + width + 2;
      canvas.text(
        labels[i],
        x,
        this.height - font.lineHeight,
        width,
        font.lineHeight,
        font,
        "muted",
        "center",
      );
    }
  }

  #paintSeries(canvas: UiCanvas, index: number, count: number, places: number, paint: Value<Paint>): void {
    const plotter = this.#plotter;
    const { bytes, capacity, next } = this.#series[index] as Series;
    const written = this.#dataAt(index) === this.#series[index] ? next.value : 0;
    const head = written % capacity;
    const isFull = written >= capacity;
    const scrolls = this.props.mode === "scroll";
    const gap = isFull && !scrolls && head > 0 ? 1 + (capacity >> 5) : 0;
    const color = (canvas.foreground = canvas.color(canvas.colors.isMono ? "text" : paint));
    const stroke = canvas.painter(StrokePainter);
    const thickness = canvas.sizes.ring < 2 || (canvas.colors.isMono && index > 0) ? 16 : 32;
    plotter.begin(places, isFull && scrolls ? head : 0, head, gap);
    for (;;) {
      const status = this.#hasBars
        ? plotter.drawBars(canvas.pen, canvas.boxPainter, bytes, index, count, color)
        : plotter.drawLine(canvas.pen, stroke, bytes, thickness);
      if (status === READY) return;
      if (!canvas.retry(status)) plotter.step++;
    }
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { axis = true, color = "accent", others, labels } = this.props;
    const count = 1 + (others?.length ?? 0);
    this.#scale(canvas, count);
    const { lineHeight } = canvas.font("small");
    const margin = axis ? lineHeight >> 1 : 1;
    const left = axis ? this.#gutter + 2 + (canvas.sizes.gap >> 1) : 1;
    const right = width - 1;
    const bottom = height - (labels === undefined ? margin + 1 : lineHeight + (axis ? margin >> 1 : 0) + 2);
    if (right <= left || bottom <= margin) return;
    if (axis) this.#paintAxis(canvas, left, margin, right, bottom);
    if (labels !== undefined) this.#paintLabels(canvas, readValue(labels), left, right);
    const unit = 2 ** this.#shift;
    const least = (this.#least * unit) | 0;
    this.#plotter.setArea(
      left,
      margin,
      right - left,
      bottom - margin,
      least,
      (this.#most * unit) | 0,
      this.#shift,
    );
    let places = 1;
    for (let i = 0; i < count; i++) places = Math.max(places, (this.#series[i] as Series).capacity);
    for (let i = 0; i < count; i++)
      this.#paintSeries(canvas, i, count, places, others?.[i - 1]?.color ?? color);
  }
}

/** Samples as a line. */
export function lineChart(data: ChartData, props?: ChartProps): Chart {
  return new Chart(data, false, props);
}

/** Samples as bars, which rise or hang from zero. */
export function barChart(data: ChartData, props?: ChartProps): Chart {
  return new Chart(data, true, props);
}

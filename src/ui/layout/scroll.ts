// Scrolling: by a finger, on after it has let go, and to wherever the focus is.
import { now } from "../../platform/index.js";
import { DONE } from "../animation.js";
import type { UiCanvas } from "../canvas.js";
import { focusables } from "../focus.js";
import { type TouchPhase, Widget, type WidgetProps } from "../widget.js";
import type { ContainerArguments } from "./container.js";
import type { Child } from "./children.js";
import { Column, type FlexProps, Row } from "./lines.js";

/** What everything that scrolls takes. */
export interface ScrollerProps extends WidgetProps {
  /** It scrolls across, and not down. */
  readonly horizontal?: boolean;
}

/** A flick goes as far as it would in this time at its first speed. Easing out, it takes three times as long. */
const COAST_MS = 250;
/** A finger that has rested this long has stopped. */
const REST_MS = 100;

/** The base of whatever scrolls. Its `arrange` sets `extent`, and then places its children `offset` further back. */
export abstract class Scroller<Props extends ScrollerProps = ScrollerProps> extends Widget<Props> {
  #offset = 0;
  /** Where it will come to rest. */
  #goal = 0;
  #extent = 0;
  /** While a finger is down: where it last was and when, and its speed in pixels a second. */
  #drag: { at: number; time: number; speed: number } | undefined;

  /** How far it has been scrolled. */
  get offset(): number {
    return this.#offset;
  }

  /** The length of all its content. */
  get extent(): number {
    return this.#extent;
  }

  set extent(length: number) {
    if (length !== this.#extent) this.repaint();
    this.#extent = length;
    this.#offset = this.#within(this.#offset);
    this.#goal = this.#within(this.#goal);
  }

  /** The length that shows. */
  get view(): number {
    return this.props.horizontal ? this.width : this.height;
  }

  #within(offset: number): number {
    return Math.max(0, Math.min(offset | 0, this.#extent - this.view));
  }

  /** Where a flick that would end at `offset` should end: for a roller or pages, at the nearest whole one. */
  protected snap?(offset: number): number;

  /** Scrolls as near to `offset` as it can, eased over `ms`. */
  scrollTo(offset: number, ms = 160): void {
    const { ui } = this;
    const from = this.#offset;
    const to = (this.#goal = this.#within(offset));
    const move = (progress: number): void => {
      this.#offset = this.#within(from + ((to - from) * progress) / DONE);
      this.rearrange();
    };
    ui?.stopAnimation(this);
    if (to === from) return;
    if (ui && ms > 0) ui.animate(this, move, { ms });
    else move(DONE);
  }

  override get clips(): boolean {
    return true;
  }

  override get drags(): "x" | "y" | undefined {
    return this.#extent <= this.view ? undefined : this.props.horizontal ? "x" : "y";
  }

  override halt(): boolean {
    // The last of a glide is too slow to be seen, and must not swallow a tap.
    if (Math.abs(this.#goal - this.#offset) < 4) return false;
    this.scrollTo(this.#offset);
    return true;
  }

  override touch(phase: TouchPhase, x: number, y: number): void {
    const at = this.props.horizontal ? x : y;
    const time = now();
    const drag = this.#drag;
    if (phase === "press") {
      this.#drag = { at, time, speed: 0 };
    } else if (drag && phase === "move") {
      const speed = (((drag.at - at) * 1000) / Math.max(8, time - drag.time)) | 0;
      this.scrollTo(this.#offset + drag.at - at, 0);
      drag.speed = drag.speed === 0 ? speed : (drag.speed + speed) >> 1;
      drag.at = at;
      drag.time = time;
    } else if (drag) {
      const coasts = phase === "release" && time - drag.time < REST_MS && this.ui?.isAnimated;
      const free = this.#offset + (coasts ? (drag.speed * COAST_MS) / 1000 : 0);
      const end = this.#within(this.snap ? this.snap(free | 0) : free);
      // One that meets the end gets there sooner.
      const part = free === this.#offset ? 0 : Math.abs((end - this.#offset) / (free - this.#offset));
      this.#drag = undefined;
      this.scrollTo(end, Math.max(160, 3 * COAST_MS * Math.min(1, part)));
    }
  }

  override reveal(x: number, y: number, width: number, height: number): void {
    const { horizontal } = this.props;
    const { view } = this;
    const length = horizontal ? width : height;
    const start = this.#offset + (horizontal ? x : y);
    // Some of the next widget shows too, where there is room.
    const margin = Math.max(0, Math.min(view >> 3, (view - length) >> 1));
    this.scrollTo(Math.min(start - margin, Math.max(this.#goal, start + length + margin - view)));
  }

  /** Scrolls by most of a view. Returns false if it is at that end already. */
  page(by: number): boolean {
    const from = this.#goal;
    this.scrollTo(from + by * ((3 * this.view) >> 2));
    return this.#goal !== from;
  }

  /** Draws the scroll bar, along its far edge. */
  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { view, extent } = this;
    if (extent <= view) return;
    const thickness = canvas.sizes.ring + (canvas.colors.isMono ? 0 : 1);
    const length = Math.max(4 * thickness, ((view * view) / extent) | 0);
    const start = (((view - length) * this.#offset) / (extent - view)) | 0;
    const paint = canvas.colors.isMono ? "text" : "track";
    if (this.props.horizontal)
      canvas.box(start, height - thickness, length, thickness, thickness >> 1, paint);
    else canvas.box(width - thickness, start, thickness, length, thickness >> 1, paint);
  }
}

/** What `scroll` takes. */
export interface ScrollProps
  extends ScrollerProps, Pick<FlexProps, "padding" | "gap" | "align" | "justify"> {}

/** A column, or a row, that scrolls. If nothing in it can have the focus it takes that itself, and keys turn its pages. */
export class Scroll extends Scroller<ScrollProps> {
  readonly #content: Column | Row;

  constructor(props: ScrollProps, children?: readonly Child[]) {
    super(props);
    this.#content = props.horizontal ? new Row(children) : new Column(children);
    this.setChildren([this.#content]);
  }

  override update({ sizes }: UiCanvas): void {
    const { padding = sizes.padding + (sizes.ring & 1), gap, align, justify } = this.props;
    const old = this.#content.props;
    if (padding !== old.padding || gap !== old.gap || align !== old.align || justify !== old.justify)
      this.#content.set({ padding, gap, align, justify });
  }

  override measureWidth(canvas: UiCanvas): number {
    return this.#content.preferredWidth(canvas);
  }

  override measureHeight(canvas: UiCanvas, width: number): number {
    return this.#content.preferredHeight(canvas, this.#widthIn(canvas, width));
  }

  #widthIn(canvas: UiCanvas, width: number): number {
    return this.props.horizontal ? Math.max(width, this.#content.preferredWidth(canvas)) : width;
  }

  override arrange(canvas: UiCanvas, width: number, height: number): void {
    const { horizontal } = this.props;
    const w = this.#widthIn(canvas, width);
    const h = horizontal ? height : Math.max(height, this.#content.preferredHeight(canvas, w));
    this.extent = horizontal ? w : h;
    this.#content.place(canvas, horizontal ? -this.offset : 0, horizontal ? 0 : -this.offset, w, h);
  }

  override get focusable(): boolean {
    return this.extent > this.view && focusables(this).length === 0;
  }

  override navigate(by: number): boolean {
    return this.page(by);
  }

  override paintFocus(canvas: UiCanvas, width: number, height: number): void {
    canvas.outline(0, 0, width, height, canvas.sizes.radius, 1, "focus");
  }
}

/** A column that scrolls, with the theme's padding. It grows unless it is given a length. */
export function scroll(...given: ContainerArguments<ScrollProps>): Scroll;
export function scroll(first?: ScrollProps | readonly Child[], children?: readonly Child[]): Scroll {
  if (Array.isArray(first)) return new Scroll({ grow: 1 }, first);
  const props = (first ?? {}) as ScrollProps;
  const grows = !props.horizontal && props.height === undefined;
  return new Scroll(grows ? { grow: 1, ...props } : props, children);
}

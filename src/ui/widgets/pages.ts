// Pages side by side. Only the one that shows is in the UI, and its neighbour while they slide.
import { GgiError } from "../../error.js";
import { DONE } from "../animation.js";
import type { UiCanvas } from "../canvas.js";
import { focusables } from "../focus.js";
import { type Value, bindValue, readValue, untracked, writeValue } from "../signal.js";
import { type TouchPhase, Widget, type WidgetProps } from "../widget.js";

/** A widget, which keeps its state; or a function that makes one each time it is shown, which saves RAM. */
export type Page = Widget | (() => Widget);

/** What `pages` takes. */
export interface PagesProps extends WidgetProps {
  /** Where the dots that count the pages are: "below" unless given. With "none" they show only with the focus. */
  readonly dots?: "below" | "over" | "none";
  /** The first page follows the last. */
  readonly wraps?: boolean;
  /** Called when the user has turned to another page. */
  readonly onChange?: (index: number) => unknown;
}

const SLIDE_MS = 240;
/** A swipe turns the page once it has gone this far, or a fifth of the width if that is less. */
const SWIPE = 40;

/** What `pages` makes. */
export class Pages extends Widget<PagesProps> {
  readonly #index: Value<number>;
  readonly #pages: readonly Page[];
  /** What takes the focus for it, unless something outside does. */
  readonly #handle: Widget | undefined;
  #at = -1;
  #page: Widget | undefined;
  /** The page that shows beside it, while it is shifted. */
  #besideAt = -1;
  #beside: Widget | undefined;
  #shift = 0;
  /** The way that the user has just turned, which the indices cannot tell when they wrap. */
  #turned = 0;
  #pressedAt = 0;
  #isDragged = false;

  constructor(
    index: Value<number>,
    pages: readonly Page[],
    props?: PagesProps,
    handle?: (pages: Pages) => Widget,
  ) {
    super(props);
    if (!Array.isArray(pages) || pages.length === 0)
      throw new GgiError(
        "argument",
        'Give at least one page, in an array: pages(0, [label("One"), label("Two")]).',
      );
    this.#index = bindValue(index);
    this.#pages = pages;
    this.#handle = handle?.(this);
  }

  /** How many pages there are. */
  get count(): number {
    return this.#pages.length;
  }

  /** The page that shows, from 0. Setting it writes to the signal that it was given. */
  get index(): number {
    return Math.max(0, Math.min(this.count - 1, readValue(this.#index) | 0));
  }

  set index(index: number) {
    writeValue(this.#index, index);
  }

  /** The index of the page next to one, or -1. */
  #nextTo(index: number, by: number): number {
    const { count } = this;
    const next = this.props.wraps ? (index + by + count) % count : index + by;
    return next >= 0 && next < count && next !== index ? next : -1;
  }

  /** Turns a page on (1) or back (-1), as the user would. It is false at the end. */
  turn(by: number): boolean {
    const way = by < 0 ? -1 : 1;
    const next = this.#nextTo(this.index, way);
    if (next < 0) return false;
    this.#turned = way;
    this.choose(next);
    return true;
  }

  /** Takes a page from the user. @internal */
  choose(index: number): void {
    if (writeValue(this.#index, index)) this.emit(this.props.onChange, index);
  }

  #make(index: number): Widget {
    const page = this.#pages[index];
    return typeof page === "function" ? untracked(page) : page;
  }

  #setBeside(index: number, page = index === this.#besideAt ? this.#beside : undefined): void {
    const beside = index < 0 ? undefined : (page ?? this.#make(index));
    const children = [...new Set([beside, this.#page, this.#handle])].filter((child) => child !== undefined);
    const old = this.children;
    this.#besideAt = index;
    this.#beside = beside === this.#page ? undefined : beside;
    if (old?.length !== children.length || children.some((child, i) => child !== old[i]))
      this.setChildren(children);
  }

  /** Slides the page into its place. */
  #settle(): void {
    const from = this.#shift;
    const move = (progress: number): void => {
      this.#shift = from - (((from * progress) / DONE) | 0);
      if (this.#shift === 0) this.#setBeside(-1);
      this.rearrange();
    };
    if (from === 0) {
      this.ui?.stopAnimation(this);
      move(DONE);
    } else {
      this.ui?.animate(this, move, { ms: SLIDE_MS });
    }
  }

  override update(): void {
    const { index } = this;
    const last = this.#at;
    const old = this.#page;
    const way = this.#turned || (index > last ? 1 : -1);
    this.#turned = 0;
    if (index === last) return;
    const isBeside = index === this.#besideAt;
    const page = (isBeside && this.#beside) || this.#make(index);
    this.#page = page;
    this.#at = index;
    this.#isDragged = false;
    // One that shows already goes on from where it is.
    const side = isBeside ? (this.#shift < 0 ? 1 : -1) : way;
    this.#shift = old ? (isBeside ? this.#shift : 0) + side * this.width : 0;
    this.#setBeside(last, old);
    this.#settle();
  }

  override removed(): void {
    this.#at = this.#besideAt = -1;
    this.#page = this.#beside = undefined;
    this.#shift = 0;
    this.setChildren([]);
  }

  /** The height that the dots take from the pages. */
  #foot(canvas: UiCanvas, width: number): number {
    return (this.props.dots ?? "below") === "below" ? (this.#handle?.preferredHeight(canvas, width) ?? 0) : 0;
  }

  override measureWidth(canvas: UiCanvas): number {
    return this.#page?.preferredWidth(canvas) ?? 0;
  }

  override measureHeight(canvas: UiCanvas, width: number): number {
    return (this.#page?.preferredHeight(canvas, width) ?? 0) + this.#foot(canvas, width);
  }

  override arrange(canvas: UiCanvas, width: number, height: number): void {
    const shift = this.#shift;
    const room = height - this.#foot(canvas, width);
    this.#page?.place(canvas, shift, 0, width, room);
    this.#beside?.place(canvas, shift < 0 ? shift + width : shift - width, 0, width, room);
    const handle = this.#handle;
    if (!handle) return;
    const tall = handle.preferredHeight(canvas, width);
    handle.place(canvas, 0, height - tall, width, tall);
  }

  override get clips(): boolean {
    return true;
  }

  override get drags(): "x" {
    return "x";
  }

  override touch(phase: TouchPhase, x: number): void {
    if (phase === "press") return void (this.#pressedAt = x);
    const moved = Math.max(-this.width, Math.min(this.width, x - this.#pressedAt));
    const way = moved < 0 ? 1 : -1;
    if (phase === "move") {
      this.#isDragged = true;
      // E-paper cannot follow a finger.
      if (!this.ui?.isAnimated) return;
      const next = this.#nextTo(this.#at, way);
      this.ui.stopAnimation(this);
      this.#shift = next < 0 ? (moved / 4) | 0 : moved;
      this.#setBeside(next);
      this.rearrange();
    } else if (this.#isDragged) {
      this.#isDragged = false;
      if (phase === "release" && Math.abs(moved) >= Math.min(SWIPE, this.width / 5)) this.turn(way);
      if (this.index === this.#at) this.#settle();
    }
  }
}

/** A dot for each page. It takes the focus for them. */
class Dots extends Widget {
  readonly #pages: Pages;

  constructor(pages: Pages) {
    super();
    this.#pages = pages;
  }

  override measureHeight({ sizes }: UiCanvas): number {
    return sizes.knob + sizes.ring + 1;
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { count, index, props } = this.#pages;
    const { isMono } = canvas.colors;
    const { knob, ring } = canvas.sizes;
    if (props.dots === "none" && !this.isFocused) return;
    const size = (knob / 3) | 0;
    const pitch = 2 * size;
    // Of very many, those around the present one show.
    const shown = Math.max(1, Math.min(count, ((width / pitch) | 0) - 2));
    const first = Math.max(0, Math.min(count - shown, index - (shown >> 1)));
    const length = shown * pitch + size;
    const x = (width - length) >> 1;
    const y = (height - size) >> 1;
    const out = (height - size) >> (isMono ? 1 : 2);
    if (props.dots === "over" || props.dots === "none")
      canvas.box(x, y - out, length, size + 2 * out, height, "panel");
    for (let i = 0; i < shown; i++) {
      const isOn = first + i === index;
      const left = x + size + i * pitch;
      if (isOn || !isMono) canvas.box(left, y, size, size, size < 4 ? 0 : size, isOn ? "accent" : "track");
      else canvas.box(left + (size >> 1), y + (size >> 1), 1, 1, 0, "text");
    }
    if (!this.isFocused) return;
    const thickness = ring + (isMono && this.isEditing ? 1 : 0);
    canvas.outline(
      x - ring,
      1,
      length + 2 * ring,
      height - 2,
      height,
      thickness,
      this.isEditing ? "edit" : "focus",
    );
  }

  override paintFocus(): void {}

  override get focusable(): boolean {
    return this.#pages.count > 1;
  }

  override step(by: number): void {
    this.#pages.turn(by);
  }

  /** Where the page has nothing to work, keys turn it at once. */
  override navigate(by: number): boolean {
    return focusables(this.#pages).length === 1 && this.#pages.turn(by);
  }

  override touch(phase: TouchPhase, x: number): void {
    if (phase === "release" && this.#pages.props.dots !== "none") this.#pages.turn(x - (this.width >> 1));
  }
}

/** Pages that a swipe turns, with a dot for each. Given a signal, it writes the index to it. It grows unless it is given a height. */
export function pages(index: Value<number>, contents: readonly Page[], props: PagesProps = {}): Pages {
  return new Pages(
    index,
    contents,
    props.height === undefined ? { grow: 1, ...props } : props,
    (owner) => new Dots(owner),
  );
}

// The base of all widgets, ours and the app's. What is rarely used is not stored: a field costs 16 bytes on XS,
// and a class with `#` fields 16 more, so the commonest widgets mark theirs with `$` instead.
import { GgiError } from "../error.js";
import type { UiCanvas } from "./canvas.js";
import {
  ARRANGE,
  ARRANGES,
  ASKED_HEIGHT,
  ASKED_WIDTH,
  DISABLED,
  EDITING,
  FLOATS,
  FOCUSED,
  HAS_HEIGHT,
  HIDDEN,
  MOUNTED,
  MOVED,
  PAINT,
  PRESSED,
  QUEUED,
  STALE,
} from "./widget-flags.kernel.js";
import { type Observer, type Value, readValue } from "./signal.js";
import { mount, report, unmount } from "./tree.js";
import type { Ui } from "./ui.js";

/** Where something goes in the room that it has. */
export type Align = "start" | "center" | "end" | "stretch";

/** What every widget takes. Lengths are whole pixels. */
export interface WidgetProps {
  /** Without these it takes what its content needs, or what its parent stretches it to. */
  readonly width?: Value<number>;
  readonly height?: Value<number>;
  /** With either it leaves its parent's layout, and stands there from the parent's top left corner. */
  readonly x?: Value<number>;
  readonly y?: Value<number>;
  /** Its share of the room that the other children of a row or a column leave. */
  readonly grow?: number;
  /** Overrides its parent's `align`. */
  readonly alignSelf?: Align;
  /** How many columns of a grid it takes. */
  readonly span?: number;
  /** One that is not visible takes no room. */
  readonly visible?: Value<boolean>;
  /** Fades it and all that it holds, and keeps input from them. */
  readonly disabled?: Value<boolean>;
  /** On the outermost widget of a screen: it takes all of a round glass, and not only the square within. */
  readonly bleed?: boolean;
}

/** A finger comes down, moves once the widget has won the drag, and then lifts or is taken by another widget. */
export type TouchPhase = "press" | "move" | "release" | "cancel";

/** For a widget that is made without properties. @internal */
export const NO_PROPS = /*#__PURE__*/ Object.freeze({});

/**
 * Extend it, and write the methods that your widget needs. A signal that is read in `update`, `measureWidth`,
 * `measureHeight`, `arrange` or `paint` has them run again when it changes.
 */
export class Widget<Props extends WidgetProps = WidgetProps> {
  props: Props;
  parent: Widget | undefined;
  /** Set them with `setChildren`. Later ones lie on top. */
  declare children?: readonly Widget[];
  /** @internal */
  $flags = 0;
  /** Its place in its parent, as x × 65536 + y, so that places add up in one sum. @internal */
  $at = 0;
  /** Its width in the high half, and its height in the low. @internal */
  $size = 0;
  /** Its run of rows, or -1 while neither it nor anything in it shows. @internal */
  $run = -1;
  /** What it last measured, like `$size`. @internal */
  declare $natural?: number;
  /** @internal */
  declare $sources?: Observer["$sources"];
  /** The root has it. So does a widget that follows signals, with its `$at` on the screen, to save walks. @internal */
  declare $ui?: Ui | undefined;
  /** @internal */
  declare $origin?: number;

  constructor(props: Props = NO_PROPS as Props) {
    this.props = props;
  }

  // What a widget may write

  /** Called when it enters a UI and after each change, before it is measured: the place to make children anew. */
  update?(canvas: UiCanvas): void;
  /** The width that its content needs. */
  measureWidth?(canvas: UiCanvas): number;
  /** The height that its content needs at a width. */
  measureHeight?(canvas: UiCanvas, width: number): number;
  /** Calls `place` on each child that is not hidden. */
  arrange?(canvas: UiCanvas, width: number, height: number): void;
  /** Draws it, under its children. It may reach 8 pixels beyond its box. */
  paint?(canvas: UiCanvas, width: number, height: number): void;
  /** Called when it has left the UI: the place to stop timers and give back memory. It may enter again. */
  removed?(): void;

  /** A tap, or "select" while it has the focus. */
  activate?(): void;
  /** With this, "select" starts editing, in which each turn or press is a step of 1 or -1. */
  step?(by: number): void;
  /** "select" while it is being edited. Editing ends unless this returns true. */
  confirm?(): boolean;
  /** "next" (1) or "previous" (-1) while it has the focus. If this returns true, the focus stays. */
  navigate?(by: number): boolean;
  /** It has got the focus: by "next" (1), by "previous" (-1), or otherwise (0). */
  entered?(by: number): void;
  /** A finger, in its own coordinates. */
  touch?(phase: TouchPhase, x: number, y: number): void;
  /** A finger has come down on it or on something in it. If it was moving it stops, returns true and gets the touch. */
  halt?(): boolean;
  /** Asked to bring a box of its own coordinates into view. */
  reveal?(x: number, y: number, width: number, height: number): void;

  /** Whether it can have the focus. */
  get focusable(): boolean {
    return this.activate !== undefined || this.step !== undefined || this.navigate !== undefined;
  }

  /** Whether "select" starts editing it now. If not, "select" activates it. */
  get editable(): boolean {
    return this.step !== undefined;
  }

  /** The directions of drag that it takes. Other drags go to the nearest widget around it that takes them. */
  get drags(): "x" | "y" | "both" | undefined {
    return undefined;
  }

  /** Whether its children are cut off at its edges. */
  get clips(): boolean {
    return false;
  }

  /** Draws the mark of the focus, after `paint`. */
  paintFocus(canvas: UiCanvas, width: number, height: number): void {
    canvas.ring(0, 0, width, height, canvas.sizes.radius, this.isEditing);
  }

  // What it may call

  /** The UI that it is in, if any. */
  get ui(): Ui | undefined {
    let { parent } = this;
    if (parent === undefined) return this.$ui;
    while (parent.parent !== undefined) parent = parent.parent;
    return parent.$ui;
  }

  /** Its place in its parent and its size, as it was last laid out. */
  get x(): number {
    return (this.$at + 0x8000) >> 16;
  }

  get y(): number {
    return (this.$at << 16) >> 16;
  }

  get width(): number {
    return this.$size >> 16;
  }

  get height(): number {
    return this.$size & 0xffff;
  }

  get isPressed(): boolean {
    return (this.$flags & PRESSED) !== 0;
  }

  /** Whether it has the focus, and that is being shown. */
  get isFocused(): boolean {
    return (this.$flags & FOCUSED) !== 0;
  }

  get isEditing(): boolean {
    return (this.$flags & EDITING) !== 0;
  }

  /** Whether its parent's layout should give it room: it is visible, and has no `x` or `y`. */
  get isInFlow(): boolean {
    return (this.$flags & (HIDDEN | FLOATS)) === 0;
  }

  /** Whether it is in a UI, and neither it nor anything around it is hidden or disabled. */
  get isUsable(): boolean {
    return (this.$flags & (MOUNTED | HIDDEN | DISABLED)) === MOUNTED && (this.parent?.isUsable ?? true);
  }

  /** Changes some of its properties. */
  set(changes: Partial<Props>): void {
    this.props = { ...this.props, ...changes };
    this.invalidate();
    this.parent?.invalidate();
  }

  /** Has it updated, measured and painted again at the next flush. */
  invalidate(): void {
    this.$mark(STALE | PAINT);
  }

  /** Has it painted again at the next flush. */
  repaint(): void {
    this.$mark(PAINT);
  }

  /** Has its children placed again, and itself painted, at the next flush. */
  rearrange(): void {
    this.$mark(ARRANGE | PAINT);
  }

  /** @internal */
  $mark(bits: number): void {
    const flags = this.$flags;
    if (!(flags & MOUNTED)) return;
    this.$flags = flags | bits | QUEUED;
    if (!(flags & QUEUED)) (this.$ui ?? this.ui)?.$enqueue(this);
  }

  /** Calls one of the app's handlers, if it is there. What that throws is reported, and the UI goes on. */
  emit<Arguments extends unknown[]>(
    handler: ((...values: Arguments) => unknown) | undefined,
    ...values: Arguments
  ): void {
    const { ui } = this;
    try {
      const result = handler?.(...values);
      if (result instanceof Promise) result.catch((error) => report(ui, error));
    } catch (error) {
      report(ui, error);
    }
  }

  /** Replaces its children, and keeps the array. Those that stay keep their state. */
  setChildren(children: readonly Widget[]): void {
    const old = this.children;
    const count = children.length;
    for (let i = 0; i < count; i++) {
      const child = children[i];
      if (child?.$flags === undefined)
        throw new GgiError("argument", `A child is a widget, such as label("Hello"), not ${String(child)}.`);
      if (child.parent !== undefined && child.parent !== this)
        throw new GgiError(
          "argument",
          "A widget can be in one place only. Make another, or take it out first.",
        );
    }
    this.children = children;
    for (let i = 0; old !== undefined && i < old.length; i++) {
      if (old[i] === children[i] || children.includes(old[i])) continue;
      unmount(old[i]);
      old[i].parent = undefined;
    }
    for (let i = 0; i < count; i++) children[i].parent = this;
    const ui = this.$flags & MOUNTED ? this.ui : undefined;
    if (!ui) return;
    mount(children, ui);
    ui.$isRestructured = true;
    this.$mark(STALE | MOVED);
  }

  // For its parent's layout

  /** Its `width`, or else what its content needs. */
  preferredWidth(canvas: UiCanvas): number {
    let width = this.props.width;
    if (width !== undefined) return typeof width === "number" ? width | 0 : readValue(width) | 0;
    if (this.$flags & ASKED_WIDTH) return (this.$natural as number) >> 16;
    // Written out here and below, since measuring is recursive, and a call more would deepen every level of it.
    const tracker = canvas.tracker;
    const outer = tracker.observer;
    tracker.observer = this;
    try {
      width = this.measureWidth?.(canvas) ?? 0;
    } catch (error) {
      width = 0;
      report(this.ui, error);
    }
    tracker.observer = outer;
    width = width > 0 ? (width < 0x7fff ? width | 0 : 0x7fff) : 0;
    this.$natural = ((this.$natural ?? 0) & 0xffff) | (width << 16);
    this.$flags |= ASKED_WIDTH;
    return width;
  }

  /** Its `height`, or else what its content needs at the width that it is going to get. */
  preferredHeight(canvas: UiCanvas, width: number): number {
    let height = this.props.height;
    if (height !== undefined) return typeof height === "number" ? height | 0 : readValue(height) | 0;
    width = width > 0 ? (width < 0x7fff ? width | 0 : 0x7fff) : 0;
    if (width !== this.$size >> 16) {
      this.$size = (width << 16) | (this.$size & 0xffff);
      this.$flags |= this.$flags & ARRANGES ? ARRANGE | MOVED : MOVED;
    } else if (this.$flags & HAS_HEIGHT) {
      return (this.$natural as number) & 0xffff;
    }
    const tracker = canvas.tracker;
    const outer = tracker.observer;
    tracker.observer = this;
    try {
      height = this.measureHeight?.(canvas, width) ?? 0;
    } catch (error) {
      height = 0;
      report(this.ui, error);
    }
    tracker.observer = outer;
    height = height > 0 ? (height < 0x7fff ? height | 0 : 0x7fff) : 0;
    this.$natural = ((this.$natural ?? 0) & ~0xffff) | height;
    this.$flags |= ASKED_HEIGHT | HAS_HEIGHT;
    return height;
  }

  /** Gives it its box, in its parent's coordinates. Its own children are placed once its parent's `arrange` is over. */
  place(_canvas: UiCanvas, x: number, y: number, width: number, height: number): void {
    const at = ((x << 16) + ((y << 16) >> 16)) | 0;
    const size = (width > 0 ? width << 16 : 0) | (height > 0 ? height & 0x7fff : 0);
    if (size !== this.$size) {
      const flags = (size ^ this.$size) >> 16 ? this.$flags & ~HAS_HEIGHT : this.$flags;
      this.$flags = flags | (flags & ARRANGES ? ARRANGE | MOVED : MOVED);
      this.$size = size;
    } else if (at !== this.$at) {
      this.$flags |= MOVED;
    }
    this.$at = at;
  }
}

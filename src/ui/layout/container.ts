// What all containers share: a ground, a border, padding, and children that may come and go.
import { GgiError } from "../../error.js";
import type { UiCanvas } from "../canvas.js";
import { FLOATS, HIDDEN, HOLDS_FLOATS, PRESSED } from "../widget-flags.kernel.js";
import { type Value, readValue } from "../signal.js";
import { type Paint, mixColors } from "../theme.js";
import { type Align, Widget, type WidgetProps } from "../widget.js";
import type { Child, ChildSource } from "./children.js";

/** All round; down and across; or top, right, bottom and left. "safe" keeps to what round glass shows. */
export type Padding = number | readonly [number, number] | readonly [number, number, number, number] | "safe";

/** What every container takes. */
export interface ContainerProps extends WidgetProps {
  readonly padding?: Padding;
  /** Between its children: the theme's unless given. */
  readonly gap?: number;
  /** Where its children go in the room that they have: across a column, down a row, both ways in a stack or a grid. */
  readonly align?: Align;
  readonly fill?: Value<Paint>;
  /** The colour of a line around it. */
  readonly border?: Value<Paint>;
  readonly radius?: number;
  /** Cuts its children off at its edges. */
  readonly clip?: boolean;
  /** With this it can be tapped and focused, like a button. */
  readonly onTap?: () => unknown;
}

/** A container's children, with or without its properties before them. */
export type ContainerArguments<Props> =
  [children?: readonly Child[]] | [props: Props, children?: readonly Child[]];

/** Where something of `size` starts in `room`. */
export function aligned(align: Align, room: number, size: number): number {
  return align === "center" ? (room - size) >> 1 : align === "end" ? room - size : 0;
}

/** The width of a child that has `room` across. */
export function widthIn(canvas: UiCanvas, child: Widget, room: number, align: Align): number {
  if (child.props.width !== undefined) return child.preferredWidth(canvas);
  const width = align === "stretch" ? room : child.preferredWidth(canvas);
  return width < room ? width : room;
}

/** Places a child in a cell, aligned both ways. */
export function placeIn(
  canvas: UiCanvas,
  child: Widget,
  x: number,
  y: number,
  width: number,
  height: number,
  align: Align,
): void {
  const { alignSelf = align, height: given } = child.props;
  const w = widthIn(canvas, child, width, alignSelf);
  let h = alignSelf === "stretch" && given === undefined ? height : child.preferredHeight(canvas, w);
  if (h > height && given === undefined) h = height;
  child.place(canvas, x + aligned(alignSelf, width, w), y + aligned(alignSelf, height, h), w, h);
}

function isWidget(child: Child): boolean {
  return child instanceof Widget;
}

function placeFloats(canvas: UiCanvas, children: readonly Widget[]): void {
  for (let i = 0, count = children.length; i < count; i++) {
    const child = children[i];
    if ((child.$flags & (FLOATS | HIDDEN)) !== FLOATS) continue;
    const x = child.props.x ?? 0;
    const y = child.props.y ?? 0;
    const width = child.preferredWidth(canvas);
    child.place(
      canvas,
      typeof x === "number" ? x : readValue(x),
      typeof y === "number" ? y : readValue(y),
      width,
      child.preferredHeight(canvas, width),
    );
  }
}

/** The base of containers. A layout of your own writes the three `…Content` methods, which see no padding. */
export abstract class Container<Props extends ContainerProps = ContainerProps> extends Widget<Props> {
  declare children: readonly Widget[];
  /** Its children as they were given, if some come and go. @internal */
  declare $parts?: readonly Child[];

  constructor(first?: Props | readonly Child[], second?: readonly Child[]) {
    const isBare = Array.isArray(first);
    super(isBare ? undefined : (first as Props));
    const parts = (isBare ? (first as readonly Child[]) : second) ?? [];
    if (!Array.isArray(parts) || (first as Partial<Widget> | undefined)?.$flags !== undefined)
      throw new GgiError("argument", 'Children go in an array: column([label("Hello")]).');
    // New widgets need none of what `setChildren` does.
    const count = parts.length;
    let taken = 0;
    for (let part; taken < count && (part = parts[taken] as Widget)?.$flags === 0 && !part.parent; taken++)
      part.parent = this;
    if (taken === count) {
      this.children = parts as Widget[];
      return;
    }
    while (taken > 0) (parts[--taken] as Widget).parent = undefined;
    const isPlain = parts.every(isWidget);
    if (!isPlain) this.$parts = parts;
    this.setChildren(isPlain ? (parts as Widget[]) : []);
  }

  protected abstract contentWidth(canvas: UiCanvas): number;
  protected abstract contentHeight(canvas: UiCanvas, width: number): number;
  /** Places the children that are `isInFlow`. */
  protected abstract arrangeContent(
    canvas: UiCanvas,
    x: number,
    y: number,
    width: number,
    height: number,
  ): void;

  /** The padding that it has unless it is given any. */
  protected defaultPadding?(canvas: UiCanvas): number;

  /** Top, right, bottom and left, a byte each from the lowest. @internal */
  $padding(canvas: UiCanvas): number {
    let padding = this.props.padding ?? this.defaultPadding?.(canvas);
    if (padding === undefined) return 0;
    if (padding === "safe") padding = this.ui?.safeInset ?? 0;
    if (typeof padding === "number") return (padding = (padding &= 255) | (padding << 8)) | (padding << 16);
    const near = (padding[0] & 255) | ((padding[1] & 255) << 8);
    return near | ((padding.length === 2 ? near : (padding[2] & 255) | ((padding[3] & 255) << 8)) << 16);
  }

  override update(): void {
    if (this.$parts) this.$gather(this.$parts);
  }

  /** @internal */
  $gather(parts: readonly Child[]): void {
    const children: Widget[] = [];
    for (const part of parts) {
      if ((part as ChildSource | undefined)?.addTo) (part as ChildSource).addTo(children);
      else if (part) children.push(part as Widget);
    }
    const old = this.children;
    if (children.length !== old.length || children.some((child, i) => child !== old[i]))
      this.setChildren(children);
  }

  override measureWidth(canvas: UiCanvas): number {
    const padding = this.$padding(canvas);
    return this.contentWidth(canvas) + ((padding >> 8) & 255) + ((padding >> 24) & 255);
  }

  override measureHeight(canvas: UiCanvas, width: number): number {
    const padding = this.$padding(canvas);
    const inner = width - ((padding >> 8) & 255) - ((padding >> 24) & 255);
    return this.contentHeight(canvas, inner) + (padding & 255) + ((padding >> 16) & 255);
  }

  override arrange(canvas: UiCanvas, width: number, height: number): void {
    const padding = this.$padding(canvas);
    const top = padding & 255;
    const left = (padding >> 24) & 255;
    width -= left + ((padding >> 8) & 255);
    this.arrangeContent(canvas, left, top, width, height - top - ((padding >> 16) & 255));
    if (this.$flags & HOLDS_FLOATS) placeFloats(canvas, this.children);
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const props = this.props;
    if ((props.fill ?? props.border ?? props.onTap) !== undefined)
      this.paintGround(canvas, width, height, props.fill, props.border, props.radius ?? 0);
  }

  /** Draws its fill and its border, as they look while it is pressed or not. */
  protected paintGround(
    canvas: UiCanvas,
    width: number,
    height: number,
    fill: Value<Paint> | undefined,
    border: Value<Paint> | undefined,
    radius: number,
  ): void {
    const colors = canvas.colors;
    const isPressed = this.$flags & PRESSED && this.props.onTap;
    if (isPressed && !colors.isMono) fill = mixColors(canvas.color(fill ?? "ground"), colors.text, 32);
    if (fill !== undefined) canvas.box(0, 0, width, height, radius, fill);
    if (isPressed && colors.isMono) canvas.outline(0, 0, width, height, radius, 2, "text");
    else if (border !== undefined) canvas.outline(0, 0, width, height, radius, 1, border);
  }

  override get clips(): boolean {
    return this.props.clip === true;
  }

  override get focusable(): boolean {
    return this.props.onTap !== undefined;
  }

  override activate(): void {
    this.emit(this.props.onTap);
  }
}

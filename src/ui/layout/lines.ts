// Rows and columns.
/* eslint-disable @typescript-eslint/no-useless-constructor -- XS spreads the arguments of an implicit one, slowly. */
import type { UiCanvas } from "../canvas.js";
import { FLOATS, HIDDEN, PRESSED } from "../widget-flags.kernel.js";
import { Widget } from "../widget.js";
import { Container, type ContainerArguments, type ContainerProps, aligned, widthIn } from "./container.js";
import type { Child } from "./children.js";

/** What a row, a column or a card takes. */
export interface FlexProps extends ContainerProps {
  /** Where its children go along it, if none grows. "between" spreads them from end to end. */
  readonly justify?: "start" | "center" | "end" | "between";
}

const OUT = HIDDEN | FLOATS;

/** How much of the room that is `spare` comes before child `index` of `count`. */
function lead(justify: FlexProps["justify"], spare: number, index: number, count: number): number {
  if (justify !== "between") return aligned(justify ?? "start", spare, 0);
  return count > 1 ? ((spare * index) / (count - 1)) | 0 : 0;
}

/** The share of `room` that lies between two counts out of `total`. Shares add up exactly. */
function share(room: number, from: number, to: number, total: number): number {
  return (((room * to) / total) | 0) - (((room * from) / total) | 0);
}

/** Children from the top down, as wide as it is unless `align` says otherwise. */
export class Column<Props extends FlexProps = FlexProps> extends Container<Props> {
  constructor(first?: Props | readonly Child[], second?: readonly Child[]) {
    super(first, second);
  }

  protected contentWidth(canvas: UiCanvas): number {
    const { children } = this;
    let widest = 0;
    for (let i = 0; i < children.length; i++) {
      const width = (children[i].$flags & OUT) === 0 ? children[i].preferredWidth(canvas) : 0;
      if (width > widest) widest = width;
    }
    return widest;
  }

  protected contentHeight(canvas: UiCanvas, width: number): number {
    const { children } = this;
    const { gap = canvas.sizes.gap, align = "stretch" } = this.props;
    let height = 0;
    let count = 0;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if ((child.$flags & OUT) !== 0) continue;
      height += child.preferredHeight(canvas, widthIn(canvas, child, width, child.props.alignSelf ?? align));
      count++;
    }
    return count > 0 ? height + gap * (count - 1) : 0;
  }

  protected arrangeContent(canvas: UiCanvas, x: number, y: number, width: number, height: number): void {
    const children = this.children;
    const count = children.length;
    const gap = this.props.gap ?? canvas.sizes.gap;
    const bottom = y + height;
    let i = 0;
    // Until one grows or is narrower, each child is placed as soon as it is measured.
    if (!this.props.justify && (this.props.align ?? "stretch") === "stretch") {
      for (let child, props; i < count; i++) {
        if ((child = children[i]).$flags & OUT) continue;
        if (((props = child.props).grow ?? props.width ?? props.alignSelf) !== undefined) break;
        child.place(canvas, x, y, width, (height = child.preferredHeight(canvas, width)));
        y += height + gap;
      }
    }
    if (i < count) this.$spread(canvas, x, y, width, bottom - y, i);
  }

  /** Places the children from index `first` on. @internal */
  $spread(canvas: UiCanvas, x: number, y: number, width: number, height: number, first: number): void {
    const { children } = this;
    const { gap = canvas.sizes.gap, align = "stretch", justify } = this.props;
    let spare = height + gap;
    let growth = 0;
    let count = 0;
    for (let i = first; i < children.length; i++) {
      const child = children[i];
      if ((child.$flags & OUT) !== 0) continue;
      const { grow, alignSelf = align } = child.props;
      if (grow) growth += grow;
      else spare -= child.preferredHeight(canvas, widthIn(canvas, child, width, alignSelf));
      spare -= gap;
      count++;
    }
    if (spare < 0) spare = 0;
    for (let i = first, index = 0, grown = 0; i < children.length; i++) {
      const child = children[i];
      if ((child.$flags & OUT) !== 0) continue;
      const { grow, alignSelf = align } = child.props;
      const w = widthIn(canvas, child, width, alignSelf);
      const h = grow ? share(spare, grown, (grown += grow), growth) : child.preferredHeight(canvas, w);
      const top = justify === undefined || growth > 0 ? y : y + lead(justify, spare, index++, count);
      child.place(canvas, w === width ? x : x + aligned(alignSelf, width, w), top, w, h);
      y += h + gap;
    }
  }
}

/** Children from left to right, half-way down unless `align` says otherwise. If they do not fit, they give way. */
export class Row<Props extends FlexProps = FlexProps> extends Container<Props> {
  constructor(first?: Props | readonly Child[], second?: readonly Child[]) {
    super(first, second);
  }

  protected contentWidth(canvas: UiCanvas): number {
    const { children } = this;
    const { gap = canvas.sizes.gap } = this.props;
    let width = 0;
    let count = 0;
    // Those that grow share their room in fixed parts, so the neediest sets the size of a part.
    let part = 0;
    let growth = 0;
    for (let i = 0; i < children.length; i++) {
      const child = children[i];
      if ((child.$flags & OUT) !== 0) continue;
      const { grow = 0 } = child.props;
      if (grow) part = Math.max(part, Math.ceil(child.preferredWidth(canvas) / grow));
      else width += child.preferredWidth(canvas);
      growth += grow;
      count++;
    }
    return count > 0 ? width + part * growth + gap * (count - 1) : 0;
  }

  protected contentHeight(canvas: UiCanvas, width: number): number {
    return this.$line(canvas, 0, 0, width, -1);
  }

  protected arrangeContent(canvas: UiCanvas, x: number, y: number, width: number, height: number): void {
    this.$line(canvas, x, y, width, height > 0 ? height : 0);
  }

  /** Places the children, or with a `height` of -1 returns that of the tallest. @internal */
  $line(canvas: UiCanvas, x: number, y: number, width: number, height: number): number {
    const children = this.children;
    const length = children.length;
    const gap = this.props.gap ?? canvas.sizes.gap;
    const align = this.props.align ?? "center";
    let spare = width + gap;
    let growth = 0;
    let yielding = 0;
    let count = 0;
    let child, props, w, h;
    for (let i = 0; i < length; i++) {
      if ((child = children[i]).$flags & OUT) continue;
      if ((props = child.props).grow) {
        growth += props.grow;
      } else {
        spare -= w = child.preferredWidth(canvas);
        if (props.width === undefined) yielding += w;
      }
      count++;
    }
    spare -= gap * count;
    const lack = spare < 0 ? (-spare < yielding ? -spare : yielding) : 0;
    const justify = growth ? undefined : this.props.justify;
    if (spare < 0) spare = 0;
    let tallest = 0;
    for (let i = 0, index = 0, grown = 0, given = 0, yielded = 0; i < length; i++) {
      if ((child = children[i]).$flags & OUT) continue;
      if ((props = child.props).grow) {
        given += w = (((spare * (grown += props.grow)) / growth) | 0) - given;
      } else {
        w = child.preferredWidth(canvas);
        if (lack && props.width === undefined) w -= share(lack, yielded, (yielded += w), yielding);
      }
      if (height < 0) {
        if ((h = child.preferredHeight(canvas, w)) > tallest) tallest = h;
        continue;
      }
      const alignSelf = props.alignSelf ?? align;
      h = alignSelf === "stretch" && props.height === undefined ? height : child.preferredHeight(canvas, w);
      if (h > height && props.height === undefined) h = height;
      const left = justify ? x + lead(justify, spare, index++, count) : x;
      child.place(canvas, left, h === height ? y : y + aligned(alignSelf, height, h), w, h);
      x += w + gap;
    }
    return tallest;
  }
}

/** A column on a rounded surface, with the theme's padding. */
export class Card<Props extends FlexProps = FlexProps> extends Column<Props> {
  constructor(first?: Props | readonly Child[], second?: readonly Child[]) {
    super(first, second);
  }

  protected override defaultPadding(canvas: UiCanvas): number {
    return canvas.sizes.padding + (canvas.colors.isMono ? 1 : 0);
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const props = this.props;
    const colors = canvas.colors;
    const border = props.border ?? (colors.isMono ? "text" : undefined);
    const fill = props.fill ?? colors.surface;
    const radius = props.radius ?? canvas.sizes.radius;
    if (border === undefined && !(this.$flags & PRESSED)) canvas.box(0, 0, width, height, radius, fill);
    else this.paintGround(canvas, width, height, fill, border, radius);
  }
}

/** Children from the top down. */
export function column(...given: ContainerArguments<FlexProps>): Column;
export function column(first?: FlexProps | readonly Child[], children?: readonly Child[]): Column {
  return new Column(first, children);
}

/** Children from left to right. */
export function row(...given: ContainerArguments<FlexProps>): Row;
export function row(first?: FlexProps | readonly Child[], children?: readonly Child[]): Row {
  return new Row(first, children);
}

/** A column on a rounded surface. */
export function card(...given: ContainerArguments<FlexProps>): Card;
export function card(first?: FlexProps | readonly Child[], children?: readonly Child[]): Card {
  return new Card(first, children);
}

/** Empty room that grows, to push its neighbours apart. */
export function spacer(grow = 1): Widget {
  return new Widget({ grow });
}

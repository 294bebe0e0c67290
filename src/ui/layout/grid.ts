// Stacks and grids.
import { GgiError } from "../../error.js";
import type { UiCanvas } from "../canvas.js";
import type { Widget } from "../widget.js";
import { Container, type ContainerArguments, type ContainerProps, placeIn, widthIn } from "./container.js";
import type { Child } from "./children.js";

function heightIn(
  canvas: UiCanvas,
  child: Widget,
  width: number,
  align: ContainerProps["align"] & string,
): number {
  return child.preferredHeight(canvas, widthIn(canvas, child, width, child.props.alignSelf ?? align));
}

/** Children on top of each other, in the middle unless `align` says otherwise. */
export class Stack<Props extends ContainerProps = ContainerProps> extends Container<Props> {
  protected contentWidth(canvas: UiCanvas): number {
    let width = 0;
    for (const child of this.children)
      if (child.isInFlow) width = Math.max(width, child.preferredWidth(canvas));
    return width;
  }

  protected contentHeight(canvas: UiCanvas, width: number): number {
    const { align = "center" } = this.props;
    let height = 0;
    for (const child of this.children)
      if (child.isInFlow) height = Math.max(height, heightIn(canvas, child, width, align));
    return height;
  }

  protected arrangeContent(canvas: UiCanvas, x: number, y: number, width: number, height: number): void {
    const { children } = this;
    const { align = "center" } = this.props;
    for (let i = 0; i < children.length; i++)
      if (children[i].isInFlow) placeIn(canvas, children[i], x, y, width, height, align);
  }
}

/** What a grid takes. */
export interface GridProps extends ContainerProps {
  /** How many columns of equal width it has. */
  readonly columns: number;
}

/** Children in rows of equal columns. Each row is as high as its tallest, and the rows share any height left over. */
export class Grid extends Container<GridProps> {
  #span(child: Widget): number {
    return Math.max(1, Math.min(child.props.span ?? 1, this.props.columns));
  }

  /** The children of each row. */
  #rows(): Widget[][] {
    const rows: Widget[][] = [];
    let free = 0;
    for (const child of this.children) {
      if (!child.isInFlow) continue;
      if (this.#span(child) > free) {
        rows.push([]);
        free = this.props.columns;
      }
      rows[rows.length - 1].push(child);
      free -= this.#span(child);
    }
    return rows;
  }

  /** Calls `use` with each child of a row, and where its cell starts and how wide it is. */
  #cells(
    row: Widget[],
    width: number,
    gap: number,
    use: (child: Widget, x: number, width: number) => void,
  ): void {
    const edge = (column: number): number => (((width + gap) * column) / this.props.columns) | 0;
    let column = 0;
    for (const child of row) {
      const x = edge(column);
      column += this.#span(child);
      use(child, x, edge(column) - gap - x);
    }
  }

  #heightOf(canvas: UiCanvas, row: Widget[], width: number): number {
    const { gap = canvas.sizes.gap, align = "stretch" } = this.props;
    let height = 0;
    this.#cells(
      row,
      width,
      gap,
      (child, _x, w) => (height = Math.max(height, heightIn(canvas, child, w, align))),
    );
    return height;
  }

  protected contentWidth(canvas: UiCanvas): number {
    const { gap = canvas.sizes.gap, columns } = this.props;
    let pitch = gap;
    for (const child of this.children)
      if (child.isInFlow)
        pitch = Math.max(pitch, Math.ceil((child.preferredWidth(canvas) + gap) / this.#span(child)));
    return pitch * columns - gap;
  }

  protected contentHeight(canvas: UiCanvas, width: number): number {
    const { gap = canvas.sizes.gap } = this.props;
    return Math.max(
      0,
      this.#rows().reduce((sum, row) => sum + gap + this.#heightOf(canvas, row, width), -gap),
    );
  }

  protected arrangeContent(canvas: UiCanvas, x: number, y: number, width: number, height: number): void {
    const { gap = canvas.sizes.gap, align = "stretch" } = this.props;
    const rows = this.#rows();
    let spare = Math.max(0, height - this.contentHeight(canvas, width));
    rows.forEach((row, index) => {
      const extra = (spare / (rows.length - index)) | 0;
      const h = this.#heightOf(canvas, row, width) + extra;
      this.#cells(row, width, gap, (child, left, w) => placeIn(canvas, child, x + left, y, w, h, align));
      spare -= extra;
      y += h + gap;
    });
  }
}

/** Children on top of each other. With `x` and `y` on them it is a box of absolute places; without any, a plain box. */
export function stack(...given: ContainerArguments<ContainerProps>): Stack;
export function stack(first?: ContainerProps | readonly Child[], children?: readonly Child[]): Stack {
  return new Stack(first, children);
}

/** Children in rows of equal columns. */
export function grid(props: GridProps, children: readonly Child[]): Grid {
  if (Number.isInteger(props?.columns) && props.columns > 0) return new Grid(props, children);
  throw new GgiError("argument", "A grid needs a whole number of columns: grid({ columns: 3 }, children).");
}

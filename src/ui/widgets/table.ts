import { GgiError } from "../../error.js";
import type { TextAlign, UiCanvas } from "../canvas.js";
import { column } from "../layout/lines.js";
import { type Value, readValue } from "../signal.js";
import type { Paint } from "../theme.js";
import { Widget, type WidgetProps } from "../widget.js";
import { growing, list } from "./list.js";
import { insetOf } from "./marks.js";

/** One column of a table. */
export interface TableColumn<Row> {
  readonly title: Value<string>;
  /** What a cell shows. It is asked only for the rows that show. */
  readonly text: (row: Row, index: number) => string | number;
  /** In pixels. Columns without one share the rest, by `grow`, which is 1 unless given. */
  readonly width?: number;
  readonly grow?: number;
  readonly align?: TextAlign;
  /** The colour of a cell's text, where it should stand out. A 1-bit theme ignores it. */
  readonly color?: (row: Row, index: number) => Paint | undefined;
}

/** What `table` takes. */
export interface TableProps<Row> extends WidgetProps {
  readonly columns: readonly TableColumn<Row>[];
  /** The theme's `control` unless given. */
  readonly rowHeight?: number;
  /** What it says while it has no rows. */
  readonly empty?: Value<string>;
  /** A tap on a row, or "select". */
  readonly onTap?: (row: Row, index: number) => unknown;
}

/** Rows that are asked for as they show. An array is one. */
export interface TableRows<Row> {
  readonly length: number;
  at(index: number): Row | undefined;
}

/** The titles, which stay while the rows scroll. It knows where the columns are. */
class Head<Row> extends Widget {
  readonly #columns: readonly TableColumn<Row>[];

  constructor(columns: readonly TableColumn<Row>[]) {
    super();
    this.#columns = columns;
  }

  override measureHeight(canvas: UiCanvas): number {
    return canvas.font("small").lineHeight + canvas.sizes.padding + 1;
  }

  /** Draws a row's cells, or without an index the titles. */
  paintCells(canvas: UiCanvas, y: number, height: number, ink: Paint, row?: Row, index = -1): void {
    const columns = this.#columns;
    const { gap, ring } = canvas.sizes;
    let x = insetOf(canvas);
    let spare = this.width - 2 * x - ring - gap * (columns.length - 1);
    let growth = 0;
    for (const { width, grow = 1 } of columns) {
      if (width === undefined) growth += grow;
      else spare -= width;
    }
    for (const { title, text, width, grow = 1, align, color } of columns) {
      const room = width ?? ((Math.max(0, spare) * grow) / growth) | 0;
      if (index < 0) {
        canvas.text(readValue(title), x, y, room, height, "small", ink, align);
      } else {
        const paint = (canvas.colors.isMono ? undefined : color?.(row as Row, index)) ?? ink;
        canvas.text(`${text(row as Row, index)}`, x, y, room, height, "body", paint, align);
      }
      x += room + gap;
    }
  }

  override paint(canvas: UiCanvas, width: number, height: number): void {
    const { isMono } = canvas.colors;
    canvas.box(0, height - (isMono ? 2 : 1), width, 1, 0, isMono ? "text" : "track");
    canvas.setClip(0, 0, width, height);
    this.paintCells(canvas, 0, height - 2, "muted");
  }
}

/** Rows that scroll under their columns' titles. Its memory does not depend on how many there are. It grows unless it is given a height. */
export function table<Row>(rows: Value<TableRows<Row>>, props: TableProps<Row>): Widget {
  if (!Array.isArray(props?.columns) || props.columns.some((each) => typeof each?.text !== "function"))
    throw new GgiError(
      "argument",
      'A table needs its columns: { columns: [{ title: "Name", text: (row) => row.name }] }.',
    );
  const { columns, rowHeight, empty, onTap, ...rest } = props;
  const head = new Head<Row>(columns);
  const body = list(() => readValue(rows).length, {
    itemHeight: rowHeight,
    empty,
    paintItem: (canvas, index, _x, y, _width, height, ink) =>
      head.paintCells(canvas, y, height, ink, readValue(rows).at(index), index),
    onTap: (index) => onTap?.(readValue(rows).at(index) as Row, index),
  });
  return column({ ...growing(rest), gap: 0 }, [head, body]);
}

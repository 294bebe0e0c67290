// Keeps the rows of the display list in step with the tree. Rows are in the tree's order, a widget's before its
// children's, and a widget that does not show has none.
import type { UiCanvas } from "./canvas.js";
import { CLIPS, DISABLED, FOCUSED, HIDDEN, MOVED, PAINT } from "./flags.js";
import { report } from "./tree.js";
import { COUNT, COUNT_BITS } from "./widget-rows.kernel.js";
import type { Widget } from "./widget.js";

/** How far beyond its box a widget may draw. */
const OVERHANG = 8;

/** Draws a widget into the run that has been begun, and returns the run. */
function record(widget: Widget, canvas: UiCanvas): number {
  const { tracker } = canvas;
  const outer = tracker.observer;
  const size = widget.$size;
  tracker.observer = widget;
  try {
    widget.paint?.(canvas, size >> 16, size & 0xffff);
    if ((widget.$flags & FOCUSED) !== 0) {
      canvas.setClip();
      widget.paintFocus(canvas, size >> 16, size & 0xffff);
    }
  } catch (error) {
    report(widget.ui, error);
  }
  tracker.observer = outer;
  return canvas.editor.end();
}

function forget(widget: Widget): void {
  if (widget.$run < 0) return;
  widget.$run = -1;
  widget.children?.forEach(forget);
}

/** One walk over all that shows. It paints what has changed, and drops the rows of whatever has gone. */
export class Pass {
  readonly #canvas: UiCanvas;
  /** The next row. */
  #row = 0;
  /** How many of the rows that there were have been passed. The rest follow `#row`. */
  #passed = 0;

  constructor(canvas: UiCanvas) {
    this.#canvas = canvas;
  }

  run(root: Widget): void {
    const { editor, store } = this.#canvas;
    this.#row = this.#passed = 0;
    this.#visit(root, 0, 0, 0, 0, root.$size >> 16, root.$size & 0xffff, 0);
    const rest = store.rows.count - this.#row;
    if (rest > 0) editor.remove(this.#row, rest);
  }

  /** `inherited` has MOVED and DISABLED if an ancestor has. */
  #visit(
    widget: Widget,
    x: number,
    y: number,
    left: number,
    top: number,
    right: number,
    bottom: number,
    inherited: number,
  ): void {
    const flags = widget.$flags | inherited;
    const size = widget.$size;
    x += widget.$at >> 16;
    y += (widget.$at << 16) >> 16;
    const farX = x + (size >> 16);
    const farY = y + (size & 0xffff);
    const isOut =
      y - OVERHANG >= bottom || farY + OVERHANG <= top || x - OVERHANG >= right || farX + OVERHANG <= left;
    if (isOut || (flags & HIDDEN) !== 0) return forget(widget);

    const canvas = this.#canvas;
    const row = this.#row;
    const first = widget.$run >> COUNT_BITS;
    // One that has been put behind a later one has lost its rows already.
    const isKept = first >= this.#passed;
    let run = row << COUNT_BITS;
    if (isKept) {
      if (first > this.#passed) canvas.editor.remove(row, first - this.#passed);
      run |= widget.$run & COUNT;
      this.#passed = first + (run & COUNT);
    }
    widget.$flags &= ~(PAINT | MOVED);
    if (!isKept || (flags & (PAINT | MOVED)) !== 0) {
      canvas.isDisabled = (flags & DISABLED) !== 0;
      canvas.editor.begin(run, x, y, size, left, top, right, bottom, (flags & MOVED) === 0);
      run = record(widget, canvas);
    }
    widget.$run = run;
    this.#row = row + (run & COUNT);

    const { children } = widget;
    if (children === undefined) return;
    if ((flags & CLIPS) !== 0) {
      if (x > left) left = x;
      if (y > top) top = y;
      if (farX < right) right = farX;
      if (farY < bottom) bottom = farY;
    }
    for (let i = 0; i < children.length; i++)
      this.#visit(children[i], x, y, left, top, right, bottom, flags & (MOVED | DISABLED));
  }
}

/** Paints one widget where it is. Returns false if it now has another number of rows: `renumber` must follow. */
export function patch(widget: Widget, canvas: UiCanvas): boolean {
  const old = widget.$run;
  if (old < 0) return true;
  let flags = widget.$flags;
  widget.$flags = flags & ~PAINT;
  let x = widget.$at >> 16;
  let y = (widget.$at << 16) >> 16;
  // The window is kept in the widget's own coordinates until its place on the screen is known.
  let left = -0x7fff;
  let top = -0x7fff;
  let right = 0x7fff;
  let bottom = 0x7fff;
  for (let outer = widget.parent; outer !== undefined; outer = outer.parent) {
    const at = outer.$at;
    const bits = outer.$flags;
    flags |= bits;
    if ((bits & CLIPS) !== 0) {
      const size = outer.$size;
      if (-x > left) left = -x;
      if (-y > top) top = -y;
      if ((size >> 16) - x < right) right = (size >> 16) - x;
      if ((size & 0xffff) - y < bottom) bottom = (size & 0xffff) - y;
    }
    x += at >> 16;
    y += (at << 16) >> 16;
  }
  canvas.isDisabled = (flags & DISABLED) !== 0;
  canvas.editor.begin(old, x, y, widget.$size, x + left, y + top, x + right, y + bottom, true);
  const run = (widget.$run = record(widget, canvas));
  return run === old;
}

/** After a `patch` that added rows, or took some: renumbers those of the widgets that follow. */
export function renumber(widget: Widget, row: number): number {
  if (widget.$run < 0) return row;
  const count = widget.$run & COUNT;
  const { children } = widget;
  let next = row + count;
  widget.$run = (row << COUNT_BITS) | count;
  for (let i = 0; children !== undefined && i < children.length; i++) next = renumber(children[i], next);
  return next;
}

// Keeps the rows of the display list in step with the tree. Rows are in the tree's order, a widget's before its
// children's, and a widget that does not show has none.
import type { UiCanvas } from "./canvas.js";
import { CLIPS, DISABLED, FADED, FOCUSED, HIDDEN, MOVED, PAINT } from "./flags.js";
import { report } from "./tree.js";
import type { Ui } from "./ui.js";
import { COUNT, COUNT_BITS } from "./widget-rows.kernel.js";
import type { Widget } from "./widget.js";

/** How far beyond its box a widget may draw. */
const OVERHANG = 8;

function decorate(widget: Widget, canvas: UiCanvas): void {
  canvas.setClip();
  if (widget.$flags & FOCUSED) widget.paintFocus(canvas, widget.width, widget.height);
  else if (canvas.colors.isMono) canvas.veil();
}

/** Draws a widget into the run that has been begun, and returns the run. */
function record(widget: Widget, canvas: UiCanvas): number {
  const tracker = canvas.tracker;
  const outer = tracker.observer;
  const size = widget.$size;
  tracker.observer = tracker.painted = widget;
  try {
    widget.paint?.(canvas, size >> 16, size & 0xffff);
    if (widget.$flags & (FOCUSED | FADED)) decorate(widget, canvas);
  } catch (error) {
    report(widget.ui, error);
  }
  tracker.observer = outer;
  tracker.painted = undefined;
  return canvas.editor.end();
}

function forget(widget: Widget): void {
  if (widget.$run < 0) return;
  widget.$run = -1;
  widget.children?.forEach(forget);
}

/** One walk over all that shows. It paints what has changed, and drops the rows of whatever has gone. */
export class Pass {
  readonly #ui: Ui;
  readonly #canvas: UiCanvas;
  /** The next row. */
  #row = 0;
  /** How many of the rows that there were have been passed. The rest follow `#row`. */
  #passed = 0;

  constructor(ui: Ui) {
    this.#ui = ui;
    this.#canvas = ui.$canvas;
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
    x += (widget.$at + 0x8000) >> 16;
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
    widget.$flags = (widget.$flags & ~(PAINT | MOVED | FADED)) | (flags & DISABLED ? FADED : 0);
    if (!isKept || (flags & (PAINT | MOVED)) !== 0) {
      canvas.isDisabled = (flags & DISABLED) !== 0;
      canvas.editor.begin(run, x, y, size, left, top, right, bottom, (flags & MOVED) === 0);
      run = record(widget, canvas);
    }
    widget.$run = run;
    if (widget.$sources !== undefined || widget.$origin !== undefined) {
      widget.$ui = this.#ui;
      widget.$origin = ((x << 16) + y) | 0;
    }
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

/** The sum of the `$at` of a widget and of all around it. */
export function packedOrigin(widget: Widget): number {
  let origin = 0;
  for (let outer: Widget | undefined = widget; outer !== undefined; outer = outer.parent) origin += outer.$at;
  return origin | 0;
}

/** Paints one widget where it is. Returns false if it has no row to tell what of it shows: a pass must then do it. */
export function patch(widget: Widget, canvas: UiCanvas): boolean {
  const old = widget.$run;
  if (!(old & COUNT)) return false;
  if (old < 0) return true;
  canvas.isDisabled = ((widget.$flags &= ~PAINT) & FADED) !== 0;
  canvas.editor.beginAgain(old, widget.$origin ?? packedOrigin(widget), widget.$size);
  if ((widget.$run = record(widget, canvas)) !== old) renumber((widget.ui as Ui).$root, 0);
  return true;
}

/** After a `patch` that added rows, or took some: renumbers those of the widgets that follow. */
function renumber(widget: Widget, row: number): number {
  if (widget.$run < 0) return row;
  const count = widget.$run & COUNT;
  const { children } = widget;
  let next = row + count;
  widget.$run = (row << COUNT_BITS) | count;
  for (let i = 0; children !== undefined && i < children.length; i++) next = renumber(children[i], next);
  return next;
}

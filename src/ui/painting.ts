// Keeps the rows of the display list in step with the tree. Rows are in the tree's order, a widget's before its
// children's, and a widget that does not show has none.
import { LEFT, RIGHT } from "../raster/region.kernel.js";
import type { UiCanvas } from "./canvas.js";
import { report } from "./tree.js";
import type { Ui } from "./ui.js";
import { CLIPS, DISABLED, FADED, FOCUSED, MOVED, PAINT, SUBSCRIBED } from "./widget-flags.kernel.js";
import { BEGUN, COUNT, COUNT_BITS, UNSEEN } from "./widget-rows.kernel.js";
import type { Widget } from "./widget.js";

/** Paints a widget that may be focused or disabled. */
function paintMarked(widget: Widget, canvas: UiCanvas, isDisabled: boolean): void {
  const { width, height, isFocused } = widget;
  widget.$flags = isDisabled ? widget.$flags | FADED : widget.$flags & ~FADED;
  canvas.isDisabled = isDisabled;
  if (isDisabled && canvas.colors.isMono) canvas.held = [];
  try {
    widget.paint?.(canvas, width, height);
    if (canvas.held) canvas.veil();
    canvas.setClip();
    if (isFocused) widget.paintFocus(canvas, width, height);
  } finally {
    canvas.isDisabled = false;
    canvas.held &&= undefined;
  }
}

function forget(widget: Widget): void {
  if (widget.$run < 0) return;
  widget.$run = -1;
  widget.children?.forEach(forget);
}

/** One walk over all that shows. It paints what has changed, and drops the rows of whatever has gone. */
export function paintAll(ui: Ui): void {
  const { editor, tracker } = ui.$canvas;
  const outer = tracker.observer;
  editor.startPass(ui.$root.$size);
  try {
    paintEach([ui.$root], ui, 0, 0);
  } finally {
    tracker.observer = outer;
    tracker.painted = undefined;
  }
  editor.endPass();
}

/** `corner` is their parent's packed origin. `inherited` has MOVED and DISABLED if an ancestor has. */
function paintEach(widgets: readonly Widget[], ui: Ui, corner: number, inherited: number): void {
  const canvas = ui.$canvas;
  const editor = canvas.editor;
  const tracker = canvas.tracker;
  const count = widgets.length;
  let widget, flags, origin, size, run;
  for (let i = 0; i < count; i++) {
    widget = widgets[i];
    run = editor.visit(
      widget.$run,
      (origin = (corner + widget.$at) | 0),
      (size = widget.$size),
      (flags = widget.$flags | inherited),
    );
    if (run === BEGUN) {
      widget.$flags &= ~(PAINT | MOVED);
      tracker.observer = tracker.painted = widget;
      try {
        if (flags & (FOCUSED | DISABLED | FADED)) paintMarked(widget, canvas, (flags & DISABLED) !== 0);
        else widget.paint?.(canvas, size >> 16, size & 0xffff);
      } catch (error) {
        report(ui, error);
      }
      run = editor.end();
      if (widget.$flags & SUBSCRIBED) {
        widget.$ui = ui;
        widget.$origin = origin;
      }
    } else if (run === UNSEEN) {
      forget(widget);
      continue;
    }
    widget.$run = run;
    if (!widget.children) continue;
    if (flags & CLIPS) paintClipped(widget, ui, origin, flags & (MOVED | DISABLED));
    else paintEach(widget.children, ui, origin, flags & (MOVED | DISABLED));
  }
}

function paintClipped(parent: Widget, ui: Ui, origin: number, inherited: number): void {
  const editor = ui.$canvas.editor;
  const start = editor.corner(LEFT);
  const end = editor.corner(RIGHT);
  editor.narrowWindow(origin, parent.$size);
  paintEach(parent.children as Widget[], ui, origin, inherited);
  editor.restoreWindow(start, end);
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
  const tracker = canvas.tracker;
  const outer = tracker.observer;
  const size = widget.$size;
  canvas.editor.beginAgain(old, widget.$origin ?? packedOrigin(widget), size);
  tracker.observer = tracker.painted = widget;
  try {
    if ((widget.$flags &= ~PAINT) & (FOCUSED | FADED))
      paintMarked(widget, canvas, (widget.$flags & FADED) !== 0);
    else widget.paint?.(canvas, size >> 16, size & 0xffff);
  } catch (error) {
    report(widget.ui, error);
  }
  tracker.observer = outer;
  tracker.painted = undefined;
  if ((widget.$run = canvas.editor.end()) !== old) renumber((widget.ui as Ui).$root, 0);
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

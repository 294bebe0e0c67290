// Widgets entering and leaving a UI, and their layout. Each of a widget's methods is run with the widget as the
// observer, and what it throws is reported: a fault in one leaves the rest of the screen working.
import { log } from "../platform/index.js";
import type { UiCanvas } from "./canvas.js";
import {
  ARRANGE,
  ARRANGES,
  ASKED_HEIGHT,
  ASKED_WIDTH,
  CLIPS,
  DECLARED,
  DISABLED,
  FLOATS,
  FOLLOWS,
  HAS_HEIGHT,
  HIDDEN,
  HOLDS_FLOATS,
  MOUNTED,
  MOVED,
  QUEUED,
  SHELVED,
  STALE,
} from "./widget-flags.kernel.js";
import { readValue, unsubscribe } from "./signal.js";
import type { Ui } from "./ui.js";
import type { Widget } from "./widget.js";

/** A widget with more signals than this lets go of them at each change, in case it reads new ones every time. */
const MOST_KEPT_SOURCES = 6;

export function report(ui: Ui | undefined, error: unknown): void {
  let unheard = error;
  try {
    if (ui?.onError) return ui.onError(error);
  } catch (second) {
    unheard = second;
  }
  log("The UI goes on after an error:", unheard);
}

/** Reads the properties that the core looks after, and runs the widget's `update`. */
function update(widget: Widget, canvas: UiCanvas): void {
  const props = widget.props;
  const tracker = canvas.tracker;
  const outer = tracker.observer;
  let declared = widget.$flags & SHELVED ? HIDDEN : 0;
  tracker.observer = widget;
  try {
    if ((props.x ?? props.y) !== undefined) declared |= float(widget);
    if (widget.arrange) declared |= widget.clips ? ARRANGES | CLIPS : ARRANGES;
    if (props.visible !== undefined && !readValue(props.visible)) declared |= HIDDEN;
    if (props.disabled && readValue(props.disabled)) declared |= DISABLED;
    if (widget.update) {
      declared |= FOLLOWS;
      widget.update(canvas);
    }
  } catch (error) {
    report(widget.ui, error);
  }
  tracker.observer = outer;
  widget.$flags = (widget.$flags & ~DECLARED) | declared;
}

function float(widget: Widget): number {
  (widget.parent as Widget).$flags |= HOLDS_FLOATS;
  return FLOATS;
}

/** Brings widgets into a UI, with all that they hold. Those that are in it already are passed over. */
export function mount(widgets: readonly Widget[], ui: Ui): void {
  const count = widgets.length;
  let widget, props;
  ui.$count += count;
  for (let i = 0; i < count; i++) {
    if ((widget = widgets[i]).$flags & MOUNTED) {
      ui.$count--;
      continue;
    }
    props = widget.props;
    if ((widget.arrange ?? widget.update ?? props.visible ?? props.disabled) === undefined) {
      // Most widgets have nothing to update.
      widget.$flags = (props.x ?? props.y) === undefined ? MOUNTED | MOVED : MOUNTED | MOVED | float(widget);
    } else {
      // While it counts as queued, nothing that its `update` does can queue it.
      widget.$flags = (widget.$flags & SHELVED) | (MOUNTED | QUEUED);
      update(widget, ui.$canvas);
      widget.$flags =
        (widget.$flags & ~(QUEUED | STALE)) | (widget.$flags & ARRANGES ? ARRANGE | MOVED : MOVED);
    }
    if (widget.children) mount(widget.children, ui);
  }
}

/** Its rows stay in the list until the next pass finds that nobody owns them. */
export function unmount(widget: Widget, ui = widget.ui): void {
  if ((widget.$flags & MOUNTED) === 0 || ui === undefined) return;
  const { children } = widget;
  for (let i = 0; children !== undefined && i < children.length; i++) unmount(children[i], ui);
  widget.$flags = 0;
  widget.$run = -1;
  if (widget.$ui) widget.$ui = widget.$origin = undefined;
  ui.$count--;
  ui.$animator?.stop(widget);
  unsubscribe(widget);
  try {
    widget.removed?.();
  } catch (error) {
    report(ui, error);
  }
}

/** Has everything measured, placed and painted afresh, for a new canvas. */
export function reset(widget: Widget): void {
  widget.$flags = (widget.$flags & ~(ASKED_WIDTH | ASKED_HEIGHT | HAS_HEIGHT)) | ARRANGE;
  widget.$run = -1;
  widget.invalidate();
  widget.children?.forEach(reset);
}

/** It descends only when `arrange` has returned, so that a level of nesting takes one small frame of XS's stack. */
export function arrangeChildren(widget: Widget, canvas: UiCanvas): void {
  const tracker = canvas.tracker;
  const outer = tracker.observer;
  widget.$flags &= ~ARRANGE;
  tracker.observer = widget;
  try {
    widget.arrange?.(canvas, widget.$size >> 16, widget.$size & 0xffff);
  } catch (error) {
    report(widget.ui, error);
  }
  tracker.observer = outer;
  const children = widget.children;
  if (!children) return;
  for (let i = 0, count = children.length; i < count; i++)
    if ((children[i].$flags & (ARRANGE | HIDDEN)) === ARRANGE) arrangeChildren(children[i], canvas);
}

/** Brings a stale widget up to date. Its parent becomes stale only if that changes what the parent has asked of it. */
export function refresh(widget: Widget, ui: Ui): void {
  const canvas = ui.$canvas;
  const before = widget.$flags;
  const sources = widget.$sources as unknown[] | undefined;
  if (sources !== undefined && sources.length > MOST_KEPT_SOURCES) unsubscribe(widget);
  update(widget, canvas);
  const changed = (before ^ widget.$flags) & DECLARED;
  const asked = before & (ASKED_WIDTH | ASKED_HEIGHT);
  let affectsParent = (changed & (HIDDEN | FLOATS)) !== 0;
  if (changed !== 0) ui.$isRestructured = true;
  widget.$flags =
    (widget.$flags & ~STALE) | (changed === 0 ? 0 : MOVED) | (widget.$flags & ARRANGES ? ARRANGE : 0);
  if (asked !== 0) {
    const natural = widget.$natural;
    widget.$flags &= ~(ASKED_WIDTH | ASKED_HEIGHT | HAS_HEIGHT);
    if (asked & ASKED_WIDTH) widget.preferredWidth(canvas);
    if (asked & ASKED_HEIGHT) widget.preferredHeight(canvas, widget.$size >> 16);
    affectsParent ||= natural !== widget.$natural || (before & (ASKED_HEIGHT | HAS_HEIGHT)) === ASKED_HEIGHT;
  }
  if (affectsParent) widget.parent?.invalidate();
}

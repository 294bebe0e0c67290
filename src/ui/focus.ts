// The focus: which widget "select" goes to, and how "next" and "previous" move it. It keeps to the top modal layer.
import { DISABLED, EDITING, FOCUSED, HIDDEN, PRESSED } from "./widget-flags.kernel.js";
import { Popup, type Sheet } from "./layer.js";
import type { Ui } from "./ui.js";
import type { Widget } from "./widget.js";

/** What buttons and encoders ask for. While a widget is being edited, "next" is a step up and "previous" one down. */
export type UiAction = "next" | "previous" | "select" | "back";

/** How long a widget looks pressed after "select". */
const FLASH_MS = 100;

/** Adds the widgets within one that can have the focus, in the tree's order. @internal */
export function focusables(widget: Widget, found: Widget[] = []): Widget[] {
  for (const child of widget.children ?? []) {
    if ((child.$flags & (HIDDEN | DISABLED)) !== 0) continue;
    if (child.focusable) found.push(child);
    focusables(child, found);
  }
  return found;
}

/** @internal */
export function setState(widget: Widget | undefined, bit: number, isOn: boolean): void {
  if (!widget || ((widget.$flags & bit) !== 0) === isOn) return;
  widget.$flags ^= bit;
  widget.repaint();
}

/** Asks each widget around this one to bring a box of it into view. */
export function reveal(widget: Widget, x = 0, y = 0, width = widget.width, height = widget.height): void {
  const ui = widget.ui;
  for (let inner = widget; inner.parent; inner = inner.parent) {
    x += inner.x;
    y += inner.y;
    const outer = inner.parent;
    if (!outer.reveal) continue;
    outer.reveal(x, y, width, height);
    // It will be within this one, wherever it is now.
    x = Math.max(0, Math.min(x, outer.width - width));
    y = Math.max(0, Math.min(y, outer.height - height));
  }
  ui?.$enqueue(undefined);
}

/** @internal */
export class Focus {
  readonly #ui: Ui;
  /** The widget that wears the ring. There is none while a finger was the last to be used. */
  widget: Widget | undefined;
  isShown = false;

  constructor(ui: Ui) {
    this.#ui = ui;
  }

  /** The top modal layer, or the screen. */
  get scope(): Sheet | undefined {
    const sheets = this.#ui.$root.children;
    for (let i = sheets.length - 1; i >= 0; i--)
      if (sheets[i].isModal && !sheets[i].isLeaving) return sheets[i];
    return undefined;
  }

  /** Those of the scope, and of the layers above it. */
  #candidates(): Widget[] {
    const sheets = this.#ui.$root.children;
    const found: Widget[] = [];
    for (let i = sheets.indexOf(this.scope as Sheet); i >= 0 && i < sheets.length; i++)
      if (!sheets[i].isLeaving) focusables(sheets[i], found);
    return found;
  }

  #wear(widget: Widget | undefined): void {
    if (widget !== this.widget) {
      setState(this.widget, FOCUSED, false);
      setState(this.widget, EDITING, false);
    }
    setState((this.widget = widget), FOCUSED, true);
  }

  /** Gives a widget the focus of its own layer. `by` says from which side it comes. */
  moveTo(widget: Widget, by: number): void {
    let sheet = widget;
    while (sheet.parent?.parent) sheet = sheet.parent;
    const scope = (sheet as Sheet).isModal ? (sheet as Sheet) : this.scope;
    if (scope) scope.focused = widget;
    if (!this.isShown || scope !== this.scope) return;
    this.#wear(widget);
    reveal(widget);
    widget.entered?.(by);
  }

  show(isShown: boolean): void {
    this.isShown = isShown;
    this.mend();
  }

  /** After the tree has changed: moves the focus off a widget that can no longer have it. */
  mend(): void {
    const { scope } = this;
    if (scope?.focused && !scope.focused.ui) scope.focused = undefined;
    if (!this.isShown) return this.#wear(undefined);
    const candidates = this.#candidates();
    const kept = scope?.focused;
    const wanted = kept && candidates.includes(kept) ? kept : candidates[0];
    if (!wanted) this.#wear(undefined);
    else if (wanted !== this.widget || !wanted.isFocused) this.moveTo(wanted, wanted === kept ? 0 : 1);
  }

  act(action: UiAction): void {
    const { widget } = this;
    if (action === "back") return widget?.isEditing ? setState(widget, EDITING, false) : this.#back();
    // The first press only shows where the focus is.
    if (!this.isShown) return this.show(true);
    if (!widget) return;
    if (action === "select") return this.#select(widget);
    const by = action === "next" ? 1 : -1;
    if (widget.isEditing) return widget.step?.(by);
    if (widget.navigate?.(by)) return;
    const candidates = this.#candidates();
    const count = candidates.length;
    if (count > 0) this.moveTo(candidates[(candidates.indexOf(widget) + by + count) % count], by);
  }

  #select(widget: Widget): void {
    if (widget.isEditing) return widget.confirm?.() ? undefined : setState(widget, EDITING, false);
    if (widget.editable) return setState(widget, EDITING, true);
    const release = (): void => setState(widget, PRESSED, false);
    setState(widget, PRESSED, true);
    this.#ui.animate(release, () => undefined, { ms: FLASH_MS, onEnd: release });
    widget.activate?.();
  }

  #back(): void {
    const { scope } = this;
    if (scope instanceof Popup) scope.dismiss();
    else this.#ui.pop();
  }
}

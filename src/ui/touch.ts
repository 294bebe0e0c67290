// One finger on the widgets. A press goes to the innermost widget that takes input. If it becomes a drag which that
// widget does not take, the nearest one around it that does takes over: so a list of buttons scrolls.
import type { PointerEvent } from "../input/events.js";
import { CLIPS, DISABLED, HIDDEN, PRESSED } from "./widget-flags.kernel.js";
import { setState } from "./focus.js";
import { Popup, originOf } from "./layer.js";
import type { Ui } from "./ui.js";
import type { TouchPhase, Widget } from "./widget.js";

/** How far a finger moves before it drags, and how far beside a widget it may land. */
const SLOP = 6;

function holds(widget: Widget, x: number, y: number, margin: number): boolean {
  return x >= -margin && y >= -margin && x < widget.width + margin && y < widget.height + margin;
}

/** The innermost widget that takes input at a point of its parent's coordinates. */
function hit(widget: Widget, x: number, y: number, margin: number): Widget | undefined {
  if ((widget.$flags & (HIDDEN | DISABLED)) !== 0 || widget.$run < 0) return undefined;
  x -= widget.x;
  y -= widget.y;
  const { children } = widget;
  if (children && ((widget.$flags & CLIPS) === 0 || holds(widget, x, y, 0))) {
    for (let i = children.length - 1; i >= 0; i--) {
      const found = hit(children[i], x, y, margin);
      if (found) return found;
    }
  }
  return holds(widget, x, y, margin) && (widget.touch || widget.focusable) ? widget : undefined;
}

/** What is under a finger, or else just beside it within that. */
function targetIn(sheet: Widget, x: number, y: number): Widget | undefined {
  const exact = hit(sheet, x, y, 0);
  if (exact && !exact.children) return exact;
  const near = hit(sheet, x, y, SLOP);
  for (let outer = near; outer; outer = outer.parent) if (outer === exact) return near;
  return exact ?? near;
}

export class Finger {
  readonly #ui: Ui;
  #target: Widget | undefined;
  /** The modal layer that it came down beside. */
  #beside: Popup | undefined;
  #isDragging = false;
  #startX = 0;
  #startY = 0;

  constructor(ui: Ui) {
    this.#ui = ui;
  }

  handle({ type, x, y }: PointerEvent): void {
    if (type === "pointerPress" || !this.#target?.isUsable) this.#end("cancel", x, y);
    if (type === "pointerPress") this.#press(x, y);
    else if (type === "pointerMove") this.#move(x, y);
    else this.#release(x, y);
  }

  #tell(widget: Widget, phase: TouchPhase, x: number, y: number): void {
    if (!widget.touch) return;
    const origin = originOf(widget);
    widget.touch(phase, x - origin.x, y - origin.y);
  }

  #begin(widget: Widget | undefined): void {
    setState((this.#target = widget), PRESSED, true);
    if (widget) this.#tell(widget, "press", this.#startX, this.#startY);
  }

  #end(phase: TouchPhase, x: number, y: number): void {
    const target = this.#target;
    this.#target = undefined;
    setState(target, PRESSED, false);
    if (target) this.#tell(target, phase, x, y);
  }

  #press(x: number, y: number): void {
    const sheets = this.#ui.$root.children;
    let target: Widget | undefined;
    this.#beside = undefined;
    this.#isDragging = false;
    this.#startX = x;
    this.#startY = y;
    for (let i = sheets.length - 1; i >= 0 && !target; i--) {
      const sheet = sheets[i];
      if (sheet.isLeaving) continue;
      const { content } = sheet;
      const isInside = holds(content, x - content.x, y - content.y, 0);
      target = targetIn(sheet, x, y);
      if (!target && !isInside && sheet.isModal && sheet instanceof Popup) this.#beside = sheet;
      if (sheet.isModal || isInside) break;
    }
    for (let outer = target; outer; outer = outer.parent) {
      if (!outer.halt?.()) continue;
      target = outer;
      this.#isDragging = true;
    }
    this.#begin(target);
  }

  #move(x: number, y: number): void {
    if (!this.#target) return;
    if (!this.#isDragging) {
      const across = Math.abs(x - this.#startX);
      const down = Math.abs(y - this.#startY);
      if (across < SLOP && down < SLOP) return;
      const axis = across > down ? "x" : "y";
      let taker: Widget | undefined = this.#target;
      while (taker && taker.drags !== axis && taker.drags !== "both") taker = taker.parent;
      if (!taker) return setState(this.#target, PRESSED, this.#isOver(this.#target, x, y));
      this.#isDragging = true;
      if (taker !== this.#target) {
        this.#end("cancel", x, y);
        this.#begin(taker);
      }
    }
    this.#tell(this.#target as Widget, "move", x, y);
  }

  #isOver(widget: Widget, x: number, y: number): boolean {
    const origin = originOf(widget);
    return holds(widget, x - origin.x, y - origin.y, 2 * SLOP);
  }

  #release(x: number, y: number): void {
    const target = this.#target;
    const beside = this.#beside;
    this.#beside = undefined;
    if (!target) return beside?.dismiss();
    const isTap = !this.#isDragging && this.#isOver(target, x, y);
    if (target.focusable) this.#ui.$focus?.moveTo(target, 0);
    this.#end(isTap || this.#isDragging ? "release" : "cancel", x, y);
    if (isTap && target.isUsable) target.activate?.();
  }
}

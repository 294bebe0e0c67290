// Changing screens. While a transition runs, the old screen and the new stand side by side and move together.
import { GgiError } from "../error.js";
import { DONE } from "./animation.js";
import { SHELVED } from "./widget-flags.kernel.js";
import { Popup, type Root, Sheet } from "./layer.js";
import type { Ui } from "./ui.js";
import type { Widget } from "./widget.js";

/** The way in which the screens slide. */
export type Transition = "none" | "left" | "right" | "up" | "down";

/** Each stands beside its opposite, so that changing the lowest bit of an index reverses it. */
const TRANSITIONS = "none none left right up down";
const TRANSITION_MS = 260;

function indexOf(transition: Transition): number {
  const index = transition === "none" ? 0 : TRANSITIONS.split(" ").indexOf(transition);
  if (index >= 0) return index;
  throw new GgiError(
    "argument",
    `A transition is "none", "left", "right", "up" or "down", not "${transition}".`,
  );
}

function shelve(sheet: Sheet, isShelved: boolean): void {
  sheet.$flags = isShelved ? sheet.$flags | SHELVED : sheet.$flags & ~SHELVED;
  sheet.invalidate();
}

/** Ends a transition, closes all layers, and returns the screens, of which the last shows. */
function settle(ui: Ui): readonly Sheet[] {
  const root = ui.$root;
  if (root.children.length === 0) return root.children;
  ui.stopAnimation(root);
  for (const sheet of root.children) if (sheet instanceof Popup) sheet.close();
  finish(root);
  return root.children.filter((sheet) => !(sheet instanceof Popup));
}

function finish(root: Root): void {
  for (const sheet of root.children) if (sheet.isLeaving) root.drop(sheet);
  const screens = root.children.filter((sheet) => !(sheet instanceof Popup));
  screens.forEach((sheet, index) => {
    if (sheet.shiftX !== undefined) sheet.shiftX = sheet.shiftY = 0;
    shelve(sheet, index < screens.length - 1);
  });
  root.rearrange();
}

function slide(ui: Ui, from: Sheet, to: Sheet, way: number): void {
  const root = ui.$root;
  if (way < 2) return finish(root);
  const sign = way & 1 ? 1 : -1;
  const dx = way < 4 ? sign * root.width : 0;
  const dy = way < 4 ? 0 : sign * root.height;
  const move = (progress: number): void => {
    from.shiftX = ((dx * progress) / DONE) | 0;
    from.shiftY = ((dy * progress) / DONE) | 0;
    to.shiftX = from.shiftX - dx;
    to.shiftY = from.shiftY - dy;
    root.rearrange();
  };
  ui.animate(root, move, { ms: TRANSITION_MS, onEnd: () => finish(root) });
}

/** Shows a screen over the others, or with `replaces` in place of them all. */
export function enter(ui: Ui, screen: Widget, transition: Transition, replaces: boolean): void {
  const way = indexOf(transition);
  const screens = settle(ui);
  const root = ui.$root;
  const last = screens[screens.length - 1] as Sheet | undefined;
  if (replaces) for (const sheet of screens) if (sheet !== last || sheet.content === screen) root.drop(sheet);
  const sheet = new Sheet(screen);
  if (!replaces) sheet.cameBy = way;
  if (!last?.parent) return root.setChildren([sheet, ...root.children]);
  const under = root.children.indexOf(last) + 1;
  root.setChildren([...root.children.slice(0, under), sheet, ...root.children.slice(under)]);
  if (replaces) last.isLeaving = true;
  slide(ui, last, sheet, way);
}

/** Goes back to the screen under the one that shows, if there is one. */
export function leave(ui: Ui): boolean {
  if (ui.$root.children.filter((sheet) => !(sheet instanceof Popup) && !sheet.isLeaving).length < 2)
    return false;
  const [before, last] = settle(ui).slice(-2);
  if (!last) return false;
  last.isLeaving = true;
  shelve(before, false);
  slide(ui, last, before, (last.cameBy ?? 0) ^ 1);
  return true;
}

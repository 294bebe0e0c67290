// The window manager: where each board's window is on the page. Wmh and the user's pointer both ask here.
import type { WindowPlace, WindowRequest } from "../../src/platform/host.js";
import { allowed, sizeAt } from "./page/layout.js";
import type { BoardFacts, Size, WindowState } from "./page/messages.js";

const GAP = 24;
/** A window that nobody has sized has no more zoom than makes its glass this long. */
const LONGEST_GLASS = 720;
const MOST_ZOOM = 4;

export interface DeskWindow {
  facts: BoardFacts;
  window: WindowState;
}

export class Desk<T extends DeskWindow> {
  /** From the bottom to the top. */
  readonly stack: T[] = [];
  /** The windows that nobody has moved or sized, in the order they came. The desk arranges these itself. */
  readonly #loose = new Set<T>();
  /** A guess, until a page tells. */
  #screen: Size = { width: 940, height: 660 };

  add(item: T): void {
    this.stack.push(item);
    this.#loose.add(item);
    this.arrange();
  }

  remove(item: T): void {
    this.stack.splice(this.stack.indexOf(item), 1);
    this.#loose.delete(item);
    this.arrange();
  }

  resize({ width, height }: Size): void {
    this.#screen = { width, height };
    this.arrange();
  }

  /** Puts the loose windows side by side, at the largest zoom at which they fit. */
  arrange(): void {
    const { width: room, height } = this.#screen;
    const fixed = this.stack.filter((item) => !this.#loose.has(item));
    const left = Math.max(0, ...fixed.map(({ window }) => window.x + window.width));
    for (let zoom = MOST_ZOOM; zoom >= 1; zoom--) {
      let [x, y, right, bottom] = [left + GAP, GAP, 0, 0];
      let isFirst = true;
      for (const item of this.#loose) {
        const { facts } = item;
        const most = Math.max(1, Math.floor(LONGEST_GLASS / Math.max(facts.width, facts.height)));
        const size = allowed(sizeAt(facts, Math.min(zoom, most)), item.window);
        if (x + size.width > room && (!isFirst || left > 0)) {
          const below = Math.max(bottom, ...fixed.map(({ window }) => window.y + window.height));
          [x, y] = [GAP, below + GAP];
        }
        item.window = { ...item.window, x, y, ...size };
        [right, bottom] = [Math.max(right, x + size.width), Math.max(bottom, y + size.height)];
        x += size.width + GAP;
        isFirst = false;
      }
      if (zoom > 1 && (right > room || bottom > height)) continue;
      // With nothing in their way, they stand in the middle.
      const [across, down] = [room - right, height - bottom].map((free) => Math.max(0, (free - GAP) >> 1));
      for (const item of fixed.length ? [] : this.#loose)
        item.window = { ...item.window, x: item.window.x + across, y: item.window.y + down };
      return;
    }
  }

  zoom(item: T, zoom: number, isTrue: boolean): void {
    this.take(item, { verb: "resize", ...allowed(sizeAt(item.facts, zoom), item.window) });
    if (isTrue) item.window = { ...item.window, trueZoom: zoom };
  }

  /** Forgets what an app has asked for, but for the window's place and size. */
  reset(item: T): void {
    const { x, y, width, height, trueZoom } = item.window;
    item.window = { x, y, width, height, trueZoom, state: "normal" };
  }

  take(item: T, request: WindowRequest): WindowPlace {
    if (request.verb === "move" || request.verb === "resize") this.#loose.delete(item);
    if (request.verb === "zOrder") this.#restack(item, request.order);
    item.window = { ...item.window, ...changeOf(request) };
    const { x, y, width, height } = item.window;
    return { x, y, width, height, screenWidth: this.#screen.width, screenHeight: this.#screen.height };
  }

  #restack(item: T, order: "top" | "bottom" | "up" | "down"): void {
    const { stack } = this;
    const at = stack.indexOf(item);
    stack.splice(at, 1);
    stack.splice({ top: stack.length, bottom: 0, up: at + 1, down: Math.max(0, at - 1) }[order], 0, item);
  }
}

function changeOf(request: WindowRequest): Partial<WindowState> {
  switch (request.verb) {
    case "move":
      return { x: request.x, y: request.y };
    case "resize":
      return { width: request.width, height: request.height, trueZoom: undefined };
    case "allowResize":
      return { limits: { min: request.min, max: request.max, step: request.step } };
    case "moveIcon":
      return { icon: { x: request.x, y: request.y } };
    case "setTitle":
      return { title: request.title };
    case "setIconTitle":
      return { iconTitle: request.title };
    case "iconify":
      return { state: request.state };
    default:
      return {};
  }
}

// A board's window on the desk, and its icon. Where they are is the server's to say.
import type { WindowRequest } from "../../../src/platform/host.js";
import { Controls } from "./controls.js";
import { iconButton, make, onStroke, setText } from "./dom.js";
import { Glass } from "./glass.js";
import { allowed, sizeAt, zoomIn } from "./layout.js";
import type { Action, BoardFacts, BoardState, Order } from "./messages.js";
import { trueZoomOf } from "./monitor.js";

const ZOOMS = [1, 2, 3, 4, 5, 6, 8];
const ICON_PITCH = 112;

export class BoardWindow {
  readonly element = make("section", "window");
  readonly icon = make("button", "icon");
  readonly glass: Glass;
  readonly controls: Controls;
  state: BoardState;
  readonly #order: (order: Order) => void;
  readonly #title = make("h2", "title");
  readonly #iconTitle = make("span");
  readonly #thumbnail = make("canvas");
  readonly #zoom = make("select", "zoom");
  readonly #close: HTMLButtonElement;

  constructor(state: BoardState, order: (order: Order) => void) {
    const { facts } = state;
    const act = (action: Action): void => order({ type: "act", action });
    this.state = state;
    this.#order = order;
    this.glass = new Glass(facts, act);
    this.controls = new Controls(facts, act);
    this.#close = iconButton("close", "Remove this board", () => order({ type: "remove" }));
    const shrink = iconButton("shrink", "Make it an icon", () =>
      this.#ask({ verb: "iconify", state: "icon" }),
    );
    const bar = make("header", "", make("i", "lamp"), this.#title, this.#zoom, shrink, this.#close);
    const grip = make("div", "grip");
    this.element.append(bar, make("div", "stage", this.glass.element), this.controls.element, grip);
    this.element.dataset.board = this.icon.dataset.board = facts.name;
    this.element.tabIndex = -1;
    this.element.addEventListener("wheel", (event) => this.controls.spin(event));
    this.icon.append(this.#thumbnail, this.#iconTitle);
    this.icon.addEventListener("click", () => this.#ask({ verb: "iconify", state: "normal" }));
    this.#offerZooms(facts);
    this.#drag(bar, (dx, dy, { x, y }) => ({ verb: "move", x: Math.max(0, x + dx), y: Math.max(0, y + dy) }));
    this.#drag(grip, (dx, dy, window) => {
      const least = window.limits?.min ?? sizeAt(facts, 0.25);
      const size = {
        width: Math.max(least.width, window.width + dx),
        height: Math.max(least.height, window.height + dy),
      };
      return { verb: "resize", ...allowed(size, window) };
    });
  }

  #ask(request: WindowRequest): void {
    this.#order({ type: "window", request });
  }

  #drag(
    handle: HTMLElement,
    requestFor: (dx: number, dy: number, from: BoardState["window"]) => WindowRequest,
  ): void {
    onStroke(handle, (first) => {
      if ((first.target as Element).closest("button, select")) return undefined;
      const from = this.state.window;
      return {
        move: ({ clientX, clientY }) =>
          this.#ask(
            requestFor(Math.round(clientX - first.clientX), Math.round(clientY - first.clientY), from),
          ),
      };
    });
  }

  #offerZooms({ pitch }: BoardFacts): void {
    const zoom = this.#zoom;
    const other = new Option("", "other");
    const actual = new Option("True size", "true");
    other.hidden = true;
    actual.disabled = pitch === undefined;
    if (actual.disabled) actual.title = "The board's glass has no pitch";
    zoom.ariaLabel = "Zoom";
    zoom.append(other, ...ZOOMS.map((each) => new Option(`${each}×`, String(each))), actual);
    zoom.addEventListener("change", () => {
      if (zoom.value === "true") this.toTrueSize();
      else this.#order({ type: "zoom", zoom: Number(zoom.value), isTrue: false });
      this.element.focus();
    });
  }

  toTrueSize(): void {
    this.#order({ type: "zoom", zoom: trueZoomOf(this.state.facts.pitch ?? 0), isTrue: true });
  }

  /** `level` counts from the bottom of the stack, and `slot` is where its icon goes unless it has been moved. */
  update(state: BoardState, level: number, slot: number, isOnly: boolean): void {
    const { facts, window, status } = (this.state = state);
    const { element, icon } = this;
    const px = (length: number): string => `${length}px`;
    const zIndex = String(level + 1);
    Object.assign(element.style, {
      left: px(window.x),
      top: px(window.y),
      width: px(window.width),
      height: px(window.height),
      zIndex,
    });
    const { x, y } = window.icon ?? { x: 16 + slot * ICON_PITCH, y: 16 };
    Object.assign(icon.style, { left: px(x), top: px(y), zIndex });
    element.hidden = window.state !== "normal";
    icon.hidden = window.state !== "icon";
    if (!icon.hidden) this.#sketch();
    element.dataset.status = status;
    setText(this.#title, (element.ariaLabel = window.title ?? facts.name));
    setText(this.#iconTitle, window.iconTitle ?? window.title ?? facts.name);
    this.#close.hidden = isOnly;

    const zoom = zoomIn(facts, window);
    this.glass.setZoom(zoom);
    setText(this.#zoom.options[0], `${+zoom.toFixed(2)}×`);
    this.#zoom.value = window.trueZoom ? "true" : ZOOMS.includes(zoom) ? String(zoom) : "other";
  }

  show(image: ImageData): void {
    this.glass.show(image);
    if (this.state.window.state === "icon") this.#sketch();
  }

  /** Copies the glass to the icon. */
  #sketch(): void {
    const { canvas } = this.glass;
    Object.assign(this.#thumbnail, { width: canvas.width, height: canvas.height });
    this.#thumbnail.getContext("2d")?.drawImage(canvas, 0, 0);
  }

  remove(): void {
    this.element.remove();
    this.icon.remove();
  }
}

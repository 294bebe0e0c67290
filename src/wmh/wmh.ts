// Window manager hints: the same calls for an overlay, for a host's window and for a bare panel.
import { GgiError } from "../error.js";
import { requireKeys } from "../galloc/request.js";
import type { Size } from "../geometry.js";
import type { OverlayScreen } from "../ovl/access.js";
import { Overlay } from "../ovl/overlay.js";
import type { WindowPlace, WindowRequest } from "../platform/host.js";
import type { Screen } from "../visual/screen.js";
import { Visual } from "../visual/visual.js";
import { OverlayWindow } from "./overlay-window.js";
import { PanelWindow } from "./panel-window.js";
import type { ManagedWindow, MapState, ZOrder } from "./window.js";

const FARTHEST = 0x7fff;
const CALLS = "move getPos resize getSize allowResize maximize setTitle zOrder iconify moveIcon setIconTitle";

/** The calls that may be unsupported. */
export type WmhCall =
  | "move"
  | "getPos"
  | "resize"
  | "getSize"
  | "allowResize"
  | "maximize"
  | "setTitle"
  | "zOrder"
  | "iconify"
  | "moveIcon"
  | "setIconTitle";

/** The sizes that a window may have: `min`, and any number of `step`s more, up to `max`. */
export interface ResizeLimits {
  readonly min?: Size;
  readonly max?: Size;
  readonly step?: Size;
}

type Holder = { wmh?: Wmh };

function refuse(problem: string): never {
  throw new GgiError("argument", problem);
}

function whole(name: string, value: number, least: number, most = FARTHEST): number {
  if (typeof value === "number" && value >= least && value <= most) return Math.floor(value);
  return refuse(`A window's ${name} is a number from ${least} to ${most}, not ${String(value)}.`);
}

function sizeOf(name: string, size: Size | undefined, usual: number): Size {
  if (size === undefined) return { width: usual, height: usual };
  return { width: whole(`${name} width`, size?.width, 1), height: whole(`${name} height`, size?.height, 1) };
}

function oneOf<T extends string>(name: string, value: T, words: string): T {
  if (words.split(" ").includes(value)) return value;
  return refuse(`A ${name} is one of "${words.split(" ").join('", "')}", not ${String(value)}.`);
}

function textOf(title: string): string {
  return typeof title === "string" ? title : refuse(`A title is a string, not ${String(title)}.`);
}

/** A window. Places and sizes are in the pixels of the screen that it is on. */
export class Wmh {
  readonly #window: ManagedWindow;
  readonly #holder: Holder;
  #limits: Required<ResizeLimits> | undefined;
  #state: MapState = "normal";
  /** @internal */
  count = 0;

  /** @internal */
  constructor(window: ManagedWindow, holder: Holder) {
    this.#window = window;
    this.#holder = holder;
  }

  #send(request: WindowRequest): WindowPlace | undefined {
    if (this.count > 0) return this.#window.take(request);
    throw new GgiError("closed", "Wmh has been detached from this window. Attach it again.");
  }

  #ask(call: WmhCall, request: WindowRequest = { verb: "place" }): WindowPlace {
    const place = this.#send(request);
    if (place) return place;
    throw new GgiError(
      "unsupported",
      `A bare panel has no window, so \`${call}\` is unsupported. Ask \`supports("${call}")\` first, or use an overlay.`,
    );
  }

  /** Whether a call works here. On a bare panel only `iconify` does, and the others throw the code `"unsupported"`. */
  supports(call: WmhCall): boolean {
    const hasWindow = this.#send({ verb: "place" }) !== undefined;
    return oneOf("call", call, CALLS) === "iconify" || hasWindow;
  }

  /** Puts its top left corner at `x`, `y`. */
  move(x: number, y: number): void {
    this.#ask("move", { verb: "move", x: whole("x", x, -FARTHEST), y: whole("y", y, -FARTHEST) });
  }

  /** The window's top left corner. */
  getPos(): { x: number; y: number } {
    const { x, y } = this.#ask("getPos");
    return { x, y };
  }

  /** The largest side within the limits that is no more than `wanted`; or else the least. */
  #allowed(side: keyof Size, wanted: number): number {
    if (!this.#limits) return wanted;
    const { min, max, step } = this.#limits;
    const spare = Math.max(0, Math.min(wanted, max[side]) - min[side]);
    return min[side] + spare - (spare % step[side]);
  }

  #resize(call: WmhCall, width: number, height: number): WindowPlace {
    return this.#ask(call, {
      verb: "resize",
      width: this.#allowed("width", width),
      height: this.#allowed("height", height),
    });
  }

  /** Its picture is stretched to the new size, which is held to what `allowResize` said. */
  resize(width: number, height: number): void {
    this.#resize("resize", whole("width", width, 1), whole("height", height, 1));
  }

  /** The window's size. */
  getSize(): Size {
    const { width, height } = this.#ask("getSize");
    return { width, height };
  }

  /** Limits every later size, and the present one. What is left out has no limit. */
  allowResize(limits: ResizeLimits): void {
    requireKeys("allowResize", limits, "min max step");
    const min = sizeOf("least", limits.min, 1);
    const max = sizeOf("greatest", limits.max, FARTHEST);
    const step = sizeOf("step's", limits.step, 1);
    if (min.width > max.width || min.height > max.height)
      refuse(
        `A \`min\` of ${min.width}×${min.height} is more than the \`max\` of ${max.width}×${max.height}.`,
      );
    const { width, height } = this.#ask("allowResize", { verb: "allowResize", min, max, step });
    this.#limits = { min, max, step };
    if (this.#allowed("width", width) !== width || this.#allowed("height", height) !== height)
      this.#resize("allowResize", width, height);
  }

  /** Gives it so many percent of the screen's width and height, within its limits, in the middle of the screen. */
  maximize(xPercent = 100, yPercent = xPercent): void {
    whole("percentage", xPercent, 1, 100);
    whole("percentage", yPercent, 1, 100);
    const { screenWidth, screenHeight } = this.#ask("maximize");
    const share = (side: number, percent: number): number => Math.max(1, Math.floor((side * percent) / 100));
    const { width, height } = this.#resize(
      "maximize",
      share(screenWidth, xPercent),
      share(screenHeight, yPercent),
    );
    this.move((screenWidth - width) >> 1, (screenHeight - height) >> 1);
  }

  /** An overlay shows it in a bar above its top edge, unless it is empty. */
  setTitle(title: string): void {
    this.#ask("setTitle", { verb: "setTitle", title: textOf(title) });
  }

  /** Raises or lowers it: all the way, or past one other. An overlay stays within its group. */
  zOrder(order: ZOrder): void {
    this.#ask("zOrder", { verb: "zOrder", order: oneOf("z-order", order, "top bottom up down") });
  }

  /** An overlay shrinks to a thumbnail, or is hidden. A panel sleeps, or is turned off. */
  iconify(state: MapState = "icon"): void {
    this.#send({ verb: "iconify", state: oneOf("map state", state, "normal icon withdrawn") });
    this.#state = state;
  }

  /** What `iconify` was last given; `"normal"` at first. */
  get state(): MapState {
    return this.#state;
  }

  /** Says where its icon's top left corner goes. Until then, that is the window's own. */
  moveIcon(x: number, y: number): void {
    this.#ask("moveIcon", { verb: "moveIcon", x: whole("x", x, -FARTHEST), y: whole("y", y, -FARTHEST) });
  }

  /** Until it is given one, an icon has the window's title. */
  setIconTitle(title: string): void {
    this.#ask("setIconTitle", { verb: "setIconTitle", title: textOf(title) });
  }

  /** Undoes one `attach`. After the last, an overlay is no longer an icon and has no title bar. */
  detach(): void {
    if (this.count === 0 || --this.count > 0) return;
    this.#holder.wmh = undefined;
    this.#window.release();
  }
}

/**
 * The window of an overlay, or of the visual that `toVisual` made of one; or the window that a host shows a panel in.
 * Attaching again gives the same object, and is counted.
 */
export function attach(target: Visual | Overlay): Wmh {
  if (!(target instanceof Visual || target instanceof Overlay))
    refuse("Attach Wmh to a visual or to an overlay.");
  const subject =
    target instanceof Visual
      ? ((target.screen as Screen & Partial<OverlayScreen>).overlay ?? target)
      : target;
  const holder = subject as Holder;
  holder.wmh ??= new Wmh(
    subject instanceof Overlay ? new OverlayWindow(subject) : new PanelWindow(subject),
    holder,
  );
  holder.wmh.count++;
  return holder.wmh;
}

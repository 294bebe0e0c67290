// An overlay as a window on its visual's screen.
import type { Overlay } from "../ovl/overlay.js";
import { AT_X, AT_Y, HEIGHT, LENS_HEIGHT, MOST_SCALE, WIDTH } from "../ovl/pane.kernel.js";
import type { WindowPlace, WindowRequest } from "../platform/host.js";
import { TitleBar } from "./title-bar.js";
import type { ManagedWindow, MapState, ZOrder } from "./window.js";

/** The longer side of an icon, in dots. */
const ICON_SIDE = 40;

/** The arguments of `Overlay.place`. */
type Placement = [number, number, number, number, number, number, number, number];

export class OverlayWindow implements ManagedWindow {
  readonly #overlay: Overlay;
  readonly #watcher = (): void => this.#follow();
  /** While it is an icon, the placement that it will go back to. */
  #normal: Placement | undefined;
  #icon: { x: number; y: number } | undefined;
  #title = "";
  #iconTitle: string | undefined;
  #bar: TitleBar | undefined;

  constructor(overlay: Overlay) {
    this.#overlay = overlay;
    if (overlay.pane) (overlay.watchers ??= []).push(this.#watcher);
  }

  #follow(): void {
    if (this.#overlay.open) this.#bar?.follow();
    else this.#dropBar();
  }

  #dropBar(): void {
    this.#bar?.close();
    this.#bar = undefined;
  }

  #retitle(): void {
    const title = this.#normal ? (this.#iconTitle ?? this.#title) : this.#title;
    if (title === "") return this.#dropBar();
    (this.#bar ??= new TitleBar(this.#overlay)).setTitle(title, this.#normal !== undefined);
    this.#bar.follow();
  }

  #placement(): Placement {
    const { pane } = this.#overlay;
    return (this.#normal?.slice() ??
      Array.from({ length: LENS_HEIGHT + 1 }, (_, i) => pane.value(i))) as Placement;
  }

  #place(placement: Placement): void {
    if (this.#normal) this.#shrink(placement);
    else this.#overlay.place(...placement);
  }

  /** Shows the whole image as an icon. */
  #shrink(normal: Placement): void {
    const { imageWidth, imageHeight } = this.#overlay.pane;
    const longer = Math.max(imageWidth, imageHeight);
    const side = Math.max(Math.min(ICON_SIDE, longer), longer / MOST_SCALE);
    const width = Math.ceil((imageWidth * side) / longer);
    const height = Math.ceil((imageHeight * side) / longer);
    const { x, y } = this.#icon ?? { x: normal[AT_X], y: normal[AT_Y] };
    this.#overlay.place(x, y, width, height, 0, 0, width, height);
    this.#normal = normal;
  }

  #map(state: MapState): void {
    const overlay = this.#overlay;
    const placement = this.#placement();
    if (state === "withdrawn") overlay.hide();
    if (state === "icon") {
      this.#shrink(placement);
    } else {
      overlay.place(...placement);
      this.#normal = undefined;
    }
    this.#retitle();
    if (state !== "withdrawn") overlay.show();
  }

  /** It changes places with its neighbours one by one, so that they keep their order. */
  #restack(order: ZOrder): void {
    const overlay = this.#overlay;
    const { group } = overlay;
    const step = order === "top" || order === "up" ? 1 : -1;
    if (overlay.priority < 0) overlay.setPriority("find");
    for (let slot = overlay.priority + step; slot >= 0 && slot < group.occupants.length; slot += step) {
      const other = group.at(slot);
      if (!other) continue;
      overlay.setPriority(slot);
      if ((order === "up" || order === "down") && !other.hidden) return;
    }
  }

  take(request: WindowRequest): WindowPlace {
    const placement = this.#placement();
    const { scene, mode } = this.#overlay.group.ovl.screen;
    const { zoomX, zoomY } = scene;
    const { imageWidth, imageHeight } = this.#overlay.pane;
    switch (request.verb) {
      case "move":
        placement[AT_X] = request.x * zoomX;
        placement[AT_Y] = request.y * zoomY;
        this.#place(placement);
        break;
      case "resize": {
        const width = Math.min(request.width, imageWidth * MOST_SCALE) * zoomX;
        const height = Math.min(request.height, imageHeight * MOST_SCALE) * zoomY;
        this.#place([placement[AT_X], placement[AT_Y], width, height, 0, 0, width, height]);
        break;
      }
      case "moveIcon":
        this.#icon = { x: request.x * zoomX, y: request.y * zoomY };
        this.#place(placement);
        break;
      case "setTitle":
      case "setIconTitle":
        if (request.verb === "setTitle") this.#title = request.title;
        else this.#iconTitle = request.title;
        this.#retitle();
        break;
      case "zOrder":
        this.#restack(request.order);
        break;
      case "iconify":
        this.#map(request.state);
        break;
    }
    const now = this.#placement();
    return {
      x: Math.floor(now[AT_X] / zoomX),
      y: Math.floor(now[AT_Y] / zoomY),
      width: Math.ceil(now[WIDTH] / zoomX),
      height: Math.ceil(now[HEIGHT] / zoomY),
      screenWidth: mode.visible.width,
      screenHeight: mode.visible.height,
    };
  }

  release(): void {
    const overlay = this.#overlay;
    this.#dropBar();
    overlay.watchers = overlay.watchers?.filter((watcher) => watcher !== this.#watcher);
    if (overlay.open && this.#normal) overlay.place(...this.#normal);
  }
}

// A whole panel as a window. Only its map state means anything, unless the host shows it in a window.
import type { WindowPlace, WindowRequest } from "../platform/host.js";
import { askWindow } from "../platform/index.js";
import { type Panel, panelOf } from "../visual/panel.js";
import type { Visual } from "../visual/visual.js";
import type { ManagedWindow } from "./window.js";

export class PanelWindow implements ManagedWindow {
  readonly #panel: Panel;

  constructor(visual: Visual) {
    this.#panel = panelOf(visual);
  }

  take(request: WindowRequest): WindowPlace | undefined {
    const panel = this.#panel;
    const { on, asleep } = panel;
    if (request.verb === "iconify") {
      const { state } = request;
      // In this order the glass is never lit between two dark states.
      if (state === "withdrawn" && on) panel.on = false;
      if (state === "icon" && !asleep) panel.sleep();
      if (state !== "icon" && asleep) panel.wake();
      if (state !== "withdrawn" && !on) panel.on = true;
    }
    return askWindow(request);
  }

  release(): void {}
}

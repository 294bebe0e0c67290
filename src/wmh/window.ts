import type { WindowPlace, WindowRequest } from "../platform/host.js";

/** Whether a window is shown, is an icon, or is hidden. */
export type MapState = "normal" | "icon" | "withdrawn";

/** Where to put a window among the others: at one end, or one place up or down. */
export type ZOrder = "top" | "bottom" | "up" | "down";

/** What carries out Wmh's requests. */
export interface ManagedWindow {
  /** Undefined says that there is no window. */
  take(request: WindowRequest): WindowPlace | undefined;
  release(): void;
}

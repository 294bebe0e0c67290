import type { WindowPlace, WindowRequest } from "../platform/host.js";

export type MapState = "normal" | "icon" | "withdrawn";

export type ZOrder = "top" | "bottom" | "up" | "down";

/** What carries out Wmh's requests. */
export interface ManagedWindow {
  /** Undefined says that there is no window. */
  take(request: WindowRequest): WindowPlace | undefined;
  release(): void;
}

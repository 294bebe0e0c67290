import type { Io } from "./io.js";

/** A pending timeout or interval. */
export type Timer = number & { readonly timer: unique symbol };

/** Bytes that outlive a reset, by keys of 1 to 15 ASCII characters. A write that is cut short leaves the old value. */
export interface SettingsStore {
  get(key: string): ArrayBuffer | undefined;
  set(key: string, bytes: Readonly<Uint8Array>): void;
  delete(key: string): void;
}

interface Extent {
  readonly width: number;
  readonly height: number;
}

/** What Wmh asks of a host's window, with arguments that it has checked. `"place"` changes nothing. */
export type WindowRequest =
  | { readonly verb: "place" }
  | { readonly verb: "move" | "moveIcon"; readonly x: number; readonly y: number }
  | ({ readonly verb: "resize" } & Extent)
  | { readonly verb: "allowResize"; readonly min: Extent; readonly max: Extent; readonly step: Extent }
  | { readonly verb: "setTitle" | "setIconTitle"; readonly title: string }
  | { readonly verb: "zOrder"; readonly order: "top" | "bottom" | "up" | "down" }
  | { readonly verb: "iconify"; readonly state: "normal" | "icon" | "withdrawn" };

/** A window when it is neither an icon nor withdrawn, and the screen that it is on. */
export interface WindowPlace extends Extent {
  readonly x: number;
  readonly y: number;
  readonly screenWidth: number;
  readonly screenHeight: number;
}

/** What an engine supplies as the global `ggiHost`. */
export interface Host {
  readonly io: Io;
  readonly settings: SettingsStore;
  now(): number;
  delay(ms: number): void;
  /**
   * Calls back in `ms`, and then every `period` ms unless that is 0. A simulated run may end while a background timer
   * is pending; a board ignores `isBackground`.
   */
  setTimer(callback: () => void, ms: number, period: number, isBackground?: boolean): Timer;
  clearTimer(timer: Timer): void;
  log(text: string): void;
  endFrame(pixels: number): void;
  mark(name: string): void;
  /** For a host that shows the panel in a window: does what it can, and says where that now is. Undefined if it has none. */
  window?(request: WindowRequest): WindowPlace | undefined;
}

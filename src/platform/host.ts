import type { Io } from "./io.js";

/** A pending timeout or interval. */
export type Timer = number & { readonly timer: unique symbol };

/** Bytes that outlive a reset, by keys of 1 to 15 ASCII characters. A write that is cut short leaves the old value. */
export interface SettingsStore {
  get(key: string): ArrayBuffer | undefined;
  set(key: string, bytes: Readonly<Uint8Array>): void;
  delete(key: string): void;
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
}

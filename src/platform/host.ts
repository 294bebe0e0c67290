import type { Io } from "./io.js";

/** A pending timeout or interval. */
export type Timer = number & { readonly timer: unique symbol };

/** What an engine supplies as the global `ggiHost`. */
export interface Host {
  readonly io: Io;
  now(): number;
  delay(ms: number): void;
  /** Calls back in `ms`, and then every `period` ms unless that is 0. */
  setTimer(callback: () => void, ms: number, period: number): Timer;
  clearTimer(timer: Timer): void;
  log(text: string): void;
  endFrame(pixels: number): void;
  mark(name: string): void;
}

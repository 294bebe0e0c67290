// Device code's only door to its host: pins and buses, the clock, timers and the log.
import { describe } from "./describe.js";
import type { Host, SettingsStore, Timer, WindowPlace, WindowRequest } from "./host.js";
import type { Io } from "./io.js";

export type { Timer };

/** Read at each call, because a preloaded module runs before there is a host. */
declare const ggiHost: Host;

const MAX_MS = 0x7fffffff;

/** Whole milliseconds, rounded up. A time already past is 0. */
function duration(ms: number): number {
  if (typeof ms !== "number" || !(ms <= MAX_MS)) {
    throw new RangeError(`A time must be a number of milliseconds up to ${MAX_MS}, but is ${String(ms)}.`);
  }
  return ms > 0 ? Math.ceil(ms) : 0;
}

function startTimer(callback: () => void, ms: number, period: number): Timer {
  if (typeof callback !== "function") throw new TypeError("A timer needs a function to call.");
  return ggiHost.setTimer(callback, ms, period);
}

/** The host's ECMA-419 classes. */
export function io(): Io {
  return ggiHost.io;
}

/** What the board keeps across resets. */
export function settingsStore(): SettingsStore {
  return ggiHost.settings;
}

/** Asks something of the window that shows the panel. It gives undefined where there is none, as on a board. */
export function askWindow(request: WindowRequest): WindowPlace | undefined {
  return ggiHost.window?.(request);
}

/** Whole milliseconds since the board started. */
export function now(): number {
  return ggiHost.now();
}

/** Blocks for `ms`. No timer fires meanwhile, so this is for drivers; apps use `sleep`. */
export function delay(ms: number): void {
  ggiHost.delay(duration(ms));
}

/** Calls `callback` once, in `ms`. Timers that are due together fire in the order they were set. */
export function setTimeout(callback: () => void, ms = 0): Timer {
  return startTimer(callback, duration(ms), 0);
}

/** `setTimeout` with no delay and no checks, for what is done once a turn. */
export function setSoon(callback: () => void): Timer {
  return ggiHost.setTimer(callback, 0, 0);
}

/** Calls `callback` every `ms` (at least 1). Turns missed while the app was busy are not made up. */
export function setInterval(callback: () => void, ms: number): Timer {
  const period = duration(ms) || 1;
  return startTimer(callback, period, period);
}

/** An interval for drivers that watch a chip. It does not keep a simulated run going. The first call is in `firstMs`. */
export function setPolling(callback: () => void, ms: number, firstMs = ms): Timer {
  return ggiHost.setTimer(callback, duration(firstMs), duration(ms) || 1, true);
}

/** Cancels a timer. One that has fired or was cancelled, or `undefined`, is ignored. */
export function clearTimeout(timer: Timer | undefined): void {
  if (typeof timer === "number") ggiHost.clearTimer(timer);
}

/** Cancels an interval, as `clearTimeout` does. */
export function clearInterval(timer: Timer | undefined): void {
  clearTimeout(timer);
}

/** Resolves in `ms`. */
export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => void setTimeout(resolve, ms));
}

/** Writes one line: the values, with spaces between them. */
export function log(...values: unknown[]): void {
  ggiHost.log(values.map(describe).join(" "));
}

/** Ends a frame of the profile. A visual calls it after each flush that sent pixels. */
export function endFrame(pixels: number): void {
  ggiHost.endFrame(pixels);
}

/** Names this moment. `ggi profile` reports the instructions between one mark and the next. */
export function mark(name: string): void {
  ggiHost.mark(name);
}

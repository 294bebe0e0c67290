// The global `ggiHost` of src/platform/host.ts, on the Moddable SDK. It is preloaded, so it is there before any app runs.
import platform from "ggi-xs/internal/platform";
import Resource from "Resource";
import Time from "time";
import SdkTimer from "timer";
import type { Host, Timer } from "../../src/platform/host.js";

interface Clock {
  ticks: number;
  ms: number;
  lastTimer: number;
  readonly timers: Map<number, object>;
}

/** It hangs on the global object, because a preloaded module cannot hold state. */
function clock(): Clock {
  return ((globalThis as { ggiClock?: Clock }).ggiClock ??= {
    ticks: 0,
    ms: 0,
    lastTimer: 0,
    timers: new Map(),
  });
}

const host: Host & { flash(file: number): Uint8Array } = {
  get io() {
    return platform.io;
  },
  settings: platform.settings,
  log: platform.log,
  delay: platform.delay,

  /** The SDK's ticks wrap at 32 bits, and this does not. */
  now() {
    const state = clock();
    const { ticks } = Time;
    state.ms += (ticks - state.ticks) >>> 0;
    state.ticks = ticks;
    return state.ms;
  },

  setTimer(callback, ms, period) {
    const state = clock();
    const timer = ++state.lastTimer;
    const fire = (): void => {
      if (period === 0) state.timers.delete(timer);
      callback();
    };
    state.timers.set(timer, SdkTimer.set(fire, ms, period));
    return timer as Timer;
  },

  clearTimer(timer) {
    const { timers } = clock();
    const pending = timers.get(timer);
    if (pending) SdkTimer.clear(pending);
    timers.delete(timer);
  },

  endFrame() {},
  mark() {},

  /** A file that an app of `ggi build` imported. */
  flash: (file) => new Uint8Array(new Resource(`ggi-${file}.bin`)),
};

(globalThis as { ggiHost?: Host }).ggiHost = Object.freeze(host);

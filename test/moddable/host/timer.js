// The SDK's Timer, on the simulator's clock.
/* global simulator */
export default class Timer {
  static set(callback, ms = 0, period = 0) {
    const timer = { number: simulator.setTimer(() => callback(timer), ms, period) };
    return timer;
  }

  static clear(timer) {
    simulator.clearTimer(timer.number);
  }

  static delay(ms) {
    simulator.delay(ms);
  }
}

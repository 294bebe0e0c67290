// The SDK's Time, on the simulator's clock.
/* global simulator */
export default class Time {
  static get ticks() {
    return simulator.now() | 0;
  }
}

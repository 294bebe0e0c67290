// Ready-made actions.
import type { Action } from "./feature.js";
import { FULL } from "./recognizer.js";

/**
 * An action that calls `callback` for each pulse, and when its feature comes on, which for a stick is past half way.
 * With `repeats`, a held key calls it again and again.
 */
export function onPress(callback: () => void, repeats = false): Action {
  let isOn = false;
  return (state, kind) => {
    if (kind === "level") {
      // A stick that trembles about one level must not press again and again.
      const wasOn = isOn;
      isOn = state > (wasOn ? FULL >> 2 : FULL >> 1);
      if (isOn && !wasOn) callback();
    } else if (kind === "pulse" || repeats) {
      callback();
    }
  };
}

/** Keeps what its feature did, for a game that looks once a frame. Attach its `action`. */
export class LazyAction {
  #level = 0;
  #peak = 0;
  #pulses = 0;

  /** What to attach to a feature, or to give to `mapActions`. */
  readonly action: Action = (state, kind) => {
    if (kind === "level") this.#level = state;
    else if (kind === "pulse") this.#pulses += state;
    if (state > this.#peak) this.#peak = state;
  };

  /** The highest state since `reset`, so that a press between two frames is not missed. */
  get state(): number {
    return this.#peak;
  }

  /** The sum of the pulses since `reset`: `FULL` for each detent of an encoder. */
  get pulses(): number {
    return this.#pulses;
  }

  /** Starts the next frame. A state that is still held stays. */
  reset(): void {
    this.#peak = this.#level;
    this.#pulses = 0;
  }
}

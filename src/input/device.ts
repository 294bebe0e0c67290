// What passes between an input and the drivers of its devices.
import type { EventQueue } from "./queue.js";
import type { Touch, View } from "./touch.js";

/** A touch screen, a set of buttons, an encoder or a stick. A board lists its own as `inputs`. */
export interface InputDevice {
  /** What it is: "buttons", "encoder", "stick", "sensor", or a touch chip's name in lower case. */
  readonly chip: string;
  /** @internal */
  start(port: InputPort): void;
}

/** What a driver is given. @internal */
export interface InputPort {
  readonly queue: EventQueue;
  /** Absent if the input has no visual. */
  readonly view: View | undefined;
  /** Milliseconds until a held button first repeats, and between repeats; the latter is 0 for none. */
  readonly repeatDelay: number;
  readonly repeatInterval: number;
  /** The first touch screen to start sets this. */
  touch: Touch | undefined;
  /** Has something closed with the input, and returns it. */
  keep<T extends { close(): void }>(part: T): T;
  /** Hands what is queued to the app. Call it last: a listener may throw, or close the input. */
  deliver(): void;
}

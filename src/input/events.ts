// Events, as LibGII has them: keys, a pointer and valuators, each with its time and origin.

interface Stamped {
  /** When it happened, in the milliseconds of `now()`. */
  readonly time: number;
  /** The device that it came from: "touch", "buttons", "encoder", "stick", or a name that the board or the app chose. */
  readonly origin: string;
}

/** A button. While one is held it repeats. */
export interface KeyEvent extends Stamped {
  readonly type: "keyPress" | "keyRepeat" | "keyRelease";
  /** The button's name on the board. */
  readonly key: string;
}

/** A finger or a stylus, in the visual's visible pixels. */
export interface PointerEvent extends Stamped {
  readonly type: "pointerPress" | "pointerMove" | "pointerRelease";
  readonly x: number;
  readonly y: number;
  /** Tells fingers that are down together apart. The first is 0. */
  readonly id: number;
}

/** An encoder's detents, clockwise, since its last event; or a stick's position from -32767 to 32767. */
export interface ValuatorEvent extends Stamped {
  readonly type: "valuatorRelative" | "valuatorAbsolute";
  /** 0 for an encoder. A stick has 0 to the right and 1 downwards. */
  readonly axis: number;
  /** Detents clockwise; or a stick's place, from -32767 to 32767. */
  readonly value: number;
}

/** The queue was full, and events were dropped. A release whose press was delivered is never among them. */
export interface OverflowEvent extends Stamped {
  readonly type: "overflow";
  /** How many events were dropped from here on. */
  readonly lost: number;
}

/** A device has stopped answering. Its fingers have been released, and it is tried again until it does. */
export interface FaultEvent extends Stamped {
  readonly type: "fault";
  /** Why the chip cannot be read. */
  readonly message: string;
}

/** Any event. Its `type` says which. */
export type InputEvent = KeyEvent | PointerEvent | ValuatorEvent | OverflowEvent | FaultEvent;

/** An event to inject. Its origin is "app", and its `id` or `axis` 0, unless it says otherwise. */
export type SentEvent = { readonly origin?: string } & (
  | Pick<KeyEvent, "type" | "key">
  | (Pick<PointerEvent, "type" | "x" | "y"> & { readonly id?: number })
  | (Pick<ValuatorEvent, "type" | "value"> & { readonly axis?: number })
);

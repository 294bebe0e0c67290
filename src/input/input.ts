import { GgiError } from "../error.js";
import { clearTimeout, setTimeout, type Timer } from "../platform/index.js";
import type { InputDevice, InputPort } from "./device.js";
import type { InputEvent, SentEvent } from "./events.js";
import { EventQueue, MOST, packPoint, POINTER, RELATIVE, TYPES } from "./queue.js";
import type { Touch, View } from "./touch.js";

/** The queue's size, and how held buttons repeat. */
export interface InputOptions {
  /** The events that can wait to be read, from 4 to 4096, at 12 bytes each. The default is 32. */
  readonly capacity?: number;
  /** Milliseconds until a held button first repeats. The default is 400. */
  readonly repeatDelay?: number;
  /** Milliseconds between repeats, or 0 for none. The default is 100. */
  readonly repeatInterval?: number;
}

type Listener = (event: InputEvent) => void;

function whole(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw new GgiError(
    "argument",
    `${name} must be a whole number from ${least} to ${most}, but is ${String(value)}.`,
  );
}

function text(name: string, value: string): string {
  if (typeof value === "string" && value !== "") return value;
  throw new GgiError("argument", `${name} must be a name, but is ${JSON.stringify(value)}.`);
}

/** The events of all of a board's input devices, in the order in which they came. */
export class Input {
  readonly #port: InputPort;
  readonly #parts: { close(): void }[] = [];
  /** Replaced and never changed, so that a listener may come or go during a delivery. */
  #listeners: readonly { call?: Listener }[] = [];
  readonly #waiting: ((event: InputEvent | undefined) => void)[] = [];
  #backlog: Timer | undefined;
  #isDelivering = false;
  #isClosed = false;

  /** @internal */
  constructor(devices: readonly InputDevice[], view: View | undefined, options: InputOptions) {
    const { capacity = 32, repeatDelay = 400, repeatInterval = 100 } = options;
    this.#port = {
      queue: new EventQueue(whole("capacity", capacity, 4, 4096)),
      view,
      repeatDelay: whole("repeatDelay", repeatDelay, 1, 60_000),
      repeatInterval: whole("repeatInterval", repeatInterval, 0, 60_000),
      touch: undefined,
      keep: (part) => (this.#parts.push(part), part),
      deliver: () => this.#deliver(),
    };
    for (const device of devices) {
      try {
        device.start(this.#port);
      } catch (error) {
        this.close();
        if (error instanceof GgiError) throw error;
        const cause = (error as Error | undefined)?.message ?? String(error);
        throw new GgiError("device", `The input device "${device.chip}" cannot start. ${cause}`);
      }
    }
  }

  get #queue(): EventQueue {
    if (this.#isClosed) throw new GgiError("closed", "This input has been closed. Open another.");
    return this.#port.queue;
  }

  /** The touch screen, if there is one and the input was opened with a visual. */
  get touch(): Touch | undefined {
    return this.#port.touch;
  }

  /** How many events wait to be read. */
  get pending(): number {
    return this.#queue.length;
  }

  /** Takes the oldest event, if there is one. */
  read(): InputEvent | undefined {
    const event = this.#queue.shift();
    return event && { ...event };
  }

  /** Takes the oldest event, and waits for one if need be. Gives `undefined` once the input is closed. */
  next(): Promise<InputEvent | undefined> {
    return new Promise((resolve) => {
      if (this.#isClosed) resolve(undefined);
      else if (this.pending > 0 && this.#listeners.length === 0) resolve(this.read());
      else this.#waiting.push(resolve);
    });
  }

  /**
   * Calls `listener` with each event, and returns a function that stops that. While there are listeners, they all get
   * every event and none is left for `read`. The event's object is used again: to keep it, copy it with `{ ...event }`.
   */
  listen(listener: (event: InputEvent) => void): () => void {
    if (typeof listener !== "function") throw new GgiError("argument", "listen needs a function to call.");
    if (this.pending > 0) {
      clearTimeout(this.#backlog);
      this.#backlog = setTimeout(this.#port.deliver);
    }
    const entry: { call?: Listener } = { call: listener };
    this.#listeners = [...this.#listeners, entry];
    return () => {
      entry.call = undefined;
      this.#listeners = this.#listeners.filter((other) => other !== entry);
    };
  }

  /** Injects an event, as if a device had sent it now. Listeners get it before this returns, unless one is running. */
  send(event: SentEvent): void {
    const queue = this.#queue;
    const kind = event?.type === undefined ? -1 : TYPES.indexOf(event.type);
    if (kind < 0) {
      const types = TYPES.filter(Boolean).join(", ");
      throw new GgiError(
        "argument",
        `An event cannot have the type ${JSON.stringify(event?.type)}. Use one of: ${types}.`,
      );
    }
    const origin = queue.numberOf(text("origin", event.origin ?? "app"));
    const given = event as unknown as {
      key: string;
      x: number;
      y: number;
      value: number;
      id?: number;
      axis?: number;
    };
    if (kind < POINTER) {
      queue.push(kind, origin, queue.numberOf(text("key", given.key)), 0);
    } else if (kind < RELATIVE) {
      const point = packPoint(whole("x", given.x, -32768, 32767), whole("y", given.y, -32768, 32767));
      queue.push(kind, origin, whole("id", given.id ?? 0, 0, MOST), point);
    } else {
      queue.push(
        kind,
        origin,
        whole("axis", given.axis ?? 0, 0, MOST),
        whole("value", given.value, -32767, 32767),
      );
    }
    this.#deliver();
  }

  #deliver(): void {
    if (this.#isDelivering) return;
    const waiting = this.#waiting;
    this.#isDelivering = true;
    try {
      while (this.#listeners.length > 0 || waiting.length > 0) {
        const event = this.#port.queue.shift();
        if (!event) break;
        if (waiting.length > 0) waiting.shift()?.({ ...event });
        const listeners = this.#listeners;
        for (let i = 0; i < listeners.length && !this.#isClosed; i++) listeners[i].call?.(event);
      }
    } finally {
      this.#isDelivering = false;
    }
  }

  /** Stops the devices and frees their pins. Closing twice is allowed. */
  close(): void {
    this.#isClosed = true;
    this.#listeners = [];
    clearTimeout(this.#backlog);
    for (const resolve of this.#waiting.splice(0)) resolve(undefined);
    while (this.#parts.length > 0) this.#parts.pop()?.close();
  }
}

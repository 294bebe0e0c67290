// The one queue of events. An event is three words, so queueing one allocates nothing.
import { GgiError } from "../error.js";
import { now } from "../platform/index.js";
import type { InputEvent } from "./events.js";

// A kind's upper two bits are its class. Among keys and pointers, the lower two are its phase.
export const KEY = 0;
export const POINTER = 4;
export const RELATIVE = 8;
export const ABSOLUTE = 9;
export const FAULT = 12;
export const PRESS = 0;
/** A key repeats, or a pointer moves. */
export const HOLD = 1;
export const RELEASE = 2;

/** By kind. */
export const TYPES = /*#__PURE__*/ Object.freeze([
  "keyPress",
  "keyRepeat",
  "keyRelease",
  undefined,
  "pointerPress",
  "pointerMove",
  "pointerRelease",
  undefined,
  "valuatorRelative",
  "valuatorAbsolute",
] as const);

/** The highest number of an origin, key, finger or axis. */
export const MOST = 0x1fff;

/** The words of an event: its kind, origin and key, finger or axis; its value; its time. */
const WORDS = 3;

export function packPoint(x: number, y: number): number {
  return (x << 16) | (y & 0xffff);
}

/**
 * A press is let in only if there is room for its release too, and that room is kept for it. So however long the app
 * does not read, no key or finger that it has seen go down stays down.
 */
export class EventQueue {
  readonly #words: Int32Array;
  readonly #capacity: number;
  #first = 0;
  #count = 0;
  /** The first words of the presses whose releases have yet to come, and after them spare entries. */
  readonly #held: number[] = [];
  #heldCount = 0;
  #lost = 0;
  /** The events that were queued before the first that was lost, and when that was. */
  #beforeLoss = 0;
  #lostAt = 0;
  readonly #names: string[] = [];
  /** An object for each class of event, made when it is first needed. */
  readonly #shapes: Record<string, unknown>[] = [];

  constructor(capacity: number) {
    this.#capacity = capacity;
    this.#words = new Int32Array(capacity * WORDS);
  }

  get length(): number {
    return this.#count + (this.#lost > 0 ? 1 : 0);
  }

  /** The number that stands for an origin, a key or a message. */
  numberOf(name: string): number {
    const known = this.#names.indexOf(name);
    if (known >= 0) return known;
    if (this.#names.length <= MOST) return this.#names.push(name) - 1;
    throw new GgiError(
      "argument",
      `An input knows at most ${MOST + 1} names of keys and origins. Use fewer.`,
    );
  }

  /** Returns false if the event was lost. */
  push(kind: number, origin: number, which: number, value: number): boolean {
    const head = kind | (origin << 4) | (which << 17);
    const held = this.#held;
    let room = this.#capacity - this.#count - this.#heldCount;
    if (kind < RELATIVE && (kind & 3) !== HOLD) {
      const press = head & ~3;
      let at = this.#heldCount - 1;
      while (at >= 0 && held[at] !== press) at--;
      if (at >= 0 && head !== press) {
        held[at] = held[--this.#heldCount];
        room++;
      } else if (at < 0 && head === press && --room > 0) {
        held[this.#heldCount++] = press;
      }
    } else if (kind !== FAULT && room * 2 <= this.#capacity && this.#merge(head, value)) {
      return true;
    }
    if (room <= 0) return this.#lose();
    const at = this.#indexOf(this.#count++);
    const words = this.#words;
    words[at] = head;
    words[at + 1] = value;
    words[at + 2] = now();
    return true;
  }

  #indexOf(position: number): number {
    return ((this.#first + position) % this.#capacity) * WORDS;
  }

  /** Folds a movement or a repeat into the last of its kind, unless a press or a release has come since. */
  #merge(head: number, value: number): boolean {
    const words = this.#words;
    for (let position = this.#count - 1; position >= 0; position--) {
      const at = this.#indexOf(position);
      const kind = words[at] & 15;
      if (words[at] === head) {
        // Turns in opposite directions do not cancel.
        if (kind === RELATIVE && (words[at + 1] ^ value) < 0) return false;
        words[at + 1] = kind === RELATIVE ? words[at + 1] + value : value;
        return true;
      }
      if (kind < RELATIVE && (kind & 3) !== HOLD) break;
    }
    return false;
  }

  #lose(): false {
    if (this.#lost++ === 0) {
      this.#beforeLoss = this.#count;
      this.#lostAt = now();
    }
    return false;
  }

  /** Takes the oldest event. Its object is used again for later ones. */
  shift(): InputEvent | undefined {
    const lost = this.#lost;
    if (lost > 0 && this.#beforeLoss-- === 0) {
      this.#lost = 0;
      return { type: "overflow", time: this.#lostAt, origin: "queue", lost };
    }
    if (this.#count === 0) return undefined;
    const words = this.#words;
    const at = this.#first * WORDS;
    this.#first = (this.#first + 1) % this.#capacity;
    this.#count--;

    const kind = words[at] & 15;
    const which = words[at] >> 17;
    const value = words[at + 1];
    const present = now();
    const event = (this.#shapes[kind >> 2] ??= {});
    event.type = kind === FAULT ? "fault" : TYPES[kind];
    // Only 32 bits of the time were kept.
    event.time = present - ((present - words[at + 2]) | 0);
    event.origin = this.#names[(words[at] >> 4) & MOST];
    if (kind < POINTER) {
      event.key = this.#names[which];
    } else if (kind < RELATIVE) {
      event.x = value >> 16;
      event.y = (value << 16) >> 16;
      event.id = which;
    } else if (kind < FAULT) {
      event.axis = which;
      event.value = value;
    } else {
      event.message = this.#names[which];
    }
    return event as unknown as InputEvent;
  }
}

// Gestures made with buttons.
import type { InputEvent, KeyEvent } from "../input/events.js";
import { type Timer, clearTimeout, setTimeout } from "../platform/index.js";
import { FULL, Recognizer, capitalized, folded, isNamed, refuse, whole } from "./recognizer.js";

export const LONG_MS = 500;
export const DOUBLE_MS = 300;
/** The longest pause within a sequence. */
const SEQUENCE_MS = 1000;

const MOST_MS = 60_000;
const MOST_KEYS = 30;
const OPPOSITES = /*#__PURE__*/ Object.freeze(
  /*#__PURE__*/ "up down left right next previous plus minus".split(" "),
);

function keysOf(what: string, names: readonly string[], least: number): string[] {
  if (names.length < least || names.length > MOST_KEYS)
    refuse(`${what} takes ${least} to ${MOST_KEYS} buttons, but has ${names.length}.`);
  return names.map((name) => folded("A button", name));
}

abstract class Buttons extends Recognizer {
  readonly keys: readonly string[];

  constructor(keys: readonly string[]) {
    super();
    this.keys = keys;
  }

  /** Which of its keys an event is of, or -1. */
  protected indexOf(event: InputEvent): number {
    const { key } = event as KeyEvent;
    if (key !== undefined)
      for (let i = 0; i < this.keys.length; i++) if (isNamed(key, this.keys[i])) return i;
    return -1;
  }

  /** Whether the other's gesture presses all of its keys. */
  protected isWithin(other: Recognizer): other is Buttons {
    return other instanceof Buttons && this.keys.every((key) => other.keys.includes(key));
  }
}

class Keys extends Buttons {
  /** A bit for each key that is down. */
  #down = 0;

  get words(): string[] {
    return ["key", ...[...this.keys].sort()];
  }

  get label(): string {
    return this.keys.map(capitalized).join(" + ");
  }

  handleEvent(event: InputEvent): boolean {
    const index = this.indexOf(event);
    if (index < 0) return false;
    if (event.type === "keyRepeat") {
      this.repeat();
    } else {
      this.#down = event.type === "keyPress" ? this.#down | (1 << index) : this.#down & ~(1 << index);
      this.hold(this.#down === (1 << this.keys.length) - 1 ? FULL : 0);
    }
    return true;
  }

  override overlaps(other: Recognizer): boolean {
    return this.isWithin(other) && (this.keys.length === 1 || other instanceof Keys);
  }

  override opposite(): Recognizer | undefined {
    const index = this.keys.length === 1 ? OPPOSITES.indexOf(this.keys[0]) : -1;
    return index < 0 ? undefined : new Keys([OPPOSITES[index ^ 1]]);
  }

  override reset(): void {
    this.#down = 0;
    super.reset();
  }
}

/** A gesture of one button that is told by its timing. */
abstract class Timed extends Buttons {
  readonly ms: number;
  #timer: Timer | undefined;

  constructor(key: string, ms: number) {
    super([folded("A button", key)]);
    this.ms = whole("A time in ms", ms, 1, MOST_MS);
  }

  protected get isWaiting(): boolean {
    return this.#timer !== undefined;
  }

  protected wait(ms: number, then: () => void): void {
    this.cancel();
    this.#timer = setTimeout(() => {
      this.#timer = undefined;
      then();
    }, ms);
  }

  protected cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  override reset(): void {
    this.cancel();
    super.reset();
  }
}

class Click extends Timed {
  readonly pause: number;
  /** When the press that may be a click began, or -1. */
  #since = -1;

  constructor(key: string, ms: number, pause: number) {
    super(key, ms);
    this.pause = whole("A pause in ms", pause, 0, MOST_MS);
  }

  get words(): string[] {
    return ["click", this.keys[0], `${this.ms}`, `${this.pause}`];
  }

  get label(): string {
    return `Click ${capitalized(this.keys[0])}`;
  }

  handleEvent(event: InputEvent): boolean {
    if (this.indexOf(event) < 0) return false;
    if (event.type === "keyPress") {
      // A press during the pause makes a double press, and neither half of that is a click.
      this.#since = this.isWaiting ? -1 : event.time;
      this.cancel();
    } else if (event.type === "keyRelease") {
      const isShort = this.#since >= 0 && event.time - this.#since < this.ms;
      this.#since = -1;
      if (isShort && this.pause > 0) this.wait(this.pause, () => this.pulse());
      else if (isShort) this.pulse();
    }
    return true;
  }

  override overlaps(other: Recognizer): boolean {
    if (!this.isWithin(other)) return false;
    const [driver] = other.words;
    if (driver === "long-press") return (other as Timed).ms < this.ms;
    return driver !== "double-press" || (other as Timed).ms > this.pause;
  }

  override reset(): void {
    this.#since = -1;
    super.reset();
  }
}

class LongPress extends Timed {
  /** When the press began, or -1. */
  #since = -1;

  get words(): string[] {
    return ["long-press", this.keys[0], `${this.ms}`];
  }

  get label(): string {
    return `Hold ${capitalized(this.keys[0])}`;
  }

  handleEvent(event: InputEvent): boolean {
    if (this.indexOf(event) < 0) return false;
    if (event.type === "keyPress") {
      this.#since = event.time;
      this.wait(this.ms, () => this.hold(FULL));
    } else if (event.type === "keyRepeat") {
      this.repeat();
    } else {
      // Events that waited in the queue come before the timer does.
      if (this.#since >= 0 && event.time - this.#since >= this.ms) this.hold(FULL);
      this.reset();
    }
    return true;
  }

  override overlaps(other: Recognizer): boolean {
    return other instanceof LongPress && this.isWithin(other);
  }

  override reset(): void {
    this.#since = -1;
    super.reset();
  }
}

class DoublePress extends Timed {
  #isFirstDown = false;
  /** When the first press ended, or -1. */
  #released = -1;

  get words(): string[] {
    return ["double-press", this.keys[0], `${this.ms}`];
  }

  get label(): string {
    return `Press ${capitalized(this.keys[0])} twice`;
  }

  handleEvent(event: InputEvent): boolean {
    if (this.indexOf(event) < 0) return false;
    if (event.type === "keyPress") {
      const isSecond = this.#released >= 0 && event.time - this.#released < this.ms;
      this.#released = -1;
      this.#isFirstDown = !isSecond;
      if (isSecond) this.pulse();
    } else if (event.type === "keyRelease") {
      this.#released = this.#isFirstDown ? event.time : -1;
      this.#isFirstDown = false;
    }
    return true;
  }

  override overlaps(other: Recognizer): boolean {
    if (!this.isWithin(other)) return false;
    return (
      other instanceof DoublePress ||
      other.keys.some((key, i) => key === this.keys[0] && key === other.keys[i + 1])
    );
  }

  override reset(): void {
    this.#isFirstDown = false;
    this.#released = -1;
  }
}

class Sequence extends Buttons {
  /** Bit `n` is set if the last `n + 1` presses were its first keys. */
  #matched = 0;
  #last = 0;

  get words(): string[] {
    return ["sequence", ...this.keys];
  }

  get label(): string {
    return this.keys.map(capitalized).join(", ");
  }

  handleEvent(event: InputEvent): boolean {
    if (event.type !== "keyPress") return false;
    const { keys } = this;
    const open = (event.time - this.#last > SEQUENCE_MS ? 0 : this.#matched << 1) | 1;
    let matched = 0;
    for (let i = 0; i < keys.length; i++) if (isNamed(event.key, keys[i])) matched |= open & (1 << i);
    const isWhole = matched >> (keys.length - 1) !== 0;
    this.#last = event.time;
    this.#matched = isWhole ? 0 : matched;
    if (isWhole) this.pulse();
    return matched !== 0;
  }

  override overlaps(other: Recognizer): boolean {
    if (!(other instanceof Sequence)) return false;
    return other.keys.some((_, start) => this.keys.every((key, i) => key === other.keys[start + i]));
  }

  override reset(): void {
    this.#matched = 0;
  }
}

/** On while a button is down, or with several, while all of them are: a chord. */
export function key(...buttons: string[]): Recognizer {
  return new Keys([...new Set(keysOf("A key or chord", buttons, 1))]);
}

/**
 * A pulse when a button is let go within `ms`, which leaves the button free for a `longPress`. To leave it free for a
 * `doublePress` too, give that one's time as `pause`: the pulse then waits so long for a second press.
 */
export function click(button: string, ms = LONG_MS, pause = 0): Recognizer {
  return new Click(button, ms, pause);
}

/** On from when a button has been down for `ms`, until it is let go. */
export function longPress(button: string, ms = LONG_MS): Recognizer {
  return new LongPress(button, ms);
}

/** A pulse when a button is pressed again within `ms` of being let go. */
export function doublePress(button: string, ms = DOUBLE_MS): Recognizer {
  return new DoublePress(button, ms);
}

/** A pulse when buttons are pressed in this order, with at most a second between them. */
export function sequence(...buttons: string[]): Recognizer {
  return new Sequence(keysOf("A sequence", buttons, 2));
}

// A recognizer watches events for one gesture, and tells its feature.
import { GgiError } from "../error.js";
import type { InputEvent } from "../input/events.js";

/** The state of a feature that is wholly on. A stick gives those between 0 and this. */
export const FULL = 65536;

/** How an action came to be called: a new lasting state, a moment's activity, or a held key's repeat. */
export type Activation = "level" | "pulse" | "repeat";

/** What a recognizer is attached to. @internal */
export interface Listener {
  hear(state: number, kind: Activation, recognizer: Recognizer): void;
}

export function refuse(problem: string): never {
  throw new GgiError("argument", problem);
}

export function whole(what: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  return refuse(`${what} must be a whole number from ${least} to ${most}, but is ${String(value)}.`);
}

/** A name as it is compared: letter case does not matter. */
export function folded(what: string, name: string): string {
  if (typeof name !== "string" || name === "") refuse(`${what} needs a name.`);
  return name.toLowerCase();
}

/** Whether `name` is the folded name `wanted`. */
export function isNamed(name: string, wanted: string): boolean {
  return name === wanted || (name.length === wanted.length && name.toLowerCase() === wanted);
}

export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

/** One way to work a feature. Extend it, and register a driver, to add a gesture of your own. */
export abstract class Recognizer {
  /** The lasting state that it gives its feature now. */
  state = 0;
  /** @internal */
  listener: Listener | undefined;

  /** Its line in a bindings text: the name of its driver, and then the words that the driver reads. */
  abstract get words(): readonly string[];

  /** Its name for people, such as "Hold A". */
  abstract get label(): string;

  /** Looks at an event, and returns whether that was part of its gesture. */
  abstract handleEvent(event: InputEvent): boolean;

  /** Whether making the other's gesture can set this one off. Equal recognizers need not be told. */
  overlaps(_other: Recognizer): boolean {
    return false;
  }

  /** The same gesture the other way, if there is one: what "Down" should be once "Up" is this. */
  opposite(): Recognizer | undefined {
    return undefined;
  }

  /** Forgets a gesture in progress, and lets go of its feature. */
  reset(): void {
    this.hold(0);
  }

  /** Sets its lasting state, from 0 to `FULL`. */
  protected hold(state: number): void {
    if (state === this.state) return;
    this.state = state;
    this.listener?.hear(state, "level", this);
  }

  /** Activates its feature for a moment, as a detent or a swipe does. */
  protected pulse(state = FULL): void {
    this.listener?.hear(state, "pulse", this);
  }

  /** Tells its feature that the state is still held, as a key's repeat does. */
  protected repeat(): void {
    if (this.state > 0) this.listener?.hear(this.state, "repeat", this);
  }
}

export function areEqual(one: Recognizer, other: Recognizer): boolean {
  const [a, b] = [one.words, other.words];
  return a.length === b.length && a.every((word, i) => word === b[i]);
}

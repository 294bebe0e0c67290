import type { InputEvent } from "../input/events.js";
import { type Timer, clearTimeout, setTimeout } from "../platform/index.js";
import { RecognizerDrivers } from "./drivers.js";
import { type Recognizer, areEqual } from "./recognizer.js";

/** Long enough for the second half of a double press. */
const QUIET_MS = 400;

/** A gesture that a training saw, and how likely it is to be the one that was meant. */
export interface Candidate {
  readonly recognizer: Recognizer;
  /** From 0 to 100. */
  readonly confidence: number;
}

/** Learns a gesture: "Press what you want for Up". Give it the events in place of the head. */
export class Training {
  readonly #onDone: ((candidates: readonly Candidate[]) => void) | undefined;
  #watchers: ((event: InputEvent) => void)[] = [];
  #candidates: readonly Candidate[] = [];
  /** The buttons and fingers that went down during the training, and are still down. */
  readonly #held = new Set<string | number>();
  #timer: Timer | undefined;
  #isOver = false;

  /** `onDone` is called once there is a candidate, nothing is held, and the person has paused. */
  constructor(onDone?: (candidates: readonly Candidate[]) => void, drivers = new RecognizerDrivers()) {
    this.#onDone = onDone;
    const offer = (recognizer: Recognizer, confidence: number): void => this.add(recognizer, confidence);
    for (const driver of drivers.all) if (driver.train) this.#watchers.push(driver.train(offer));
  }

  /** What the person may have meant so far, the likeliest first. */
  get candidates(): readonly Candidate[] {
    return this.#candidates;
  }

  /** Shows an event to every driver that trains. */
  handleEvent(event: InputEvent): void {
    if (this.#isOver) return;
    const before = this.#held.size;
    if (event.type === "keyPress") this.#held.add(event.key);
    else if (event.type === "keyRelease") this.#held.delete(event.key);
    else if (event.type === "pointerPress") this.#held.add(event.id);
    else if (event.type === "pointerRelease") this.#held.delete(event.id);
    for (const watch of this.#watchers) watch(event);
    // A knob that is still turning is no pause, though it makes no candidate likelier.
    if (this.#held.size !== before || event.type === "valuatorRelative") this.#awaitQuiet();
  }

  /** Adds a candidate, or moves an equal one up to this confidence. */
  add(recognizer: Recognizer, confidence: number): void {
    const equal = this.#candidates.find((each) => areEqual(each.recognizer, recognizer));
    if (this.#isOver || (equal && equal.confidence >= confidence)) return;
    const others = this.#candidates.filter((each) => each !== equal);
    const likelier = others.filter((each) => each.confidence >= confidence);
    this.#candidates = [...likelier, { recognizer, confidence }, ...others.slice(likelier.length)];
    this.#awaitQuiet();
  }

  /** Ends it without calling `onDone`, and returns the candidates. */
  stop(): readonly Candidate[] {
    clearTimeout(this.#timer);
    this.#isOver = true;
    this.#watchers = [];
    return this.#candidates;
  }

  #awaitQuiet(): void {
    const onDone = this.#onDone;
    clearTimeout(this.#timer);
    const isReady = onDone && this.#held.size === 0 && this.#candidates.length > 0;
    this.#timer = isReady ? setTimeout(() => onDone(this.stop()), QUIET_MS) : undefined;
  }
}

import type { InputEvent } from "../input/events.js";
import { Part } from "./part.js";
import { type Activation, FULL, type Recognizer, areEqual, refuse, whole } from "./recognizer.js";

/** Called when a feature's state changes, and for its pulses and repeats. `recognizer` is absent after `activate`. */
export type Action = (state: number, kind: Activation, feature: Feature, recognizer?: Recognizer) => void;

/** Actions by their names. */
export type Actions = Readonly<Record<string, Action>>;

/** A recognizer that stands in another's way. */
export interface Conflict {
  /** The feature that is bound already. */
  readonly feature: Feature;
  /** Its gesture that clashes. */
  readonly recognizer: Recognizer;
  /** True if the two are one gesture, and false if making one can also set off the other. */
  readonly isSame: boolean;
}

interface Binding {
  readonly name: string;
  action: Action | undefined;
}

/** One thing that a person can ask for, such as "Up": its recognizers, and the actions that follow. */
export class Feature extends Part {
  #recognizers: readonly Recognizer[] = [];
  #bindings: readonly Binding[] = [];
  #state = 0;
  /** The state that `activate` has set. */
  #manual = 0;

  constructor(name: string, label = name, recognizers: readonly Recognizer[] = []) {
    super(name, label);
    for (let i = 0; i < recognizers.length; i++) this.attach(recognizers[i]);
  }

  /** Its lasting state, from 0 to `FULL`: the highest of its recognizers'. */
  get state(): number {
    return this.#state;
  }

  /** The gestures that work it. */
  get recognizers(): readonly Recognizer[] {
    return this.#recognizers;
  }

  /** The names under which it has actions, or waits for `mapActions` to give them. */
  get actionNames(): string[] {
    return this.#bindings.map(({ name }) => name);
  }

  /** Its recognizers' labels, for a screen of bindings: "A, Turn clockwise". */
  describe(separator = ", "): string {
    return this.#recognizers.map(({ label }) => label).join(separator);
  }

  /** Adds a gesture that works it. */
  attach(recognizer: Recognizer): void {
    if (recognizer.listener === this) return;
    if (recognizer.listener)
      refuse(`"${recognizer.label}" belongs to another feature. Detach it, or make a new one.`);
    recognizer.listener = this;
    this.#recognizers = [...this.#recognizers, recognizer];
  }

  /** Takes a recognizer off, or without one, all of them. A state that it held is let go. */
  detach(recognizer?: Recognizer): void {
    for (const each of this.#recognizers) {
      if (recognizer && each !== recognizer) continue;
      this.#recognizers = this.#recognizers.filter((other) => other !== each);
      each.listener = undefined;
      each.reset();
    }
    this.hear(0, "level");
  }

  /** Adds an action. Under a name other than the feature's, that name is written with the bindings. */
  attachAction(action: Action | undefined, name = this.name): void {
    this.#bindings = [...this.#bindings, { name, action }];
  }

  /** Stops calling an action. */
  detachAction(action: Action): void {
    this.#bindings = this.#bindings.filter((binding) => binding.action !== action);
  }

  mapActions(actions: Actions): string[] {
    const names = Object.keys(actions);
    if (this.#bindings.length === 0) this.attachAction(undefined);
    for (const binding of this.#bindings) {
      const found = names.find((name) => name.toLowerCase() === binding.name.toLowerCase());
      if (found !== undefined) binding.action = actions[found];
    }
    return this.#bindings.filter(({ action }) => !action).map(({ name }) => name);
  }

  findConflicts(candidate: Recognizer): Conflict[] {
    const found: Conflict[] = [];
    for (const recognizer of this.#recognizers) {
      if (recognizer === candidate) continue;
      const isSame = areEqual(recognizer, candidate);
      if (isSame || recognizer.overlaps(candidate) || candidate.overlaps(recognizer))
        found.push({ feature: this, recognizer, isSame });
    }
    return found;
  }

  /** Works it without an event. A level lasts until it is activated with 0. */
  activate(state = FULL, kind: Activation = "pulse"): void {
    whole("A state", state, 0, FULL);
    if (kind === "level") this.#manual = state;
    this.hear(state, kind);
  }

  handleEvent(event: InputEvent): boolean {
    return this.passOn(this.#recognizers, event);
  }

  reset(): void {
    this.resets++;
    this.#manual = 0;
    for (const recognizer of this.#recognizers) recognizer.reset();
    this.hear(0, "level");
  }

  /** @internal */
  hear(given: number, kind: Activation, recognizer?: Recognizer): void {
    let state = given;
    if (kind === "level") {
      const recognizers = this.#recognizers;
      state = this.#manual;
      for (let i = 0; i < recognizers.length; i++)
        if (recognizers[i].state > state) state = recognizers[i].state;
      if (state === this.#state) return;
      this.#state = state;
    }
    const bindings = this.#bindings;
    for (let i = 0; i < bindings.length; i++) {
      // An action may have changed the state again, and the later ones have then been told of that.
      if (kind !== "level" || state === this.#state) bindings[i].action?.(state, kind, this, recognizer);
    }
  }
}

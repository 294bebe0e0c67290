// What heads, contexts, controls and features have in common.
import type { InputEvent } from "../input/events.js";
import type { Actions, Conflict } from "./feature.js";
import { type Recognizer, folded } from "./recognizer.js";

/** A head, a context, a control or a feature. */
export abstract class Part {
  /** What programs and stored bindings know it by. Letter case does not matter. */
  readonly name: string;
  /** Its name for people. */
  label: string;
  /** Counts its resets, so that an event stops at one. @internal */
  resets = 0;

  constructor(name: string, label: string) {
    folded("Each part of the bindings", name);
    this.name = name;
    this.label = label;
  }

  /** Shows an event to its recognizers, which call actions. Returns whether any had a use for it. */
  abstract handleEvent(event: InputEvent): boolean;

  /** Lets go of whatever is held, and forgets gestures in progress. */
  abstract reset(): void;

  /**
   * Gives each feature the actions of its action names, or if it has none, the one of its own name. Returns the names
   * that are still without an action.
   */
  abstract mapActions(actions: Actions): string[];

  /** The recognizers in it that a candidate would clash with. */
  abstract findConflicts(candidate: Recognizer): Conflict[];

  /** @internal */
  protected passOn(members: readonly Pick<Part, "handleEvent">[], event: InputEvent): boolean {
    const { resets } = this;
    let isUsed = false;
    for (let i = 0; i < members.length && this.resets === resets; i++)
      if (members[i].handleEvent(event)) isUsed = true;
    return isUsed;
  }
}

// Passes what the user does on the page to a board's emulated input chips.
import { DETENT_MICROSECONDS } from "../input/contacts.js";
import { Controls, PAUSE_MICROSECONDS } from "../input/controls.js";
import type { Machine } from "../machine.js";
import { Wires } from "../wires.js";
import type { Action } from "./page/messages.js";

/** A wheel can spin faster than a knob turns. Detents that would come later than this are dropped. */
const LONGEST_BACKLOG = 1e6;

export type Done = Action & { readonly microseconds: number };

function perform(controls: Controls, action: Action): void {
  if (action.kind === "turn") controls.turn(action.steps, action.name);
  else if (action.kind === "touch") controls.touch(action.x, action.y, action.finger);
  else if (action.kind === "lift") controls.lift(action.finger);
  else if (action.kind === "tilt") controls.tilt(action.x, action.y, action.name);
  else controls[action.kind](action.name);
}

/** What a finger, a button or a knob did last, and when. */
interface Last {
  readonly kind: Action["kind"] | "move";
  readonly at: number;
}

export class Hand {
  /** All that it has done since the board started. */
  readonly done: Done[] = [];
  readonly #machine: Machine;
  readonly #rehearsal: Controls;
  readonly #last = new Map<string, Last>();

  constructor(machine: Machine) {
    this.#machine = machine;
    this.#rehearsal = new Controls(machine.board, new Wires());
  }

  /**
   * Acts as soon as time passes. A click can be shorter than any finger, so each state is kept until a chip and its
   * driver have had time to see it. Throws a RangeError if the board has no such device.
   */
  act(action: Action): void {
    perform(this.#rehearsal, action);
    const { now, wires, controls } = this.#machine;
    const part = "finger" in action ? `finger ${action.finger}` : `${action.kind === "turn"} ${action.name}`;
    const last = this.#last.get(part);
    const isDown = last?.kind === "touch" || last?.kind === "move";
    const kind = action.kind === "touch" && isDown ? "move" : action.kind;
    const isSmooth = kind === "turn" || (kind === last?.kind && (kind === "move" || kind === "tilt"));
    const at = Math.max(now, last ? last.at + (isSmooth ? 0 : PAUSE_MICROSECONDS) : 0);
    if (kind === "turn" && at > now + LONGEST_BACKLOG) return;
    const duration = action.kind === "turn" ? Math.abs(action.steps) * DETENT_MICROSECONDS : 0;
    this.#last.set(part, { kind, at: at + duration });
    wires.clock.after(at - now, () => {
      perform(controls, action);
      this.done.push({ ...action, microseconds: at });
    });
  }
}

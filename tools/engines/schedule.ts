import type { Machine } from "../../host-sim/machine.js";
import type { Step } from "../../host-sim/script.js";

interface Timer {
  readonly id: number;
  /** Times are in microseconds. */
  due: number;
  readonly period: number;
}

/** What happens while an app is idle: its timers and the steps of a script, in virtual time. */
export class Schedule {
  /** When the run ends, in microseconds. Without a limit it ends when nothing is pending. */
  limit: number | undefined;
  readonly #machine: Machine;
  /** Soonest first; among equals, first set first. */
  readonly #timers: Timer[] = [];
  readonly #steps: readonly Step[];
  readonly #perform: (step: Step) => void;
  #nextStep = 0;
  /** The script starts when the app is first idle. */
  #stepDue: number | undefined;

  constructor(machine: Machine, steps: readonly Step[], perform: (step: Step) => void) {
    this.#machine = machine;
    this.#steps = steps;
    this.#perform = perform;
  }

  /** The first step of the script that has not run. */
  get pendingStep(): Step | undefined {
    return this.#steps[this.#nextStep];
  }

  /** Whether the script has started, and has steps to run or a wait to finish. */
  get scriptRunning(): boolean {
    return (
      this.#stepDue !== undefined && (this.pendingStep !== undefined || this.#stepDue > this.#machine.now)
    );
  }

  set(id: number, ms: number, periodMs: number): void {
    this.#insert({ id, due: this.#machine.now + ms * 1000, period: periodMs * 1000 });
  }

  clear(id: number): void {
    const index = this.#timers.findIndex((timer) => timer.id === id);
    if (index >= 0) this.#timers.splice(index, 1);
  }

  /** Moves time on to the next timer, running the script on the way. Returns the reply to Ask.Idle. */
  next(): number {
    const limit = this.limit ?? Infinity;
    this.#stepDue ??= this.#machine.now;
    for (;;) {
      const timer = this.#timers.at(0);
      const step = this.pendingStep;
      if (timer && timer.due <= limit && this.#machine.now <= limit && !(step && this.#stepDue < timer.due)) {
        return this.#fire(timer);
      }
      if (!step || this.#stepDue > limit) break;
      this.#advanceTo(this.#stepDue);
      this.#nextStep++;
      if (step.kind === "wait") this.#stepDue += Math.round(step.ms * 1000);
      else this.#perform(step);
    }
    this.#advanceTo(this.limit ?? this.#stepDue);
    return 0;
  }

  #fire(timer: Timer): number {
    this.#timers.shift();
    this.#advanceTo(timer.due);
    if (!timer.period) return -timer.id;
    // An interval keeps its phase, and skips the turns that it missed.
    timer.due += (Math.floor((this.#machine.now - timer.due) / timer.period) + 1) * timer.period;
    this.#insert(timer);
    return timer.id;
  }

  #insert(timer: Timer): void {
    this.#timers.splice(this.#timers.findLastIndex(({ due }) => due <= timer.due) + 1, 0, timer);
  }

  #advanceTo(time: number): void {
    if (time > this.#machine.now) this.#machine.advance(time - this.#machine.now);
  }
}

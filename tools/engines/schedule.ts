import { PAUSE_MICROSECONDS } from "../../host-sim/input/controls.js";
import type { Machine } from "../../host-sim/machine.js";
import type { Step } from "../../host-sim/script.js";

interface Timer {
  readonly id: number;
  /** Times are in microseconds. */
  due: number;
  readonly period: number;
  readonly isBackground: boolean;
}

/** What happens while an app is idle: its timers, what its pins report and the steps of a script, in virtual time. */
export class Schedule {
  /** When the run ends, in microseconds. Without a limit it ends when nothing is pending. */
  limit: number | undefined;
  /** Whether the last call was of a background timer. */
  wasBackground = false;
  /** When the app was first idle, which is when a script starts. */
  startedAt: number | undefined;
  readonly #machine: Machine;
  /** Soonest first; among equals, first set first. */
  readonly #timers: Timer[] = [];
  /** The devices whose callbacks are due. */
  readonly #woken = new Set<number>();
  readonly #steps: readonly Step[];
  readonly #perform: (step: Step) => number | undefined;
  #nextStep = 0;
  #stepDue: number | undefined;
  /** When the app has had time to notice the last action. Only a wait may start before then. */
  #noticedAt = 0;

  constructor(machine: Machine, steps: readonly Step[], perform: (step: Step) => number | undefined) {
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

  /** A negative period makes a background timer. */
  set(id: number, ms: number, periodMs: number): void {
    const period = Math.abs(periodMs) * 1000;
    this.#insert({ id, due: this.#machine.now + ms * 1000, period, isBackground: periodMs < 0 });
  }

  /** Has a device called back when the app is next idle, once however often this is called. */
  wake(id: number): void {
    this.#woken.add(id);
  }

  clear(id: number): void {
    this.#woken.delete(id);
    const index = this.#timers.findIndex((timer) => timer.id === id);
    if (index >= 0) this.#timers.splice(index, 1);
  }

  /** Moves time on to the next callback, running the chips and the script on the way. Returns the reply to Ask.Idle. */
  next(): number {
    const { clock } = this.#machine.wires;
    this.#stepDue ??= this.startedAt = clock.now;
    for (;;) {
      const limit = this.limit ?? Infinity;
      const end: number = this.limit ?? this.#lastDue(this.#stepDue);
      const timer = this.#timers.at(0);
      const step = this.pendingStep;
      const timerDue = timer && clock.now <= limit ? timer.due : Infinity;
      const stepDue: number = step
        ? Math.max(this.#stepDue, step.kind === "wait" ? 0 : this.#noticedAt)
        : Infinity;
      const due = Math.min(timerDue, stepDue, clock.nextDue);
      for (const id of clock.now <= limit ? this.#woken : []) {
        this.#woken.delete(id);
        this.wasBackground = false;
        return id;
      }
      if (due > end) {
        this.#advanceTo(end);
        return 0;
      }
      if (due === clock.nextDue) {
        clock.advance(Math.max(0, due - clock.now));
      } else if (timer && due === timerDue) {
        return this.#fire(timer);
      } else if (step) {
        this.#advanceTo(due);
        this.#nextStep++;
        if (step.kind === "wait") this.#stepDue += Math.round(step.ms * 1000);
        else this.#performStep(step);
      }
    }
  }

  /** A gesture starts now, even if a busy app has made it late, and the next step waits for its end. */
  #performStep(step: Step): void {
    const microseconds = this.#perform(step);
    if (microseconds === undefined) return;
    this.#stepDue = this.#machine.now + microseconds;
    this.#noticedAt = this.#stepDue + PAUSE_MICROSECONDS;
  }

  /** The time of the last thing that keeps the run going. */
  #lastDue(stepDue: number): number {
    const timer = this.#timers.findLast(({ isBackground }) => !isBackground);
    return Math.max(stepDue, this.#noticedAt, timer?.due ?? 0, this.#machine.wires.clock.busyUntil);
  }

  #fire(timer: Timer): number {
    this.#timers.shift();
    this.wasBackground = timer.isBackground;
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

// Eased changes over time. The clock runs only while something moves.
import { type Timer, clearInterval, now, setInterval } from "../platform/index.js";
import { report } from "./tree.js";
import type { Ui } from "./ui.js";

/** The progress of an animation that has ended. It starts at 0. */
export const DONE = 1024;

/** "out" starts fast and settles; "in-out" starts gently too. */
export type Easing = "linear" | "out" | "in-out";

/** How an animation runs. */
export interface AnimationOptions {
  /** How long it takes: 200 unless given. */
  readonly ms?: number;
  /** "out" unless given. */
  readonly easing?: Easing;
  /** It starts again and again, until it is stopped. */
  readonly repeats?: boolean;
  /** Called when it has run to its end. */
  readonly onEnd?: () => void;
}

const FRAME_MS = 20;

interface Animation extends AnimationOptions {
  readonly owner: object;
  readonly start: number;
  readonly step: (progress: number) => void;
}

function cube(progress: number): number {
  return (progress * progress * progress) >> 20;
}

function eased(progress: number, easing: Easing = "out"): number {
  if (easing === "linear") return progress;
  if (easing === "out") return DONE - cube(DONE - progress);
  return progress < DONE >> 1 ? cube(2 * progress) >> 1 : DONE - (cube(2 * (DONE - progress)) >> 1);
}

/** @internal */
export class Animator {
  readonly #ui: Ui;
  /** Replaced and never changed, since a step may start or stop others. */
  #running: readonly Animation[] = [];
  #timer: Timer | undefined;

  constructor(ui: Ui) {
    this.#ui = ui;
  }

  start(animation: Animation): void {
    this.stop(animation.owner);
    this.#running = [...this.#running, animation];
    this.#timer ??= setInterval(() => this.#tick(), FRAME_MS);
  }

  /** Stops an owner's animation, or all. Returns whether there was any. */
  stop(owner?: object): boolean {
    const before = this.#running;
    if (before.length === 0) return false;
    this.#running = owner ? before.filter((animation) => animation.owner !== owner) : [];
    if (this.#running.length === 0) {
      clearInterval(this.#timer);
      this.#timer = undefined;
    }
    return this.#running.length < before.length;
  }

  #tick(): void {
    const time = now();
    const running = this.#running;
    for (let i = 0; i < running.length; i++) {
      const animation = running[i];
      if (running !== this.#running && !this.#running.includes(animation)) continue;
      const { ms = 200, repeats } = animation;
      const elapsed = repeats ? (time - animation.start) % ms : time - animation.start;
      const isOver = !(elapsed < ms);
      if (isOver) this.stop(animation.owner);
      try {
        animation.step(isOver ? DONE : eased(((elapsed * DONE) / ms) | 0, animation.easing));
        if (isOver) animation.onEnd?.();
      } catch (error) {
        this.stop(animation.owner);
        report(this.#ui, error);
      }
    }
    this.#ui.flush();
  }
}

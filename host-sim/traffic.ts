import type { Clock } from "./clock.js";
import type { ProblemLog } from "./problems.js";

/** What all buses share: the count of their bytes and time, and the manner of DMA. */
export class Traffic {
  bytes = 0;
  microseconds = 0;
  readonly #clock: Clock;
  readonly #problems: ProblemLog;

  constructor(clock: Clock, problems: ProblemLog) {
    this.#clock = clock;
    this.#problems = problems;
  }

  /** Lets the time pass that `bytes` take as `cycles` of a clock at `hz`. */
  carry(bytes: number, cycles: number, hz: number): void {
    this.bytes += bytes;
    this.microseconds += this.#clock.shift(cycles, hz);
  }

  /** Waits for a transfer by DMA that began at `start`. The time since then has been spent on it too. */
  finishDma(start: number, changed: boolean, deliver: () => void): void {
    if (changed) {
      this.#problems.report(
        "error",
        "dma source",
        "A buffer was changed or freed while DMA was sending it. Leave it alone until the bus's next call returns.",
      );
    }
    this.#clock.beside(start, deliver);
  }
}

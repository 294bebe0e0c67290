/** A rule of the hardware that was broken. The message names the cause and the remedy. */
export interface Problem {
  /** Virtual time in microseconds. */
  readonly t: number;
  /** "error" for a rule that sources confirm, "warning" for one that they do not. */
  readonly severity: "error" | "warning";
  readonly message: string;
}

/** Collects problems. A driver repeats its mistake in every band, so each rule is reported only once. */
export class ProblemLog {
  readonly all: Problem[] = [];
  readonly #broken = new Set<string>();
  readonly #now: () => number;
  readonly #listener: ((problem: Problem) => void) | undefined;

  constructor(now: () => number, listener?: (problem: Problem) => void) {
    this.#now = now;
    this.#listener = listener;
  }

  /** `rule` is any text that tells this rule from the others. */
  report(severity: Problem["severity"], rule: string, message: string): void {
    if (this.#broken.has(rule)) return;
    this.#broken.add(rule);
    const problem = { t: this.#now(), severity, message };
    this.all.push(problem);
    this.#listener?.(problem);
  }
}

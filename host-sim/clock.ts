interface Alarm {
  readonly due: number;
  readonly action: () => void;
  readonly isBackground: boolean;
}

/** Virtual time in whole microseconds. What is left over of a microsecond is carried, never rounded away. */
export class Clock {
  #now = 0;
  #fraction = 0;
  /** For each bit rate, the time not yet counted, in microseconds times the rate. */
  readonly #remainders = new Map<number, number>();

  /** Soonest first; among equals, first set first. */
  readonly #alarms: Alarm[] = [];

  get now(): number {
    return this.#now;
  }

  /** When the next alarm rings, or Infinity. */
  get nextDue(): number {
    return this.#alarms.at(0)?.due ?? Infinity;
  }

  /** When the last alarm that keeps a run going rings, or 0. */
  get busyUntil(): number {
    return this.#alarms.findLast(({ isBackground }) => !isBackground)?.due ?? 0;
  }

  /**
   * Calls `action` when that much time has passed, whatever the app is doing, and returns a function that cancels it.
   * A run does not end before then, unless the alarm is in the background, as what repeats for ever must be.
   */
  after(microseconds: number, action: () => void, isBackground = false): () => void {
    const alarms = this.#alarms;
    const alarm = { due: this.#now + Math.max(0, Math.round(microseconds)), action, isBackground };
    alarms.splice(alarms.findLastIndex(({ due }) => due <= alarm.due) + 1, 0, alarm);
    return () => {
      if (alarms.includes(alarm)) alarms.splice(alarms.indexOf(alarm), 1);
    };
  }

  /** Does `work` as if it had begun at `start`, beside whatever has happened since. */
  beside(start: number, work: () => void): void {
    const resume = this.#now;
    this.#now = start;
    try {
      work();
    } finally {
      this.#runTo(Math.max(resume, this.#now));
    }
  }

  #runTo(time: number): void {
    while (this.nextDue <= time) {
      const [{ due, action }] = this.#alarms.splice(0, 1);
      this.#now = Math.max(this.#now, due);
      action();
    }
    this.#now = time;
  }

  advance(microseconds: number): void {
    if (!Number.isFinite(microseconds) || microseconds < 0) {
      throw new RangeError(`Time cannot advance by ${microseconds} µs. Give a finite number, 0 or more.`);
    }
    const total = this.#fraction + microseconds;
    this.#fraction = total % 1;
    this.#runTo(this.#now + Math.floor(total));
  }

  /** Advances by the time that `bits` take at `hz`, and returns the microseconds that passed. */
  shift(bits: number, hz: number): number {
    const scaled = bits * 1_000_000 + (this.#remainders.get(hz) ?? 0);
    const remainder = scaled % hz;
    const microseconds = (scaled - remainder) / hz;
    this.#remainders.set(hz, remainder);
    this.#runTo(this.#now + microseconds);
    return microseconds;
  }
}

/** Virtual time in whole microseconds. What is left over of a microsecond is carried, never rounded away. */
export class Clock {
  #now = 0;
  #fraction = 0;
  /** For each bit rate, the time not yet counted, in microseconds times the rate. */
  readonly #remainders = new Map<number, number>();

  get now(): number {
    return this.#now;
  }

  advance(microseconds: number): void {
    if (!Number.isFinite(microseconds) || microseconds < 0) {
      throw new RangeError(`Time cannot advance by ${microseconds} µs. Give a finite number, 0 or more.`);
    }
    const total = this.#fraction + microseconds;
    this.#now += Math.floor(total);
    this.#fraction = total % 1;
  }

  /** Advances by the time that `bits` take at `hz`, and returns the microseconds that passed. */
  shift(bits: number, hz: number): number {
    const scaled = bits * 1_000_000 + (this.#remainders.get(hz) ?? 0);
    const remainder = scaled % hz;
    const microseconds = (scaled - remainder) / hz;
    this.#remainders.set(hz, remainder);
    this.#now += microseconds;
    return microseconds;
  }
}

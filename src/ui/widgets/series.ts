import { GgiError } from "../../error.js";
import { signal } from "../signal.js";

const MOST_SAMPLES = 2000;

/** The latest samples of something that is measured, for a chart. Each takes 4 bytes, and keeps 7 digits. */
export class Series {
  /** A ring. A place that has no sample holds NaN. @internal */
  readonly samples: Float32Array;
  /** @internal */
  readonly bytes: Uint8Array;
  /** Where the next sample goes; from the second lap on, plus the capacity. @internal */
  readonly next = signal(0);

  /** @internal */
  constructor(capacity: number) {
    if (!Number.isInteger(capacity) || capacity < 1 || capacity > MOST_SAMPLES)
      throw new GgiError(
        "argument",
        `A chart holds 1 to ${MOST_SAMPLES} samples in a series, not ${String(capacity)}.`,
      );
    this.samples = new Float32Array(capacity).fill(NaN);
    this.bytes = new Uint8Array(this.samples.buffer);
  }

  /** The most samples that it keeps. */
  get capacity(): number {
    return this.samples.length;
  }

  /** How many samples it has. Whoever reads this, or calls `at`, follows it as a signal. */
  get length(): number {
    return Math.min(this.next.value, this.capacity);
  }

  /** A sample, counted from the oldest; -1 is the newest. */
  at(index: number): number | undefined {
    const { length } = this;
    const from = Math.trunc(index) + (index < 0 ? length : 0);
    return from >= 0 && from < length
      ? this.samples[(this.next.value - length + from) % this.capacity]
      : undefined;
  }

  /** Adds a sample, in place of the oldest once it is full. NaN leaves a gap. */
  push(value: number): void {
    const { capacity, next } = this;
    const at = next.peek();
    const after = at + 1 < 2 * capacity ? at + 1 : capacity;
    this.samples[at % capacity] = value;
    if (after === at) next.changed();
    else next.value = after;
  }

  /** Drops all its samples. */
  clear(): void {
    this.samples.fill(NaN);
    this.next.value = 0;
  }
}

/** Makes an empty series that keeps the latest `capacity` samples. */
export function series(capacity: number): Series {
  return new Series(capacity);
}

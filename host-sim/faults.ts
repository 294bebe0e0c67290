import type { Level, Pins } from "./pins.js";

export type BusKind = "spi" | "i2c" | "i80";

/** Faults of the hardware, for tests of what a driver does about them. */
export class Faults {
  readonly #pins: Pins;
  readonly #missing = new Set<string>();
  readonly #failing = new Map<BusKind, { after: number; count: number }>();

  constructor(pins: Pins) {
    this.#pins = pins;
  }

  /** Takes the chip of that name, in either case, off its bus; or puts it back. */
  unplug(chip: string, isMissing = true): void {
    if (isMissing) this.#missing.add(chip.toLowerCase());
    else this.#missing.delete(chip.toLowerCase());
  }

  /** Shorts a pin's wire to `level`; undefined mends it. */
  stick(pin: number, level: Level): void {
    this.#pins.stick(pin, level);
  }

  /**
   * Lets `after` more writes on that kind of bus through, and has the next `count` send nothing and throw. An engine
   * in another thread waits for a write's outcome only if this has been called, with any count, before it opened the bus.
   */
  failWrites(bus: BusKind, { after = 0, count = 1 } = {}): void {
    this.#failing.set(bus, { after, count });
  }

  get writesMayFail(): boolean {
    return this.#failing.size > 0;
  }

  isMissing(chip: string): boolean {
    return this.#missing.size > 0 && this.#missing.has(chip.toLowerCase());
  }

  /** A bus calls this before each write. */
  checkWrite(bus: BusKind): void {
    const plan = this.#failing.get(bus);
    if (plan && plan.after-- <= 0 && plan.count-- > 0)
      throw new Error(`The ${bus.toUpperCase()} write failed.`);
  }
}

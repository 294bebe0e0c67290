// ECMA-419's PWM, Analog and PulseCount, with the ESP32's limits.
import type { Pins } from "./pins.js";

abstract class Peripheral {
  protected readonly pins: Pins;
  protected readonly held: readonly number[];

  constructor(pins: Pins, held: readonly number[], owner: string) {
    pins.claim(held, owner);
    this.pins = pins;
    this.held = held;
  }

  close(): void {
    for (const pin of this.held) this.pins.release(pin);
  }
}

export class PwmOutput extends Peripheral {
  readonly resolution: number;

  constructor(pins: Pins, pin: number, resolution = 10) {
    if (!Number.isInteger(resolution) || resolution < 1 || resolution > 14) {
      throw new RangeError(`PWM cannot have a resolution of ${resolution} bits. Give 1 to 14.`);
    }
    super(pins, [pin], "a PWM");
    this.resolution = resolution;
    this.write(0);
  }

  write(value: number): void {
    const most = 2 ** this.resolution - 1;
    if (value < 0 || value > most) throw new RangeError(`PWM cannot be set to ${value}. Give 0 to ${most}.`);
    this.pins.drive(this.held[0], value > 0 ? 1 : 0, value / most);
  }
}

export class AnalogInput extends Peripheral {
  readonly resolution = 12;

  constructor(pins: Pins, pin: number) {
    super(pins, [pin], "an Analog");
  }

  read(): number {
    return Math.round(Math.min(1, Math.max(0, this.pins.voltage(this.held[0]))) * 4095);
  }
}

/** Counts every edge of both pins, which it pulls up, in 16 bits. */
export class PulseCounter extends Peripheral {
  #count = 0;
  readonly #unwatch: (() => void)[];

  constructor(pins: Pins, signal: number, control: number, onChange?: () => void) {
    super(pins, [signal, control], "a PulseCount");
    for (const pin of this.held) pins.pullInside(pin, 1);
    this.#unwatch = this.held.map((pin) =>
      pins.watchEdges(pin, () => {
        const differ = pins.level(signal) !== pins.level(control);
        this.write(this.#count + (differ === (pin === signal) ? 1 : -1));
        onChange?.();
      }),
    );
  }

  read(): number {
    return this.#count;
  }

  write(count: number): void {
    this.#count = (count << 16) >> 16;
  }

  override close(): void {
    for (const stop of this.#unwatch) stop();
    super.close();
  }
}

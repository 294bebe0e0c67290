/** The level of a wire; undefined when nothing drives or pulls it. */
export type Level = 0 | 1 | undefined;

/** The modes of ECMA-419's Digital class, with the ESP32's numbers. */
const PinMode = {
  Input: 0,
  InputPullUp: 1,
  InputPullDown: 2,
  InputPullUpDown: 3,
  Output: 8,
  OutputOpenDrain: 9,
} as const;

const MODES: readonly number[] = Object.values(PinMode);

interface Claim {
  readonly owner: string;
  /** Set for a pin opened as a Digital. */
  mode?: number;
  level: Level;
  /** The microcontroller's own resistor. */
  pull?: Level;
  /** Set while PWM drives the pin. */
  duty?: number;
}

type Watcher = (level: Level) => void;

/** The wires at the microcontroller's pins: who holds each pin, what drives the wire, and its level. */
export class Pins {
  readonly #claims = new Map<number, Claim>();
  /** For each pin, what each chip on it drives. */
  readonly #outside = new Map<number, Map<unknown, Level>>();
  readonly #resistors = new Map<number, Level>();
  readonly #stuck = new Map<number, Level>();
  readonly #voltages = new Map<number, () => number>();
  readonly #levels = new Map<number, Level>();
  readonly #watchers = new Map<number, Set<Watcher>>();
  readonly #readers = new Map<number, () => void>();

  level(pin: number): Level {
    return this.#levels.get(pin);
  }

  /** What the microcontroller itself drives. */
  output(pin: number): Level {
    return this.#claims.get(pin)?.level;
  }

  /** The share of the time for which the wire is high, from 0 to 1. */
  duty(pin: number): number | undefined {
    return this.#stuck.get(pin) ?? this.#claims.get(pin)?.duty ?? this.level(pin);
  }

  /** The wire's voltage as a share of the supply's. */
  voltage(pin: number): number {
    return this.#stuck.get(pin) ?? this.#voltages.get(pin)?.() ?? this.level(pin) ?? 0;
  }

  /** Calls `watcher` at each change of the level, and returns a function that stops that. */
  watch(pin: number, watcher: Watcher): () => void {
    const watchers = this.#watchers.get(pin) ?? new Set();
    this.#watchers.set(pin, watchers.add(watcher));
    return () => void watchers.delete(watcher);
  }

  /** Calls `reader` before each read of the pin as a Digital, so that time can pass while a driver polls it. */
  watchReads(pin: number, reader: () => void): void {
    this.#readers.set(pin, reader);
  }

  /** As `watch`, for the level as an input reads it: a floating wire is low. */
  watchEdges(pin: number, watcher: (level: 0 | 1) => void): () => void {
    let last = this.level(pin) ?? 0;
    return this.watch(pin, (level = 0) => {
      if (level !== last) watcher((last = level));
    });
  }

  /** Sets what `chip`, which is any value that tells it from the others, drives on the wire. Low wins among chips. */
  driveFrom(chip: unknown, pin: number, level: Level): void {
    this.#outside.set(pin, (this.#outside.get(pin) ?? new Map<unknown, Level>()).set(chip, level));
    this.#settle(pin);
  }

  /** Fits a resistor on the board, which holds the wire at `level` while nothing drives it. */
  pull(pin: number, level: Level): void {
    this.#resistors.set(pin, level);
    this.#settle(pin);
  }

  /** Connects an analogue source, which gives a share of the supply voltage. */
  supply(pin: number, source: () => number): void {
    this.#voltages.set(pin, source);
  }

  /** Shorts the wire to `level`, whatever drives it; undefined mends it. */
  stick(pin: number, level: Level): void {
    this.#stuck.set(pin, level);
    this.#settle(pin);
  }

  #settle(pin: number): void {
    const claim = this.#claims.get(pin);
    const driven = [...(this.#outside.get(pin)?.values() ?? [])];
    const outside = ([0, 1] as const).find((level) => driven.includes(level));
    const level = this.#stuck.get(pin) ?? claim?.level ?? outside ?? this.#resistors.get(pin) ?? claim?.pull;
    if (level === this.level(pin)) return;
    this.#levels.set(pin, level);
    for (const watcher of this.#watchers.get(pin) ?? []) watcher(level);
  }

  /** Claims all of `pins`, or throws and claims none. */
  claim(pins: readonly number[], owner: string): void {
    pins.forEach((pin, index) => {
      if (!Number.isInteger(pin) || pin < 0 || pin > 63) {
        throw new RangeError(`There is no pin ${pin}. Give a GPIO number from 0 to 63.`);
      }
      const holder = pins.indexOf(pin) < index ? owner : this.#claims.get(pin)?.owner;
      if (holder) throw new Error(`Pin ${pin} is in use by ${holder}. Close that first, or use another pin.`);
    });
    for (const pin of pins) this.#claims.set(pin, { owner, level: undefined });
  }

  /** Sets what the microcontroller drives on a claimed pin; with `duty`, by PWM. */
  drive(pin: number, level: Level, duty?: number): void {
    const claim = this.#claims.get(pin);
    if (!claim) return;
    claim.level = level;
    claim.duty = duty;
    this.#settle(pin);
  }

  /** Switches on the microcontroller's resistor at a claimed pin. */
  pullInside(pin: number, level: Level): void {
    const claim = this.#claims.get(pin);
    if (claim) claim.pull = level;
    this.#settle(pin);
  }

  release(pin: number): void {
    this.#claims.delete(pin);
    this.#settle(pin);
  }

  open(pin: number, mode: number, initialValue: number): void {
    if (!MODES.includes(mode)) {
      throw new RangeError(`${mode} is not a pin mode. Use Digital.Input, Digital.Output or their like.`);
    }
    this.claim([pin], "a Digital");
    this.#claims.set(pin, { owner: "a Digital", mode, level: undefined });
    if (mode >= PinMode.Output) this.write(pin, initialValue);
    else if (mode === PinMode.InputPullUp) this.pullInside(pin, 1);
    else if (mode === PinMode.InputPullDown) this.pullInside(pin, 0);
  }

  write(pin: number, value: number): void {
    const mode = this.#modeOf(pin);
    if (mode < PinMode.Output) throw new Error(`Pin ${pin} is an input. Open it as an output to write it.`);
    const high = mode === PinMode.OutputOpenDrain ? undefined : 1;
    this.drive(pin, value ? high : 0);
  }

  read(pin: number): number {
    if (this.#modeOf(pin) >= PinMode.Output) {
      throw new Error(`Pin ${pin} is an output. Open it as an input to read it.`);
    }
    this.#readers.get(pin)?.();
    return this.level(pin) ?? 0;
  }

  /** Closing twice is allowed, as in ECMA-419. */
  close(pin: number): void {
    if (this.#claims.get(pin)?.mode !== undefined) this.release(pin);
  }

  #modeOf(pin: number): number {
    const mode = this.#claims.get(pin)?.mode;
    if (mode === undefined) throw new Error(`Pin ${pin} is not open. Open it as a Digital first.`);
    return mode;
  }
}

/** The level of a wire; undefined when nothing drives or pulls it. */
export type Level = 0 | 1 | undefined;

/** The modes of ECMA-419's Digital class, with the ESP32's numbers. */
export const PinMode = {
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
}

/** The microcontroller's pins: who holds each, and its level. */
export class Pins {
  readonly #claims = new Map<number, Claim>();
  readonly #onChange: (pin: number, level: Level) => void;

  constructor(onChange: (pin: number, level: Level) => void) {
    this.#onChange = onChange;
  }

  level(pin: number): Level {
    return this.#claims.get(pin)?.level;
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

  /** Sets the level of a claimed pin. */
  drive(pin: number, level: Level): void {
    const claim = this.#claims.get(pin);
    if (!claim || claim.level === level) return;
    claim.level = level;
    this.#onChange(pin, level);
  }

  release(pin: number): void {
    this.drive(pin, undefined);
    this.#claims.delete(pin);
  }

  open(pin: number, mode: number, initialValue: number): void {
    if (!MODES.includes(mode)) {
      throw new RangeError(`${mode} is not a pin mode. Use Digital.Input, Digital.Output or their like.`);
    }
    this.claim([pin], "a Digital");
    this.#claims.set(pin, { owner: "a Digital", mode, level: undefined });
    if (mode >= PinMode.Output) this.write(pin, initialValue);
    else if (mode === PinMode.InputPullUp) this.drive(pin, 1);
    else if (mode === PinMode.InputPullDown) this.drive(pin, 0);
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

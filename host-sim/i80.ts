import type { I80Options } from "../src/platform/io.js";
import type { Wires } from "./wires.js";

const MAX_HZ = 40_000_000;
const MAX_PARAMETERS = 32;

/** A chip on a parallel bus. It checks `from` against its own wiring. The clock stands at the first strobe. */
export interface I80Chip {
  readonly name: string;
  command(from: I80Options, code: number): void;
  /** A command's parameters, or what DMA sent: on 16 bits, the high byte of each word first. */
  data(from: I80Options, bytes: Readonly<Uint8Array>): void;
}

function pinsOf({ data, write, dc, select, read }: I80Options): number[] {
  return [...data, write, dc, select, read].filter((pin) => pin !== undefined);
}

/** The one parallel bus of an ESP32, as esp_lcd drives it. */
export class I80Host {
  readonly #wires: Wires;
  #chip: I80Chip | undefined;
  #options: I80Options | undefined;
  #startedAt = 0;

  constructor(wires: Wires) {
    this.#wires = wires;
  }

  attach(chip: I80Chip): void {
    this.#chip = chip;
  }

  open(options: I80Options): void {
    const { data, hz } = options;
    if (this.#options) throw new Error("The parallel bus is in use. Close that first.");
    if (data?.length !== 8 && data?.length !== 16) {
      throw new RangeError(`A parallel bus cannot have ${data?.length ?? 0} data pins. Give 8 or 16.`);
    }
    if (!Number.isInteger(hz) || hz < 1 || hz > MAX_HZ) {
      throw new RangeError(`A parallel bus cannot run at ${hz} Hz. Give a whole number from 1 to ${MAX_HZ}.`);
    }
    this.#wires.pins.claim(pinsOf(options), "a parallel bus");
    if (options.read !== undefined) this.#wires.pins.drive(options.read, 1);
    this.#options = { ...options };
  }

  command(code: number, parameters: Readonly<Uint8Array>): void {
    const options = this.#open();
    const { length } = parameters;
    if (length > MAX_PARAMETERS) {
      throw new RangeError(
        `A command cannot have ${length} parameters on a parallel bus. The limit is ${MAX_PARAMETERS}.`,
      );
    }
    this.#wires.faults.checkWrite("i80");
    this.#listener()?.command(options, code & 0xff);
    this.#wires.traffic.carry(1, 1, options.hz);
    if (length > 0) this.#listener()?.data(options, parameters);
    this.#wires.traffic.carry(length, length, options.hz);
  }

  /** Begins a transfer by DMA, which `finish` ends. */
  start(length: number): void {
    if (this.#open().data.length === 16 && length % 2) {
      throw new RangeError(`A 16-bit bus cannot send ${length} bytes. Send whole words.`);
    }
    this.#wires.faults.checkWrite("i80");
    this.#startedAt = this.#wires.now();
  }

  finish(bytes: Readonly<Uint8Array>, changed = false): void {
    const options = this.#open();
    const { traffic } = this.#wires;
    traffic.finishDma(this.#startedAt, changed, () => {
      this.#listener()?.data(options, bytes);
      traffic.carry(bytes.length, (bytes.length * 8) / options.data.length, options.hz);
    });
  }

  close(): void {
    for (const pin of this.#options ? pinsOf(this.#options) : []) this.#wires.pins.release(pin);
    this.#options = undefined;
  }

  #listener(): I80Chip | undefined {
    return this.#chip && !this.#wires.faults.isMissing(this.#chip.name) ? this.#chip : undefined;
  }

  #open(): I80Options {
    if (!this.#options) throw new Error("The parallel bus is not open. Open it again before using it.");
    return this.#options;
  }
}

import type { I2cOptions } from "../src/platform/io.js";
import type { Wires } from "./wires.js";

const MAX_HZ = 1_000_000;
const TIMEOUT_MS = 400;
/** Eight bits and the acknowledgement. */
const BYTE_CYCLES = 9;

/** A chip on I2C wires. */
export interface I2cChip {
  readonly name: string;
  readonly wiring: Pick<I2cOptions, "data" | "clock">;
  /** Whether it acknowledges that address now. */
  answers(address: number): boolean;
  /** The bytes of one write, after the address. The clock stands at the start of the first. */
  write(bytes: Readonly<Uint8Array>, from: I2cOptions): void;
  /** Fills `bytes`. A chip without this does not acknowledge a read. */
  read?(bytes: Uint8Array): void;
}

function hex(address: number): string {
  return `0x${address.toString(16).toUpperCase().padStart(2, "0")}`;
}

/** ECMA-419's I2C class as the Moddable SDK implements it on the ESP32. */
export class I2cHost {
  readonly #instances = new Map<number, I2cOptions>();
  #nextHandle = 1;
  readonly #wires: Wires;
  readonly #chips: I2cChip[] = [];

  constructor(wires: Wires) {
    this.#wires = wires;
  }

  attach(chip: I2cChip): void {
    this.#chips.push(chip);
  }

  /** Instances share their pins if their addresses differ. */
  open(options: I2cOptions): number {
    const { data, clock, address, hz } = options;
    if (!Number.isInteger(address) || address < 0 || address > 127) {
      throw new RangeError(`There is no I2C address ${address}. Give its 7 bits, from 0 to 127.`);
    }
    if (!Number.isInteger(hz) || hz < 1 || hz > MAX_HZ) {
      throw new RangeError(`I2C cannot run at ${hz} Hz. Give a whole number from 1 to ${MAX_HZ}.`);
    }
    const sharers = this.#sharers(options);
    if (sharers.some((other) => other.address === address)) {
      throw new Error(`I2C address ${hex(address)} is in use. Close that first.`);
    }
    if (!sharers.length) this.#wires.pins.claim([data, clock], "an I2C bus");
    this.#instances.set(this.#nextHandle, { ...options });
    return this.#nextHandle++;
  }

  /** Whether a chip acknowledges the address. */
  probe(handle: number): boolean {
    return this.#address(this.#instance(handle), false) !== undefined;
  }

  /** Writes `out` if it is given, then reads `count` bytes if that is not 0. Throws if no chip acknowledges. */
  transfer(handle: number, out: Readonly<Uint8Array> | undefined, count: number): Uint8Array {
    const options = this.#instance(handle);
    const { faults, traffic } = this.#wires;
    const reach = (reads: boolean): I2cChip => {
      const chip = this.#address(options, reads);
      if (!chip) throw new Error(`No chip acknowledged I2C address ${hex(options.address)}.`);
      return chip;
    };
    const answer = new Uint8Array(count).fill(0xff);
    if (out) {
      faults.checkWrite("i2c");
      reach(false).write(out, options);
      traffic.carry(out.length, out.length * BYTE_CYCLES, options.hz);
    }
    if (count > 0) {
      reach(true).read?.(answer);
      traffic.carry(count, count * BYTE_CYCLES, options.hz);
    }
    return answer;
  }

  close(handle: number): void {
    const options = this.#instances.get(handle);
    this.#instances.delete(handle);
    if (!options || this.#sharers(options).length) return;
    for (const pin of [options.data, options.clock]) this.#wires.pins.release(pin);
  }

  /** Sends the address. The start and the stop count a cycle each. */
  #address(options: I2cOptions, reads: boolean): I2cChip | undefined {
    const { pins, clock, faults, traffic } = this.#wires;
    const low = [options.data, options.clock].find((pin) => pins.level(pin) === 0);
    if (low !== undefined) {
      clock.advance((options.timeout ?? TIMEOUT_MS) * 1000);
      throw new Error(`The I2C transfer timed out: pin ${low} is held low.`);
    }
    traffic.carry(1, BYTE_CYCLES + 2, options.hz);
    return this.#chips.find(
      (chip) =>
        chip.wiring.data === options.data &&
        chip.wiring.clock === options.clock &&
        !faults.isMissing(chip.name) &&
        (!reads || chip.read) &&
        chip.answers(options.address),
    );
  }

  #sharers({ data, clock }: I2cOptions): I2cOptions[] {
    return [...this.#instances.values()].filter((other) => other.data === data && other.clock === clock);
  }

  #instance(handle: number): I2cOptions {
    const options = this.#instances.get(handle);
    if (!options) throw new Error("This I2C bus is not open. Open it again before using it.");
    return options;
  }
}

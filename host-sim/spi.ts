import type { SpiOptions } from "../src/platform/io.js";
import type { Clock } from "./clock.js";
import type { Pins } from "./pins.js";
import type { ProblemLog } from "./problems.js";

const MAX_HZ = 40_000_000;
const MAX_WRITE = 65_535;

/** A chip on the board. It is offered every transfer, and decides from the pins whether it hears it. */
export interface SpiListener {
  /** Takes some of `bytes`, at least one, and returns how many. The clock stands at the start of the first. */
  receive(from: SpiOptions, bytes: Readonly<Uint8Array>): number;
}

interface Instance {
  readonly options: SpiOptions;
  /** False for an instance that the SDK would leave without a bus. */
  readonly connected: boolean;
}

function pinsOf(options: SpiOptions): number[] {
  const optional = [options.in, options.select].filter((pin) => pin !== undefined);
  return [options.clock, options.out, ...optional];
}

function checkOptions({ port, hz, mode = 0 }: SpiOptions): void {
  if (port !== 1 && port !== 2) {
    throw new RangeError(`There is no SPI port ${port}. Use 1 (SPI2) or 2 (SPI3).`);
  }
  if (!Number.isInteger(hz) || hz < 1 || hz > MAX_HZ) {
    throw new RangeError(`SPI cannot run at ${hz} Hz. Give a whole number from 1 to ${MAX_HZ}.`);
  }
  if (![0, 1, 2, 3].includes(mode)) throw new RangeError(`There is no SPI mode ${mode}. Use 0, 1, 2 or 3.`);
}

/** ECMA-419's SPI class as the Moddable SDK implements it on the ESP32. */
export class SpiHost {
  bytes = 0;
  microseconds = 0;
  readonly #instances = new Map<number, Instance>();
  #nextHandle = 1;
  readonly #pins: Pins;
  readonly #clock: Clock;
  readonly #problems: ProblemLog;
  readonly #listener: SpiListener;

  constructor(pins: Pins, clock: Clock, problems: ProblemLog, listener: SpiListener) {
    this.#pins = pins;
    this.#clock = clock;
    this.#problems = problems;
    this.#listener = listener;
  }

  open(options: SpiOptions): number {
    checkOptions(options);
    this.#pins.claim(pinsOf(options), "an SPI bus");
    const connected = this.#instances.size === 0;
    if (!connected) {
      this.#problems.report(
        "error",
        "second bus",
        "A second SPI instance was opened. The Moddable SDK starts only the first, so this one sends nothing. " +
          "Share one instance and drive each chip select as a Digital.",
      );
    }
    if (options.select !== undefined) this.#pins.drive(options.select, 1);
    this.#instances.set(this.#nextHandle, { options: { ...options }, connected });
    return this.#nextHandle++;
  }

  write(handle: number, bytes: Readonly<Uint8Array>): void {
    const { options, connected } = this.#instance(handle);
    if (bytes.length > MAX_WRITE) {
      throw new RangeError(
        `An SPI write of ${bytes.length} bytes is too long. Send at most ${MAX_WRITE} a call.`,
      );
    }
    if (!connected) return;
    if (options.select !== undefined) this.#pins.drive(options.select, 0);
    for (let sent = 0; sent < bytes.length;) {
      const count = this.#listener.receive(options, sent ? bytes.subarray(sent) : bytes);
      sent += count;
      this.bytes += count;
      this.microseconds += this.#clock.shift(count * 8, options.hz);
    }
  }

  flush(handle: number, deselect: boolean): void {
    const { select } = this.#instance(handle).options;
    if (deselect && select !== undefined) this.#pins.drive(select, 1);
  }

  /** Closing twice is allowed, as in ECMA-419. */
  close(handle: number): void {
    const instance = this.#instances.get(handle);
    if (!instance) return;
    this.#instances.delete(handle);
    for (const pin of pinsOf(instance.options)) this.#pins.release(pin);
  }

  #instance(handle: number): Instance {
    const instance = this.#instances.get(handle);
    if (!instance) throw new Error("This SPI bus is not open. Open it again before using it.");
    return instance;
  }
}

import type { SpiOptions } from "../src/platform/io.js";
import type { Wires } from "./wires.js";

const MAX_HZ = 40_000_000;
const MAX_DMA_HZ = 80_000_000;
const MAX_WRITE = 65_535;

/** A chip on SPI wires. It is offered what is sent while it is selected; and, if no chip is, whatever it might miss. */
export interface SpiChip {
  readonly name: string;
  readonly wiring: Pick<SpiOptions, "clock" | "out" | "in" | "select" | "active">;
  /**
   * Takes some of `bytes`, at least one, and returns how many. The clock stands at the start of the first. If the
   * microcontroller listens, the chip may write as many to `answer`.
   */
  receive(from: SpiOptions, bytes: Readonly<Uint8Array>, answer?: Uint8Array): number;
}

interface Instance {
  readonly options: SpiOptions;
  readonly isDma: boolean;
  /** False for an instance that the SDK would leave without a bus. */
  readonly connected: boolean;
  /** When its transfer by DMA began. */
  startedAt: number;
}

function defined(...pins: (number | undefined)[]): number[] {
  return pins.filter((pin) => pin !== undefined);
}

function checkOptions({ port, hz, mode = 0 }: SpiOptions, maxHz: number): void {
  if (port !== 1 && port !== 2) {
    throw new RangeError(`There is no SPI port ${port}. Use 1 (SPI2) or 2 (SPI3).`);
  }
  if (!Number.isInteger(hz) || hz < 1 || hz > maxHz) {
    throw new RangeError(`SPI cannot run at ${hz} Hz. Give a whole number from 1 to ${maxHz}.`);
  }
  if (![0, 1, 2, 3].includes(mode)) throw new RangeError(`There is no SPI mode ${mode}. Use 0, 1, 2 or 3.`);
}

/** ECMA-419's SPI class as the Moddable SDK implements it on the ESP32, and our DmaSPI. */
export class SpiHost {
  readonly #instances = new Map<number, Instance>();
  #nextHandle = 1;
  readonly #wires: Wires;
  readonly #chips: SpiChip[] = [];

  constructor(wires: Wires) {
    this.#wires = wires;
  }

  attach(chip: SpiChip): void {
    this.#chips.push(chip);
    const { select, clock } = chip.wiring;
    if (select !== undefined) this.#wires.pins.watch(select, () => this.#selected(clock));
  }

  open(options: SpiOptions, isDma = false): number {
    checkOptions(options, isDma ? MAX_DMA_HZ : MAX_HZ);
    const { port, clock, out } = options;
    const others = [...this.#instances.values()];
    const sharer = others.find((other) => other.options.port === port && (isDma || other.isDma));
    if (sharer) {
      const first = sharer.options;
      if (sharer.isDma !== isDma)
        throw new Error(`SPI port ${port} is in use. Only DmaSPI devices can share it.`);
      if (first.clock !== clock || first.out !== out || first.in !== options.in) {
        throw new Error(
          `SPI port ${port} is open on other pins. Give all its chips the same clock, out and in.`,
        );
      }
    }
    const pins = sharer ? defined(options.select) : defined(clock, out, options.in, options.select);
    this.#wires.pins.claim(pins, "an SPI bus");
    const connected = isDma || others.every((other) => other.isDma);
    if (!connected) {
      this.#wires.problems.report(
        "error",
        "second bus",
        "A second SPI instance was opened. The Moddable SDK starts only the first, so this one sends nothing. " +
          "Use DmaSPI, or share one instance and drive each chip select as a Digital.",
      );
    }
    this.#select(options, false);
    this.#instances.set(this.#nextHandle, { options: { ...options }, isDma, connected, startedAt: 0 });
    return this.#nextHandle++;
  }

  write(handle: number, bytes: Readonly<Uint8Array>): void {
    this.start(handle, bytes.length);
    this.#shift(this.#instance(handle), bytes);
  }

  /** Sends `bytes`, and returns what came back. A wire that no chip drives reads as ones. */
  transfer(handle: number, bytes: Readonly<Uint8Array>): Uint8Array {
    const instance = this.#instance(handle);
    const pin = instance.options.in;
    if (pin === undefined) throw new Error('This SPI bus cannot read. Give it an "in" pin.');
    const answer = new Uint8Array(bytes.length).fill(0xff);
    this.start(handle, bytes.length);
    this.#shift(instance, bytes, answer);
    const held = this.#wires.pins.level(pin);
    return held === undefined ? answer : answer.fill(held * 0xff);
  }

  /** Selects the chip for a transfer. After this alone, `finish` makes it one by DMA. */
  start(handle: number, length: number): void {
    const instance = this.#instance(handle);
    if (length > MAX_WRITE) {
      throw new RangeError(`An SPI write of ${length} bytes is too long. Send at most ${MAX_WRITE} a call.`);
    }
    this.#wires.faults.checkWrite("spi");
    instance.startedAt = this.#wires.now();
    if (instance.connected) this.#select(instance.options, true);
  }

  /** The chip hears the bytes with its other pins as they are now, so one that changed too early does harm. */
  finish(handle: number, bytes: Readonly<Uint8Array>, changed = false): void {
    const instance = this.#instance(handle);
    this.#wires.traffic.finishDma(instance.startedAt, changed, () => this.#shift(instance, bytes));
  }

  flush(handle: number, deselect: boolean): void {
    const { options } = this.#instance(handle);
    if (deselect) this.#select(options, false);
  }

  /** Closing twice is allowed, as in ECMA-419. */
  close(handle: number): void {
    const { options } = this.#instances.get(handle) ?? {};
    if (!options) return;
    this.#instances.delete(handle);
    const isShared = [...this.#instances.values()].some((other) => other.options.clock === options.clock);
    const shared = isShared ? [] : defined(options.clock, options.out, options.in);
    for (const pin of [...shared, ...defined(options.select)]) this.#wires.pins.release(pin);
  }

  #select({ select, active = 0 }: SpiOptions, isSelected: boolean): void {
    if (select !== undefined) this.#wires.pins.drive(select, isSelected === Boolean(active) ? 1 : 0);
  }

  /** The chips on a clock wire that are listening. More than one is reported. */
  #selected(clock: number): SpiChip[] {
    const { pins, problems } = this.#wires;
    const chips = this.#chips.filter(
      ({ wiring: { select, active = 0, clock: own } }) =>
        own === clock && (select === undefined || pins.level(select) === active),
    );
    if (chips.length > 1) {
      const names = chips.map(({ name }) => name).join(" and ");
      problems.report(
        "error",
        `two selected: ${names}`,
        `${names} are selected at once on one SPI bus. Call flush(true) on one before using the other.`,
      );
    }
    return chips;
  }

  #shift({ options, connected }: Instance, bytes: Readonly<Uint8Array>, answer?: Uint8Array): void {
    if (!connected) return;
    const { pins, faults, traffic } = this.#wires;
    const selected = this.#selected(options.clock);
    // With nobody selected, a chip may be miswired, and is given the chance to say so.
    const mayMiss = ({ wiring: { select, active = 0 } }: SpiChip): boolean =>
      select === undefined || pins.level(select) !== 1 - active;
    const chips = (selected.length ? selected : this.#chips.filter(mayMiss)).filter(
      ({ name }) => !faults.isMissing(name),
    );
    const offer = (chip: SpiChip, start: number, end: number): number => {
      const heard = chip.wiring.in === options.in ? answer?.subarray(start, end) : undefined;
      return chip.receive(options, bytes.subarray(start, end), heard);
    };
    for (let sent = 0; sent < bytes.length;) {
      // The first chip sets the pace, and the others keep up.
      const end = chips.length ? sent + offer(chips[0], sent, bytes.length) : bytes.length;
      for (const chip of chips.slice(1)) for (let at = sent; at < end;) at += offer(chip, at, end);
      traffic.carry(end - sent, (end - sent) * 8, options.hz);
      sent = end;
    }
  }

  #instance(handle: number): Instance {
    const instance = this.#instances.get(handle);
    if (!instance) throw new Error("This SPI bus is not open. Open it again before using it.");
    return instance;
  }
}

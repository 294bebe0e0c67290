import type { I2cTouchWiring } from "../../drivers/input/wiring.js";
import type { I2cChip } from "../i2c.js";
import type { Level } from "../pins.js";
import type { Wires } from "../wires.js";
import { type Finger, sense, type Size, type TouchChip } from "./finger.js";

const SCAN_MICROSECONDS = 10_000;

/** A finger as a scan found it. */
export interface Contact {
  readonly id: number;
  readonly x: number;
  readonly y: number;
  readonly isNew: boolean;
}

export interface Traits {
  readonly name: string;
  readonly fingers: number;
  /** The bytes of a register's address. */
  readonly addressBytes: number;
  /** The shortest reset pulse, and the time after it until the chip is ready. */
  readonly resetMs: number;
  readonly startMs: number;
}

/** What capacitive touch chips share: registers behind I2C, a reset line, and a scan every 10 ms while touched. */
export abstract class CapacitiveChip implements I2cChip, TouchChip {
  readonly name: string;
  readonly wiring: I2cTouchWiring;
  protected readonly wires: Wires;
  protected readonly size: Size;
  protected readonly registers = new Map<number, number>();
  /** When it last left reset. It was powered long before the app started. */
  protected startedAt = -Infinity;
  readonly #traits: Traits;
  #pointer = 0;
  #fingers: ReadonlyMap<number, Finger> = new Map();
  /** The chip's number for each finger that the last scan found. */
  #ids = new Map<number, number>();
  #isScanning = false;
  #resetAt: number | undefined;

  constructor(traits: Traits, wiring: I2cTouchWiring, size: Size, wires: Wires) {
    this.name = traits.name;
    this.#traits = traits;
    this.wiring = wiring;
    this.size = size;
    this.wires = wires;
    wires.i2c.attach(this);
    if (wiring.reset !== undefined) wires.pins.watch(wiring.reset, (level) => this.#holdReset(level === 0));
  }

  /** Sets the registers as they are after a reset. */
  protected abstract restart(): void;
  protected abstract hasAddress(address: number): boolean;
  /** Publishes a scan, and returns whether it wants another even if nothing touches it. */
  protected abstract publish(contacts: readonly Contact[]): boolean;

  protected store(register: number, value: number): void {
    this.registers.set(register, value);
  }

  protected put(first: number, values: readonly number[]): void {
    values.forEach((value, index) => this.registers.set(first + index, value & 0xff));
  }

  protected signal(level: Level): void {
    const { interrupt } = this.wiring;
    if (interrupt !== undefined) this.wires.pins.driveFrom(this, interrupt, level);
  }

  protected pulse(microseconds: number): void {
    this.signal(0);
    this.wires.clock.after(microseconds, () => this.signal(1), true);
  }

  protected warn(rule: string, message: string): void {
    this.wires.problems.report("warning", `${this.name} ${rule}`, `${this.name}: ${message}`);
  }

  #holdReset(isHeld: boolean): void {
    const now = this.wires.now();
    const { resetMs } = this.#traits;
    if (isHeld) this.#resetAt = now;
    if (isHeld || this.#resetAt === undefined) return;
    const ms = (now - this.#resetAt) / 1000;
    if (ms < resetMs) this.warn("reset", `its reset was held for ${ms} ms. Hold it for ${resetMs} ms.`);
    this.#resetAt = undefined;
    this.startedAt = now;
    this.registers.clear();
    this.restart();
  }

  answers(address: number): boolean {
    if (this.#resetAt !== undefined || !this.hasAddress(address)) return false;
    const ms = (this.wires.now() - this.startedAt) / 1000;
    const { startMs } = this.#traits;
    if (ms < startMs)
      this.warn("start", `it was addressed ${Math.floor(ms)} ms after a reset. Wait ${startMs} ms.`);
    return true;
  }

  write(bytes: Readonly<Uint8Array>): void {
    const { addressBytes } = this.#traits;
    if (bytes.length < addressBytes) {
      const message = `${this.name}: a register's address has ${addressBytes} bytes. Send the high one first.`;
      return this.wires.problems.report("error", `${this.name} address`, message);
    }
    this.#pointer = Buffer.from(bytes).readUIntBE(0, addressBytes);
    for (const value of bytes.subarray(addressBytes)) this.store(this.#pointer++, value);
  }

  read(bytes: Uint8Array): void {
    for (let i = 0; i < bytes.length; i++) bytes[i] = this.registers.get(this.#pointer++) ?? 0;
  }

  feel(fingers: ReadonlyMap<number, Finger>): void {
    this.#fingers = new Map(fingers);
    if (!this.#isScanning) this.#scanSoon();
  }

  #scanSoon(): void {
    this.#isScanning = true;
    this.wires.clock.after(SCAN_MICROSECONDS, () => this.#scan(), true);
  }

  #scan(): void {
    const ids = new Map([...this.#ids].filter(([number]) => this.#fingers.has(number)));
    const contacts = [...this.#fingers].slice(0, this.#traits.fingers).map(([number, finger]): Contact => {
      const isNew = !ids.has(number);
      let id = ids.get(number) ?? 0;
      while (isNew && [...ids.values()].includes(id)) id++;
      ids.set(number, id);
      const [x, y] = sense(this.wiring, this.size, finger).map(Math.floor);
      return { id, x, y, isNew };
    });
    this.#ids = ids;
    const isAlive = this.#resetAt === undefined && !this.wires.faults.isMissing(this.name);
    this.#isScanning = false;
    if ((isAlive && this.publish(contacts)) || contacts.length > 0) this.#scanSoon();
  }
}

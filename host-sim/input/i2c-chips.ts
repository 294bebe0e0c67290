// The FT6x06, the CST816 and the GT911.
import type { I2cTouchWiring } from "../../drivers/input/wiring.js";
import type { Wires } from "../wires.js";
import { CapacitiveChip, type Contact } from "./capacitive.js";
import { type Size, spans } from "./finger.js";

const Phase = { Down: 0x00, Up: 0x40, Contact: 0x80 } as const;

function pointBytes({ id, x, y, isNew }: Contact): number[] {
  return [(isNew ? Phase.Down : Phase.Contact) | (x >> 8), x, (id << 4) | (y >> 8), y];
}

export class Ft6x06 extends CapacitiveChip {
  constructor(wiring: I2cTouchWiring, size: Size, wires: Wires) {
    super({ name: "FT6x06", fingers: 2, addressBytes: 1, resetMs: 5, startMs: 150 }, wiring, size, wires);
    this.restart();
  }

  protected restart(): void {
    // The count and the points are all ones until the first touch.
    this.put(0x02, new Array<number>(13).fill(0xff));
    this.put(0xa3, [0x06, 0x01]);
    this.put(0xa8, [0x11]);
    this.signal(undefined);
  }

  protected hasAddress(address: number): boolean {
    return address === (this.wiring.address ?? 0x38);
  }

  protected publish(contacts: readonly Contact[]): boolean {
    this.put(0x02, [contacts.length]);
    for (const [index, first] of [0x03, 0x09].entries()) {
      const contact = contacts.at(index);
      // A finger that has left keeps its place in the registers.
      this.put(
        first,
        contact ? [...pointBytes(contact), 0, 0] : [Phase.Up | ((this.registers.get(first) ?? 0) & 15)],
      );
    }
    if (this.registers.get(0xa4) === 0) this.signal(contacts.length ? 0 : 1);
    else this.pulse(100);
    return false;
  }
}

const DOZE_MICROSECONDS = 2_000_000;

export class Cst816 extends CapacitiveChip {
  #touchedAt = -Infinity;
  #wasTouched = false;

  constructor(wiring: I2cTouchWiring, size: Size, wires: Wires) {
    super({ name: "CST816", fingers: 1, addressBytes: 1, resetMs: 5, startMs: 50 }, wiring, size, wires);
    this.restart();
  }

  protected restart(): void {
    this.put(0xa7, [0xb4]);
    this.put(0xed, [10]);
    this.put(0xfa, [0x60]);
  }

  protected hasAddress(address: number): boolean {
    const idle = this.wires.now() - Math.max(this.startedAt, this.#touchedAt);
    const isAwake = idle < DOZE_MICROSECONDS || Boolean(this.registers.get(0xfe));
    return isAwake && address === (this.wiring.address ?? 0x15);
  }

  protected publish(contacts: readonly Contact[]): boolean {
    const contact = contacts.at(0);
    const hasChanged = this.#wasTouched !== (contact !== undefined);
    this.#wasTouched = contact !== undefined;
    this.#touchedAt = this.wires.now();
    this.put(
      0x02,
      contact ? [1, ...pointBytes(contact)] : [0, Phase.Up | ((this.registers.get(0x03) ?? 0) & 15)],
    );
    const enabled = this.registers.get(0xfa) ?? 0;
    if ((contact && enabled & 0x40) || (hasChanged && enabled & 0x20))
      this.pulse(100 * (this.registers.get(0xed) ?? 1));
    return false;
  }
}

const STATUS = 0x814e;

export class Gt911 extends CapacitiveChip {
  #address: number;

  constructor(wiring: I2cTouchWiring, size: Size, wires: Wires) {
    super({ name: "GT911", fingers: 5, addressBytes: 2, resetMs: 10, startMs: 50 }, wiring, size, wires);
    this.#address = wiring.address ?? 0x5d;
    this.#identify();
  }

  #identify(): void {
    const [[, width], [, height]] = spans(this.wiring, this.size);
    this.put(0x8140, [...Buffer.from("911\0"), 0x60, 0x10, width, width >> 8, height, height >> 8]);
  }

  protected restart(): void {
    const { interrupt } = this.wiring;
    this.signal(undefined);
    if (interrupt !== undefined) this.#address = this.wires.pins.level(interrupt) === 1 ? 0x14 : 0x5d;
    this.#identify();
  }

  protected hasAddress(address: number): boolean {
    return address === this.#address;
  }

  /** A report stays until the host has cleared the status, and the line pulses at each scan meanwhile. */
  protected publish(contacts: readonly Contact[]): boolean {
    const isUnread = ((this.registers.get(STATUS) ?? 0) & 0x80) !== 0;
    if (!isUnread) {
      const points = contacts.flatMap(({ id, x, y }) => [id, x, x >> 8, y, y >> 8, 24, 0, 0]);
      this.put(STATUS, [0x80 | contacts.length, ...points]);
    }
    this.pulse(200);
    return isUnread;
  }
}

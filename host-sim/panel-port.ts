// The wires from the microcontroller to a panel's controller, for each kind of bus.
import type { I2cWiring, I80Wiring, SpiWiring } from "../drivers/boards/description.js";
import type { I80Options, SpiOptions } from "../src/platform/io.js";
import type { I2cChip } from "./i2c.js";
import type { I80Chip } from "./i80.js";
import type { Controller } from "./panels/controller.js";
import type { SpiChip } from "./spi.js";
import type { Wires } from "./wires.js";

/** What reached the panel, at the microsecond that its first bit was sent. `data` is in hexadecimal. */
export type TraceEntry = { t: number; cmd: number } | { t: number; data: string };

/** The panel's end of a bus. */
export interface Socket {
  readonly controller: Controller;
  readonly wires: Wires;
  /** What keeps the panel from being powered, as a clause. */
  unpoweredBecause(): string | undefined;
  readonly onTrace: ((entry: TraceEntry) => void) | undefined;
}

abstract class PanelPort {
  readonly name: string;
  protected readonly socket: Socket;

  constructor(socket: Socket) {
    this.name = socket.controller.name;
    this.socket = socket;
  }

  /** Reports a fault of the wiring or of the supply, if there is one. */
  protected hears(wiringFault: string | undefined): boolean {
    const unpowered = this.socket.unpoweredBecause();
    const fault = wiringFault ?? (unpowered && `${unpowered}. Turn that on first.`);
    if (fault) this.socket.wires.problems.report("error", fault, `${this.name} hears nothing: ${fault}`);
    return !fault;
  }

  protected passCommand(code: number): void {
    const { onTrace, wires, controller } = this.socket;
    onTrace?.({ t: wires.now(), cmd: code });
    controller.command(code);
  }

  protected passData(bytes: Readonly<Uint8Array>): void {
    const { onTrace, wires, controller } = this.socket;
    onTrace?.({
      t: wires.now(),
      data: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("hex"),
    });
    controller.data(bytes);
  }
}

/** Clock, data, chip select and D/C. */
export class SpiPort extends PanelPort implements SpiChip {
  readonly wiring: SpiWiring & { readonly active: number };

  constructor(wiring: SpiWiring, socket: Socket) {
    super(socket);
    const { controller, wires } = socket;
    const { active = 0 } = controller;
    this.wiring = { ...wiring, active };
    if (wiring.select !== undefined && controller.deselect)
      wires.pins.watch(wiring.select, (level) => level === active || controller.deselect?.());
  }

  receive(from: SpiOptions, bytes: Readonly<Uint8Array>): number {
    const { select, dc, active } = this.wiring;
    const { pins } = this.socket.wires;
    // Deselected, the panel is rightly deaf: the bytes are for another chip.
    if (select !== undefined && pins.level(select) === 1 - active) return bytes.length;
    if (!this.hears(this.#fault(from))) return bytes.length;
    if (dc !== undefined && pins.level(dc) === 0) {
      this.passCommand(bytes[0]);
      return 1;
    }
    this.passData(bytes);
    return bytes.length;
  }

  /** What keeps a transfer from being understood, with the remedy. */
  #fault({ clock, out, mode = 0 }: SpiOptions): string | undefined {
    const { wiring } = this;
    const { wires, controller } = this.socket;
    if (clock !== wiring.clock || out !== wiring.out) {
      return `SPI has its clock on pin ${clock} and its data on pin ${out}. Use pins ${wiring.clock} and ${wiring.out}.`;
    }
    if (wiring.select !== undefined && wires.pins.level(wiring.select) === undefined) {
      return `nothing drives its chip select. Give pin ${wiring.select} as the SPI bus's select.`;
    }
    if (wiring.dc !== undefined && wires.pins.level(wiring.dc) === undefined) {
      return `nothing drives its D/C line. Open pin ${wiring.dc} as an output.`;
    }
    const needed = wiring.select === undefined ? controller.modeWithoutSelect : undefined;
    if (needed !== undefined && mode !== needed) {
      return `without a chip select it cannot follow SPI mode ${mode}. Use mode ${needed}.`;
    }
    if (mode === 1 || mode === 2) {
      return `it samples on the clock's rising edge, and SPI mode ${mode} changes the data then. Use mode 0.`;
    }
    return undefined;
  }
}

export class I80Port extends PanelPort implements I80Chip {
  readonly #wiring: I80Wiring;

  constructor(wiring: I80Wiring, socket: Socket) {
    super(socket);
    this.#wiring = wiring;
  }

  command(from: I80Options, code: number): void {
    if (this.hears(this.#fault(from))) this.passCommand(code);
  }

  data(from: I80Options, bytes: Readonly<Uint8Array>): void {
    if (this.hears(this.#fault(from))) this.passData(bytes);
  }

  #fault(from: I80Options): string | undefined {
    const wiring = this.#wiring;
    const line = (["data", "write", "dc", "select", "read"] as const).find(
      (name) => wiring[name] !== undefined && String(from[name]) !== String(wiring[name]),
    );
    return (
      line &&
      `the parallel bus has "${line}" on ${String(from[line] ?? "no pin")}. Use ${String(wiring[line])}.`
    );
  }
}

/** A control byte says whether commands or data follow: one byte if its top bit is set, else the rest of the write. */
export class I2cPort extends PanelPort implements I2cChip {
  readonly wiring: I2cWiring;
  readonly #reset: number | undefined;

  constructor(wiring: I2cWiring, socket: Socket, reset: number | undefined) {
    super(socket);
    this.wiring = wiring;
    this.#reset = reset;
  }

  /** A board that wires the reset line to a pin does not pull it up. */
  answers(address: number): boolean {
    const isRunning = this.#reset === undefined || this.socket.wires.pins.level(this.#reset) === 1;
    return address === this.wiring.address && isRunning && !this.socket.unpoweredBecause();
  }

  write(bytes: Readonly<Uint8Array>): void {
    for (let at = 0; at + 1 < bytes.length;) {
      const control = bytes[at];
      const part = bytes.subarray(at + 1, control & 0x80 ? at + 2 : undefined);
      if (control & 0x3f) {
        const message = `${this.name}: a write starts with no control byte. Put 0x00 before commands and 0x40 before pixels.`;
        this.socket.wires.problems.report("warning", message, message);
      }
      if (control & 0x40) this.passData(part);
      else for (const code of part) this.passCommand(code);
      at += 1 + part.length;
    }
  }
}

import type { SpiWiring } from "../drivers/boards/description.js";
import type { SpiOptions } from "../src/platform/io.js";
import type { Controller, Surroundings } from "./panels/controller.js";
import type { Pins } from "./pins.js";
import type { SpiChip } from "./spi.js";

/** What reached the panel, at the microsecond that its first bit was sent. `data` is in hexadecimal. */
export type TraceEntry = { t: number; cmd: number } | { t: number; data: string };

/** The wires from the SPI pins to a panel's controller: clock, data, chip select and D/C. */
export class PanelPort implements SpiChip {
  readonly #wiring: SpiWiring;
  readonly #pins: Pins;
  readonly #controller: Controller;
  readonly #around: Surroundings;
  readonly #onTrace: ((entry: TraceEntry) => void) | undefined;

  constructor(
    wiring: SpiWiring,
    pins: Pins,
    controller: Controller,
    around: Surroundings,
    onTrace?: (entry: TraceEntry) => void,
  ) {
    this.#wiring = wiring;
    this.#pins = pins;
    this.#controller = controller;
    this.#around = around;
    this.#onTrace = onTrace;
  }

  get name(): string {
    return this.#controller.name;
  }

  get wiring(): SpiWiring {
    return this.#wiring;
  }

  receive(from: SpiOptions, bytes: Readonly<Uint8Array>): number {
    const { select, dc = -1 } = this.#wiring;
    // With its chip select high the panel is rightly deaf: the bytes are for another chip.
    if (select !== undefined && this.#pins.level(select) === 1) return bytes.length;
    const fault = this.#fault(from);
    if (fault) {
      this.#around.problems.report("error", fault, `${this.#controller.name} hears nothing: ${fault}`);
      return bytes.length;
    }

    const t = this.#around.now();
    if (this.#pins.level(dc) === 0) {
      this.#onTrace?.({ t, cmd: bytes[0] });
      this.#controller.command(bytes[0]);
      return 1;
    }
    this.#onTrace?.({ t, data: Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("hex") });
    this.#controller.data(bytes);
    return bytes.length;
  }

  /** What keeps a transfer from being understood, with the remedy. */
  #fault({ clock, out, mode = 0 }: SpiOptions): string | undefined {
    const wiring = this.#wiring;
    if (clock !== wiring.clock || out !== wiring.out) {
      return `SPI has its clock on pin ${clock} and its data on pin ${out}. Use pins ${wiring.clock} and ${wiring.out}.`;
    }
    if (wiring.select !== undefined && this.#pins.level(wiring.select) === undefined) {
      return `nothing drives its chip select. Give pin ${wiring.select} as the SPI bus's select.`;
    }
    if (this.#pins.level(wiring.dc ?? -1) === undefined) {
      return `nothing drives its D/C line. Open pin ${wiring.dc} as an output.`;
    }
    const needed = wiring.select === undefined ? this.#controller.modeWithoutSelect : undefined;
    if (needed !== undefined && mode !== needed) {
      return `without a chip select it cannot follow SPI mode ${mode}. Use mode ${needed}.`;
    }
    if (mode === 1 || mode === 2) {
      return `it samples on the clock's rising edge, and SPI mode ${mode} changes the data then. Use mode 0.`;
    }
    return undefined;
  }
}

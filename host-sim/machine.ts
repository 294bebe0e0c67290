import type { BoardDescription } from "../drivers/boards/description.js";
import type { SpiOptions } from "../src/platform/io.js";
import type { Faults } from "./faults.js";
import type { Picture } from "./glass.js";
import { Controls } from "./input/controls.js";
import { attachPanel, type Panel } from "./panel.js";
import type { TraceEntry } from "./panel-port.js";
import type { Problem } from "./problems.js";
import { Wires } from "./wires.js";

export type { Picture, Problem, TraceEntry };

export interface MachineOptions {
  onTrace?(entry: TraceEntry): void;
  onProblem?(problem: Problem): void;
}

/**
 * An emulated board: a virtual clock, pins, buses and the chips wired to them.
 * What the ESP32's IO classes would refuse throws; what a panel would suffer in silence becomes a problem.
 */
export class Machine {
  readonly board: BoardDescription;
  /** Where more chips can be attached. */
  readonly wires: Wires;
  readonly panel: Panel;
  /** Touches, presses and turns the board's input devices. */
  readonly controls: Controls;

  constructor(board: BoardDescription, options: MachineOptions = {}) {
    this.board = board;
    this.wires = new Wires(options.onProblem?.bind(options));
    this.panel = attachPanel(board, this.wires, options.onTrace?.bind(options));
    this.controls = new Controls(board, this.wires);
  }

  /** Breaks the hardware on purpose. */
  get faults(): Faults {
    return this.wires.faults;
  }

  /** Virtual time in whole microseconds. */
  get now(): number {
    return this.wires.clock.now;
  }

  /** The bytes sent on all buses so far, and the time that they took. */
  get busBytes(): number {
    return this.wires.traffic.bytes;
  }

  get wireMicroseconds(): number {
    return this.wires.traffic.microseconds;
  }

  /** The rules broken so far, each once. */
  get problems(): readonly Problem[] {
    return this.wires.problems.all;
  }

  /** Why the glass is dark whatever was drawn, as a clause; undefined while it shows a picture. */
  get darkBecause(): string | undefined {
    return this.panel.darkBecause;
  }

  advance(microseconds: number): void {
    this.wires.clock.advance(microseconds);
  }

  /** Claims a pin as ECMA-419's Digital does. A second claim throws. */
  openPin(pin: number, mode: number, initialValue = 0): void {
    this.wires.pins.open(pin, mode, initialValue);
  }

  writePin(pin: number, level: number): void {
    this.wires.pins.write(pin, level);
  }

  readPin(pin: number): number {
    return this.wires.pins.read(pin);
  }

  closePin(pin: number): void {
    this.wires.pins.close(pin);
  }

  /** Claims the pins of an SPI bus and returns its handle. */
  openSpi(options: SpiOptions): number {
    return this.wires.spi.open(options);
  }

  /** Selects the chip and blocks: the clock advances by the time on the wire. `bytes` is not kept. */
  writeSpi(handle: number, bytes: Readonly<Uint8Array>): void {
    this.wires.spi.write(handle, bytes);
  }

  flushSpi(handle: number, deselect: boolean): void {
    this.wires.spi.flush(handle, deselect);
  }

  closeSpi(handle: number): void {
    this.wires.spi.close(handle);
  }

  /** What the app's user sees, 1:1. The picture of a correct driver is upright. */
  glass(): Picture {
    return this.panel.view();
  }
}

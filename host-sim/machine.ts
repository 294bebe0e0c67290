import type { BoardDescription, SpiWiring } from "../drivers/boards/description.js";
import type { SpiOptions } from "../src/platform/io.js";
import { Clock } from "./clock.js";
import { checkGlass, type Picture, viewGlass } from "./glass.js";
import { PanelPort, type TraceEntry } from "./panel-port.js";
import type { Controller } from "./panels/controller.js";
import { createController } from "./panels/index.js";
import { Pins } from "./pins.js";
import { type Problem, ProblemLog } from "./problems.js";
import { SpiHost } from "./spi.js";

export type { Picture, Problem, TraceEntry };

export interface MachineOptions {
  onTrace?(entry: TraceEntry): void;
  onProblem?(problem: Problem): void;
}

/**
 * An emulated board: a virtual clock, pins, an SPI bus and the panel wired to them.
 * What the ESP32's IO classes would refuse throws; what a panel would suffer in silence becomes a problem.
 */
export class Machine {
  readonly board: BoardDescription;
  readonly #clock = new Clock();
  readonly #problems: ProblemLog;
  readonly #controller: Controller;
  readonly #pins: Pins;
  readonly #spi: SpiHost;

  constructor(board: BoardDescription, options: MachineOptions = {}) {
    this.board = board;
    const now = (): number => this.#clock.now;
    this.#problems = new ProblemLog(now, options.onProblem?.bind(options));
    const around = { now, problems: this.#problems };
    this.#controller = createController(board.controller, around);
    checkGlass(board, this.#controller);
    this.#pins = new Pins((pin, level) => {
      // Modules pull their reset line up, so one that nothing drives is not in reset.
      if (pin === board.reset) this.#controller.holdReset(level === 0);
    });
    const port = new PanelPort(
      board.bus as SpiWiring,
      this.#pins,
      this.#controller,
      around,
      options.onTrace?.bind(options),
    );
    this.#spi = new SpiHost(this.#pins, this.#clock, this.#problems, port);
  }

  /** Virtual time in whole microseconds. */
  get now(): number {
    return this.#clock.now;
  }

  /** The bytes sent on the bus so far, and the time that they took. */
  get busBytes(): number {
    return this.#spi.bytes;
  }

  get wireMicroseconds(): number {
    return this.#spi.microseconds;
  }

  /** The rules broken so far, each once. */
  get problems(): readonly Problem[] {
    return this.#problems.all;
  }

  /** Why the glass is dark whatever was drawn, as a clause; undefined while it shows a picture. */
  get darkBecause(): string | undefined {
    const { backlight } = this.board;
    const lit = !backlight || this.#pins.level(backlight.pin) === (backlight.activeLow ? 0 : 1);
    return this.#controller.darkBecause ?? (lit ? undefined : `the backlight (pin ${backlight.pin}) is off`);
  }

  advance(microseconds: number): void {
    this.#clock.advance(microseconds);
  }

  /** Claims a pin as ECMA-419's Digital does. A second claim throws. */
  openPin(pin: number, mode: number, initialValue = 0): void {
    this.#pins.open(pin, mode, initialValue);
  }

  writePin(pin: number, level: number): void {
    this.#pins.write(pin, level);
  }

  readPin(pin: number): number {
    return this.#pins.read(pin);
  }

  closePin(pin: number): void {
    this.#pins.close(pin);
  }

  /** Claims the pins of an SPI bus and returns its handle. */
  openSpi(options: SpiOptions): number {
    return this.#spi.open(options);
  }

  /** Selects the chip and blocks: the clock advances by the time on the wire. `bytes` is not kept. */
  writeSpi(handle: number, bytes: Readonly<Uint8Array>): void {
    this.#spi.write(handle, bytes);
  }

  flushSpi(handle: number, deselect: boolean): void {
    this.#spi.flush(handle, deselect);
  }

  closeSpi(handle: number): void {
    this.#spi.close(handle);
  }

  /** What the app's user sees, 1:1. The picture of a correct driver is upright. */
  glass(): Picture {
    return viewGlass(this.board, this.#controller, this.darkBecause === undefined);
  }
}

import type { Problem } from "../problems.js";
import type { Controller, Surroundings } from "./controller.js";
import { hex } from "./dcs-commands.js";

const RESET_PULSE = 3;

export interface SolomonChip {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  /** Parameters come with D/C low, and all that comes with it high is pixels. */
  readonly plainParameters: boolean;
  /** How many parameters a command takes; undefined for one that the chip lacks. */
  parameterCount(code: number): number | undefined;
}

/** Parameter counts from lists of commands: those with none, those with one, and so on. "B0-B7" is a range. */
export function counted(lists: Readonly<Record<number, string>>): SolomonChip["parameterCount"] {
  const counts = new Map<number, number>();
  for (const [count, list] of Object.entries(lists)) {
    for (const item of list.split(" ")) {
      const [first, last = first] = item.split("-").map((digits) => parseInt(digits, 16));
      for (let code = first; code <= last; code++) counts.set(code, Number(count));
    }
  }
  return (code) => counts.get(code);
}

/** What Solomon's controllers and their copies share: the reset pin, and commands with a fixed number of parameters. */
export abstract class SolomonController implements Controller {
  readonly name: string;
  readonly width: number;
  readonly height: number;
  written?: Uint8Array;
  protected readonly around: Surroundings;
  readonly #chip: SolomonChip;
  #heldSince: number | undefined;
  /** The command that waits for parameters. */
  #open: { code: number; count: number; parameters: number[] } | undefined;
  /** The last command was lost or is unknown, and its parameters with it. */
  #ignoring = false;

  constructor(chip: SolomonChip, around: Surroundings) {
    this.name = chip.name;
    this.width = chip.width;
    this.height = chip.height;
    this.#chip = chip;
    this.around = around;
  }

  protected abstract get offBecause(): string | undefined;
  abstract get inverted(): boolean;
  abstract scan(y: number, line: Uint32Array): boolean;
  protected abstract reset(): void;
  protected abstract execute(code: number, parameters: readonly number[]): void;
  protected abstract store(byte: number): void;

  /** Why it cannot hear a command now, with the remedy. */
  protected get deafBecause(): string | undefined {
    return this.#heldSince === undefined ? undefined : "the reset pin is low. Set the pin high first.";
  }

  get bgr(): boolean {
    return false;
  }

  get darkBecause(): string | undefined {
    return this.#heldSince === undefined ? this.offBecause : "the panel's reset pin is low";
  }

  holdReset(held: boolean): void {
    const since = this.#heldSince;
    const now = this.around.now();
    this.#heldSince = held ? (since ?? now) : undefined;
    if (held || since === undefined) return;
    if (now - since < RESET_PULSE) {
      const message = `the reset pin was low for ${now - since} µs, too short to reset the chip. Hold it low for ${RESET_PULSE} µs or more.`;
      return this.report("error", "reset pulse", message);
    }
    this.#open = undefined;
    this.reset();
  }

  command(code: number): void {
    const { plainParameters, parameterCount } = this.#chip;
    const open = this.#open;
    if (open && plainParameters) return this.#take(code);
    if (open) {
      this.report(
        "warning",
        `short ${open.code}`,
        `command ${hex(open.code)} takes ${open.count} bytes, but got ${open.parameters.length} and was ignored. Send them all, with D/C high.`,
      );
    }
    this.#open = undefined;
    this.#ignoring = !plainParameters;
    const { deafBecause } = this;
    if (deafBecause)
      return this.report("error", deafBecause, `command ${hex(code)} was lost, because ${deafBecause}`);
    const count = parameterCount(code);
    if (count === undefined) {
      const more = plainParameters ? ", and its parameters run as commands" : "";
      const message = `command ${hex(code)} is not known to the emulator. It was ignored${more}. Check that the driver is for this chip.`;
      return this.report("warning", `unknown ${code}`, message);
    }
    this.#ignoring = false;
    if (count === 0) this.execute(code, []);
    else this.#open = { code, count, parameters: [] };
  }

  data(bytes: Readonly<Uint8Array>): void {
    if (this.#ignoring || this.#heldSince !== undefined) return;
    const { plainParameters } = this.#chip;
    if (this.#open && plainParameters) {
      const message = `a parameter of command ${hex(this.#open.code)} came as data, and was taken for pixels. Send parameters with D/C low.`;
      this.report("error", "parameter as data", message);
    }
    for (const byte of bytes) {
      if (this.#open && !plainParameters) this.#take(byte);
      else this.store(byte);
    }
  }

  #take(byte: number): void {
    const open = this.#open;
    if (!open || open.parameters.push(byte) < open.count) return;
    this.#open = undefined;
    this.execute(open.code, open.parameters);
  }

  protected report(severity: Problem["severity"], rule: string, message: string): void {
    this.around.problems.report(severity, `${this.name} ${rule}`, `${this.name}: ${message}`);
  }
}

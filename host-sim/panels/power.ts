// The AXP192 and the AXP2101, as far as their registers decide a panel's supply, reset line and backlight.
import type { PowerFacts } from "../../drivers/boards/description.js";
import type { I2cChip } from "../i2c.js";
import type { Surroundings } from "./controller.js";

/** An output's millivolts, from the registers. */
type Output = (registers: Uint8Array) => number;

const AXP192: Record<string, Output> = {
  dcdc1: (r) => (r[0x12] & 0x01 ? 700 + 25 * (r[0x26] & 0x7f) : 0),
  dcdc3: (r) => (r[0x12] & 0x02 ? 700 + 25 * (r[0x27] & 0x7f) : 0),
  ldo2: (r) => (r[0x12] & 0x04 ? 1800 + 100 * (r[0x28] >> 4) : 0),
  ldo3: (r) => (r[0x12] & 0x08 ? 1800 + 100 * (r[0x28] & 15) : 0),
  // An open drain, once it has been made one, on a line that is pulled up.
  gpio4: (r) => ((r[0x95] & 0x8c) === 0x84 && !(r[0x96] & 0x02) ? 0 : 3300),
};

const AXP2101: Record<string, Output> = {
  dcdc1: (r) => (r[0x80] & 0x01 ? 3300 : 0),
  ...Object.fromEntries(
    ["aldo1", "aldo2", "aldo3", "aldo4", "bldo1", "bldo2"].map((name, index): [string, Output] => [
      name,
      (r) => ((r[0x90] >> index) & 1 ? 500 + 100 * (r[0x92 + index] & 31) : 0),
    ]),
  ),
};

/** Below this a backlight's LEDs give nothing, and a controller does not work. */
const LEAST_MILLIVOLTS = 2200;

export class PowerChip implements I2cChip {
  readonly name: string;
  readonly wiring: PowerFacts["bus"];
  readonly #facts: PowerFacts;
  readonly #outputs: Record<string, Output>;
  readonly #around: Surroundings;
  readonly #onReset: (held: boolean) => void;
  readonly #registers = new Uint8Array(256);
  #pointer = 0;

  constructor(facts: PowerFacts, around: Surroundings, onReset: (held: boolean) => void) {
    this.name = facts.chip.toUpperCase();
    this.wiring = facts.bus;
    this.#facts = facts;
    this.#around = around;
    this.#onReset = onReset;
    const isOld = facts.chip === "axp192";
    this.#outputs = isOld ? AXP192 : AXP2101;
    // The chip's number, and the processor's supply: all else starts off.
    Object.assign(
      this.#registers,
      isOld ? { 0x03: 0x03, 0x12: 0x01, 0x26: 0x68 } : { 0x03: 0x4a, 0x80: 0x01 },
    );
    this.#follow();
  }

  #millivolts(output: string): number {
    return this.#outputs[output](this.#registers);
  }

  get isSupplying(): boolean {
    return this.#millivolts(this.#facts.supply) > LEAST_MILLIVOLTS;
  }

  /** From 0 to 1. */
  get light(): number {
    const above = this.#millivolts(this.#facts.backlight) - LEAST_MILLIVOLTS;
    return Math.max(0, Math.min(1, above / (3300 - LEAST_MILLIVOLTS)));
  }

  answers(address: number): boolean {
    return address === this.wiring.address;
  }

  /** Registers are written as pairs of a number and a value. A number alone is where the next read starts. */
  write(bytes: Readonly<Uint8Array>): void {
    this.#pointer = bytes[0];
    for (let at = 0; at + 1 < bytes.length; at += 2) this.#registers[bytes[at]] = bytes[at + 1];
    this.#follow();
  }

  read(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at++) bytes[at] = this.#registers[this.#pointer++ & 255];
  }

  #follow(): void {
    const { reset, supply, backlight } = this.#facts;
    const report = (rule: string, text: string): void =>
      this.#around.problems.report("error", `${this.name} ${rule}`, `${this.name}: ${text}`);
    if (reset) this.#onReset(this.#millivolts(reset) === 0);
    if (this.#millivolts("dcdc1") === 0)
      report(
        "off",
        "DCDC1 was turned off, and it feeds the processor. Read a register, and change only your own bits.",
      );
    for (const rail of [supply, backlight].filter((name) => this.#millivolts(name) > 3300))
      report(rail, `${rail.toUpperCase()} was set to ${this.#millivolts(rail)} mV. Keep it to 3300.`);
  }
}

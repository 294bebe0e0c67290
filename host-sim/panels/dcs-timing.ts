import type { Surroundings } from "./controller.js";
import { Dcs, describe } from "./dcs-commands.js";

const RESET_PULSE = 10;
const BEFORE_ANY_COMMAND = 5_000;
const BEFORE_SLEEP_CHANGE = 120_000;

const milliseconds = (microseconds: number): string => `${microseconds / 1000} ms`;

/** The waits that a DCS controller needs after a reset and around sleep. */
export class DcsTiming {
  readonly #chip: string;
  readonly #around: Surroundings;
  /** When the reset pin went low, while it is. */
  #heldSince: number | undefined;
  #resetAt = -Infinity;
  #sleepCommand: number = Dcs.SLPIN;
  #sleepCommandAt = -Infinity;

  constructor(chip: string, around: Surroundings) {
    this.#chip = chip;
    this.#around = around;
  }

  get held(): boolean {
    return this.#heldSince !== undefined;
  }

  /** Follows the reset pin. Returns true at the end of a pulse that resets the chip. */
  holdReset(held: boolean): boolean {
    const since = this.#heldSince;
    const now = this.#around.now();
    this.#heldSince = held ? (since ?? now) : undefined;
    if (held || since === undefined) return false;
    if (now - since >= RESET_PULSE) return true;
    this.#error(
      "reset pulse",
      `the reset pin was low for ${now - since} µs, too short to reset the chip. Hold it low for ${RESET_PULSE} µs or more.`,
    );
    return false;
  }

  noteReset(): void {
    this.#resetAt = this.#around.now();
    this.#sleepCommandAt = -Infinity;
  }

  /** Checks the time of a command, and returns whether the chip is in a state to hear it. */
  admit(code: number): boolean {
    if (this.held) {
      this.#error(
        "held",
        `${describe(code)} was lost, because the reset pin is low. Set the pin high first.`,
      );
      return false;
    }
    const now = this.#around.now();
    const sinceReset = now - this.#resetAt;
    if (sinceReset < BEFORE_ANY_COMMAND) {
      this.#tooSoon("after reset", code, sinceReset, "a reset, and was lost", BEFORE_ANY_COMMAND);
      return false;
    }
    if (code === Dcs.SLPOUT && sinceReset < BEFORE_SLEEP_CHANGE) {
      this.#tooSoon("wake after reset", code, sinceReset, "a reset", BEFORE_SLEEP_CHANGE);
    }

    const previous = this.#sleepCommand;
    const since = now - this.#sleepCommandAt;
    const changesSleep = code === Dcs.SLPIN || code === Dcs.SLPOUT;
    if (changesSleep && code !== previous && since < BEFORE_SLEEP_CHANGE) {
      this.#tooSoon(`undoing ${previous}`, code, since, describe(previous), BEFORE_SLEEP_CHANGE);
    } else if (since < BEFORE_ANY_COMMAND) {
      this.#tooSoon(`after ${previous}`, code, since, describe(previous), BEFORE_ANY_COMMAND);
    }
    if (changesSleep) {
      this.#sleepCommand = code;
      this.#sleepCommandAt = now;
    }
    return true;
  }

  #tooSoon(rule: string, code: number, elapsed: number, event: string, needed: number): void {
    this.#error(
      rule,
      `${describe(code)} came ${milliseconds(elapsed)} after ${event}. Wait ${milliseconds(needed)} between them.`,
    );
  }

  #error(rule: string, message: string): void {
    this.#around.problems.report("error", `${this.#chip} timing ${rule}`, `${this.#chip}: ${message}`);
  }
}

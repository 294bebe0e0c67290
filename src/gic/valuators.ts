// Gestures made with an encoder or a stick.
import type { InputEvent } from "../input/events.js";
import { FULL, Recognizer, capitalized, folded, isNamed, refuse, whole } from "./recognizer.js";

/** The way that an encoder is turned. */
export type Spin = "clockwise" | "anticlockwise";

/** A stick's reading at the end of its travel. */
export const TRAVEL = 32767;
/** More detents than this in one event are a fault of the device. */
const MOST_DETENTS = 256;

class Turn extends Recognizer {
  readonly #origin: string;
  readonly #sign: number;
  /** What is left of an event's detents. An action that resets it drops them. */
  #left = 0;

  constructor(sign: number, origin: string) {
    super();
    this.#sign = sign;
    this.#origin = origin;
  }

  get words(): string[] {
    return ["turn", this.#sign > 0 ? "clockwise" : "anticlockwise", this.#origin];
  }

  get label(): string {
    return `Turn ${this.#origin === "encoder" ? "" : `${this.#origin} `}${this.words[1]}`;
  }

  handleEvent(event: InputEvent): boolean {
    if (event.type !== "valuatorRelative" || !isNamed(event.origin, this.#origin)) return false;
    const detents = event.value * this.#sign;
    for (this.#left = Math.min(detents, MOST_DETENTS); this.#left-- > 0;) this.pulse();
    return detents > 0;
  }

  override opposite(): Recognizer {
    return new Turn(-this.#sign, this.#origin);
  }

  override reset(): void {
    this.#left = 0;
  }
}

class Valuator extends Recognizer {
  readonly #axis: number;
  readonly #sign: number;
  readonly #deadZone: number;
  readonly #origin: string;

  constructor(axis: number, sign: number, deadZone: number, origin: string) {
    super();
    this.#axis = axis;
    this.#sign = sign;
    this.#deadZone = deadZone;
    this.#origin = origin;
  }

  get words(): string[] {
    return ["valuator", `${this.#axis}`, this.#sign > 0 ? "+" : "-", `${this.#deadZone}`, this.#origin];
  }

  get label(): string {
    const way = ["left", "right", "up", "down"][2 * this.#axis + (this.#sign > 0 ? 1 : 0)];
    return `${capitalized(this.#origin)} ${way ?? `axis ${this.#axis} ${this.words[2]}`}`;
  }

  handleEvent(event: InputEvent): boolean {
    if (event.type !== "valuatorAbsolute" || event.axis !== this.#axis) return false;
    if (!isNamed(event.origin, this.#origin)) return false;
    const dead = ((TRAVEL * this.#deadZone) / 100) | 0;
    const past = Math.min(event.value * this.#sign, TRAVEL) - dead;
    const wasOn = this.state > 0;
    this.hold(past > 0 ? ((past * FULL) / (TRAVEL - dead)) | 0 : 0);
    return wasOn || past > 0;
  }

  override overlaps(other: Recognizer): boolean {
    if (!(other instanceof Valuator)) return false;
    return other.#axis === this.#axis && other.#sign === this.#sign && other.#origin === this.#origin;
  }

  override opposite(): Recognizer {
    return new Valuator(this.#axis, -this.#sign, this.#deadZone, this.#origin);
  }
}

/** A pulse for each detent of an encoder. */
export function turn(spin: Spin, origin = "encoder"): Recognizer {
  if (spin !== "clockwise" && spin !== "anticlockwise")
    refuse(`An encoder turns "clockwise" or "anticlockwise", not "${String(spin)}".`);
  return new Turn(spin === "clockwise" ? 1 : -1, folded("An encoder", origin));
}

/**
 * As far on as a stick is pushed one way along an axis: 0 runs to the right and 1 downwards. The first `deadZone`
 * percent of its travel count as none.
 */
export function valuator(axis: number, way: "+" | "-", deadZone = 15, origin = "stick"): Recognizer {
  if (way !== "+" && way !== "-")
    refuse(`A stick is pushed "+" or "-" along its axis, not "${String(way)}".`);
  return new Valuator(
    whole("An axis", axis, 0, 255),
    way === "+" ? 1 : -1,
    whole("A dead zone in percent", deadZone, 0, 99),
    folded("A stick", origin),
  );
}

// Buttons, encoders and sticks: contacts that bounce, and potentiometers with noise.
import type { EncoderWiring, StickWiring } from "../../drivers/input/wiring.js";
import type { Wires } from "../wires.js";
import { noise } from "./finger.js";

/** A switch between a pin and ground, or the supply. */
export class Switch {
  isClosed = false;
  readonly #wires: Wires;
  readonly #pin: number;
  readonly #level: 0 | 1;
  #bouncing: (() => void)[] = [];

  constructor(wires: Wires, pin: number, level: 0 | 1) {
    this.#wires = wires;
    this.#pin = pin;
    this.#level = level;
  }

  /** Moves now, and springs back `bounces` times within `microseconds`. */
  set(isClosed: boolean, bounces: number, microseconds: number): void {
    if (isClosed === this.isClosed) return;
    this.isClosed = isClosed;
    for (const cancel of this.#bouncing) cancel();
    this.#touch(isClosed);
    this.#bouncing = Array.from({ length: 2 * bounces }, (_, index) =>
      this.#wires.clock.after(((index + 1) * microseconds) / (2 * bounces), () =>
        this.#touch(isClosed === (index % 2 === 1)),
      ),
    );
  }

  #touch(isClosed: boolean): void {
    this.#wires.pins.driveFrom(this, this.#pin, isClosed ? this.#level : undefined);
  }
}

export const DETENT_MICROSECONDS = 40_000;

export class Encoder {
  readonly #wires: Wires;
  readonly #a: Switch;
  readonly #b: Switch;
  readonly #edgesPerDetent: number;
  /** When the turns that were asked for will be done. */
  #doneAt = 0;

  constructor({ a, b, edgesPerDetent = 4 }: EncoderWiring, wires: Wires) {
    this.#wires = wires;
    this.#a = new Switch(wires, a, 0);
    this.#b = new Switch(wires, b, 0);
    this.#edgesPerDetent = edgesPerDetent;
  }

  /** Starts after any turn in progress, and returns the microseconds until it is done. */
  turn(detents: number, bounces: number, detentMicroseconds = DETENT_MICROSECONDS): number {
    const { clock } = this.#wires;
    const pace = detentMicroseconds / this.#edgesPerDetent;
    const start = Math.max(clock.now, this.#doneAt);
    const edges = Math.abs(detents) * this.#edgesPerDetent;
    const move = (index: number): void => {
      if (index === edges) return;
      // The leading contact moves while both are alike, and the other then follows it.
      const [leader, follower] = detents > 0 ? [this.#a, this.#b] : [this.#b, this.#a];
      const moving = leader.isClosed === follower.isClosed ? leader : follower;
      moving.set(!moving.isClosed, bounces, Math.min(1000, pace / 4));
      clock.after(start + (index + 1) * pace - clock.now, () => move(index + 1));
    };
    clock.after(start - clock.now, () => move(0));
    this.#doneAt = start + Math.round(edges * pace);
    return this.#doneAt - clock.now;
  }
}

/** Where a stick's wiper rests, as a share of the supply: a little off the middle, as real ones are. */
const REST = 0.48;

export class Stick {
  position = [0, 0];

  constructor({ x, y, flipX, flipY }: StickWiring, wires: Wires) {
    const hiss = noise(8);
    for (const [axis, pin] of [x, y].entries()) {
      if (pin === undefined) continue;
      wires.pins.supply(pin, () => {
        const tilt = [flipX, flipY][axis] ? -this.position[axis] : this.position[axis];
        return REST + tilt * (tilt < 0 ? REST : 1 - REST) + hiss() / 4096;
      });
    }
  }
}

import type { Xpt2046Wiring } from "../../drivers/input/wiring.js";
import type { SpiOptions } from "../../src/platform/io.js";
import type { SpiChip } from "../spi.js";
import type { Wires } from "../wires.js";
import { type Finger, noise, sense, type Size, type TouchChip } from "./finger.js";

const FASTEST_HZ = 2_500_000;
const Channel = { Y: 1, Z1: 3, Z2: 4, X: 5 } as const;
/** For this long after a finger lands, the sheets barely touch: pressure is low and positions are wild. */
const LANDING_MICROSECONDS = 2000;
/** What is left on the converter's input of the channel before, in the first reading of another. */
const CARRY_OVER = 1 / 16;
/** Every so many readings, one is far off. */
const SPIKE_PERIOD = 13;

/** The XPT2046: a 12-bit converter on the corners of two resistive sheets. */
export class Xpt2046 implements SpiChip, TouchChip {
  readonly name = "XPT2046";
  readonly wiring: Xpt2046Wiring;
  readonly #wires: Wires;
  readonly #size: Size;
  readonly #noise = noise(2);
  #finger: Finger | undefined;
  #landedAt = 0;
  /** The bytes of a result that have yet to be shifted out. */
  #result: number[] = [];
  #last = { channel: 0, value: 0 };
  #conversions = 0;
  #isArmed = true;

  constructor(wiring: Xpt2046Wiring, size: Size, wires: Wires) {
    this.wiring = { rangeX: [200, 3900], rangeY: [200, 3900], ...wiring };
    this.#size = size;
    this.#wires = wires;
    wires.spi.attach(this);
    wires.pins.watch(wiring.select, () => (this.#result = []));
    if (wiring.interrupt !== undefined) wires.pins.pull(wiring.interrupt, 1);
  }

  /** The sheets give the mean of several fingers. */
  feel(fingers: ReadonlyMap<number, Finger>): void {
    const all = [...fingers.values()];
    const mean = (axis: keyof Finger): number =>
      all.reduce((sum, finger) => sum + finger[axis], 0) / all.length;
    if (!this.#finger) this.#landedAt = this.#wires.now();
    this.#finger = all.length ? { across: mean("across"), down: mean("down") } : undefined;
    this.#signal(false);
  }

  receive(from: SpiOptions, bytes: Readonly<Uint8Array>, answer?: Uint8Array): number {
    const { pins, problems } = this.#wires;
    const { select, clock, out } = this.wiring;
    if (pins.level(select) !== 0 || from.clock !== clock || from.out !== out) return bytes.length;
    if (from.mode === 1 || from.mode === 2) {
      problems.report(
        "error",
        "xpt2046 mode",
        `XPT2046: it cannot follow SPI mode ${from.mode}. Use mode 0.`,
      );
      return bytes.length;
    }
    if (from.hz > FASTEST_HZ) {
      const message = `XPT2046: its readings are wrong at ${from.hz / 1e6} MHz. Give it a clock of 2.5 MHz at most.`;
      problems.report("error", "xpt2046 rate", message);
    }
    // The first byte of a result is busy with the conversion; a command may come with the second.
    const isListening = this.#result.length < 2;
    const outgoing = this.#result.shift() ?? 0;
    if (answer) answer[0] = from.hz > FASTEST_HZ ? outgoing >> 1 : outgoing;
    if (isListening && bytes[0] & 0x80) this.#convert(bytes[0]);
    return 1;
  }

  #convert(control: number): void {
    const channel = (control >> 4) & 7;
    const ideal = this.#voltage(channel);
    const carried = channel === this.#last.channel ? 0 : (this.#last.value - ideal) * CARRY_OVER;
    const isPosition = channel === Channel.X || channel === Channel.Y;
    const spike = ++this.#conversions % SPIKE_PERIOD === 0 ? 300 : 0;
    const value = Math.min(
      4095,
      Math.max(0, Math.floor(isPosition ? ideal + carried + spike + this.#noise() : ideal)),
    );
    this.#last = { channel, value };
    const word = (control & 0x08 ? value & 0xff0 : value) << 3;
    this.#result = [word >> 8, word & 0xff];
    this.#signal(true);
    this.#isArmed = (control & 1) === 0;
    this.#signal(false);
  }

  #voltage(channel: number): number {
    const finger = this.#finger;
    const isFirm = finger !== undefined && this.#wires.now() - this.#landedAt >= LANDING_MICROSECONDS;
    if (channel === Channel.Z1) return isFirm ? 600 : finger ? 40 : 0;
    if (channel === Channel.Z2) return isFirm ? 3000 : finger ? 4000 : 4095;
    if (channel !== Channel.X && channel !== Channel.Y) return 0;
    return isFirm
      ? sense(this.wiring, this.#size, finger)[channel === Channel.X ? 0 : 1]
      : 2048 + 900 * this.#noise();
  }

  /** The line is the X+ sheet's, so a conversion pulls it low too. */
  #signal(isConverting: boolean): void {
    const { interrupt } = this.wiring;
    const isLow =
      (isConverting || (this.#isArmed && this.#finger)) && !this.#wires.faults.isMissing(this.name);
    if (interrupt !== undefined) this.#wires.pins.driveFrom(this, interrupt, isLow ? 0 : undefined);
  }
}

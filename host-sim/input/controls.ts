import type { BoardDescription } from "../../drivers/boards/description.js";
import type { InputWiring } from "../../drivers/input/wiring.js";
import type { Step } from "../script.js";
import type { Wires } from "../wires.js";
import { Encoder, Stick, Switch } from "./contacts.js";
import type { Finger, TouchChip } from "./finger.js";
import { Cst816, Ft6x06, Gt911 } from "./i2c-chips.js";
import { Xpt2046 } from "./xpt2046.js";

const I2C_CHIPS = { ft6x06: Ft6x06, cst816: Cst816, gt911: Gt911 };

/** After an action, this is long enough for a chip and a driver that polls it to notice. */
export const PAUSE_MICROSECONDS = 50_000;

// The other times are in microseconds too.
/** How long a finger rests on the glass in a tap. */
const DWELL = 80_000;
/** At the end of a drag, long enough for one scan and one poll. */
const SETTLE = 30_000;
const DRAG_STEP = 5000;
const BUTTON_BOUNCE = 5000;

/**
 * A user's hand on a board's emulated input chips. Places are pixels of `machine.glass()`. Every action starts now. One
 * that goes on as virtual time passes returns how many microseconds that takes. An action that the board has no device
 * for throws a RangeError.
 */
export class Controls {
  /** How often a contact springs back at each edge. */
  bounces = 3;
  readonly #board: BoardDescription;
  readonly #wires: Wires;
  readonly #screens: TouchChip[] = [];
  readonly #fingers = new Map<number, Finger>();
  readonly #buttons = new Map<string, Switch>();
  readonly #encoders = new Map<string, Encoder>();
  readonly #sticks = new Map<string, Stick>();

  constructor(board: BoardDescription, wires: Wires) {
    this.#board = board;
    this.#wires = wires;
    for (const device of board.inputs ?? []) this.#attach(device);
  }

  #attach(device: InputWiring): void {
    const wires = this.#wires;
    const size = this.#sizeAt(0);
    switch (device.chip) {
      case "buttons":
        for (const [name, pin] of Object.entries(device.pins)) {
          this.#buttons.set(name.toLowerCase(), new Switch(wires, pin, device.activeHigh ? 1 : 0));
          if (device.hasResistors) wires.pins.pull(pin, device.activeHigh ? 0 : 1);
        }
        break;
      case "encoder":
        this.#encoders.set((device.name ?? "encoder").toLowerCase(), new Encoder(device, wires));
        break;
      case "stick":
        this.#sticks.set((device.name ?? "stick").toLowerCase(), new Stick(device, wires));
        break;
      case "xpt2046":
        this.#screens.push(new Xpt2046(device, size, wires));
        break;
      default:
        // A user's own sensor has no emulator.
        if (device.chip in I2C_CHIPS) this.#screens.push(new I2C_CHIPS[device.chip](device, size, wires));
    }
  }

  /** What the board has. Names are in lower case. */
  get devices(): { touch: boolean; buttons: string[]; encoders: string[]; sticks: string[] } {
    const [buttons, encoders, sticks] = [this.#buttons, this.#encoders, this.#sticks].map((all) => [
      ...all.keys(),
    ]);
    return { touch: this.#screens.length > 0, buttons, encoders, sticks };
  }

  #sizeAt(rotation: number): { width: number; height: number } {
    const { width, height, mount = 0 } = this.#board.glass;
    return (mount + rotation) % 180 ? { width: height, height: width } : { width, height };
  }

  #fingerAt(x: number, y: number): Finger {
    const { name, rotation } = this.#board;
    if (!this.#screens.length) throw new RangeError(`The board ${name} has no touch screen.`);
    const { width, height } = this.#sizeAt(rotation);
    if (!(x >= 0 && x < width && y >= 0 && y < height)) {
      throw new RangeError(
        `${x}, ${y} is off the screen. Give a place from 0, 0 to ${width - 1}, ${height - 1}.`,
      );
    }
    let finger = { across: (Math.floor(x) + 0.5) / width, down: (Math.floor(y) + 0.5) / height };
    // The user has turned the board back to see the picture upright. Each quarter turn takes its top to the right.
    for (let turned = 0; turned < rotation; turned += 90)
      finger = { across: 1 - finger.down, down: finger.across };
    return finger;
  }

  #find<T>(kind: string, all: ReadonlyMap<string, T>, name?: string): T {
    const found = name === undefined ? [...all.values()].at(0) : all.get(name.toLowerCase());
    if (found) return found;
    const remedy = all.size ? ` "${name}". Use one of: ${[...all.keys()].join(", ")}` : "";
    throw new RangeError(`The board ${this.#board.name} has no ${kind}${remedy}.`);
  }

  /** Puts a finger down, or moves it. */
  touch(x: number, y: number, finger = 0): void {
    this.#fingers.set(finger, this.#fingerAt(x, y));
    for (const screen of this.#screens) screen.feel(this.#fingers);
  }

  lift(finger = 0): void {
    if (this.#fingers.delete(finger)) for (const screen of this.#screens) screen.feel(this.#fingers);
  }

  tap(x: number, y: number): number {
    this.touch(x, y);
    this.#wires.clock.after(DWELL, () => this.lift());
    return DWELL;
  }

  /** Rests at the start, moves evenly for `ms`, rests at the end and lifts. */
  drag(x: number, y: number, toX: number, toY: number, ms: number): number {
    const { clock } = this.#wires;
    const duration = Math.round(ms * 1000);
    const start = clock.now + PAUSE_MICROSECONDS;
    this.#fingerAt(toX, toY);
    this.touch(x, y);
    const move = (): void => {
      const left = start + duration - clock.now;
      const share = left > 0 ? 1 - left / duration : 1;
      this.touch(Math.round(x + (toX - x) * share), Math.round(y + (toY - y) * share));
      if (left > 0) clock.after(Math.min(left, DRAG_STEP), move);
      else clock.after(SETTLE, () => this.lift());
    };
    clock.after(PAUSE_MICROSECONDS, move);
    return PAUSE_MICROSECONDS + duration + SETTLE;
  }

  press(button: string): void {
    this.#find("button", this.#buttons, button).set(true, this.bounces, BUTTON_BOUNCE);
  }

  release(button: string): void {
    this.#find("button", this.#buttons, button).set(false, this.bounces, BUTTON_BOUNCE);
  }

  /** Turns an encoder, the first unless one is named: clockwise if `detents` is positive, at 25 detents a second. */
  turn(detents: number, encoder?: string): number {
    const knob = this.#find("encoder", this.#encoders, encoder);
    if (!Number.isInteger(detents))
      throw new RangeError(`An encoder cannot turn by ${detents}. Give whole detents.`);
    return knob.turn(detents, this.bounces);
  }

  /** Holds a stick, the first unless one is named, from -1 to 1: to the right and downwards. */
  tilt(x: number, y: number, stick?: string): void {
    const lever = this.#find("stick", this.#sticks, stick);
    if (!(Math.abs(x) <= 1 && Math.abs(y) <= 1))
      throw new RangeError(`A stick cannot tilt to ${x}, ${y}. Give -1 to 1.`);
    lever.position = [x, y];
  }

  /** Carries out a step of a script. Returns the microseconds that it takes, or undefined if it is not for a hand. */
  perform(step: Step): number | undefined {
    if (step.kind === "tap") return this.tap(step.x, step.y);
    if (step.kind === "drag") return this.drag(step.x, step.y, step.toX, step.toY, step.ms);
    if (step.kind === "turn") return this.turn(step.steps);
    if (step.kind === "tilt") this.tilt(step.x, step.y);
    else if (step.kind === "touch") this.touch(step.x, step.y);
    else if (step.kind === "lift") this.lift();
    else if (step.kind === "press" || step.kind === "release") this[step.kind](step.name);
    else return undefined;
    return 0;
  }
}

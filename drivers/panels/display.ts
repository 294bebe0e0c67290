// What the drivers of all controllers share: power, reset, start-up commands, the backlight, sleep and errors.
import { GgiError } from "../../src/error.js";
import { Lease } from "../../src/galloc/memory.js";
import { packedFormat } from "../../src/gcp/format.js";
import { RGB } from "../../src/gcp/layout.kernel.js";
import { delay, io } from "../../src/platform/index.js";
import type { Digital, Pwm } from "../../src/platform/io.js";
import type { Display, PanelTraits, Rotation } from "../../src/visual/board.js";
import type { DefinedBoard } from "../boards/define.js";
import type { Switch } from "../boards/description.js";
import type { BusNeeds, Closeable } from "../buses/bus.js";
import { type CommandOutput, MOST_STAGED } from "./commands.kernel.js";
import { addressMode } from "./orientation.js";

export const RGB565_BE = /*#__PURE__*/ packedFormat(RGB, 0x454, 0);

/** Above hearing, so that the backlight's coil does not whine. */
const PWM_HZ = 20_000;

export function claimInput(pin: number, claimed: Closeable[]): Digital {
  const { Digital } = io();
  const digital = new Digital({ pin, mode: Digital.Input });
  claimed.push(digital);
  return digital;
}

/** What is declared and not given a value takes no RAM until an app changes it. */
export abstract class PanelDisplay<O extends CommandOutput> implements Display {
  readonly output: O;
  readonly board: DefinedBoard;
  protected readonly claimed: Closeable[] = [];
  declare isAsleep?: boolean;
  declare isOff?: boolean;
  declare brightness?: number;
  declare turn?: { readonly rotation: Rotation; readonly mirror: boolean };
  /** The controller's RAM holds noise until the first whole picture. */
  protected hasPicture = false;
  #light: Digital | Pwm | undefined;
  declare private dimmer?: (level: number) => void;

  constructor(board: DefinedBoard, output: O) {
    this.board = board;
    this.output = output;
  }

  /** Resets the controller and sets it up, leaving it dark. */
  protected abstract start(): void;

  /** Makes the controller, or the output, turn the picture by an address mode. */
  protected abstract address(mode: number): void;

  /** Tells the controller whether to show its RAM, and how brightly: from 0 to 1. */
  protected abstract show(shows: boolean, level: number): void;

  abstract get traits(): PanelTraits;

  /** Powers the panel, claims its pins and starts it. If that fails, all is given back. */
  open(needs: BusNeeds = {}): this {
    const { board, claimed } = this;
    try {
      if (board.backlight) this.#light = this.claimSwitch(board.backlight, 0);
      if (board.supply) this.claimSwitch(board.supply, 1);
      if (board.power) this.dimmer = board.power.open(claimed);
      this.output.bus = board.bus.open(claimed, needs);
      this.start();
    } catch (error) {
      this.letGo();
      throw this.named(error);
    }
    return this;
  }

  get buffers(): number {
    return this.output.bus?.overlaps ? 2 : 1;
  }

  get rotation(): Rotation {
    return (this.turn ?? this.board).rotation;
  }

  get mirror(): boolean {
    return (this.turn ?? this.board).mirror ?? false;
  }

  protected claimSwitch({ pin, activeLow }: Switch, on: number): Digital {
    const { Digital } = io();
    const digital = new Digital({ pin, mode: Digital.Output, initialValue: activeLow ? 1 - on : on });
    this.claimed.push(digital);
    return digital;
  }

  /** Pulses the reset pin, which is claimed the first time, and returns it; or undefined if the board has none. */
  protected pulseReset(ms: number, claimed?: Digital): Digital | undefined {
    const pin = this.board.reset;
    if (pin === undefined) return undefined;
    const line = claimed ?? this.claimSwitch({ pin }, 0);
    line.write(0);
    delay(ms);
    line.write(1);
    return line;
  }

  protected send(code: number, ...parameters: number[]): void {
    const { output } = this;
    if (parameters.length <= MOST_STAGED) {
      output.stage(Uint8Array.from(parameters));
      return output.send(code, parameters.length);
    }
    const lease = new Lease("panel's command");
    try {
      const bytes = lease.bytes(parameters.length);
      bytes.set(parameters);
      output.sendLong(code, bytes);
    } finally {
      lease.release();
    }
  }

  /** Sends lines of a `PanelTable`'s `setup`. */
  protected run(lines: readonly string[]): void {
    for (const line of lines) {
      if (line.endsWith("ms")) {
        delay(parseInt(line, 10));
      } else {
        const [code, ...parameters] = line
          .split(" ")
          .filter(Boolean)
          .map((digits) => parseInt(digits, 16));
        this.send(code, ...parameters);
      }
    }
  }

  protected applyTurn(): void {
    this.address(addressMode(this.board.glass, this.rotation, this.mirror));
  }

  orient(rotation: Rotation, mirror: boolean): void {
    if (this.output.scrolled !== 0) this.output.scrollTo(0);
    this.turn = { rotation, mirror };
    this.applyTurn();
  }

  prepare(): void {}

  present(isWhole: boolean, _isAsked: boolean): boolean {
    if (isWhole && !this.hasPicture) {
      this.update(true);
      this.hasPicture = true;
    }
    return !this.hasPicture;
  }

  refresh(): boolean {
    return false;
  }

  update(hasPicture = this.hasPicture): void {
    const shows = hasPicture && !this.isOff && !this.isAsleep;
    const level = this.brightness ?? 1;
    if (!shows) this.#setLight(0);
    this.show(shows, level);
    if (shows) this.#setLight(level);
  }

  /** The pin is a Digital until a level between off and on is wanted. */
  #setLight(level: number): void {
    this.dimmer?.(level);
    const { backlight } = this.board;
    let light = this.#light;
    if (!backlight || !light) return;
    if (level > 0 && level < 1 && !("resolution" in light)) {
      light.close();
      this.claimed.push((this.#light = light = new (io().PWM)({ pin: backlight.pin, hz: PWM_HZ })));
    }
    const most = "resolution" in light ? (1 << light.resolution) - 1 : 1;
    const duty = Math.ceil(level * most);
    light.write(backlight.activeLow ? most - duty : duty);
  }

  protected named(error: unknown): GgiError {
    if (error instanceof GgiError) return error;
    const { name, controller, bus } = this.board;
    const place = bus.type === "i2c" ? ` at I2C address 0x${bus.address.toString(16)}` : "";
    return new GgiError(
      "device",
      `The ${controller.toUpperCase()}${place} of ${name} cannot be reached (${(error as Error)?.message}). ` +
        "Check its wiring and power, that the board is the right one, and that no other visual has it open.",
    );
  }

  fail(error: unknown): never {
    try {
      this.output.deselect();
    } catch {
      // The first error is the one that tells the cause.
    }
    throw this.named(error);
  }

  close(): void {
    try {
      this.isAsleep = true;
      this.shutDown();
    } catch (error) {
      throw this.named(error);
    } finally {
      this.letGo();
    }
  }

  protected shutDown(): void {
    this.update();
  }

  protected letGo(): void {
    for (const each of this.claimed.splice(0)) each.close();
  }
}

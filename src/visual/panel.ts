// An app's handle on the glass behind a visual.
import { GgiError } from "../error.js";
import { READY } from "../kernel/status.kernel.js";
import type { Display, Rotation, Technology } from "./board.js";
import { printMode } from "./mode-string.js";
import type { ModeRequest } from "./mode.js";
import { refuseForgotten } from "./screen.js";
import type { Visual } from "./visual.js";

/** What else changes when a panel is turned. */
export interface RotationOptions {
  /** Flips the picture left to right. The default is to leave that as it is. */
  readonly mirror?: boolean;
  /** The default has the present mode's graph type, frames, dots for each pixel and list, at the new size. */
  readonly mode?: ModeRequest | string;
}

function displayOf(visual: Visual): Display {
  const { display } = visual.screen;
  if (display) return display;
  throw new GgiError("mode", "A visual in memory has no panel. Use the one that `open` gave.");
}

/** The glass behind a visual, and its power. It holds nothing itself, so any number of handles agree. */
export class Panel {
  readonly #visual: Visual;

  /** @internal */
  constructor(visual: Visual) {
    this.#visual = visual;
    displayOf(visual);
  }

  get #display(): Display {
    return displayOf(this.#visual);
  }

  #drive<T>(action: (display: Display) => T): T {
    const display = this.#display;
    try {
      return action(display);
    } catch (error) {
      return display.fail(error);
    }
  }

  #wish(wishes: Pick<Display, "isAsleep" | "isOff" | "brightness">): void {
    this.#drive((display) => Object.assign(display, wishes).update());
  }

  /** The controller chip, in lower case. */
  get controller(): string {
    return this.#display.board.controller;
  }

  /** The kind of glass. */
  get technology(): Technology {
    return this.#display.traits.technology;
  }

  /** Only the circle within the picture can be seen. */
  get round(): boolean {
    return this.#display.board.glass.round ?? false;
  }

  /** About how long the glass takes to show a flush, where that rules out animation. It is 0 but for e-paper. */
  get refreshMs(): number {
    return this.#display.traits.refreshMs;
  }

  /** E-paper is still showing the last flush, and the next would wait for it. */
  get busy(): boolean {
    return this.#display.isBusy ?? false;
  }

  /** From 0 to 1: the backlight, or an OLED's current. Glass that gives no light ignores it. */
  get brightness(): number {
    return this.#display.brightness ?? 1;
  }

  set brightness(level: number) {
    if (typeof level !== "number" || !(level >= 0 && level <= 1))
      throw new GgiError("argument", `A brightness is a number from 0 to 1, not ${String(level)}.`);
    this.#wish({ brightness: level });
  }

  /** False blanks the glass and its light at once. Drawing goes on unseen. E-paper keeps showing it. */
  get on(): boolean {
    return !this.#display.isOff;
  }

  set on(value: boolean) {
    this.#wish({ isOff: !value });
  }

  /** True between `sleep` and `wake`. */
  get asleep(): boolean {
    return this.#display.isAsleep ?? false;
  }

  /** As `on = false`, and the controller saves all the power that it can. E-paper wakes for each flush, and sleeps again. */
  sleep(): void {
    this.#wish({ isAsleep: true });
  }

  /** Shows the picture again, with whatever was flushed meanwhile. An LCD takes 120 ms. */
  wake(): void {
    this.#wish({ isAsleep: false });
  }

  /** Each flush waits for the glass to end a scan. It stays false on a board that has no tearing signal. */
  get vsync(): boolean {
    return this.#display.vsync ?? false;
  }

  set vsync(value: boolean) {
    const display = this.#display;
    display.vsync = Boolean(value) && display.board.tearing !== undefined;
    this.#visual.screen.isTended = true;
  }

  /** Flushes, and sends the whole picture again. On e-paper this is the slow, flashing refresh that clears ghosts. */
  refresh(): void {
    const { screen } = this.#visual;
    const isKept = this.#drive((display) => display.refresh());
    if (!isKept && screen.scene.touch(0, 0, 0x7fff, 0x7fff) !== READY) refuseForgotten("refresh the panel");
    screen.flush();
  }

  /** The picture's turn, in degrees clockwise. */
  get rotation(): Rotation {
    return this.#display.rotation;
  }

  /** Whether the picture is flipped from left to right. */
  get mirror(): boolean {
    return this.#display.mirror;
  }

  /** Turns the picture and sets the mode anew, so the app must draw again. If it cannot, it throws and changes nothing. */
  setRotation(rotation: Rotation, { mirror = this.mirror, mode }: RotationOptions = {}): void {
    if (![0, 90, 180, 270].includes(rotation))
      throw new GgiError("argument", `A rotation is 0, 90, 180 or 270, not ${String(rotation)}.`);
    const visual = this.#visual;
    const display = this.#display;
    const { graphType, frames, dpp } = visual.mode;
    const request = mode ?? { graphType, frames, dpp, listBytes: visual.screen.listBytes };
    const before = display.turn;
    display.turn = { rotation, mirror };
    try {
      const check = visual.checkMode(request);
      if (!check.ok) {
        throw new GgiError(
          "mode",
          `That mode cannot be set at rotation ${rotation}. Give the nearest as \`mode\`: "${printMode(check.mode)}".`,
        );
      }
    } finally {
      display.turn = before;
    }
    this.#drive(() => display.orient(rotation, Boolean(mirror)));
    visual.setMode(request);
  }
}

/** The panel that a visual, or a sub-visual, is shown on. */
export function panelOf(visual: Visual): Panel {
  if (typeof visual?.flush === "function") return new Panel(visual);
  throw new GgiError("argument", "panelOf takes the visual that `open` gave.");
}

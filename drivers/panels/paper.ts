// The driver of SSD1680 e-paper. A flush starts a refresh and returns; the next one waits for it to end.
//
// A partial refresh drives the dots in which the controller's new image differs from its old one. So when a refresh
// has ended, and before the shadow changes again, what was sent as new is sent as old too.
import { GgiError } from "../../src/error.js";
import { type Timer, clearTimeout, delay, now, setInterval } from "../../src/platform/index.js";
import type { Digital } from "../../src/platform/io.js";
import type { PanelTraits } from "../../src/visual/board.js";
import { claimInput } from "./display.js";
import type { PanelModel, PanelTable } from "./model.js";
import { sizeOutput } from "./orientation.js";
import { NEW_IMAGE, OLD_IMAGE, PaperOutput } from "./paper.kernel.js";
import { ShadowDisplay, shadowPanel } from "./shadow.js";

const GATES = 0x01;
const DEEP_SLEEP = 0x10;
const ENTRY_MODE = 0x11;
const SOFT_RESET = 0x12;
const ACTIVATE = 0x20;
const SOURCES = 0x21;
const SEQUENCE = 0x22;

// Each sequence powers the glass up, drives it and powers it down again.
const FULL = 0xf7;
const PARTIAL = 0xff;
const PARTIAL_AS_LOADED = 0xcf;

/** Partial refreshes leave ghosts, so one after this many is full. */
const MOST_PARTIAL = 20;
const PARTIAL_MS = 600;
const POLL_MS = 10;
/** How long BUSY may last: after a reset, and for a refresh in the cold. */
const RESET_LIMIT_MS = 1000;
const REFRESH_LIMIT_MS = 10_000;

class PaperDisplay extends ShadowDisplay<PaperOutput> {
  #reset: Digital | undefined;
  #busy!: Digital;
  /** When the refresh in progress must have ended. */
  #limit: number | undefined;
  #timer: Timer | undefined;
  #partialsLeft = 0;
  #isDormant = false;

  get traits(): PanelTraits {
    return { technology: "e-paper", refreshMs: PARTIAL_MS };
  }

  get isBusy(): boolean {
    return this.#limit !== undefined && this.#busy.read() !== 0;
  }

  #waitUntil(limit: number): void {
    for (; this.#busy.read() !== 0; delay(POLL_MS)) {
      if (now() < limit) continue;
      throw new GgiError(
        "device",
        `The BUSY line of the e-paper on ${this.board.name} does not clear. Check pin ${this.board.busy}, the reset pin and the glass's cable.`,
      );
    }
  }

  protected start(): void {
    const { glass, panel, busy } = this.board;
    this.#busy ??= claimInput(busy as number, this.claimed);
    this.#reset = this.pulseReset(10, this.#reset);
    delay(10);
    this.#waitUntil(now() + RESET_LIMIT_MS);
    this.send(SOFT_RESET);
    delay(10);
    this.#waitUntil(now() + RESET_LIMIT_MS);
    this.#isDormant = false;
    const last = glass.y + glass.height - 1;
    this.send(GATES, last & 255, last >> 8, 0);
    this.send(ENTRY_MODE, 0x03);
    // Narrow glass leaves out the first and the last 8 sources, and the controller can be told to.
    const isNarrow = glass.x >= 8 && glass.x + glass.width <= panel.ramWidth - 8;
    this.send(SOURCES, 0, isNarrow ? 0x80 : 0);
    this.run(panel.setup);
    this.output.firstByte = (glass.x >> 3) - (isNarrow ? 1 : 0);
    this.output.firstLine = glass.y;
    this.output.negative = glass.inverted ? 1 : 0;
    this.applyTurn();
  }

  protected address(mode: number): void {
    this.output.mode = mode;
    sizeOutput(this.output, this.board, mode, false);
  }

  /** Waits for the refresh in progress, and brings the old image up to date. */
  #settle(): void {
    const limit = this.#limit;
    if (limit === undefined) return;
    this.#stopWatching();
    this.#waitUntil(limit);
    this.#sendBoth();
    this.output.clean();
  }

  /** Some glass has the controller exchange its two RAMs at a partial refresh, so both are written. */
  #sendBoth(): void {
    this.output.transmitTo(OLD_IMAGE);
    this.output.transmitTo(NEW_IMAGE);
  }

  #stopWatching(): void {
    clearTimeout(this.#timer);
    this.#timer = this.#limit = undefined;
  }

  /** A timer has nobody to throw to. After a failure here the next flush starts afresh, and throws if it fails too. */
  #watch(): void {
    if (this.isBusy && now() < (this.#limit as number)) return;
    try {
      this.#settle();
      if (this.isAsleep) this.#doze();
    } catch {
      this.#lose();
    }
  }

  #lose(): void {
    this.#stopWatching();
    this.isLost = true;
    this.#partialsLeft = 0;
  }

  /** Only a reset ends a deep sleep, so a board without that pin stays awake. */
  #doze(): void {
    if (this.#isDormant || !this.#reset) return;
    this.send(DEEP_SLEEP, 0x01);
    this.#isDormant = true;
  }

  /** The shadow is still what the glass shows, so nothing rests on the RAMs having outlived the sleep. */
  #rouse(): void {
    if (!this.#isDormant) return;
    const wasDirty = this.output.isDirty;
    this.start();
    this.output.markAll();
    this.#sendBoth();
    if (wasDirty) this.#partialsLeft = 0;
    else this.output.clean();
  }

  override prepare(): void {
    if (this.isLost) return;
    this.#settle();
    this.#rouse();
  }

  override present(isWhole: boolean, isAsked: boolean): boolean {
    super.present(isWhole, isAsked);
    if (isAsked && this.isAsleep && this.#limit === undefined) this.#doze();
    return true;
  }

  protected override transmit(isAsked: boolean): void {
    // While a refresh runs, the changes that are marked are its own.
    if (!isAsked || this.#limit !== undefined) return;
    const { output } = this;
    const { partialSetup } = this.board.panel;
    this.#rouse();
    if (this.#partialsLeft-- > 0) {
      output.transmit();
      if (partialSetup) this.run(partialSetup);
      this.send(SEQUENCE, partialSetup ? PARTIAL_AS_LOADED : PARTIAL);
    } else {
      this.#sendBoth();
      this.send(SEQUENCE, FULL);
      this.#partialsLeft = MOST_PARTIAL;
    }
    this.send(ACTIVATE);
    delay(1);
    this.#limit = now() + REFRESH_LIMIT_MS;
    this.#timer = setInterval(() => this.#watch(), POLL_MS);
  }

  override refresh(): boolean {
    this.prepare();
    this.#partialsLeft = 0;
    return super.refresh();
  }

  /** The glass keeps its picture without power, so there is nothing to turn off. */
  protected show(): void {
    if (this.isAsleep && this.#limit === undefined && !this.isLost) this.#doze();
  }

  override fail(error: unknown): never {
    this.#lose();
    return super.fail(error);
  }

  protected override shutDown(): void {
    this.#settle();
    this.update();
  }
}

export function ssd1680Panel(table: PanelTable): PanelModel {
  return shadowPanel(table, "ssd1680", 1, (board) => new PaperDisplay(board, new PaperOutput()).open());
}

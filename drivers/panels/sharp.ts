// The driver of Sharp's memory LCDs, with EXTMODE low.
import { type Timer, clearTimeout, setPolling } from "../../src/platform/index.js";
import type { PanelTraits } from "../../src/visual/board.js";
import type { PanelModel, PanelTable } from "./model.js";
import { sizeOutput } from "./orientation.js";
import { ShadowDisplay, shadowPanel } from "./shadow.js";
import { CLEAR_ALL, HOLD, SharpOutput } from "./sharp.kernel.js";

/** A steady voltage harms the liquid crystal, so it is turned round this often, whether or not anything is drawn. */
const VCOM_MS = 1000;

class SharpDisplay extends ShadowDisplay<SharpOutput> {
  #timer: Timer | undefined;
  #isBlank = false;

  get traits(): PanelTraits {
    return { technology: "memory-lcd", refreshMs: 0 };
  }

  protected start(): void {
    this.output.negative = this.board.glass.inverted ? 1 : 0;
    this.output.alternate(CLEAR_ALL);
    this.applyTurn();
    this.#timer ??= setPolling(() => this.#alternate(), VCOM_MS);
  }

  /** A timer has nobody to throw to. After a failure here the next flush starts afresh, and throws if it fails too. */
  #alternate(): void {
    try {
      this.output.alternate(HOLD);
    } catch {
      this.isLost = true;
    }
  }

  protected address(mode: number): void {
    this.output.mode = mode;
    sizeOutput(this.output, this.board, mode, false);
  }

  protected override transmit(isAsked: boolean): void {
    if (!this.#isBlank) super.transmit(isAsked);
  }

  /** The glass cannot be turned off, so it is cleared, and the picture waits in the shadow. */
  protected show(): void {
    const isBlank = this.isOff === true || this.isAsleep === true;
    if (isBlank === this.#isBlank) return;
    this.#isBlank = isBlank;
    this.output.markAll();
    if (isBlank) this.output.alternate(CLEAR_ALL);
    else this.transmit(true);
  }

  protected override letGo(): void {
    clearTimeout(this.#timer);
    super.letGo();
  }
}

export function sharpPanel(table: PanelTable): PanelModel {
  return shadowPanel(table, "sharp", 1, (board) =>
    new SharpDisplay(board, new SharpOutput()).open({ active: 1 }),
  );
}

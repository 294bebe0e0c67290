// Opening visuals, and changing their modes.
import { GgiError } from "../error.js";
import { memory } from "../galloc/memory.js";
import { adoptBoard, sizesOn } from "../galloc/pools.js";
import { packedFormat } from "../gcp/format.js";
import { RGB } from "../gcp/layout.kernel.js";
import type { Board, Display, PanelFacts } from "./board.js";
import { formatOf } from "./graph-type.js";
import { printMode } from "./mode-string.js";
import type { Mode, ModeRequest } from "./mode.js";
import { type ModeCheck, negotiate, readRequest } from "./negotiate.js";
import { Screen } from "./screen.js";
import { type Owner, Visual } from "./visual.js";

const RGB565_BE = /*#__PURE__*/ packedFormat(RGB, 0x454, 0);

/** What AUTO stands for in a visual that has no panel. @internal */
export const MEMORY_FACTS: PanelFacts = /*#__PURE__*/ Object.freeze({
  width: 320,
  height: 240,
  pitch: 0,
  format: RGB565_BE,
  band: RGB565_BE,
});

/** @internal */
export function requireBoard(board: Board): Board {
  if (typeof board?.describePanel === "function") return board;
  throw new GgiError("argument", 'The first argument is a board: import board from "ggi-xs/board".');
}

/** A board's panel, or memory alone. @internal */
export class Target implements Owner {
  readonly #board: Board | undefined;
  #display: Display | undefined;

  constructor(board?: Board) {
    this.#board = board;
  }

  #facts(): PanelFacts {
    return this.#board?.describePanel(this.#display?.rotation) ?? MEMORY_FACTS;
  }

  check(mode: ModeRequest | string | undefined, current?: Screen): ModeCheck {
    const all = memory();
    const { pools } = all;
    const sizes = this.#board ? sizesOn(all, this.#board) : { ram: all.budget, psram: pools?.psram ?? 0 };
    const heldOutside = current?.heldInPsram ?? 0;
    const facts = this.#facts();
    const toOpen = this.#display ? 0 : (facts.driverBytes ?? 0) + (facts.driverDmaBytes ?? 0);
    const free = sizes.ram - all.used - toOpen + (current?.heldBytes ?? 0) - heldOutside;
    const psram = sizes.psram - (pools?.psramUsed ?? 0) + heldOutside;
    return negotiate({ ...facts, hasGlass: this.#board !== undefined, free, psram }, readRequest(mode));
  }

  set(request: ModeRequest | string | undefined, current?: Screen): Screen {
    const { ok, mode } = this.check(request, current);
    if (!ok) {
      const place = this.#board ? `on ${this.#board.name}` : "in memory";
      const asked = typeof request === "string" ? `"${request}"` : JSON.stringify(request);
      throw new GgiError(
        "mode",
        `The mode ${asked} cannot be set ${place}: it does not exist, or does not fit the memory that is free. The nearest that can is "${printMode(mode)}".`,
      );
    }
    current?.release();
    return this.show(mode, readRequest(request).listBytes);
  }

  /** Sets a mode that has been negotiated. */
  show(mode: Mode, listBytes: number, bandRows?: number): Screen {
    const wire = this.#facts().band;
    if (this.#board) adoptBoard(memory(), this.#board);
    this.#display ??= this.#board?.openPanel();
    return new Screen(mode, formatOf(mode.graphType, wire), listBytes, this.#display, wire, bandRows);
  }

  close(): void {
    this.#display?.close();
  }

  open(mode: ModeRequest | string | undefined): Visual {
    try {
      return new Visual(this.set(mode), this);
    } catch (error) {
      this.close();
      throw error;
    }
  }
}

/**
 * Starts the board's panel. Without a mode, the visual has the panel's own format, and a frame if that takes at most
 * 16 KB. With a graph type such as `"[P4]"`, it has a frame if one fits. The picture starts black,
 * and the panel stays dark until the first flush.
 */
export function open(board: Board, mode?: ModeRequest | string): Visual {
  return new Target(requireBoard(board)).open(mode);
}

/** A visual with no panel, to draw on and then copy from or save. */
export function openMemory(mode: ModeRequest | string): Visual {
  return new Target().open(mode);
}

/** Says whether `open` would grant a mode, and suggests one that it will. It does not touch the panel. */
export function checkMode(board: Board, mode?: ModeRequest | string): ModeCheck {
  return new Target(requireBoard(board)).check(mode);
}

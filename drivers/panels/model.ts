import type { Display, PanelFacts } from "../../src/visual/board.js";
import type { DefinedBoard } from "../boards/define.js";
import type { Family, Glass } from "../boards/description.js";

/** What sets one controller apart from the others of its family. */
export interface PanelTable {
  /** In lower case. */
  readonly name: string;
  /** The size of its RAM, in dots. */
  readonly ramWidth: number;
  readonly ramHeight: number;
  /** How the glass sits in its most common module. A board's own `glass` goes over this. */
  readonly glass?: Partial<Glass>;
  /**
   * The maker's start-up commands, in hexadecimal: each is its code and then its parameters, as in `"B1 00 18"`.
   * `"120 ms"` is a wait. The driver itself sends what addresses, turns and lights the picture.
   */
  readonly setup: readonly string[];
}

/** A controller's table, with the driver of its family. */
export interface PanelModel extends PanelTable {
  readonly family: Family;
  /** The bits that its RAM has for a dot. */
  readonly ramBits: number;
  /** @internal */
  describe(board: DefinedBoard): Omit<PanelFacts, "width" | "height" | "pitch">;
  /** @internal */
  open(board: DefinedBoard): Display;
}

export function freezeModel<Model extends PanelModel>(model: Model): Model {
  for (const part of Object.values(model)) Object.freeze(part);
  return Object.freeze(model);
}

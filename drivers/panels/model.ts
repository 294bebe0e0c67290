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
  /** For a DCS controller that cannot take 16 bits over SPI. */
  readonly spiDepth?: 16 | 18;
  /** For e-paper whose glass has no waveform of its own for a partial refresh: the commands that load one. */
  readonly partialSetup?: readonly string[];
}

/** A controller's table, with the driver of its family. */
export interface PanelModel extends PanelTable {
  /** The set of commands that it takes. */
  readonly family: Family;
  /** The bits that its RAM has for a dot. */
  readonly ramBits: number;
  /** @internal */
  describe(board: DefinedBoard): Omit<PanelFacts, "width" | "height" | "pitch">;
  /** @internal */
  open(board: DefinedBoard): Display;
}

export function freezeModel(model: PanelModel): PanelModel {
  for (const part of Object.values(model)) Object.freeze(part);
  return Object.freeze(model);
}

/** A controller that takes the same commands as `relative`, and differs from it by what `table` gives. */
export function definePanel(relative: PanelModel, table: Partial<PanelTable>): PanelModel {
  return freezeModel({ ...relative, ...table });
}

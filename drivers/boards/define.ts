import { packedFormat } from "../../src/gcp/format.js";
import { RGB } from "../../src/gcp/layout.kernel.js";
import type { Board } from "../../src/visual/board.js";
import { DcsDisplay, type DcsModel, quarterTurns } from "../panels/dcs.js";
import type { BoardDescription } from "./description.js";

const RGB565_BE = /*#__PURE__*/ packedFormat(RGB, 0x454, 0);

/** A board with a DCS panel. Its methods read `this`, so a copy with another rotation or memory works too. */
export function dcsBoard(
  model: DcsModel,
  facts: Omit<BoardDescription, "controller" | "rotation">,
): Board & BoardDescription {
  const board: Board & BoardDescription = {
    ...facts,
    controller: model.name,
    rotation: 0,
    describePanel() {
      const { width, height, pitch = 0 } = this.glass;
      const isTurned = (quarterTurns(this) & 1) === 1;
      return {
        width: isTurned ? height : width,
        height: isTurned ? width : height,
        pitch,
        format: RGB565_BE,
      };
    },
    openPanel() {
      return new DcsDisplay(this, model);
    },
  };
  for (const part of Object.values(facts)) Object.freeze(part);
  return Object.freeze(board);
}

import type { Controller, Surroundings } from "./controller.js";
import { DCS_CHIPS } from "./dcs-chips.js";
import { DcsController } from "./dcs.js";

/** Makes the emulator of the chip that a board names. */
export function createController(name: string, around: Surroundings): Controller {
  const chip = DCS_CHIPS.find((known) => known.name.toLowerCase() === name.toLowerCase());
  if (chip) return new DcsController(chip, around);
  const names = DCS_CHIPS.map((known) => known.name.toLowerCase()).join(", ");
  throw new Error(`The simulator has no controller "${name}". Name one of these in the board: ${names}.`);
}

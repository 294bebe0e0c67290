import type { BoardDescription, SpiWiring } from "../drivers/boards/description.js";
import { checkGlass, type Picture, viewGlass } from "./glass.js";
import { PanelPort, type TraceEntry } from "./panel-port.js";
import { createController } from "./panels/index.js";
import type { Wires } from "./wires.js";

/** A board's controller, glass and backlight. */
export interface Panel {
  /** Why the glass is dark whatever was drawn, as a clause; undefined while it shows a picture. */
  readonly darkBecause: string | undefined;
  /** What the app's user sees, 1:1. */
  view(): Picture;
}

export function attachPanel(
  board: BoardDescription,
  wires: Wires,
  onTrace?: (entry: TraceEntry) => void,
): Panel {
  const { pins } = wires;
  const controller = createController(board.controller, wires);
  checkGlass(board, controller);
  // Modules pull their reset line up, so one that nothing drives is not in reset.
  if (board.reset !== undefined) pins.watch(board.reset, (level) => controller.holdReset(level === 0));
  wires.spi.attach(new PanelPort(board.bus as SpiWiring, pins, controller, wires, onTrace));
  return {
    get darkBecause() {
      const { backlight } = board;
      const duty = backlight && pins.duty(backlight.pin);
      const lit = !backlight || (duty !== undefined && duty !== (backlight.activeLow ? 1 : 0));
      return controller.darkBecause ?? (lit ? undefined : `the backlight (pin ${backlight.pin}) is off`);
    },
    view() {
      return viewGlass(board, controller, this.darkBecause === undefined);
    },
  };
}

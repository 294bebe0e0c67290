import type { BoardDescription, Switch } from "../drivers/boards/description.js";
import type { Technology } from "../src/visual/board.js";
import { checkGlass, type Picture, viewGlass } from "./glass.js";
import { I2cPort, I80Port, SpiPort, type TraceEntry } from "./panel-port.js";
import type { Controller } from "./panels/controller.js";
import { createController, familyOf } from "./panels/index.js";
import { PowerChip } from "./panels/power.js";
import type { Wires } from "./wires.js";

/** How long a look at the tearing pin takes, so that time passes for a driver that waits for it. */
const READ_MICROSECONDS = 100;

const TECHNOLOGIES = {
  dcs: "lcd",
  ssd1306: "oled",
  ssd1327: "oled",
  ssd1351: "oled",
  ssd1680: "e-paper",
  sharp: "memory-lcd",
} as const;

/** What a picture of the glass needs besides its dots. */
export interface Look {
  readonly technology: Technology;
  readonly round: boolean;
}

/** A board's controller, glass, supply and backlight. */
export interface Panel {
  readonly controller: Controller;
  readonly look: Look;
  /** Why the glass is dark whatever was drawn, as a clause; undefined while it shows a picture. */
  readonly darkBecause: string | undefined;
  /** What the app's user sees, 1:1. */
  view(): Picture;
}

function attachSignals(
  { reset, busy, tearing }: BoardDescription,
  controller: Controller,
  wires: Wires,
): void {
  const { pins, clock } = wires;
  // Modules pull their reset line up, so one that nothing drives is not in reset.
  if (reset !== undefined) pins.watch(reset, (level) => controller.holdReset(level === 0));
  if (busy !== undefined) {
    controller.onBusy = (level) => pins.driveFrom(controller, busy, level);
    controller.onBusy(0);
  }
  if (tearing === undefined) return;
  pins.watchReads(tearing, () => {
    clock.advance(READ_MICROSECONDS);
    pins.driveFrom(controller, tearing, controller.tearing);
  });
}

export function attachPanel(
  board: BoardDescription,
  wires: Wires,
  onTrace?: (entry: TraceEntry) => void,
): Panel {
  const { bus, supply, backlight } = board;
  const controller = createController(board, wires);
  checkGlass(board, controller);
  attachSignals(board, controller, wires);
  const power = board.power && new PowerChip(board.power, wires, (held) => controller.holdReset(held));
  if (power) wires.i2c.attach(power);

  function shareOn({ pin, activeLow }: Switch): number {
    const duty = wires.pins.duty(pin);
    return duty === undefined ? 0 : activeLow ? 1 - duty : duty;
  }

  function unpoweredBecause(): string | undefined {
    if (supply && shareOn(supply) < 1) return `the panel's supply (pin ${supply.pin}) is off`;
    return power?.isSupplying === false
      ? `the panel's supply (the ${power.name}'s ${board.power?.supply}) is off`
      : undefined;
  }

  const socket = { controller, wires, unpoweredBecause, onTrace };
  if (bus.type === "spi") wires.spi.attach(new SpiPort(bus, socket));
  else if (bus.type === "i80") wires.i80.attach(new I80Port(bus, socket));
  else wires.i2c.attach(new I2cPort(bus, socket, board.reset));

  const light = (): number => (backlight ? shareOn(backlight) : (power?.light ?? 1));
  const technology = TECHNOLOGIES[familyOf(board)];
  return {
    controller,
    look: { technology, round: board.glass.round ?? false },
    get darkBecause() {
      const source = backlight ? `pin ${backlight.pin}` : `the ${power?.name}'s ${board.power?.backlight}`;
      const unpowered = technology === "e-paper" ? undefined : unpoweredBecause();
      return (
        unpowered ?? controller.darkBecause ?? (light() > 0 ? undefined : `the backlight (${source}) is off`)
      );
    },
    view() {
      return viewGlass(board, controller, this.darkBecause ? 0 : light() * (controller.brightness ?? 1));
    },
  };
}

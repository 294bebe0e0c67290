import type { BoardPools } from "../../src/galloc/pools.js";
import type { Board } from "../../src/visual/board.js";
import type { BusDriver } from "../buses/bus.js";
import type { PanelModel } from "../panels/model.js";
import { quarterTurns } from "../panels/orientation.js";
import type { BoardDescription, Chip, Glass } from "./description.js";
import type { PowerDriver } from "./power.js";

type Derived = "target" | "cpuHz" | "memory" | "rotation";

/** What `defineBoard` takes. Only the name, chip, panel and bus must be given. */
export interface BoardDefinition
  extends
    Omit<BoardDescription, Derived | "controller" | "panel" | "bus" | "glass" | "pools" | "power">,
    Partial<Pick<BoardDescription, Derived>> {
  readonly panel: PanelModel;
  /** From `spiBus`, `i80Bus` or `i2cBus`. */
  readonly bus: BusDriver;
  /** What differs from the controller's most common module. */
  readonly glass?: Partial<Glass>;
  /** The defaults are all of `memory` for DMA, no PSRAM and 4 MB of flash. */
  readonly pools?: Partial<BoardPools>;
  readonly power?: PowerDriver;
}

/** A board's facts, with its drivers. */
export interface DefinedBoard extends Board, BoardDescription {
  readonly pools: BoardPools;
  readonly panel: PanelModel;
  /** The wires to the panel, and their driver. */
  readonly bus: BusDriver;
  readonly power?: PowerDriver;
}

function targetOf(chip: Chip): string {
  return `esp32/${chip === "esp32" ? "nodemcu" : chip === "esp32s2" ? "saola_wroom" : chip}`;
}

/** Makes a board of a panel and its wiring. A copy with another rotation or memory works too. */
export function defineBoard(definition: BoardDefinition): DefinedBoard {
  const { chip, panel, memory = 100_000 } = definition;
  const { ramWidth: width, ramHeight: height } = panel;
  const board: DefinedBoard = {
    target: targetOf(chip),
    cpuHz: chip === "esp32c3" || chip === "esp32c6" ? 160_000_000 : 240_000_000,
    rotation: 0,
    ...definition,
    memory,
    controller: panel.name,
    glass: { x: 0, y: 0, width, height, ...panel.glass, ...definition.glass },
    pools: {
      dma: memory,
      psram: 0,
      flash: 4 << 20,
      panel: (width * height * panel.ramBits) >> 3,
      ...definition.pools,
    },
    describePanel(rotation?: BoardDescription["rotation"]) {
      const { glass } = this;
      const isTurned = (quarterTurns(glass, rotation ?? this.rotation) & 1) === 1;
      return {
        width: isTurned ? glass.height : glass.width,
        height: isTurned ? glass.width : glass.height,
        pitch: glass.pitch ?? 0,
        buffers: this.bus.type === "spi" && this.bus.overlap === false ? 1 : 2,
        ...this.panel.describe(this),
      };
    },
    openPanel() {
      return this.panel.open(this);
    },
  };
  for (const part of Object.values(board)) Object.freeze(part);
  return Object.freeze(board);
}

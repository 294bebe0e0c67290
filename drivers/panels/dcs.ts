// The driver that all DCS controllers share. It derives rotation, offsets and colour order from the board's glass.
import { GgiError } from "../../src/error.js";
import { Lease } from "../../src/galloc/memory.js";
import { packedFormat } from "../../src/gcp/format.js";
import { RGB } from "../../src/gcp/layout.kernel.js";
import { delay, now } from "../../src/platform/index.js";
import type { Digital } from "../../src/platform/io.js";
import type { PanelTraits } from "../../src/visual/board.js";
import type { DefinedBoard } from "../boards/define.js";
import { FLIP_ROWS, TRANSPOSE } from "./commands.kernel.js";
import { Dcs12Output, DcsOutput, PACKED_HALF } from "./dcs.kernel.js";
import { PanelDisplay, RGB565_BE, claimInput } from "./display.js";
import { type PanelModel, type PanelTable, freezeModel } from "./model.js";
import { glassOrigin, sizeOutput } from "./orientation.js";

const SOFT_RESET = 0x01;
const SLEEP = 0x10;
const WAKE = 0x11;
const NORMAL_MODE = 0x13;
const INVERSION_OFF = 0x20;
const INVERSION_ON = 0x21;
const DISPLAY_OFF = 0x28;
const DISPLAY_ON = 0x29;
const SCROLL_AREA = 0x33;
const TEARING_ON = 0x35;
const ADDRESS_MODE = 0x36;
const PIXEL_FORMAT = 0x3a;

const BLUE_FIRST = 0x08;

/** What a reset, a wake-up and going to sleep each need before the controller is settled. */
const SETTLE_MS = 120;
/** What going to sleep needs before any other command. */
const PAUSE_MS = 5;
/** Three scans at 60 Hz. */
const TEARING_MS = 50;

/** The controller ignores the lowest two bits of each byte. */
const RGB888 = /*#__PURE__*/ packedFormat(RGB, 0x777, 0);

function depthOf({ depth, bus, panel }: DefinedBoard): number {
  return depth ?? (bus.type === "spi" ? panel.spiDepth : undefined) ?? 16;
}

class DcsDisplay extends PanelDisplay<DcsOutput> {
  declare vsync?: boolean;
  /** When the controller was sent to sleep, while it is. */
  declare private sleptAt?: number;
  declare private tearing?: Digital;

  get traits(): PanelTraits {
    return { technology: "lcd", refreshMs: 0 };
  }

  protected start(): void {
    const { glass, panel, tearing } = this.board;
    const { output, claimed } = this;
    if (output instanceof Dcs12Output) {
      const lease = new Lease("panel's 12-bit pixels");
      claimed.push({ close: () => lease.release() });
      output.packed = lease.bytes(2 * PACKED_HALF, true);
    }
    if (!this.pulseReset(1)) this.send(SOFT_RESET);
    delay(SETTLE_MS);
    this.run(panel.setup);
    this.send(WAKE);
    delay(SETTLE_MS);
    const depth = depthOf(this.board);
    this.send(PIXEL_FORMAT, depth === 16 ? 0x55 : depth === 18 ? 0x66 : 0x53);
    this.applyTurn();
    this.send(glass.inverted ? INVERSION_ON : INVERSION_OFF);
    this.send(NORMAL_MODE);
    const parts = [glass.y, glass.height, panel.ramHeight - glass.height - glass.y];
    this.send(SCROLL_AREA, ...parts.flatMap((lines) => [lines >> 8, lines & 255]));
    if (tearing === undefined) return;
    this.tearing = claimInput(tearing, claimed);
    this.send(TEARING_ON, 0);
  }

  protected address(mode: number): void {
    const { output, board } = this;
    this.send(ADDRESS_MODE, mode | (board.glass.bgr ? BLUE_FIRST : 0));
    const [x, y] = glassOrigin(board, mode);
    output.columnOffset = mode & TRANSPOSE ? y : x;
    output.rowOffset = mode & TRANSPOSE ? x : y;
    output.firstLine = board.glass.y;
    output.isFlipped = (mode & FLIP_ROWS) !== 0;
    sizeOutput(output, board, mode, true);
  }

  protected show(shows: boolean): void {
    const { sleptAt, isAsleep } = this;
    if (sleptAt !== undefined && !isAsleep) {
      delay(sleptAt + 1 + SETTLE_MS - now());
      this.send(WAKE);
      this.sleptAt = undefined;
      delay(SETTLE_MS);
    }
    this.send(shows ? DISPLAY_ON : DISPLAY_OFF);
    if (sleptAt === undefined && isAsleep) {
      this.send(SLEEP);
      this.sleptAt = now();
      delay(PAUSE_MS);
    }
  }

  /** The signal is high for less than a millisecond, so it is watched without a pause. */
  override prepare(): void {
    const { tearing } = this;
    if (!this.vsync || !tearing || this.isAsleep) return;
    for (const limit = now() + TEARING_MS; tearing.read() === 0;) {
      if (now() <= limit) continue;
      throw new GgiError(
        "device",
        `The panel's tearing signal did not come within ${TEARING_MS} ms. Check pin ${this.board.tearing}, or turn vsync off.`,
      );
    }
  }

  override present(isWhole: boolean, isAsked: boolean): boolean {
    return super.present(isWhole, isAsked) || this.vsync === true;
  }

  protected override shutDown(): void {
    this.update();
    delay(SETTLE_MS);
  }
}

/** A controller that speaks MIPI's Display Command Set, as most colour LCDs do. */
export function dcsPanel(table: PanelTable): PanelModel {
  return freezeModel({
    ...table,
    family: "dcs",
    ramBits: 18,
    describe(board) {
      const depth = depthOf(board);
      const format = depth === 18 ? RGB888 : RGB565_BE;
      return { format, band: format, driverDmaBytes: depth === 12 ? 2 * PACKED_HALF : 0 };
    },
    open: (board) =>
      new DcsDisplay(board, depthOf(board) === 12 ? new Dcs12Output() : new DcsOutput()).open(),
  });
}

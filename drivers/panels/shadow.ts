// The driver of a controller whose RAM is kept in a shadow: see shadow.kernel.ts.
import { Lease } from "../../src/galloc/memory.js";
import { packedFormat } from "../../src/gcp/format.js";
import { LUMA } from "../../src/gcp/layout.kernel.js";
import type { DefinedBoard } from "../boards/define.js";
import type { Family } from "../boards/description.js";
import type { BusNeeds } from "../buses/bus.js";
import { PanelDisplay, RGB565_BE } from "./display.js";
import { type PanelModel, type PanelTable, freezeModel } from "./model.js";
import type { ShadowOutput } from "./shadow.kernel.js";

/** An e-paper's waveform. */
const LONGEST_COMMAND = 153;

/** The shadow's lines and the bytes of each, and its size with the record of what changed. */
function measure({ glass, panel }: DefinedBoard): { lines: number; stride: number; size: number } {
  const isPaged = panel.family === "ssd1306";
  const lines = isPaged ? (glass.height + 7) >> 3 : glass.height;
  const stride = isPaged ? glass.width : (glass.width * panel.ramBits + 7) >> 3;
  return { lines, stride, size: lines * (stride + 2) };
}

export abstract class ShadowDisplay<O extends ShadowOutput> extends PanelDisplay<O> {
  /** After a failure nothing is known of the controller, which may have lost power. */
  protected isLost = false;

  override open(needs: BusNeeds = {}): this {
    const { output, board } = this;
    const { lines, stride, size } = measure(board);
    const lease = new Lease("shadow of the panel's RAM");
    output.bytes = lease.bytes(size);
    this.claimed.push({ close: () => lease.release() });
    output.lines = lines;
    output.stride = stride;
    output.columns = board.glass.width;
    output.rows = board.glass.height;
    output.bits = board.panel.ramBits;
    output.isPaged = board.panel.family === "ssd1306";
    output.markAll();
    return super.open({ ...needs, blocks: true });
  }

  /** Sends what has changed in the shadow. */
  protected transmit(_isAsked: boolean): void {
    this.output.transmit();
    this.output.clean();
  }

  override present(isWhole: boolean, isAsked: boolean): boolean {
    const wasLost = this.isLost;
    if (wasLost) {
      this.start();
      this.output.markAll();
      this.isLost = false;
    }
    if (this.output.isDirty) this.transmit(isAsked);
    if (wasLost && this.hasPicture) this.update();
    super.present(isWhole, isAsked);
    return true;
  }

  override refresh(): boolean {
    this.output.markAll();
    return true;
  }

  override fail(error: unknown): never {
    this.isLost = true;
    return super.fail(error);
  }
}

/** The panel's own format is grey. It takes bands in colour all the same, so every mode shows, dithered. */
export function shadowPanel(
  table: PanelTable,
  family: Family,
  ramBits: 1 | 4,
  open: PanelModel["open"],
): PanelModel {
  return freezeModel({
    ...table,
    family,
    ramBits,
    describe: (board) => ({
      format: packedFormat(LUMA, ramBits - 1, 0),
      band: RGB565_BE,
      buffers: 1,
      driverBytes: measure(board).size + (board.panel.partialSetup ? LONGEST_COMMAND : 0),
    }),
    open,
  });
}

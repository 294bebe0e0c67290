// From the shadow to the two RAMs of an SSD1680.
import { ShadowOutput } from "./shadow.kernel.js";

export const NEW_IMAGE = 0x24;
export const OLD_IMAGE = 0x26;

const SET_COLUMNS = 0x44;
const SET_ROWS = 0x45;
const SET_COLUMN_COUNTER = 0x4e;
const SET_ROW_COUNTER = 0x4f;

export class PaperOutput extends ShadowOutput {
  transmit(): void {
    this.transmitTo(NEW_IMAGE);
  }

  transmitTo(plane: number): void {
    for (let line = 0; this.nextRun(line, this.lines); line = this.runBottom) {
      const left = this.firstByte + this.runLeft;
      const top = this.firstLine + this.runTop;
      this.order(SET_COLUMNS, 2, left | ((this.firstByte + this.runRight - 1) << 8));
      this.order(SET_ROWS, 4, top | ((this.firstLine + this.runBottom - 1) << 16));
      this.order(SET_COLUMN_COUNTER, 1, left);
      this.order(SET_ROW_COUNTER, 2, top);
      this.sendAlone(plane);
      this.sendRun();
    }
    this.deselect();
  }
}

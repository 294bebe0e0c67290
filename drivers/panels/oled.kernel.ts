// From the shadow to Solomon's monochrome and grey OLED controllers. They take parameters as they take commands.
import { NO_SCROLL } from "../../src/raster/compositor.kernel.js";
import { ShadowOutput } from "./shadow.kernel.js";

const LOW_COLUMN = 0x00;
const HIGH_COLUMN = 0x10;
const START_LINE = 0x40;
const PAGE = 0xb0;

const GRAY_COLUMNS = 0x15;
const GRAY_ROWS = 0x75;
const GRAY_START_LINE = 0xa1;

/** The SSD1306 and the SH1106, in page mode, which is all that the SH1106 has. */
export class PageOutput extends ShadowOutput {
  /** The start line that the controller has. */
  startLine = 0;

  transmit(): void {
    for (let page = 0; this.nextRun(page, 1); page = this.runBottom) {
      const column = this.firstByte + this.runLeft;
      this.sendAlone(PAGE | this.runTop);
      this.sendAlone(LOW_COLUMN | (column & 15));
      this.sendAlone(HIGH_COLUMN | (column >> 4));
      this.sendRun();
    }
    if (this.scrolled !== this.startLine) this.sendAlone(START_LINE | this.scrolled);
    this.startLine = this.scrolled;
    this.deselect();
  }
}

/** The SSD1327. */
export class GrayOutput extends ShadowOutput {
  private setRange(code: number, first: number, last: number): void {
    this.sendAlone(code);
    this.sendAlone(first);
    this.sendAlone(last);
  }

  transmit(): void {
    for (let line = 0; this.nextRun(line, this.lines); line = this.runBottom) {
      this.setRange(GRAY_COLUMNS, this.firstByte + this.runLeft, this.firstByte + this.runRight - 1);
      this.setRange(GRAY_ROWS, this.firstLine + this.runTop, this.firstLine + this.runBottom - 1);
      this.sendRun();
    }
    if (this.scrolls !== NO_SCROLL) {
      this.sendAlone(GRAY_START_LINE);
      this.sendAlone(this.scrolled);
    }
    this.deselect();
  }
}

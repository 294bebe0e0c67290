// Windows and scrolling for the SSD1351.
import { WindowOutput } from "./commands.kernel.js";

const SET_COLUMNS = 0x15;
const SET_ROWS = 0x75;
const WRITE_MEMORY = 0x5c;
const SET_START_LINE = 0xa1;

export class Ssd1351Output extends WindowOutput {
  /** The controller fills a window downwards, but does not exchange its columns and rows. */
  isTurned = false;

  open(left: number, top: number, right: number, bottom: number): void {
    const across = (this.columnOffset + left) | ((this.columnOffset + right - 1) << 8);
    const down = (this.rowOffset + top) | ((this.rowOffset + bottom - 1) << 8);
    this.order(SET_COLUMNS, 2, this.isTurned ? down : across);
    this.order(SET_ROWS, 2, this.isTurned ? across : down);
    this.sendAlone(WRITE_MEMORY);
  }

  scrollTo(dots: number): void {
    this.order(SET_START_LINE, 1, dots);
    this.scrolled = dots;
  }
}

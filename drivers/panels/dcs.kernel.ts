// Windows and commands for controllers that speak MIPI's Display Command Set.
import { type Bytes, copy, need, span } from "../../src/kernel/intrinsics.js";
import { Output, SCROLLS_ACROSS } from "../../src/raster/compositor.kernel.js";
import type { Bus } from "../buses/bus.kernel.js";

const SET_COLUMNS = 0x2a;
const SET_ROWS = 0x2b;
const WRITE_MEMORY = 0x2c;
const SET_SCROLL_START = 0x37;

export class DcsOutput extends Output {
  bus: Bus | null = null;
  /** Where the glass starts in the controller's RAM, as it is turned. */
  columnOffset = 0;
  rowOffset = 0;
  /** The RAM row at which the glass starts, and whether the picture runs against the RAM's rows. */
  firstLine = 0;
  isFlipped = false;
  private readonly parameters = new Uint8Array(16);
  private count = 0;

  /** Keeps the parameters for `send`, which cannot take bytes that the collector may move. */
  stage(parameters: Bytes): void {
    copy(this.parameters, parameters);
    this.count = parameters.length;
  }

  send(code: number): void {
    need(this.bus).command(code, span(this.parameters, 0, this.count));
    need(this.bus).wait();
  }

  private setRange(code: number, first: number, last: number): void {
    const bytes = span(this.parameters, 0, 4);
    bytes[0] = first >> 8;
    bytes[1] = first;
    bytes[2] = last >> 8;
    bytes[3] = last;
    need(this.bus).command(code, bytes);
  }

  open(left: number, top: number, right: number, bottom: number): void {
    this.setRange(SET_COLUMNS, this.columnOffset + left, this.columnOffset + right - 1);
    this.setRange(SET_ROWS, this.rowOffset + top, this.rowOffset + bottom - 1);
    need(this.bus).command(WRITE_MEMORY, span(this.parameters, 0, 0));
  }

  scrollTo(dots: number): void {
    const lines = this.scrolls === SCROLLS_ACROSS ? this.width : this.height;
    const start = this.firstLine + (this.isFlipped ? (lines - dots) % lines : dots);
    const bytes = span(this.parameters, 0, 2);
    bytes[0] = start >> 8;
    bytes[1] = start;
    need(this.bus).command(SET_SCROLL_START, bytes);
    this.scrolled = dots;
  }

  write(pixels: Bytes): void {
    need(this.bus).data(pixels);
  }

  finish(): void {
    need(this.bus).wait();
  }
}

// Windows and commands for controllers that speak MIPI's Display Command Set.
import { type Bytes, copy, need, span } from "../../src/kernel/intrinsics.js";
import { Output } from "../../src/raster/compositor.kernel.js";
import type { Bus } from "../buses/bus.kernel.js";

const SET_COLUMNS = 0x2a;
const SET_ROWS = 0x2b;
const WRITE_MEMORY = 0x2c;

export class DcsOutput extends Output {
  bus: Bus | null = null;
  /** Where the glass starts in the controller's RAM, as it is turned. */
  columnOffset = 0;
  rowOffset = 0;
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

  write(pixels: Bytes): void {
    need(this.bus).data(pixels);
  }

  finish(): void {
    need(this.bus).wait();
  }
}

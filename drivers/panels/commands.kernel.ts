// What every controller's output starts from: a bus, and room for a command's parameters.
import { type Bytes, copy, need, span } from "../../src/kernel/intrinsics.js";
import { Output } from "../../src/raster/compositor.kernel.js";
import type { Bus } from "../buses/bus.kernel.js";

// The bits of an address mode, which are those of DCS. Columns and rows are exchanged first, and flipped after that.
export const FLIP_ROWS = 0x80;
export const FLIP_COLUMNS = 0x40;
export const TRANSPOSE = 0x20;

export const MOST_STAGED = 16;

export abstract class CommandOutput extends Output {
  bus: Bus | null = null;
  protected readonly parameters = new Uint8Array(MOST_STAGED);

  /** Keeps the parameters for `send`, which cannot take bytes that the collector may move. */
  stage(parameters: Bytes): void {
    copy(this.parameters, parameters);
  }

  /** Sends a command with `count` of the staged parameters. */
  send(code: number, count: number): void {
    this.sendLong(code, span(this.parameters, 0, count));
  }

  sendLong(code: number, parameters: Bytes): void {
    need(this.bus).command(code, parameters);
    need(this.bus).wait();
  }

  /** Sends a command without parameters. The chip stays selected. */
  sendAlone(code: number): void {
    need(this.bus).command(code, span(this.parameters, 0, 0));
  }

  /** Waits for the bus and lets go of it, whatever was left half done. */
  deselect(): void {
    need(this.bus).wait();
  }

  /** Sends a command with up to four parameters: the bytes of `word`, lowest first. The chip stays selected. */
  protected order(code: number, count: number, word: number): void {
    const bytes = span(this.parameters, 0, 4);
    bytes[0] = word;
    bytes[1] = word >> 8;
    bytes[2] = word >> 16;
    bytes[3] = word >> 24;
    need(this.bus).command(code, span(bytes, 0, count));
  }
}

/** A controller that takes a band as it is, into any window. */
export abstract class WindowOutput extends CommandOutput {
  /** Where the glass starts in the controller's RAM, as it is turned. */
  columnOffset = 0;
  rowOffset = 0;

  write(pixels: Bytes): void {
    need(this.bus).data(pixels);
  }

  finish(): void {
    need(this.bus).wait();
  }
}

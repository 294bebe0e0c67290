// From the shadow to a Sharp memory LCD. It reads each byte from the lowest bit, and SPI sends the highest first.
import { asBytes, copy, need, span } from "../../src/kernel/intrinsics.js";
import { ShadowOutput } from "./shadow.kernel.js";

export const HOLD = 0x00;
export const CLEAR_ALL = 0x20;
const VCOM = 0x40;
const WRITE_LINES = 0x80;

function reversed(byte: number): number {
  let result = 0;
  for (let bit = 0; bit < 8; bit++) result = (result << 1) | ((byte >> bit) & 1);
  return result;
}

export class SharpOutput extends ShadowOutput {
  private vcom = 0;

  /** Each line is led by one byte and its address. That byte is the mode at first, and then ends the line before. */
  transmit(): void {
    const message = span(asBytes(this.aligned), 0, 2 + this.stride);
    message[0] = WRITE_LINES | this.vcom;
    for (let line = 0; this.nextRun(line, 1); line = this.runBottom) {
      message[1] = reversed(this.runTop + 1);
      copy(span(message, 2, this.stride), span(this.bytes, this.runTop * this.stride, this.stride));
      need(this.bus).data(message);
      message[0] = 0;
    }
    this.end(0);
  }

  private end(first: number): void {
    const message = span(asBytes(this.aligned), 0, 2);
    message[0] = first;
    message[1] = 0;
    need(this.bus).data(message);
    this.deselect();
  }

  /** Sends a mode that has no lines, and turns the voltage across the liquid crystal round. */
  alternate(mode: number): void {
    this.vcom ^= VCOM;
    this.end(mode | this.vcom);
  }
}

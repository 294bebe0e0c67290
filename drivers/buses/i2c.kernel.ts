// A bus over I2C, as OLED controllers use it: each write starts with a byte that says whether commands or data follow.
import { type Bytes, copy, need, span } from "../../src/kernel/intrinsics.js";
import { Bus } from "./bus.kernel.js";

export interface I2cPort {
  write(bytes: Bytes): void;
}

const COMMANDS = 0x00;
const DATA = 0x40;
/** A page of the widest controller. */
const MOST = 132;

/** Commands are gathered, and go as one write before the next data or `wait`. */
export class I2cBus extends Bus {
  port: I2cPort | null = null;
  private readonly message = new Uint8Array(1 + MOST);
  private count = 0;

  private post(control: number, count: number): void {
    this.count = 0;
    this.message[0] = control;
    need(this.port).write(span(this.message, 0, 1 + count));
  }

  command(code: number, parameters: Bytes): void {
    for (let i = -1; i < parameters.length; i++) {
      if (this.count === MOST) this.wait();
      this.count++;
      this.message[this.count] = i < 0 ? code : parameters[i];
    }
  }

  data(bytes: Bytes): void {
    this.wait();
    for (let at = 0; at < bytes.length; at += MOST) {
      const count = Math.min(MOST, bytes.length - at);
      copy(span(this.message, 1, count), span(bytes, at, count));
      this.post(DATA, count);
    }
  }

  wait(): void {
    if (this.count > 0) this.post(COMMANDS, this.count);
  }
}

// A bus over ECMA-419's blocking SPI and a data/command pin.
import { type Bytes, need, span } from "../../src/kernel/intrinsics.js";
import { Bus } from "./bus.kernel.js";

export interface SpiPort {
  write(bytes: Bytes): void;
  flush(deselect: boolean): void;
}

export interface PinPort {
  write(level: number): void;
}

/** The ESP32's SPI class takes 65,535 bytes a call, and reads its source as aligned words. */
const MOST = 65532;

export class SpiBus extends Bus {
  spi: SpiPort | null = null;
  dc: PinPort | null = null;
  /** The level of `dc`, or -1 if it is not known. */
  private level = -1;
  private isSelected = false;

  private send(level: number, bytes: Bytes): void {
    if (level !== this.level) {
      this.level = -1;
      need(this.dc).write(level);
      this.level = level;
    }
    this.isSelected = true;
    for (let at = 0; at < bytes.length; at += MOST)
      need(this.spi).write(span(bytes, at, Math.min(MOST, bytes.length - at)));
  }

  command(code: number, parameters: Bytes): void {
    const byte = new Uint8Array(1);
    byte[0] = code;
    this.send(0, byte);
    if (parameters.length > 0) this.send(1, parameters);
  }

  data(bytes: Bytes): void {
    this.send(1, bytes);
  }

  wait(): void {
    if (this.isSelected) need(this.spi).flush(true);
    this.isSelected = false;
  }
}

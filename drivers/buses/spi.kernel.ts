// A bus over SPI and a data/command pin.
import { type Bytes, need, span } from "../../src/kernel/intrinsics.js";
import { Bus } from "./bus.kernel.js";

export interface SpiPort {
  write(bytes: Bytes): void;
  /** Only a bus that overlaps needs it. */
  send(bytes: Bytes): void;
  flush(deselect: boolean): void;
}

export interface PinPort {
  write(level: number): void;
}

/** The ESP32's SPI class takes 65,535 bytes a call, and reads its source as aligned words. */
const MOST = 65532;

export class SpiBus extends Bus {
  spi: SpiPort | null = null;
  /** A memory LCD has none, and is sent only data. */
  dc: PinPort | null = null;
  /** The level of `dc`, or -1 if it is not known. It starts high. */
  private level = 1;
  private isSelected = false;

  private changeLevel(level: number): void {
    if (this.overlaps) need(this.spi).flush(false);
    this.level = -1;
    need(this.dc).write(level);
    this.level = level;
  }

  command(code: number, parameters: Bytes): void {
    const byte = new Uint8Array(1);
    byte[0] = code;
    this.isSelected = true;
    if (this.level !== 0) this.changeLevel(0);
    need(this.spi).write(byte);
    if (parameters.length === 0) return;
    this.changeLevel(1);
    need(this.spi).write(parameters);
  }

  data(bytes: Bytes): void {
    this.isSelected = true;
    if (this.level !== 1) this.changeLevel(1);
    for (let at = 0; at < bytes.length; at += MOST) {
      const part = span(bytes, at, Math.min(MOST, bytes.length - at));
      if (this.overlaps) need(this.spi).send(part);
      else need(this.spi).write(part);
    }
  }

  wait(): void {
    if (this.isSelected) need(this.spi).flush(true);
    this.isSelected = false;
  }
}

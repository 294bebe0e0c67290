// A parallel bus. Its port drives the data/command pin and chip select itself, and sends pixels by DMA.
import { type Bytes, need, span } from "../../src/kernel/intrinsics.js";
import { Bus } from "./bus.kernel.js";

export interface I80Port {
  command(code: number, parameters: Bytes): void;
  send(bytes: Bytes): void;
  flush(): void;
}

/** One transfer's most, in whole words. */
const MOST = 65532;

export class I80Bus extends Bus {
  port: I80Port | null = null;

  command(code: number, parameters: Bytes): void {
    need(this.port).command(code, parameters);
  }

  data(bytes: Bytes): void {
    for (let at = 0; at < bytes.length; at += MOST)
      need(this.port).send(span(bytes, at, Math.min(MOST, bytes.length - at)));
  }

  wait(): void {
    need(this.port).flush();
  }
}

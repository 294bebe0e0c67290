// esptool-js is written for a browser's Web Serial. This puts it on a Line.
import { setTimeout as sleep } from "node:timers/promises";
import { Transport } from "esptool-js";
import type { Line } from "../serial/line.js";

/** How long the rest of a packet may take. The longest, of 4 KB, is under a second on the wire. */
const PACKET_MS = 2000;

/** The part of Web Serial's SerialPort that a Transport reads with. The line stays open while this is closed. */
class WebPort {
  readable: ReadableStream<Uint8Array> | null = null;
  readonly writable: WritableStream<Uint8Array>;
  isDeaf = false;
  readonly #line: Line;

  constructor(line: Line) {
    this.#line = line;
    this.writable = new WritableStream({ write: (bytes) => line.write(bytes) });
  }

  getInfo(): { usbVendorId?: number; usbProductId?: number } {
    const { vendorId, productId } = this.#line.port;
    if (!vendorId || !productId) return {};
    return { usbVendorId: parseInt(vendorId, 16), usbProductId: parseInt(productId, 16) };
  }

  async open({ baudRate }: { baudRate: number }): Promise<void> {
    await this.setBaudRate(baudRate);
    this.readable = new ReadableStream({
      start: (stream) => void (this.#line.onData = (bytes) => this.isDeaf || stream.enqueue(bytes)),
      cancel: () => this.close(),
    });
  }

  close(): void {
    this.#line.onData = () => {};
    this.readable = null;
  }

  /** Without this, esptool-js would close and open the port, which can reset the chip. */
  setBaudRate(baud: number): Promise<void> {
    return this.#line.setBaud(baud);
  }

  setSignals(signals: { dataTerminalReady?: boolean; requestToSend?: boolean }): Promise<void> {
    return this.#line.signal({ dtr: signals.dataTerminalReady, rts: signals.requestToSend });
  }
}

export class LineTransport extends Transport {
  /** Whether the board has sent anything at all. */
  hasHeard = false;
  readonly #line: Line;
  readonly #port: WebPort;

  constructor(line: Line) {
    const port = new WebPort(line);
    super(port);
    this.#line = line;
    this.#port = port;
  }

  /** It would print some lines even with tracing off. */
  override trace(): void {}

  /** Unlike the plain one, this ends as soon as the line is lost, and ends although a packet never does. */
  override async read(timeout: number): Promise<Uint8Array> {
    const deadline = performance.now() + timeout;
    while (this.inWaiting() === 0) {
      if (this.#line.isLost || performance.now() > deadline) throw new Error("the board stopped answering");
      await sleep(1);
    }
    this.hasHeard = true;
    const patience = Math.min(timeout, PACKET_MS);
    const endless = setTimeout(() => (this.#port.isDeaf = true), patience);
    try {
      return await super.read(patience);
    } finally {
      clearTimeout(endless);
      this.#port.isDeaf = false;
    }
  }
}

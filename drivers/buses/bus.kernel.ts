// The bus contract. A panel's driver needs nothing else, whether the wires are SPI, I2C or parallel and whether the
// bytes are sent by the processor or by DMA.
import { type Bytes, KernelRecord } from "../../src/kernel/intrinsics.js";

export abstract class Bus extends KernelRecord {
  /** Whether `data` returns while its bytes are still being sent. */
  overlaps = false;

  /** Sends a command and its parameters, after all earlier data. The parameters are free again on return. @port */
  abstract command(code: number, parameters: Bytes): void;

  /**
   * Sends bytes for the last command. They lie in memory that DMA can read, and are left alone until the next call
   * of any method here returns; so a bus may still be sending them when this one does.
   * @port
   */
  abstract data(bytes: Bytes): void;

  /** Waits until all is sent, and deselects the chip so that another can use the wires. @port */
  abstract wait(): void;
}

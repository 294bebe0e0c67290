// The parts of ECMA-419's IO classes that the drivers use, and two classes of our own for DMA.

/** A general-purpose pin. */
export interface Digital {
  read(): number;
  write(value: number): void;
  close(): void;
}

export interface DigitalOptions {
  readonly pin: number;
  readonly mode: number;
  readonly initialValue?: number;
  /** `Rising`, `Falling` or their sum. */
  readonly edge?: number;
  /** Called from the event loop after such an edge. Edges that come while the app is busy merge into one call. */
  readonly onReadable?: () => void;
}

export interface DigitalClass {
  new (options: DigitalOptions): Digital;
  readonly Input: number;
  readonly InputPullUp: number;
  readonly InputPullDown: number;
  readonly Output: number;
  readonly OutputOpenDrain: number;
  readonly Rising: number;
  readonly Falling: number;
}

/** An SPI device. A transfer selects the chip and blocks; the chip stays selected until `flush(true)`. */
export interface Spi {
  write(bytes: Readonly<Uint8Array>): void;
  /** Fills `bytes`, and sends 0xFF meanwhile. */
  read(bytes: Uint8Array): void;
  /** Sends `bytes`, and puts what comes back in their place. */
  transfer(bytes: Uint8Array): void;
  flush(deselect: boolean): void;
  close(): void;
}

export interface SpiOptions {
  readonly port: number;
  readonly clock: number;
  readonly out: number;
  readonly in?: number;
  readonly select?: number;
  /** The level that selects the chip. The default is 0. */
  readonly active?: number;
  readonly hz: number;
  readonly mode?: number;
}

export type SpiClass = new (options: SpiOptions) => Spi;

/**
 * An SPI device that can send by DMA. Any number of them share a port, each with its own chip select, rate and mode,
 * if they give the same `clock`, `out` and `in`.
 */
export interface DmaSpi extends Spi {
  /**
   * Starts to send `bytes` and returns. They must not move or change until the next call of any method here has
   * returned: each waits for the transfer first.
   */
  send(bytes: Readonly<Uint8Array>): void;
}

export interface I80Options {
  /** 8 or 16 pins, from D0 up. */
  readonly data: readonly number[];
  readonly write: number;
  readonly dc: number;
  readonly select?: number;
  /** The read strobe, which is held high. */
  readonly read?: number;
  /** Write strobes a second. */
  readonly hz: number;
}

/** An 8- or 16-bit parallel bus. Each method first waits for the transfer in progress. */
export interface I80 {
  /** Sends a command and up to 32 parameters, a strobe each, and blocks. */
  command(code: number, parameters: Readonly<Uint8Array>): void;
  /** As `DmaSpi.send`. On 16 bits a strobe takes two bytes, the first on D8 to D15. */
  send(bytes: Readonly<Uint8Array>): void;
  flush(): void;
  close(): void;
}

export interface I2cOptions {
  readonly data: number;
  readonly clock: number;
  readonly address: number;
  readonly hz: number;
  readonly port?: number;
  /** Milliseconds that a transfer may take. The default is 400. */
  readonly timeout?: number;
}

/** One address on an I2C bus. Every transfer blocks, and throws if the chip does not acknowledge. */
export interface I2c {
  /** With no bytes it only probes, and returns 1 if no chip answers. */
  write(bytes: Readonly<Uint8Array>): number | undefined;
  read(bytes: Uint8Array): void;
  /** A write and a read, with a repeated start between them. */
  writeRead(out: Readonly<Uint8Array>, bytes: Uint8Array): void;
  close(): void;
}

export interface Pwm {
  /** In bits. */
  readonly resolution: number;
  /** From 0, always low, to `2 ** resolution - 1`, always high. */
  write(value: number): void;
  close(): void;
}

export interface Analog {
  /** In bits. */
  readonly resolution: number;
  read(): number;
  close(): void;
}

/** Counts every edge of a quadrature pair: up when `signal` changes before `control`. */
export interface PulseCount {
  read(): number;
  write(count: number): void;
  close(): void;
}

export interface PulseCountOptions {
  readonly signal: number;
  readonly control: number;
  /** Called from the event loop after the count has changed. */
  readonly onReadable?: () => void;
}

export interface Io {
  readonly Digital: DigitalClass;
  readonly SPI: SpiClass;
  readonly I2C: new (options: I2cOptions) => I2c;
  readonly PWM: new (options: { pin: number; hz?: number; resolution?: number }) => Pwm;
  readonly Analog: new (options: { pin: number }) => Analog;
  /** Not every chip has these three. */
  readonly PulseCount?: new (options: PulseCountOptions) => PulseCount;
  readonly DmaSPI?: new (options: SpiOptions) => DmaSpi;
  readonly I80?: new (options: I80Options) => I80;
}

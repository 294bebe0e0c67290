// The parts of ECMA-419's IO classes that the drivers use.

/** A general-purpose pin. */
export interface Digital {
  read(): number;
  write(value: number): void;
  close(): void;
}

export interface DigitalClass {
  new (options: { pin: number; mode: number; initialValue?: number }): Digital;
  readonly Input: number;
  readonly InputPullUp: number;
  readonly Output: number;
}

/** An SPI device. `write` selects the chip and blocks; the chip stays selected until `flush(true)`. */
export interface Spi {
  write(bytes: Readonly<Uint8Array>): void;
  flush(deselect: boolean): void;
  close(): void;
}

export interface SpiOptions {
  readonly port: number;
  readonly clock: number;
  readonly out: number;
  readonly in?: number;
  readonly select?: number;
  readonly hz: number;
  readonly mode?: number;
}

export type SpiClass = new (options: SpiOptions) => Spi;

export interface Io {
  readonly Digital: DigitalClass;
  readonly SPI: SpiClass;
}

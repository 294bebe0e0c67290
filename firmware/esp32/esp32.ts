// The ESP32 as a platform. Pins, I2C and PWM are the SDK's classes. SPI is ours, over ESP-IDF's driver: the SDK's
// copies every byte, stops at 40 MHz and serves one bus.
import Analog from "embedded:io/analog";
import Digital from "embedded:io/digital";
import I2C from "embedded:io/i2c";
import PulseCount from "embedded:io/pulsecount";
import PWM from "embedded:io/pwm";
import Timer from "timer";
import type { DmaSpi, I80, I80Options, Io, SpiOptions } from "../../src/platform/io.js";
import type { Platform } from "../moddable/platform.js";

declare function native(name: string): { call<Result>(self: unknown, ...values: unknown[]): Result };
declare function Native(destructor: string): new () => object;

const NO_PIN = -1;

class Spi extends Native("ggi_spi_destructor") implements DmaSpi {
  constructor({
    port,
    clock,
    out,
    in: input = NO_PIN,
    select = NO_PIN,
    active = 0,
    hz,
    mode = 0,
  }: SpiOptions) {
    super();
    this.open(port, clock, out, input, select, active, hz, mode);
  }

  private open(...values: number[]): void {
    return native("ggi_spi_open").call(this, ...values);
  }

  write(bytes: Readonly<Uint8Array>): void {
    return native("ggi_spi_write").call(this, bytes);
  }

  send(bytes: Readonly<Uint8Array>): void {
    return native("ggi_spi_send").call(this, bytes);
  }

  read(bytes: Uint8Array): void {
    return native("ggi_spi_read").call(this, bytes);
  }

  transfer(bytes: Uint8Array): void {
    return native("ggi_spi_transfer").call(this, bytes);
  }

  flush(deselect: boolean): void {
    return native("ggi_spi_flush").call(this, deselect);
  }

  close(): void {
    return native("ggi_spi_close").call(this);
  }
}

class Parallel extends Native("ggi_i80_destructor") implements I80 {
  constructor({ data, write, dc, select = NO_PIN, read = NO_PIN, hz }: I80Options) {
    super();
    this.open(write, dc, select, read, hz, Uint8Array.from(data));
  }

  private open(...values: (number | Uint8Array)[]): void {
    return native("ggi_i80_open").call(this, ...values);
  }

  command(code: number, parameters: Readonly<Uint8Array>): void {
    return native("ggi_i80_command").call(this, code, parameters);
  }

  send(bytes: Readonly<Uint8Array>): void {
    return native("ggi_i80_send").call(this, bytes);
  }

  flush(): void {
    return native("ggi_i80_flush").call(this);
  }

  close(): void {
    return native("ggi_i80_close").call(this);
  }
}

function hasI80(this: unknown): boolean {
  return native("ggi_i80_exists").call(this);
}

function hasPulseCount(this: unknown): boolean {
  return native("ggi_pulse_count_exists").call(this);
}

const io: Io = {
  Digital,
  I2C,
  PWM,
  Analog,
  SPI: Spi,
  DmaSPI: Spi,
  get I80() {
    return hasI80() ? Parallel : undefined;
  },
  get PulseCount() {
    return hasPulseCount() ? PulseCount : undefined;
  },
};

const settings: Platform["settings"] = {
  get(key) {
    return native("ggi_setting_get").call(this, key);
  },
  set(key, bytes) {
    return native("ggi_setting_set").call(this, key, bytes);
  },
  delete(key) {
    return native("ggi_setting_delete").call(this, key);
  },
};

const platform = Object.freeze<Platform>({
  io: Object.freeze(io),
  settings: Object.freeze(settings),
  log(text) {
    return native("ggi_log").call(this, text);
  },
  // FreeRTOS counts the tick that has begun as a whole one, and a panel's delays are minimums.
  delay: (ms) => Timer.delay(ms && ms + 1),
});

// The linker takes `export default` for a variable that may change.
export { platform as default };

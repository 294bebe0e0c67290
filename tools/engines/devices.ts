// The simulator's end of the pins and buses that an engine has opened.
import type { Machine } from "../../host-sim/machine.js";
import { AnalogInput, PulseCounter, PwmOutput } from "../../host-sim/peripherals.js";
import type {
  DigitalOptions,
  I2cOptions,
  I80Options,
  PulseCountOptions,
  SpiOptions,
} from "../../src/platform/io.js";
import { Device, type Reply, reply, Verb } from "./protocol.js";
import type { Schedule } from "./schedule.js";

type Verbs = Partial<Record<Verb, (value: number, bytes: Uint8Array) => unknown>>;
type Options = DigitalOptions & SpiOptions & PulseCountOptions & { resolution?: number };

function digital({ wires: { pins } }: Machine, options: Options, callBack?: () => void): Verbs {
  const { pin, mode, initialValue = 0, edge = 0 } = options;
  if (callBack && !(edge & 3))
    throw new RangeError("onReadable needs an edge. Give Rising, Falling or their sum.");
  pins.open(pin, mode, initialValue);
  const unwatch = callBack && pins.watchEdges(pin, (level) => edge & (level ? 1 : 2) && callBack());
  return {
    [Verb.Read]: () => pins.read(pin),
    [Verb.Write]: (level) => pins.write(pin, level),
    [Verb.Close]() {
      unwatch?.();
      pins.close(pin);
    },
  };
}

function spi({ wires: { spi } }: Machine, options: SpiOptions, isDma: boolean): Verbs {
  const handle = spi.open(options, isDma);
  return {
    [Verb.Read]: (count) => spi.transfer(handle, new Uint8Array(count).fill(0xff)),
    [Verb.Write]: (_, bytes) => spi.write(handle, bytes),
    [Verb.Transfer]: (_, bytes) => spi.transfer(handle, bytes),
    [Verb.Start]: (length) => spi.start(handle, length),
    [Verb.Finish]: (changed, bytes) => spi.finish(handle, bytes, changed !== 0),
    [Verb.Flush]: (deselect) => spi.flush(handle, deselect !== 0),
    [Verb.Close]: () => spi.close(handle),
  };
}

function i80({ wires: { i80 } }: Machine, options: I80Options): Verbs {
  i80.open(options);
  return {
    [Verb.Command]: (code, parameters) => i80.command(code, parameters),
    [Verb.Start]: (length) => i80.start(length),
    [Verb.Finish]: (changed, bytes) => i80.finish(bytes, changed !== 0),
    [Verb.Flush]() {},
    [Verb.Close]: () => i80.close(),
  };
}

function i2c({ wires: { i2c } }: Machine, options: I2cOptions): Verbs {
  const handle = i2c.open(options);
  return {
    [Verb.Read]: (count) => i2c.transfer(handle, undefined, count),
    [Verb.Write]: (_, bytes) => (bytes.length ? i2c.transfer(handle, bytes, 0) : Number(!i2c.probe(handle))),
    [Verb.Transfer]: (count, bytes) => i2c.transfer(handle, bytes, count),
    [Verb.Close]: () => i2c.close(handle),
  };
}

function peripheral(part: {
  resolution?: number;
  read?(): number;
  write?(value: number): void;
  close(): void;
}): Verbs {
  return {
    [Verb.Read]: part.read?.bind(part),
    [Verb.Write]: part.write?.bind(part),
    [Verb.Resolution]: () => part.resolution,
    [Verb.Close]: () => part.close(),
  };
}

export class Devices {
  readonly #machine: Machine;
  readonly #schedule: Schedule;
  readonly #open = new Map<number, Verbs>();

  constructor(machine: Machine, schedule: Schedule) {
    this.#machine = machine;
    this.#schedule = schedule;
  }

  /** Returns whether the device's writes may fail. */
  open(number: number, kind: Device, callsBack: boolean, json: string): boolean {
    const callBack = callsBack ? (): void => this.#schedule.wake(number) : undefined;
    this.#open.set(number, this.#create(kind, JSON.parse(json), callBack));
    return kind !== Device.Digital && this.#machine.faults.writesMayFail;
  }

  #create(kind: Device, given: unknown, callBack?: () => void): Verbs {
    const machine = this.#machine;
    const { pins } = machine.wires;
    const options = given as Options;
    switch (kind) {
      case Device.Digital:
        return digital(machine, options, callBack);
      case Device.SPI:
      case Device.DmaSPI:
        return spi(machine, options, kind === Device.DmaSPI);
      case Device.I80:
        return i80(machine, given as I80Options);
      case Device.I2C:
        return i2c(machine, given as I2cOptions);
      case Device.PWM:
        return peripheral(new PwmOutput(pins, options.pin, options.resolution));
      case Device.Analog:
        return peripheral(new AnalogInput(pins, options.pin));
      case Device.PulseCount:
        return peripheral(new PulseCounter(pins, options.signal, options.control, callBack));
    }
  }

  use(number: number, verb: Verb, value: number, bytes: Uint8Array): Reply {
    const action = this.#open.get(number)?.[verb];
    if (!action) throw new Error(`This pin or bus cannot ${Verb[verb].toLowerCase()}.`);
    const result = action(value, bytes);
    if (verb === Verb.Close) {
      this.#open.delete(number);
      this.#schedule.clear(number);
    }
    return result instanceof Uint8Array ? reply(0, result) : reply(typeof result === "number" ? result : 0);
  }
}

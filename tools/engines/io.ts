// The classes of src/platform/io.ts for device code that runs in Node. firmware/simulated/io.c is its twin for XS.
import { types } from "node:util";
import type { Analog, Io, Pwm } from "../../src/platform/io.js";
import { Ask, Device, NO_BYTES, type Reply, Verb } from "./protocol.js";

const MAX_WRITE = 65535;

/** The globals of the realm in which the device code runs, so that `instanceof` works there. */
export type Realm = Pick<typeof globalThis, "Error" | "RangeError" | "TypeError" | "Uint8Array">;

export type Send = (ask: Ask, a?: number, b?: number, c?: number, bytes?: Uint8Array) => Reply;

interface Context {
  readonly send: Send;
  readonly realm: Realm;
  /** The callbacks of timers and devices, by number. */
  readonly callbacks: Map<number, () => void>;
  nextNumber(): number;
}

export function viewOf(bytes: unknown, realm: Realm): Uint8Array {
  if (ArrayBuffer.isView(bytes)) return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (types.isArrayBuffer(bytes)) return new Uint8Array(bytes);
  throw new realm.TypeError("this is no buffer");
}

/** The classes, and a function that waits for whatever DMA is still sending. */
export function createIo({ send, realm, callbacks, nextNumber }: Context): {
  io: Io;
  finishTransfers(): void;
} {
  /** By device. A source is read when the app waits for it, the last moment at which hardware might. */
  const transfers = new Map<number, { source: Uint8Array; original: Uint8Array }>();

  function finish(device: number): void {
    const { source, original } = transfers.get(device) ?? {};
    if (!source || !original) return;
    transfers.delete(device);
    // A buffer that has been released is empty.
    const bytes = source.length ? source.slice() : new Uint8Array(original.length);
    const changed = !source.length || Buffer.compare(bytes, original) !== 0;
    send(Ask.Tell, device, Verb.Finish, changed ? 1 : 0, bytes);
  }

  function sourceIn(buffer: unknown): Uint8Array {
    const bytes = viewOf(buffer, realm);
    if (bytes.length <= MAX_WRITE) return bytes;
    throw new realm.RangeError(`A write takes at most ${MAX_WRITE} bytes, but got ${bytes.length}.`);
  }

  class Port {
    #number: number | undefined = nextNumber();
    readonly #mayFail: boolean;

    constructor(kind: Device, options: { onReadable?: () => void }) {
      const { onReadable } = options;
      const text = new TextEncoder().encode(JSON.stringify(options));
      this.#mayFail = send(Ask.Open, this.#live(), kind, onReadable ? 1 : 0, text).value === 1;
      if (onReadable) callbacks.set(this.#live(), onReadable.bind(this));
    }

    #live(): number {
      if (this.#number === undefined) throw new realm.Error("This pin or bus is closed.");
      return this.#number;
    }

    protected ask(verb: Verb, value = 0, bytes = NO_BYTES, ask = Ask.Call): Reply {
      finish(this.#live());
      return send(ask, this.#live(), verb, value, bytes.slice());
    }

    protected tell(verb: Verb, value = 0, bytes = NO_BYTES): void {
      this.ask(verb, value, bytes, this.#mayFail ? Ask.Call : Ask.Tell);
    }

    /** Reads into a buffer, or into a new one of the given size. */
    protected exchange(verb: Verb, out: Uint8Array, to: unknown): ArrayBuffer | number {
      const made = typeof to === "number" ? new realm.Uint8Array(to) : undefined;
      const target = viewOf(made ?? to, realm);
      target.set(this.ask(verb, target.length, out).bytes);
      return made?.buffer ?? target.length;
    }

    protected start(buffer: unknown): void {
      const source = sourceIn(buffer);
      this.tell(Verb.Start, source.length);
      if (source.length) transfers.set(this.#live(), { source, original: source.slice() });
    }

    close(): void {
      if (this.#number === undefined) return;
      this.ask(Verb.Close, 0, NO_BYTES, Ask.Tell);
      callbacks.delete(this.#number);
      this.#number = undefined;
    }
  }

  class Digital extends Port {
    static readonly Input = 0;
    static readonly InputPullUp = 1;
    static readonly InputPullDown = 2;
    static readonly Output = 8;
    static readonly OutputOpenDrain = 9;
    static readonly Rising = 1;
    static readonly Falling = 2;

    constructor(options: object) {
      super(Device.Digital, options);
    }

    read(): number {
      return this.ask(Verb.Read).value;
    }

    write(level: number): void {
      this.tell(Verb.Write, level | 0 ? 1 : 0);
    }
  }

  class SPI extends Port {
    constructor(options: object, kind = Device.SPI) {
      super(kind, options);
    }

    write(buffer: unknown): void {
      this.tell(Verb.Write, 0, sourceIn(buffer));
    }

    read(to: unknown): ArrayBuffer | number {
      return this.exchange(Verb.Read, NO_BYTES, to);
    }

    transfer(buffer: unknown): ArrayBuffer | number {
      return this.exchange(Verb.Transfer, sourceIn(buffer), buffer);
    }

    flush(deselect: boolean): void {
      this.ask(Verb.Flush, deselect ? 1 : 0, NO_BYTES, Ask.Tell);
    }
  }

  class DmaSPI extends SPI {
    constructor(options: object) {
      super(options, Device.DmaSPI);
    }

    send(buffer: unknown): void {
      this.start(buffer);
    }
  }

  class I80 extends Port {
    constructor(options: object) {
      super(Device.I80, options);
    }

    command(code: number, parameters: unknown): void {
      this.tell(Verb.Command, code | 0, sourceIn(parameters));
    }

    send(buffer: unknown): void {
      this.start(buffer);
    }

    flush(): void {
      this.ask(Verb.Flush, 0, NO_BYTES, Ask.Tell);
    }
  }

  class I2C extends Port {
    constructor(options: object) {
      super(Device.I2C, options);
    }

    write(buffer: unknown): number | undefined {
      return this.ask(Verb.Write, 0, sourceIn(buffer)).value || undefined;
    }

    read(to: unknown): ArrayBuffer | number {
      return this.exchange(Verb.Read, NO_BYTES, to);
    }

    writeRead(out: unknown, to: unknown): ArrayBuffer | number {
      return this.exchange(Verb.Transfer, sourceIn(out), to);
    }
  }

  /** The simulator refuses what a kind cannot do. */
  const valueClass = (kind: Device): new (options: object) => Pwm & Analog =>
    class extends Port {
      constructor(options: object) {
        super(kind, options);
      }

      get resolution(): number {
        return this.ask(Verb.Resolution).value;
      }

      read(): number {
        return this.ask(Verb.Read).value;
      }

      write(value: number): void {
        this.ask(Verb.Write, value | 0);
      }
    };

  const [PWM, Analog, PulseCount] = [Device.PWM, Device.Analog, Device.PulseCount].map(valueClass);
  return {
    io: { Digital, SPI, DmaSPI, I80, I2C, PWM, Analog, PulseCount },
    finishTransfers: () => [...transfers.keys()].forEach(finish),
  };
}

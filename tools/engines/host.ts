// The global `ggiHost` for device code that runs in Node. firmware/simulated/host.c is its twin for XS.
import { types } from "node:util";
import type { Host, Timer } from "../../src/platform/host.js";
import type { Io } from "../../src/platform/io.js";
import { Ask, decodeText, NO_BYTES, REFUSED, type Reply, type Request } from "./protocol.js";

const SPI_MAX_WRITE = 65535;

/** Takes a request to the simulator, and returns its reply if it has one. The request's bytes are its own. */
export type Link = (request: Request) => Reply | undefined;

/** The globals of the realm in which the device code runs, so that `instanceof` works there. */
export type Realm = Pick<typeof globalThis, "Error" | "RangeError" | "TypeError" | "Uint8Array">;

/** What a bundle uses beyond the platform's Host. */
interface EngineHost extends Host {
  start(): void;
  flash(file: number): Uint8Array;
  output(bytes: Readonly<Uint8Array>): void;
}

type Send = (ask: Ask, a?: number, b?: number, c?: number, bytes?: Uint8Array) => Reply;

function copyOf(bytes: unknown, realm: Realm): Uint8Array {
  if (ArrayBuffer.isView(bytes))
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice();
  if (types.isArrayBuffer(bytes)) return new Uint8Array(bytes).slice();
  throw new realm.TypeError("this is no buffer");
}

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

function createIo(send: Send, realm: Realm): Io {
  class Device {
    #handle: number | undefined;
    readonly #close: Ask;

    constructor(options: object, open: Ask, close: Ask) {
      this.#handle = send(open, 0, 0, 0, encode(JSON.stringify(options))).value;
      this.#close = close;
    }

    protected get handle(): number {
      if (this.#handle === undefined) throw new realm.Error("This pin or bus is closed.");
      return this.#handle;
    }

    close(): void {
      if (this.#handle !== undefined) send(this.#close, this.#handle);
      this.#handle = undefined;
    }
  }

  class Digital extends Device {
    static readonly Input = 0;
    static readonly InputPullUp = 1;
    static readonly Output = 8;

    constructor(options: object) {
      super(options, Ask.OpenPin, Ask.ClosePin);
    }

    read(): number {
      return send(Ask.ReadPin, this.handle).value;
    }

    write(level: number): void {
      send(Ask.WritePin, this.handle, level | 0 ? 1 : 0);
    }
  }

  class SPI extends Device {
    constructor(options: object) {
      super(options, Ask.OpenSpi, Ask.CloseSpi);
    }

    write(buffer: Readonly<Uint8Array>): void {
      const bytes = copyOf(buffer, realm);
      if (bytes.length > SPI_MAX_WRITE) {
        throw new realm.RangeError(
          `An SPI write takes at most ${SPI_MAX_WRITE} bytes, but got ${bytes.length}.`,
        );
      }
      send(Ask.WriteSpi, this.handle, 0, 0, bytes);
    }

    flush(deselect: boolean): void {
      send(Ask.FlushSpi, this.handle, deselect ? 1 : 0);
    }
  }

  return { Digital, SPI };
}

/** A host, and a function that waits for its next timer and calls it; that returns false when the run is over. */
export function createHost(link: Link, realm: Realm): { host: EngineHost; runTimer(): boolean } {
  const send: Send = (ask, a = 0, b = 0, c = 0, bytes = NO_BYTES) => {
    const answer = link({ ask, a, b, c, bytes }) ?? { value: 0, bytes: NO_BYTES };
    if (answer.value === REFUSED) throw new realm.Error(decodeText(answer.bytes));
    return answer;
  };
  const callbacks = new Map<number, () => void>();
  let lastTimer = 0;

  const host: EngineHost = {
    io: createIo(send, realm),
    now: () => Buffer.from(send(Ask.Now).bytes).readDoubleLE(),
    delay: (ms) => void send(Ask.Delay, ms),
    setTimer(callback, ms, period) {
      callbacks.set(++lastTimer, callback);
      send(Ask.SetTimer, lastTimer, ms, period);
      return lastTimer as Timer;
    },
    clearTimer(timer) {
      callbacks.delete(timer);
      send(Ask.ClearTimer, timer);
    },
    log: (text) => void send(Ask.Log, 0, 0, 0, encode(text)),
    endFrame: (pixels) => void send(Ask.EndFrame, pixels),
    mark: (name) => void send(Ask.Mark, 0, 0, 0, encode(name)),
    start() {},
    flash: (file) => new realm.Uint8Array(send(Ask.Flash, file).bytes),
    output: (bytes) => void send(Ask.Output, 0, 0, 0, copyOf(bytes, realm)),
  };

  function runTimer(): boolean {
    const { value } = send(Ask.Idle);
    const callback = callbacks.get(Math.abs(value));
    if (value < 0) callbacks.delete(-value);
    callback?.();
    return value !== 0;
  }

  return { host, runTimer };
}

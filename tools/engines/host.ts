// The global `ggiHost` for device code that runs in Node. firmware/simulated/host.c is its twin for XS.
import type { Host, Timer } from "../../src/platform/host.js";
import { createIo, type Realm, type Send, viewOf } from "./io.js";
import { holderReporter } from "./holders.js";
import { Ask, decodeText, NO_BYTES, REFUSED, type Reply, type Request, Verb } from "./protocol.js";

export type { Realm };

/** Takes a request to the simulator, and returns its reply if it has one. The request's bytes are its own. */
export type Link = (request: Request) => Reply | undefined;

/** What a bundle uses beyond the platform's Host. */
interface EngineHost extends Host {
  start(): void;
  readConsole(): number;
  flash(file: number): Uint8Array;
  output(bytes: Readonly<Uint8Array>): void;
}

const encode = (text: string): Uint8Array => new TextEncoder().encode(text);

/** A host, and a function that waits for its next timer and calls it; that returns false when the run is over. */
export function createHost(link: Link, realm: Realm): { host: EngineHost; runTimer(): boolean } {
  const send: Send = (ask, a = 0, b = 0, c = 0, bytes = NO_BYTES) => {
    const answer = link({ ask, a, b, c, bytes }) ?? { value: 0, bytes: NO_BYTES };
    if (answer.value === REFUSED) throw new realm.Error(decodeText(answer.bytes));
    return answer;
  };
  const callbacks = new Map<number, () => void>();
  let lastNumber = 0;
  const { io, finishTransfers } = createIo({ send, realm, callbacks, nextNumber: () => ++lastNumber });

  function setting(verb: Verb, key: string, value = NO_BYTES): Reply {
    const name = encode(key);
    return send(Ask.Setting, 0, verb, name.length, new Uint8Array(Buffer.concat([name, value])));
  }

  const reportHolders = holderReporter(realm, send);
  const host: EngineHost = {
    io,
    settings: {
      get(key) {
        const { value, bytes } = setting(Verb.Read, key);
        return value < 0 ? undefined : new realm.Uint8Array(bytes).buffer;
      },
      set: (key, bytes) => void setting(Verb.Write, key, viewOf(bytes, realm)),
      delete: (key) => void setting(Verb.Close, key),
    },
    now: () => Buffer.from(send(Ask.Now).bytes).readDoubleLE(),
    delay: (ms) => void send(Ask.Delay, ms),
    setTimer(callback, ms, period, isBackground) {
      callbacks.set(++lastNumber, callback);
      send(Ask.SetTimer, lastNumber, ms, isBackground ? -period : period);
      return lastNumber as Timer;
    },
    clearTimer(timer) {
      callbacks.delete(timer);
      send(Ask.ClearTimer, timer);
    },
    log: (text) => void send(Ask.Log, 0, 0, 0, encode(text)),
    endFrame(pixels) {
      reportHolders();
      send(Ask.EndFrame, pixels);
    },
    mark: (name) => void send(Ask.Mark, 0, 0, 0, encode(name)),
    window(request) {
      const { bytes } = send(Ask.Window, 0, 0, 0, encode(JSON.stringify(request)));
      return bytes.length ? JSON.parse(decodeText(bytes)) : undefined;
    },
    start() {},
    readConsole: () => send(Ask.Console).value,
    flash: (file) => new realm.Uint8Array(send(Ask.Flash, file).bytes),
    output: (bytes) => void send(Ask.Output, 0, 0, 0, viewOf(bytes, realm).slice()),
  };

  function runTimer(): boolean {
    reportHolders();
    finishTransfers();
    const { value } = send(Ask.Idle);
    const callback = callbacks.get(Math.abs(value));
    if (value < 0) callbacks.delete(-value);
    callback?.();
    return value !== 0;
  }

  return { host, runTimer };
}

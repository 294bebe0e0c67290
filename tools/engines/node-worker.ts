// The Node engine's thread. The app runs in a context that has the language's globals and none of Node's.
import { setImmediate as nextTurn } from "node:timers/promises";
import { constants, createContext, runInContext } from "node:vm";
import { type MessagePort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { createHost, type Realm } from "./host.js";
import { Ask, decodeText, NO_BYTES, REPLIED, type Reply, type Request } from "./protocol.js";

export interface WorkerData {
  readonly port: MessagePort;
  /** Set to 1 once a batch that waits has been served, and its reply is on the port. */
  readonly served: Int32Array;
}

export interface Batch {
  readonly requests: readonly Request[];
  readonly waits: boolean;
}

const BATCH_SIZE = 64;
/** The app waits for the simulator at least this often, so that batches cannot pile up. */
const BATCHES_AHEAD = 16;
/** What V8 adds to the language and a board lacks. */
const ABSENT = ["console", "WebAssembly", "Intl"];

const { port, served } = workerData as WorkerData;
let requests: Request[] = [];
let batches = 0;

function link(request: Request): Reply | undefined {
  const { ask } = request;
  const urgent = REPLIED.has(ask) || ask === Ask.Log || ask === Ask.EndFrame || ask === Ask.Fail;
  if (requests.push(request) < BATCH_SIZE && !urgent) return undefined;
  const waits = REPLIED.has(ask) || ask === Ask.Fail || ++batches % BATCHES_AHEAD === 0;
  Atomics.store(served, 0, 0);
  port.postMessage({ requests, waits } satisfies Batch);
  requests = [];
  if (!waits) return undefined;
  while (Atomics.load(served, 0) === 0) Atomics.wait(served, 0, 0);
  return receiveMessageOnPort(port)?.message as Reply | undefined;
}

function fail(thrown: unknown): void {
  const isObject = typeof thrown === "object" && thrown !== null;
  const { name, message, code, stack } = (isObject ? thrown : { message: String(thrown) }) as Record<
    string,
    unknown
  >;
  const fields = [name, message, code, stack].map((field) => `${String(field ?? "").replaceAll("\0", "")}\0`);
  link({ ask: Ask.Fail, a: 0, b: 0, c: 0, bytes: new TextEncoder().encode(fields.join("")) });
}

process.on("uncaughtException", fail);
process.on("unhandledRejection", fail);

const context = createContext(constants.DONT_CONTEXTIFY);
const { host, runTimer } = createHost(link, context as Realm);
for (const name of ABSENT) Reflect.deleteProperty(context, name);
// The kernels' runtime detaches a released buffer with structuredClone.
Object.assign(context, { ggiHost: host, structuredClone });
(context as Realm).Error.stackTraceLimit = 64;

const program = link({ ask: Ask.Program, a: 0, b: 0, c: 0, bytes: NO_BYTES });
// A vm cannot run a module without a flag. This one has no imports, so an async function does as well.
const source = `(async function () { "use strict";\n${decodeText(program?.bytes ?? NO_BYTES)}\n})()`;
try {
  runInContext(source, context, { filename: "app", lineOffset: -1 });
  do await nextTurn();
  while (runTimer());
} catch (error) {
  fail(error);
}

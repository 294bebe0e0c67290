import { MessageChannel, Worker } from "node:worker_threads";
import { codeOf } from "../errors.js";
import type { Engine } from "./engine.js";
import type { Batch, WorkerData } from "./node-worker.js";
import type { Reply } from "./protocol.js";

const HEAP_MB = 512;
/** V8's limit leaves out buffers, so the whole process is watched as well. */
const MAX_GROWTH = 1.5e9;
const WATCH_MS = 50;
const OUT_OF_MEMORY = "Out of memory: the app keeps more than the engine's heap holds.";

/** Runs the app in a thread, which can be stopped whatever the app does. */
export const nodeEngine: Engine = (events) => {
  const { port1: port, port2 } = new MessageChannel();
  const served = new Int32Array(new SharedArrayBuffer(4));
  const worker = new Worker(new URL("./node-worker.js", import.meta.url), {
    workerData: { port: port2, served } satisfies WorkerData,
    transferList: [port2],
    execArgv: [],
    resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
  });
  let stopped = false;
  let cause = "The Node engine ended before the app did.";

  const ceiling = process.memoryUsage.rss() + MAX_GROWTH;
  const watch = setInterval(() => {
    if (process.memoryUsage.rss() < ceiling) return;
    cause = OUT_OF_MEMORY;
    void worker.terminate();
  }, WATCH_MS);

  port.on("message", ({ requests, waits }: Batch) => {
    let answer: Reply | undefined;
    for (const request of requests) answer = events.request(request);
    if (!waits || stopped) return;
    port.postMessage(answer);
    Atomics.store(served, 0, 1);
    Atomics.notify(served, 0);
  });
  worker.on("error", (error) => {
    cause =
      codeOf(error) === "ERR_WORKER_OUT_OF_MEMORY"
        ? OUT_OF_MEMORY
        : `The Node engine failed: ${error.message}`;
  });
  worker.on("exit", () => {
    clearInterval(watch);
    port.close();
    events.exit(cause);
  });

  return () => {
    stopped = true;
    void worker.terminate();
  };
};
